using LangPipe.Model.Topology;

namespace LangPipe.Backend.Connectivity;

/// <summary>
/// What several vertices cut off together, which a dominator tree cannot tell. It searches back from their
/// neighbours only until it meets a vertex whose shortest way from the root is untouched.
/// </summary>
internal sealed class JointOutage
{
    private readonly Adjacency next;
    private readonly Adjacency previous;
    private readonly Preorder shortestWays;
    private readonly HashSet<int> lost = [];
    private readonly int[] lastSearch;
    private readonly List<int> behind = [];
    private int searches;

    public JointOutage(Adjacency next, Adjacency previous)
    {
        (this.next, this.previous) = (next, previous);
        lastSearch = new int[next.Count];
        var order = next.BreadthFirst([PieceGraph.Root]);
        var parent = Lists.Filled(next.Count, -1);
        foreach (var vertex in order)
        {
            foreach (var target in next[vertex])
            {
                parent[target] = parent[target] < 0 ? vertex : parent[target];
            }
        }

        shortestWays = new Preorder(parent, order);
    }

    /// <summary>Adds to the vertices all that they cut off.</summary>
    public void Spread(List<int> vertices)
    {
        int[] causes = [.. vertices];
        lost.UnionWith(causes);
        for (var index = 0; index < vertices.Count; index++)
        {
            foreach (var target in next[vertices[index]])
            {
                if (!lost.Contains(target) && !IsStillFed(target, causes))
                {
                    vertices.AddRange(behind);
                    lost.UnionWith(behind);
                }
            }
        }

        lost.ExceptWith(vertices);
    }

    private bool IsStillFed(int start, int[] causes)
    {
        behind.Clear();
        behind.Add(start);
        lastSearch[start] = ++searches;
        for (var index = 0; index < behind.Count; index++)
        {
            var vertex = behind[index];
            if (!Array.Exists(causes, cause => shortestWays.IsUnder(vertex, cause)))
            {
                return true;
            }

            foreach (var from in previous[vertex])
            {
                if (lastSearch[from] != searches && !lost.Contains(from))
                {
                    lastSearch[from] = searches;
                    behind.Add(from);
                }
            }
        }

        return false;
    }
}
