using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// One way from each node to a source, tank or inlet. Nodes are ranked so that all whose ways pass one link stand
/// together, which tells at once whether a closure lies on a node's way.
/// </summary>
internal sealed class SupplyForest
{
    /// <summary>By node; −1 for one that has no way.</summary>
    private readonly int[] ranks;

    /// <summary>By link, the ranks of the nodes whose ways pass it.</summary>
    private readonly (int First, int End)[] behind;

    public SupplyForest(Layout layout)
    {
        List<(int Node, int Link)> order = [.. Enumerable.Range(0, layout.Nodes.Length).Skip(layout.FreeCount)
            .Concat(layout.Inlets).Select(node => (node, -1))];
        var sizes = new int[layout.Nodes.Length];
        order.ForEach(supply => sizes[supply.Node] = 1);
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var link in layout.LinksAt[order[next].Node])
            {
                if (layout.Ends[link].Beyond(order[next].Node) is var beyond && sizes[beyond] == 0)
                {
                    sizes[beyond] = 1;
                    order.Add((beyond, link));
                }
            }
        }

        foreach (var (node, link) in Enumerable.Reverse(order).Where(way => way.Link >= 0))
        {
            sizes[layout.Ends[link].Beyond(node)] += sizes[node];
        }

        ranks = [.. sizes.Select(_ => -1)];
        behind = new (int, int)[layout.Links.Length];
        var (free, nextRoot) = (new int[sizes.Length], 0);
        foreach (var (node, link) in order)
        {
            ref var rank = ref link < 0 ? ref nextRoot : ref free[layout.Ends[link].Beyond(node)];
            (ranks[node], free[node]) = (rank, rank + 1);
            rank += sizes[node];
            if (link >= 0)
            {
                behind[link] = (ranks[node], rank);
            }
        }
    }

    public bool KeepsItsWay(int node, int[] shut)
    {
        var (rank, isKept) = (ranks[node], ranks[node] >= 0);
        for (var place = 0; place < shut.Length && isKept; place++)
        {
            isKept = rank < behind[shut[place]].First || rank >= behind[shut[place]].End;
        }

        return isKept;
    }
}
