using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using EpanetNode = LangPipe.Data.Networks.Epanet.EpanetNode;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>The solver's nodes: what an EPANET file says of each, under whatever the model says itself.</summary>
internal sealed class NodeLowering(DiagnosticBag diagnostics, Liquid liquid, EpanetFile? file, double demandFactor)
{
    private readonly List<ElementDraft> withoutHead = [];
    private readonly List<ElementDraft> withoutDemand = [];
    private readonly List<ElementDraft> withoutElevation = [];

    public FlowNode[] Lower(
        ElementDraft[] drafts, Dictionary<ElementDraft, EpanetNode> inFile, Plumbing plumbing, Location supply)
    {
        var elevations = Elevations(drafts, inFile, plumbing);
        if (!liquid.IsHeating && Array.TrueForAll(elevations, elevation => elevation is null))
        {
            diagnostics.Add(HydraulicErrors.Flat(supply));
            Array.Fill(elevations, 0);
        }

        // Round a closed circuit the weight of the water cancels.
        var nodes = elevations.Select(elevation => liquid.IsHeating ? 0 : elevation).Select((elevation, point) =>
            point < drafts.Length
                ? Lower(drafts[point], inFile.GetValueOrDefault(drafts[point]), elevation)
                : new FlowNode(-1, elevation ?? 0)).ToArray();
        Report(withoutHead, "head", liquid.IsHeating ? "4 bar" : "85 m");
        Report(withoutDemand, "demand", liquid.IsHeating ? "40 kW" : "0.5 L/s");
        Report(withoutElevation, "elevation", "42 m");
        return nodes;
    }

    /// <summary>A node without its own takes that of the one that it is attached to.</summary>
    private static double?[] Elevations(
        ElementDraft[] drafts, Dictionary<ElementDraft, EpanetNode> inFile, Plumbing plumbing)
    {
        var elevations = new double?[plumbing.PointCount];
        var together = new DisjointSets(plumbing.PointCount);
        plumbing.Connections.ForEach(connection => together.Join(connection.From, connection.To));
        var (placeOf, places) = together.Number(_ => true);
        var ofPlace = new double?[places];
        foreach (var (point, draft) in drafts.Index())
        {
            elevations[point] = draft.Own.Number(HydraulicProperties.Elevation)
                ?? inFile.GetValueOrDefault(draft)?.Elevation;
            ofPlace[placeOf[point]] ??= elevations[point];
        }

        return [.. elevations.Select((elevation, point) => elevation ?? ofPlace[placeOf[point]])];
    }

    private FlowNode Lower(ElementDraft draft, EpanetNode? inFile, double? elevation)
    {
        var node = inFile is null ? new FlowNode(draft.Index, 0)
            : new EpanetParts(file!, diagnostics).Node(inFile, draft.Index);
        node = node with { Elevation = elevation ?? 0 };
        var needsElevation = draft.Kind == ElementKind.Receiver;
        if (draft.Own[HydraulicProperties.Head] is { } head)
        {
            needsElevation = Liquid.DimensionOf(head) == Dimension.Pressure;
            var level = liquid.HeadOf(head) + (needsElevation ? node.Elevation : 0);
            node = new FlowNode(draft.Index, node.Elevation) { Reservoir = new Reservoir(level) };
        }
        else if (draft.Kind == ElementKind.Source && !node.HasFixedHead && !(inFile?.Flow < 0))
        {
            withoutHead.Add(draft);
        }
        else if (draft.Kind != ElementKind.Source)
        {
            node = node with { Reservoir = null, Demands = DemandsOf(draft, node.Demands, inFile?.Flow) };
        }

        if (needsElevation && elevation is null)
        {
            withoutElevation.Add(draft);
        }

        return node;
    }

    private Demand[] DemandsOf(ElementDraft draft, Demand[] inFile, double? meanInFile)
    {
        var demands = inFile;
        var scale = demandFactor;
        if (draft.Own[NodeProperties.Demand] is not { } given)
        {
            withoutDemand.AddRange(draft.Kind == ElementKind.Receiver ? [draft] : []);
        }
        else if (liquid.FlowOf(given) is not { } flow)
        {
            diagnostics.AddAlike(liquid, () => HydraulicErrors.NoTemperatureDrop(given.Property.Span), counted: false);
        }
        else if (file?.Gave(given) != true)
        {
            // The model's own demand keeps the file's patterns.
            demands = meanInFile > 0 ? inFile : [new Demand(1)];
            scale *= meanInFile is > 0 and var mean ? flow / mean : flow;
        }

        return [.. demands.Select(demand => demand.Flow > 0 ? demand with { Flow = demand.Flow * scale } : demand)];
    }

    private void Report(List<ElementDraft> lacking, string property, string example)
    {
        if (lacking.Count > 0)
        {
            diagnostics.Add(HydraulicErrors.Lacking(lacking, property, example));
        }
    }
}
