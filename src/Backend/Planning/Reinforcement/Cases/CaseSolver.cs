namespace LangPipe.Backend.Planning.Reinforcement.Cases;

/// <summary>
/// What a case costs with some upgrades built. It is asked millions of times, so it allocates nothing.
/// </summary>
internal sealed class CaseSolver(IReadOnlyList<OutageCase> cases)
{
    private readonly int[] zoneOf = new int[Most(cases)];
    private readonly int[] pieceOf = new int[Most(cases)];
    private readonly double[] odds = new double[Most(cases)];
    private readonly double[] lateOdds = new double[Most(cases)];
    private readonly double[] stakes = new double[Most(cases)];
    private readonly int[] firstArc = new int[Most(cases)];
    private readonly (int To, int Next, bool IsTie)[] arcs = new (int, int, bool)[2 * Most(cases)];
    private readonly int[] reached = new int[Most(cases)];
    private readonly long[] reachedIn = new long[Most(cases)];
    private long searches;

    /// <summary>The vertices and edges looked at so far.</summary>
    public long Work { get; set; }

    /// <summary>
    /// The sum, over the zones that the case now falls into, of each one's odds times all that it cuts off.
    /// </summary>
    public double LossOf(OutageCase outage, bool[] isBuilt, Yardstick yardstick)
    {
        var count = outage.Odds.Length;
        Join(outage, isBuilt);
        var all = 0.0;
        for (var vertex = 0; vertex < count; vertex++)
        {
            // Each set is known by its least member, so that one's entry is final by now.
            (zoneOf[vertex], pieceOf[vertex]) = (zoneOf[zoneOf[vertex]], pieceOf[pieceOf[vertex]]);
            odds[zoneOf[vertex]] += outage.Odds[vertex];
            lateOdds[zoneOf[vertex]] += outage.LateOdds?[vertex] ?? 0;
            stakes[pieceOf[vertex]] += outage.Stakes[vertex][yardstick];
            all += outage.Stakes[vertex][yardstick];
        }

        ListArcs(outage, isBuilt);
        var loss = 0.0;
        for (var zone = 0; zone < count; zone++)
        {
            var (early, late) = (odds[zone] - lateOdds[zone], lateOdds[zone]);
            loss += early > 0 ? early * (all - SuppliedWithout(zone, areTiesOpen: false)) : 0;
            loss += late > 0 ? late * (all - SuppliedWithout(zone, areTiesOpen: true)) : 0;
        }

        Work += outage.Size;
        return loss;
    }

    private static int Most(IReadOnlyList<OutageCase> all) => all.Select(one => one.Size).DefaultIfEmpty().Max();

    private static void Unite(int[] parents, int first, int second)
    {
        (first, second) = (Top(first), Top(second));
        parents[Math.Max(first, second)] = Math.Min(first, second);

        int Top(int vertex)
        {
            while (parents[vertex] != vertex)
            {
                vertex = parents[vertex] = parents[parents[vertex]];
            }

            return vertex;
        }
    }

    /// <summary>A zone goes out as one. A piece of it is also supplied as one.</summary>
    private void Join(OutageCase outage, bool[] isBuilt)
    {
        for (var vertex = 0; vertex < outage.Odds.Length; vertex++)
        {
            (zoneOf[vertex], pieceOf[vertex], firstArc[vertex]) = (vertex, vertex, -1);
            odds[vertex] = lateOdds[vertex] = stakes[vertex] = 0;
        }

        foreach (var edge in outage.Edges)
        {
            if (edge.SpreadsWith(isBuilt))
            {
                Unite(zoneOf, edge.From, edge.To);
                Unite(pieceOf, edge.From, edge.Has(Transit.BothWays) ? edge.To : edge.From);
            }
        }
    }

    private void ListArcs(OutageCase outage, bool[] isBuilt)
    {
        var count = 0;
        foreach (var edge in outage.Edges)
        {
            var (from, to) = (pieceOf[edge.From], pieceOf[edge.To]);
            if (from != to && (!edge.Has(Transit.Planned) || isBuilt[edge.Upgrade]))
            {
                Add(edge, Transit.Forward, from, to);
                Add(edge, Transit.Backward, to, from);
            }
        }

        void Add(CaseEdge edge, Transit way, int from, int to)
        {
            if (edge.Has(way))
            {
                (arcs[count], firstArc[from]) = ((to, firstArc[from], edge.Has(Transit.Tie)), count++);
            }
        }
    }

    private double SuppliedWithout(int zone, bool areTiesOpen)
    {
        var (supplied, found) = (0.0, 1);
        reachedIn[reached[0] = OutageCase.Supplied] = ++searches;
        for (var next = 0; next < found; next++)
        {
            supplied += stakes[reached[next]];
            for (var arc = firstArc[reached[next]]; arc >= 0; arc = arcs[arc].Next)
            {
                var (to, _, isTie) = arcs[arc];
                if (reachedIn[to] != searches && zoneOf[to] != zone && (areTiesOpen || !isTie))
                {
                    reachedIn[reached[found++] = to] = searches;
                }
            }
        }

        Work += found;
        return supplied;
    }
}
