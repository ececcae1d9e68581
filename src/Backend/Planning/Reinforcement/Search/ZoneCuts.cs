using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>
/// The sets of valves that would cut a zone in two: one on a branch, two on a loop, and more in a mesh. Every such set
/// parts a subtree of some spanning tree from the rest, so they are read off random spanning trees.
/// </summary>
internal sealed class ZoneCuts
{
    private const int MostCuts = 64;
    private const int TreesPerLoop = 8;
    private const int MostTreeWork = 20_000;

    private readonly CaseEdge[] edges;
    private readonly Adjacency edgesAt;
    private readonly Random random;
    private readonly double[] prices;
    private readonly long[] labels;
    private readonly int[] roots;

    /// <summary>By vertex: its odds, the stake on it and behind it, and how many other ways lead to it.</summary>
    private readonly Side[] own;

    /// <summary>By the XOR of their edges' random labels, which tells one cut from another.</summary>
    private readonly Dictionary<long, (double Promise, SpanningTree Tree, int Top)> cuts = [];

    private ZoneCuts(OutageCase outage, Portfolio portfolio, Yardstick goal, Random random)
    {
        this.random = random;
        edges = Array.FindAll(outage.Edges, edge => edge.SpreadsWith(portfolio.IsBuilt));
        edgesAt = Adjacency.Incident(outage.Odds.Length, edges.Length, edge => (edges[edge].From, edges[edge].To));
        prices = Array.ConvertAll(edges, edge => edge.Upgrade < 0 ? double.NaN : portfolio.Costs[edge.Upgrade]);
        labels = Array.ConvertAll(edges, _ => random.NextInt64());
        roots = [.. Enumerable.Range(0, edgesAt.Count).Where(vertex => !edgesAt[vertex].IsEmpty)];
        own = [.. outage.Odds.Zip(outage.Stakes, (odds, stake) => new Side(odds, stake[goal], 0))];
        foreach (var edge in outage.Edges.Where(edge => !edge.SpreadsWith(portfolio.IsBuilt)
            && (!edge.Has(Transit.Planned) || portfolio.IsBuilt[edge.Upgrade])))
        {
            own[edge.From] += new Side(0, outage.Stakes[edge.To][goal], edge.Has(Transit.Backward) ? 1 : 0);
            own[edge.To] += new Side(0, outage.Stakes[edge.From][goal], edge.Has(Transit.Forward) ? 1 : 0);
        }
    }

    /// <summary>
    /// Those within a budget, as upgrades. Where there are many, only the most promising for their price.
    /// </summary>
    public static List<int[]> Of(OutageCase outage, Portfolio portfolio, Yardstick goal, double budget, Random random)
    {
        var zone = new ZoneCuts(outage, portfolio, goal, random);
        var loops = zone.ReadTree(budget);
        var more = Math.Min(TreesPerLoop * loops, Math.Max(2, MostTreeWork / outage.Size));
        for (var tree = 0; tree < more; tree++)
        {
            zone.ReadTree(budget);
        }

        portfolio.Work += 4L * (more + 2) * outage.Size;
        return [.. zone.cuts.Values.OrderByDescending(cut => cut.Promise).Take(MostCuts).Select(zone.ValvesOf)];
    }

    private int[] ValvesOf((double Promise, SpanningTree Tree, int Top) cut) =>
    [
        .. edges.Where(edge => cut.Tree.Places.IsUnder(edge.From, cut.Top) != cut.Tree.Places.IsUnder(edge.To, cut.Top))
            .Select(edge => edge.Upgrade),
    ];

    /// <summary>Grows from a random vertex by random edges, which keeps subtrees compact.</summary>
    private SpanningTree Grow()
    {
        var (parent, order, open) = (Lists.Filled(edgesAt.Count, -1), new List<int>(), new List<(int From, int To)>());
        var (depth, top) = (new int[edgesAt.Count], new int[edgesAt.Count]);
        random.Shuffle(roots);
        foreach (var root in roots)
        {
            for (open.Add((-1, root)); open.Count > 0;)
            {
                var pick = random.Next(open.Count);
                var (from, to) = open[pick];
                open[pick] = open[^1];
                open.RemoveAt(open.Count - 1);
                if (depth[to] == 0)
                {
                    (parent[to], depth[to], top[to]) = (from, from < 0 ? 1 : depth[from] + 1, root);
                    order.Add(to);
                    foreach (var edge in edgesAt[to])
                    {
                        open.Add((to, edges[edge].From + edges[edge].To - to));
                    }
                }
            }
        }

        return new(parent, depth, top, new Preorder(parent, [.. order]));
    }

    /// <summary>Adds the cut above each subtree, and gives the number of loops.</summary>
    private int ReadTree(double budget)
    {
        var tree = Grow();
        var (price, label, below) = (new double[own.Length], new long[own.Length], own[..]);
        foreach (var (index, edge) in edges.Index())
        {
            for (var (one, other) = (edge.From, edge.To); one != other; one = tree.Parent[one])
            {
                (one, other) = tree.Depth[one] < tree.Depth[other] ? (other, one) : (one, other);
                (price[one], label[one]) = (price[one] + prices[index], label[one] ^ labels[index]);
            }
        }

        int[] upwards = [.. tree.Places.VertexAt.Reverse().Where(vertex => tree.Parent[vertex] >= 0)];
        Array.ForEach(upwards, vertex => below[tree.Parent[vertex]] += below[vertex]);
        foreach (var vertex in upwards.Where(vertex => price[vertex] <= budget))
        {
            var (inside, outside) = (below[vertex], below[tree.Root[vertex]] - below[vertex]);
            var promise = (inside.Odds * outside.StakeIfFed) + (outside.Odds * inside.StakeIfFed);
            cuts.TryAdd(label[vertex], (promise / price[vertex], tree, vertex));
        }

        return edges.Length - upwards.Length;
    }

    private sealed record SpanningTree(int[] Parent, int[] Depth, int[] Root, Preorder Places);

    private readonly record struct Side(double Odds, double Stake, int Feeds)
    {
        public double StakeIfFed => Feeds > 0 ? Stake : 0;

        public static Side operator +(Side a, Side b) => new(a.Odds + b.Odds, a.Stake + b.Stake, a.Feeds + b.Feeds);

        public static Side operator -(Side a, Side b) => new(a.Odds - b.Odds, a.Stake - b.Stake, a.Feeds - b.Feeds);
    }
}
