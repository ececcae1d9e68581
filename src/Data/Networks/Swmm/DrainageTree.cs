namespace LangPipe.Data.Networks.Swmm;

/// <summary>
/// The lowest way out of each node, by priority flood from the outfalls. Water at a node rises until it can
/// reach an outfall: level(u) = min over links u→v of max(the link's inverts, level(v)). A pump takes water at its
/// starting level, whatever lies beyond.
/// </summary>
internal sealed class DrainageTree
{
    /// <summary>Levels closer than this are one, in metres: surveys are no better.</summary>
    public const double SameLevel = 0.01;

    /// <summary>Above any real level, so that a way raised by it is taken only if there is no other.</summary>
    private const double LastResort = 1e5;

    /// <summary>What a <see cref="Precedence"/> is worth, in metres. It breaks ties and little else.</summary>
    private const double Nudge = 2 * SameLevel;

    private readonly SwmmModel model;
    private readonly ILookup<HydraulicNode, Arc> arcsInto;
    private readonly IReadOnlySet<HydraulicThing> shunned;
    private readonly double[] levels;
    private readonly Arc?[] exits;
    private readonly HydraulicNode?[] outfalls;

    /// <summary>Pumps whose water would come back to them, or go nowhere, if their wells relied on them.</summary>
    private readonly HashSet<SwmmLink> doubtfulPumps = [];

    /// <summary>Pumps whose water goes to a shunned outfall.</summary>
    private readonly HashSet<SwmmLink> shunnedPumps = [];

    /// <summary>The <paramref name="shunned"/> links and outfalls are used only where there is no other way.</summary>
    public DrainageTree(SwmmModel model, Func<SwmmLink, bool> mayReverse, IReadOnlySet<HydraulicThing> shunned)
    {
        this.model = model;
        this.shunned = shunned;
        arcsInto = model.Links.Select(link => new Arc(link, false))
            .Concat(model.Links.Where(mayReverse).Select(link => new Arc(link, true)))
            .ToLookup(arc => arc.Lower);
        levels = new double[model.Nodes.Count];
        exits = new Arc?[model.Nodes.Count];
        outfalls = new HydraulicNode?[model.Nodes.Count];
        do
        {
            Flood();
        }
        while (!TraceOutfalls() || FindShunnedPumps());
    }

    /// <summary>Null at an outfall, and where there is no way to one.</summary>
    public Arc? ExitOf(HydraulicNode node) => exits[node.Index];

    public HydraulicNode? OutfallOf(HydraulicNode node) => outfalls[node.Index];

    /// <summary>Infinite where there is no way out.</summary>
    public double LevelOf(HydraulicNode node) => levels[node.Index];

    /// <summary>How high water must stand at an arc's upper node to leave by it.</summary>
    public double SillOf(Arc arc)
    {
        var link = arc.Link;
        var own = link.Kind == LinkKind.Pump ? link.FromLevel : Math.Max(link.FromLevel, link.ToLevel);
        var isLastResort = link.DivertsAbove is not null || shunned.Contains(link) || shunnedPumps.Contains(link);
        own += ((int)link.Precedence * Nudge) + (isLastResort ? LastResort : 0);
        return link.Kind == LinkKind.Pump ? own : Math.Max(own, LevelOf(arc.Lower));
    }

    /// <summary>Whether there are more than were known.</summary>
    private bool FindShunnedPumps()
    {
        var known = shunnedPumps.Count;
        shunnedPumps.UnionWith(model.Links.Where(link =>
            link.Kind == LinkKind.Pump && OutfallOf(link.To) is { } outfall && shunned.Contains(outfall)));
        return shunnedPumps.Count > known;
    }

    private void Flood()
    {
        Array.Fill(levels, double.PositiveInfinity);
        Array.Clear(exits);

        // Of ways at one level, that with the fewest links against their drawn direction comes first.
        var queue = new PriorityQueue<(HydraulicNode Node, Arc? Exit), (double Level, int Reversals, int Order)>();
        foreach (var outfall in model.Nodes.Where(node => node.Kind == NodeKind.Outfall))
        {
            levels[outfall.Index] = Math.Max(outfall.Elevation, outfall.Stage ?? outfall.Elevation) - Nudge
                + (shunned.Contains(outfall) ? LastResort : 0);
            Offer(arcsInto[outfall], 0);
        }

        var surePumps = model.Links.Where(link => link.Kind == LinkKind.Pump && !doubtfulPumps.Contains(link));
        Offer(surePumps.Select(pump => new Arc(pump, false)), 0);
        while (queue.TryDequeue(out var way, out var cost))
        {
            if (double.IsPositiveInfinity(levels[way.Node.Index]))
            {
                levels[way.Node.Index] = cost.Level;
                exits[way.Node.Index] = way.Exit;
                Offer(arcsInto[way.Node], cost.Reversals);
            }
        }

        void Offer(IEnumerable<Arc> arcs, int reversals)
        {
            foreach (var arc in arcs)
            {
                queue.Enqueue((arc.Upper, arc), (SillOf(arc), reversals + (arc.IsReversed ? 1 : 0), arc.Link.Index));
            }
        }
    }

    /// <summary>False if some pump turns out to be doubtful, so that the flood must be run again.</summary>
    private bool TraceOutfalls()
    {
        Array.Clear(outfalls);
        var doubtsBefore = doubtfulPumps.Count;
        var walkOf = new HydraulicNode?[model.Nodes.Count];
        var path = new List<HydraulicNode>();
        foreach (var start in model.Nodes)
        {
            path.Clear();
            SwmmLink? lastPump = null;
            HydraulicNode node = start;
            for (; walkOf[node.Index] is null && exits[node.Index] is { } exit; node = exit.Lower)
            {
                walkOf[node.Index] = start;
                path.Add(node);
                lastPump = exit.Link.Kind == LinkKind.Pump && !doubtfulPumps.Contains(exit.Link) ? exit.Link : lastPump;
            }

            var outfall = node.Kind == NodeKind.Outfall ? node : outfalls[node.Index];
            path.Add(node);
            path.ForEach(passed => outfalls[passed.Index] = outfall);
            if (outfall is null && lastPump is not null && (walkOf[node.Index] ?? start) == start)
            {
                doubtfulPumps.Add(lastPump);
            }
        }

        return doubtfulPumps.Count == doubtsBefore;
    }
}

/// <summary>A link in one direction.</summary>
internal readonly record struct Arc(SwmmLink Link, bool IsReversed)
{
    public HydraulicNode Upper => IsReversed ? Link.To : Link.From;

    public HydraulicNode Lower => IsReversed ? Link.From : Link.To;
}
