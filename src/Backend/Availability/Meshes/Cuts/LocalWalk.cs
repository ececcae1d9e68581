namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>Walks out from some vertices, the targets, through all that has not failed in a case.</summary>
internal sealed class LocalWalk(CutGraph graph, FailureCase current)
{
    private readonly int[] lastWalk = new int[graph.Next.Count];
    private readonly int[] leadsTo = new int[graph.Next.Count];

    // Waiting to be walked from. Those with no open variable go first, so a path has as few of the others as can be.
    private readonly int[] openVertices = new int[graph.Next.Count];
    private readonly int[] sureVertices = new int[graph.Next.Count];
    private int walk;

    /// <summary>A vertex is earlier if it comes before the first of them.</summary>
    public List<int> Targets { get; } = [];

    public long Steps { get; set; }

    /// <summary>
    /// Looks for a way from an earlier vertex to a target through few open variables, and adds those to the list,
    /// from the earlier end, as decided. It gives up after passing the given number of open vertices.
    /// </summary>
    public bool TakePath(List<int> decided, int mostOpen = int.MaxValue)
    {
        var start = FindEarlier(mostOpen);
        for (var vertex = start; vertex >= 0; vertex = leadsTo[vertex])
        {
            current.Decide(vertex, decided);
        }

        return start >= 0;
    }

    /// <summary>
    /// After finding no path: the failed variables that stand between the walk and the rest, ascending.
    /// </summary>
    public int[] Boundary()
    {
        var boundary = current.Failed.FindAll(Separates);
        boundary.Sort();
        return [.. boundary];
    }

    /// <summary>The later vertices outside a region that the targets reach by way of it.</summary>
    public List<int> ExitsOf(int[] region, HashSet<int> passedOver)
    {
        Steps += 4L * region.Length;
        var inside = region.ToHashSet();
        var exits = new List<int>();
        for (var waiting = Start(); waiting > 0;)
        {
            foreach (var next in graph.Next[sureVertices[--waiting]])
            {
                if (lastWalk[next] != walk && !current.IsOut(next) && graph.Rank[next] >= graph.Rank[Targets[0]]
                    && !passedOver.Contains(next))
                {
                    lastWalk[next] = walk;
                    if (inside.Contains(next))
                    {
                        sureVertices[waiting++] = next;
                    }
                    else
                    {
                        exits.Add(next);
                    }
                }
            }
        }

        return exits;
    }

    /// <summary>Most of the time of listing cuts is spent here, so all that it reads is held in locals.</summary>
    private int FindEarlier(int mostOpen)
    {
        var (sure, open, taken, steps, found) = (Start(), 0, 0, 0, -1);
        var (previous, ranks, marks, mark) = (graph.Previous, graph.Rank, lastWalk, walk);
        var (failuresAt, openAt, rankOfTargets) = (current.FailuresAt, current.OpenAt, ranks[Targets[0]]);
        while (found < 0 && (sure > 0 || taken < Math.Min(open, mostOpen)))
        {
            var vertex = sure > 0 ? sureVertices[--sure] : openVertices[taken++];
            foreach (var from in previous[vertex])
            {
                steps++;
                if (marks[from] == mark || failuresAt[from] > 0)
                {
                    continue;
                }

                (marks[from], leadsTo[from]) = (mark, vertex);
                if (ranks[from] < rankOfTargets)
                {
                    found = from;
                    break;
                }

                // It is written to both lists and kept in one, since no processor can foresee which.
                var isOpen = openAt[from] > 0 ? 1 : 0;
                openVertices[open] = sureVertices[sure] = from;
                (open, sure) = (open + isOpen, sure + 1 - isOpen);
            }
        }

        Steps += steps;
        return found;
    }

    private bool Separates(int variable)
    {
        foreach (var vertex in graph.VerticesOf[variable])
        {
            if (CountWalked(graph.Next[vertex]) > 0
                && CountWalked(graph.Previous[vertex]) < graph.Previous[vertex].Length)
            {
                return true;
            }
        }

        return false;
    }

    private int CountWalked(ReadOnlySpan<int> vertices)
    {
        var count = 0;
        foreach (var vertex in vertices)
        {
            count += lastWalk[vertex] == walk ? 1 : 0;
        }

        return count;
    }

    /// <summary>Gives the number of vertices that wait.</summary>
    private int Start()
    {
        walk++;
        for (var index = 0; index < Targets.Count; index++)
        {
            var target = sureVertices[index] = Targets[index];
            (lastWalk[target], leadsTo[target]) = (walk, -1);
        }

        return Targets.Count;
    }
}
