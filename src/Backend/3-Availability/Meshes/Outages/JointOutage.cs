using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Outages;

/// <summary>
/// What several vertices cut off together, which a dominator tree cannot tell. It searches back from their
/// neighbours only until it meets a vertex whose shortest way from the root is untouched.
/// </summary>
internal sealed class JointOutage
{
    private readonly Adjacency next;
    private readonly Adjacency previous;
    private readonly Preorder shortestWays;
    private readonly bool[] isLost;
    private readonly int[] lastSearch;
    private readonly List<int> behind = [];
    private int searches;

    public JointOutage(Adjacency next, Adjacency previous)
    {
        (this.next, this.previous) = (next, previous);
        (isLost, lastSearch) = (new bool[next.Count], new int[next.Count]);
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
    public void AddCutOff(List<int> vertices)
    {
        int[] causes = [.. vertices];
        SetLost(vertices, true);
        for (var index = 0; index < vertices.Count; index++)
        {
            foreach (var target in next[vertices[index]])
            {
                if (!isLost[target] && !IsStillFed(target, causes))
                {
                    vertices.AddRange(behind);
                    SetLost(behind, true);
                }
            }
        }

        SetLost(vertices, false);
    }

    private void SetLost(List<int> vertices, bool value)
    {
        foreach (var vertex in vertices)
        {
            isLost[vertex] = value;
        }
    }

    private bool IsUntouched(int vertex, int[] causes)
    {
        foreach (var cause in causes)
        {
            if (shortestWays.IsUnder(vertex, cause))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>If not, <see cref="behind"/> is left holding all that the search met, which is lost too.</summary>
    private bool IsStillFed(int start, int[] causes)
    {
        behind.Clear();
        behind.Add(start);
        lastSearch[start] = ++searches;
        for (var index = 0; index < behind.Count; index++)
        {
            var vertex = behind[index];
            if (IsUntouched(vertex, causes))
            {
                return true;
            }

            foreach (var from in previous[vertex])
            {
                if (lastSearch[from] != searches && !isLost[from])
                {
                    lastSearch[from] = searches;
                    behind.Add(from);
                }
            }
        }

        return false;
    }
}
