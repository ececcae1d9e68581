namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>Walks out from some vertices, the targets, through all that has not failed in a case.</summary>
internal sealed class LocalWalk(CutGraph graph, FailureCase current)
{
    private readonly int[] lastWalk = new int[graph.Next.Count];
    private readonly int[] leadsTo = new int[graph.Next.Count];

    // Waiting to be walked from. Those with no open variable go first, so a path has as few of the others as can be.
    private readonly List<int> openVertices = [];
    private readonly Stack<int> sureVertices = new();
    private readonly int[] ranks = graph.Rank;
    private int walk;
    private int rankOfTargets;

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
        Start();
        while (sureVertices.TryPop(out var vertex))
        {
            foreach (var next in graph.Next[vertex])
            {
                if (lastWalk[next] != walk && !current.IsOut(next) && !IsEarlier(next) && !passedOver.Contains(next))
                {
                    lastWalk[next] = walk;
                    if (inside.Contains(next))
                    {
                        sureVertices.Push(next);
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

    private int FindEarlier(int mostOpen)
    {
        Start();
        var taken = 0;
        while (sureVertices.Count > 0 || taken < Math.Min(openVertices.Count, mostOpen))
        {
            var vertex = sureVertices.Count > 0 ? sureVertices.Pop() : openVertices[taken++];
            foreach (var from in graph.Previous[vertex])
            {
                Steps++;
                if (lastWalk[from] == walk || current.IsOut(from))
                {
                    continue;
                }

                (lastWalk[from], leadsTo[from]) = (walk, vertex);
                if (IsEarlier(from))
                {
                    return from;
                }

                if (current.IsOpen(from))
                {
                    openVertices.Add(from);
                }
                else
                {
                    sureVertices.Push(from);
                }
            }
        }

        return -1;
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

    private bool IsEarlier(int vertex) => ranks[vertex] < rankOfTargets;

    private void Start()
    {
        walk++;
        rankOfTargets = ranks[Targets[0]];
        openVertices.Clear();
        sureVertices.Clear();
        foreach (var target in Targets)
        {
            (lastWalk[target], leadsTo[target]) = (walk, -1);
            sureVertices.Push(target);
        }
    }
}
