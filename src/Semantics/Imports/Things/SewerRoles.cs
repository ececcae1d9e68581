using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Swmm;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>The sources and outfalls of a SWMM network, and the ways that it drains in dry weather.</summary>
internal sealed class SewerRoles : NetworkRoles
{
    private readonly SwmmModel model;
    private readonly DryWeatherDrainage drainage;
    private readonly HashSet<HydraulicLink> overflows;

    public SewerRoles(ImportBlock import, SwmmModel model)
        : base(import)
    {
        this.model = model;
        drainage = new DryWeatherDrainage(model, NamedOverflows());
        overflows = [.. drainage.Overflows.Select(arc => arc.Link)];
    }

    public override (ElementKind Kind, Setting[] Own) RoleOf(HydraulicNode node) => node switch
    {
        { Kind: NodeKind.Outfall } => (ElementKind.Receiver, []),
        { Flow: null } when Import[NodeProperties.Flow] is { } usual => (ElementKind.Source, [usual.Evaluate()]),
        _ => (ElementKind.Source, [FromFile.Of(NodeProperties.Flow, Math.Max(0, node.Flow ?? 0) * SecondsPerYear)]),
    };

    public override (Passage Way, bool IsClosed) StateOf(HydraulicLink link) =>
        (drainage.IsReversed(link) ? Passage.Backward : Passage.Forward, overflows.Contains(link));

    public override void Warn()
    {
        if (Import[ImportSchemas.Overflows] is null)
        {
            WarnOfArcs(drainage.Overflows, NetworkFileErrors.Overflows);
            WarnOfArcs(drainage.Divisions, NetworkFileErrors.Divisions);
        }

        Warn(drainage.Untreated, NetworkFileErrors.Untreated);
        var gates = model.Links.Where(link => link.IsControlled && link.Kind != LinkKind.Pump);
        Warn([.. gates.Where(link => !overflows.Contains(link) && IsUnsettled(link))], NetworkFileErrors.Gates);
        var idle = model.Links.Where(link => link is { Kind: LinkKind.Pump, Precedence: Precedence.Last });
        Warn([.. idle.Where(pump => !pump.IsControlled && IsUnsettled(pump))], NetworkFileErrors.IdlePumps);
        Warn([.. model.Links.Where(link => link.Barrels > 1)], NetworkFileErrors.Barrels);
        if (model.UncountedInflows is [var first, ..])
        {
            Import.Context.Diagnostics.Add(NetworkFileErrors.UncountedInflows(
                Import.File.Locate(first.Place), [.. model.UncountedInflows.Select(inflow => inflow.Kind)]));
        }
    }

    private void WarnOfArcs(Arc[] arcs, Func<Location, string[], string[], Diagnostic> create)
    {
        var unsettled = Array.FindAll(arcs, arc => IsUnsettled(arc.Link));
        string[] outfalls = [.. unsettled.Select(arc => drainage.OutfallOf(arc)!.Id).Distinct()];
        Warn(Array.ConvertAll(unsettled, arc => arc.Link), (at, links) => create(at, links, outfalls));
    }

    private HashSet<HydraulicThing>? NamedOverflows()
    {
        if (Import[ImportSchemas.Overflows] is not { } option)
        {
            return null;
        }

        // An outfall and the link to it often share a name, and then the outfall is meant.
        var things = model.Nodes.Where(node => node.Kind == NodeKind.Outfall).Concat<HydraulicThing>(model.Links)
            .ToLookup(thing => thing.Id, StringComparer.OrdinalIgnoreCase);
        var ids = option.Bound.Evaluate().Texts;
        Import.Context.Diagnostics.AddRange(ids.Where(id => !things.Contains(id))
            .Select(id => NetworkFileErrors.NoSuchOverflow(option.Span, id, things.Select(alike => alike.Key))));
        return [.. ids.SelectMany(id => things[id].Take(1))];
    }
}
