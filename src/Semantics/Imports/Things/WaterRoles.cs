using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Epanet;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>The sources, receivers and open ways of an EPANET network, as supply by paths sees them.</summary>
internal sealed class WaterRoles : NetworkRoles
{
    /// <summary>An inflow below this share of all demand backs up nobody worth counting.</summary>
    private const double NegligibleInflow = 0.01;

    private readonly EpanetModel model;
    private readonly double totalDemand;

    /// <summary>Null unless the import says that tanks are endless sources, or junctions.</summary>
    private readonly string? tanks;
    private readonly HashSet<HydraulicThing> needed;

    public WaterRoles(ImportBlock import, EpanetModel model)
        : base(import)
    {
        this.model = model;
        totalDemand = model.Nodes.Sum(node => Math.Max(0, node.Flow ?? 0));
        tanks = import.Text(ImportSchemas.Tanks);
        needed = NeededSupplies.Of(model, node => IsSureSource(node) && !Empties(node), IsReceiver);
    }

    public override (ElementKind Kind, Setting[] Own) RoleOf(HydraulicNode node)
    {
        if (IsSureSource(node) || needed.Contains(node))
        {
            return (ElementKind.Source, Empties(node) ? [StorageOf(model.Nodes[node.Index].Tank)] : []);
        }

        var demand = (node.Flow ?? 0) * SecondsPerYear;
        return IsReceiver(model.Nodes[node.Index])
            ? (ElementKind.Receiver, [FromFile.Of(NodeProperties.Demand, demand, Dimension.VolumeFlow)])
            : (ElementKind.Junction, []);
    }

    // A pump that starts closed is on standby.
    public override (Passage Way, bool IsClosed) StateOf(HydraulicLink link) =>
        link.Passage == Passage.Closed || needed.Contains(link)
            ? (model.Links[link.Index].UsualPassage, link.Kind != LinkKind.Pump && !needed.Contains(link))
            : (link.Passage, false);

    // The warnings hold only if supply goes by paths, which is not known yet.
    public override void Warn()
    {
        var file = new EpanetFile(model)
        {
            Locate = Import.File.Locate,
            ReporterTo = diagnostics => new DataFile(Import.File.Path, diagnostics).Report,
            WithTanksAt = model.Nodes.Any(Empties) ? (Location)Import.Syntax.Path.Span : null,
            Gave = FromFile.Gave,
            IsReversed = link => StateOf(link).Way == Passage.Backward,
            WarnOfPaths = WarnOfPaths,
        };
        Import.Context.EpanetFiles.Add(file);
        if (!Import.Context.HasFailedImport)
        {
            new SharedDemands(Import, file).Run();
        }
    }

    private void WarnOfPaths()
    {
        var unsettled = model.Links.Where(link => link.IsSwitched || link.Passage != Passage.BothWays)
            .Where(IsUnsettled).ToList();
        Warn(
            unsettled.FindAll(link => link.Kind != LinkKind.Pump && link.IsSwitched && !needed.Contains(link)),
            NetworkFileErrors.Switched);
        Warn(unsettled.FindAll(needed.Contains), NetworkFileErrors.KeptOpen);
        Warn(
            unsettled.FindAll(link => link is { Kind: LinkKind.Pump, Passage: Passage.Closed, IsSwitched: false }),
            NetworkFileErrors.IdlePumps);

        var inflows = model.Nodes.Where(node => node.Flow < 0 && -node.Flow < totalDemand)
            .Where(node => Import.Context.Network.Nodes[node.Id].Origin.Location.Path == Import.File.Path)
            .ToLookup(node => IsSureSource(node) || needed.Contains(node));
        Warn([.. inflows[true]], (at, names) => NetworkFileErrors.InflowSources(at, names, ShareOf(inflows[true])));
        Warn([.. inflows[false]], (at, names) => NetworkFileErrors.SmallInflows(at, names, ShareOf(inflows[false])));
        Warn([.. model.Nodes.Where(node => node.EmitterCoefficient > 0)], NetworkFileErrors.Emitters);
    }

    // One whose pattern is all zeros, such as a hydrant, is still a receiver, and weighs nothing.
    private static bool IsReceiver(EpanetNode node) =>
        node.Flow > 0 || (node.Flow == 0 && node.Demands.Sum(demand => demand.Flow) > 0);

    private bool Empties(HydraulicNode node) => tanks is null && node.Kind == NodeKind.Tank;

    /// <summary>What it holds above its lowest level at the start. A faulty line or curve leaves it empty.</summary>
    private Setting StorageOf(Tank? tank)
    {
        var held = tank is { Volumes.X.Length: > 1 } ? tank.Volumes.At(tank.Level) - tank.Volumes.At(tank.MinLevel) : 0;
        return FromFile.Of(NodeProperties.Storage, double.IsFinite(held) ? Math.Max(0, held) : 0, Dimension.Volume);
    }

    private bool IsSureSource(HydraulicNode node) => node.Kind switch
    {
        NodeKind.Junction => node.Flow < 0 && -node.Flow >= NegligibleInflow * totalDemand,
        _ => node.Kind == NodeKind.Reservoir || tanks != "junctions",
    };

    private double ShareOf(IEnumerable<EpanetNode> inflows) => -inflows.Sum(node => node.Flow ?? 0) / totalDemand;
}
