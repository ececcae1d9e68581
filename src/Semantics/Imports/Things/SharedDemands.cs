using LangPipe.Data.Networks.Epanet;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// An EPANET file's junctions draw for customers that the model may import too. So that none counts twice, each
/// imported receiver's demand is taken off the nearest junctions, and only what is left stays there.
/// </summary>
internal sealed class SharedDemands(ImportBlock import, EpanetFile file)
{
    /// <summary>After this many searches for the nearest junction, the rest is taken off all in proportion.</summary>
    private const int MostRounds = 16;

    /// <summary>Billed demand is below a model's, which holds leaks too. This far above it, one is wrong.</summary>
    private const double DoubtfulRatio = 1.25;

    /// <summary>A share of a demand that is only rounding.</summary>
    private const double Sliver = 1e-9;

    private readonly NetworkBuilder network = import.Context.Network;

    public void Run()
    {
        var inFile = file.Model.Nodes.ToDictionary(node => network.Nodes[node.Id]);
        List<ElementDraft> receivers = [.. network.DeclaredNodes.Where(node =>
            node is { Kind: ElementKind.Receiver, IsWritten: false } && !inFile.ContainsKey(node))];
        ElementDraft[] junctions =
            [.. inFile.Where(node => DrawsForOthers(node.Key, node.Value)).Select(one => one.Key)];
        if (receivers is [] || junctions is [] || !receivers.TrueForAll(DrawsAVolume))
        {
            return;
        }

        var search = new NearestOnNetwork(network);
        var nearest = search.From(junctions.Index());
        receivers.RemoveAll(receiver => nearest[receiver.Id] < 0);
        receivers.ForEach(receiver => file.PatternsOf[receiver] = inFile[junctions[nearest[receiver.Id]]]);
        var said = import.Text(ImportSchemas.ImportedReceivers);
        if (said == "added" || receivers is [])
        {
            return;
        }

        var left = Array.ConvertAll(junctions, DemandOf);
        var (ofFile, ofReceivers) = (left.Sum(), receivers.Sum(DemandOf));
        TakeOff(left, junctions, receivers, nearest, search);
        ShareOut(left, junctions, receivers.FindAll(receiver => receiver.Own[Demand] is null), nearest);
        foreach (var (junction, demand) in junctions.Zip(left))
        {
            Keep(junction, demand / DemandOf(junction));
        }

        var balance = NetworkFileErrors.Balance(receivers.Count, receivers.Sum(DemandOf), ofFile, left.Sum());
        var at = import.Syntax.Path;
        import.Context.ImportNotes.Add($"{at.Text}: {balance}");
        if (ofReceivers > DoubtfulRatio * ofFile || said is null)
        {
            import.Context.Diagnostics.Add(ofReceivers > DoubtfulRatio * ofFile
                ? NetworkFileErrors.MoreThanTheFile(at.Span, balance)
                : NetworkFileErrors.TakenAsIncluded(at.Span, balance));
        }
    }

    private static double DemandOf(ElementDraft node) => node.Own.Number(Demand) ?? 0;

    private static bool DrawsAVolume(ElementDraft receiver) =>
        receiver.Own[Demand] is not { Value.Number: > 0 } demand || demand.Property.Bound.Type == Dimension.VolumeFlow;

    /// <summary>Each round, every receiver takes what it can of the nearest junction that has any left.</summary>
    private static void TakeOff(
        double[] left, ElementDraft[] junctions, List<ElementDraft> receivers, int[] nearest, NearestOnNetwork search)
    {
        var owing = receivers.Select(receiver => (receiver.Id, Demand: DemandOf(receiver))).ToList();
        for (var round = 0; round < MostRounds && owing is not [] && Array.Exists(left, some => some > 0); round++)
        {
            nearest = round == 0 ? nearest : search.From(junctions.Index().Where(one => left[one.Index] > 0));
            owing.RemoveAll(one => nearest[one.Id] < 0);
            var asked = new double[left.Length];
            owing.ForEach(one => asked[nearest[one.Id]] += one.Demand);
            owing = [.. owing.Select(one => (one.Id, one.Demand, Junction: nearest[one.Id]))
                .Where(one => asked[one.Junction] > left[one.Junction])
                .Select(one => (one.Id, one.Demand * (1 - (left[one.Junction] / asked[one.Junction]))))];
            for (var junction = 0; junction < left.Length; junction++)
            {
                left[junction] = Math.Max(0, left[junction] - asked[junction]);
            }
        }

        var (owed, total) = (owing.Sum(one => one.Demand), left.Sum());
        for (var junction = 0; junction < left.Length; junction++)
        {
            left[junction] *= owed < total ? 1 - (owed / total) : 0;
        }
    }

    /// <summary>Receivers without a demand share what is left at their junction, by their customers.</summary>
    private static void ShareOut(double[] left, ElementDraft[] junctions, List<ElementDraft> receivers, int[] nearest)
    {
        foreach (var sharers in receivers.GroupBy(receiver => nearest[receiver.Id]))
        {
            var all = sharers.Sum(CustomersOf);
            var ofJunction = junctions[sharers.Key].Own[Demand]!.Value;
            foreach (var receiver in sharers)
            {
                var demand = all > 0 ? left[sharers.Key] * CustomersOf(receiver) / all : 0;
                receiver.Own = receiver.Own.Over(new Settings([ofJunction with { Value = demand }]));
            }

            left[sharers.Key] *= all > 0 ? 0 : 1;
        }

        static double CustomersOf(ElementDraft receiver) => receiver.Own.Number(CustomerProperties.Customers) ?? 1;
    }

    /// <summary>A junction of which the model says anything is a customer in its own right.</summary>
    private bool DrawsForOthers(ElementDraft draft, EpanetNode node) =>
        draft is { Kind: ElementKind.Receiver, IsWritten: false } && DemandOf(draft) > 0
        && draft.Own.All.All(setting => file.Gave(setting) || setting.Property.Spec == HydraulicProperties.Elevation)
        && Array.TrueForAll(node.Demands, demand => demand.Flow >= 0);

    private void Keep(ElementDraft junction, double share)
    {
        file.KeptShares[junction] = share = share < Sliver ? 0 : share;
        junction.Kind = share > 0 ? junction.Kind : ElementKind.Junction;
        junction.Own = share > 0
            ? junction.Own.Scaled(Demand, share)
            : new Settings(Array.FindAll(junction.Own.All, setting => setting.Property.Spec != Demand));
    }
}
