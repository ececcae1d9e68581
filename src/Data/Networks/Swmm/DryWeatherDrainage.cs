namespace LangPipe.Data.Networks.Swmm;

/// <summary>
/// Which way each link drains in dry weather, and which links are overflows: those that take no dry-weather flow, and
/// lead to another outfall than the one which that flow goes to.
/// </summary>
internal sealed class DryWeatherDrainage
{
    private readonly SwmmModel model;
    private readonly DrainageTree tree;
    private readonly Arc[] arcs;
    private readonly double[] flows;

    /// <param name="model">The network.</param>
    /// <param name="named">The links and outfalls that are overflows, if the user says; null to find them.</param>
    public DryWeatherDrainage(SwmmModel model, IReadOnlySet<HydraulicThing>? named)
    {
        this.model = model;
        var natural = new DrainageTree(model, link => link.IsReversible, new HashSet<HydraulicThing>());
        tree = named is null ? natural : new DrainageTree(model, link => Drained(link, natural).IsReversed, named);
        arcs = [.. model.Links.Select(link => Drained(link, tree))];
        flows = FlowsThroughNodes();
        var crossings = arcs.Where(ChangesOutfall).ToLookup(IsWet);
        Overflows = named is null
            ? [.. crossings[false]]
            : [.. arcs.Where(arc => named.Contains(arc.Link) || (IsNamed(arc.Lower) && !IsNamed(arc.Upper)))];
        Divisions = named is null ? [.. crossings[true]] : [];
        Untreated = [.. model.Nodes.Where(node => node.Flow > 0 && IsNamed(node))];

        bool IsNamed(HydraulicNode node) => tree.OutfallOf(node) is { } outfall && named?.Contains(outfall) == true;
    }

    public Arc[] Overflows { get; }

    /// <summary>Links at whose upper node dry-weather flow divides between outfalls.</summary>
    public Arc[] Divisions { get; }

    /// <summary>Nodes whose flow has no way but to an outfall that the user named as an overflow.</summary>
    public SwmmNode[] Untreated { get; }

    public bool IsReversed(HydraulicLink link) => arcs[link.Index].IsReversed;

    public HydraulicNode? OutfallOf(Arc arc) => tree.OutfallOf(arc.Lower);

    // A link that no node needs keeps its drawn direction, unless it slopes the other way from a higher water level.
    private static Arc Drained(SwmmLink link, DrainageTree tree)
    {
        var isReversed = tree.ExitOf(link.To)?.Link == link
            || (tree.ExitOf(link.From)?.Link != link && link.IsReversible && link.To.Kind != NodeKind.Outfall
                && link.ToLevel > link.FromLevel && tree.LevelOf(link.To) > tree.LevelOf(link.From));
        return new Arc(link, isReversed && link.From != link.To);
    }

    private bool ChangesOutfall(Arc arc) =>
        tree.OutfallOf(arc.Upper) is { } own && OutfallOf(arc) is { } other && own != other;

    private bool IsWet(Arc arc) => arc.Link.DivertsAbove is { } threshold
        ? flows[arc.Upper.Index] > threshold
        : tree.SillOf(arc) <= tree.LevelOf(arc.Upper) + DrainageTree.SameLevel;

    // Each node passes its flow on once all that drain to it have done so.
    private double[] FlowsThroughNodes()
    {
        var through = model.Nodes.Select(node => node.Flow ?? 0).ToArray();
        var waiting = new int[through.Length];
        foreach (var exit in model.Nodes.Select(tree.ExitOf).OfType<Arc>())
        {
            waiting[exit.Lower.Index]++;
        }

        var ready = new Stack<HydraulicNode>(model.Nodes.Where(node => waiting[node.Index] == 0));
        while (ready.TryPop(out var node))
        {
            if (tree.ExitOf(node)?.Lower is { } next)
            {
                through[next.Index] += through[node.Index];
                if (--waiting[next.Index] == 0)
                {
                    ready.Push(next);
                }
            }
        }

        return through;
    }
}
