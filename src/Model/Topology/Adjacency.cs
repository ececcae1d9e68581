namespace LangPipe.Model.Topology;

/// <summary>For each vertex a list of others, packed into one array.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] targets;

    private Adjacency(int[] starts, int[] targets)
    {
        this.starts = starts;
        this.targets = targets;
    }

    public int Count => starts.Length - 1;

    /// <summary>All the lists, end to end.</summary>
    public IReadOnlyList<int> Targets => targets;

    public ReadOnlySpan<int> this[int vertex] => targets.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);

    /// <summary>
    /// <paramref name="listArcs"/> is called twice, to count and to fill, and must give the same arcs.
    /// </summary>
    public static Adjacency Of(int vertexCount, Action<Action<int, int>> listArcs)
    {
        var starts = new int[vertexCount + 1];
        listArcs((from, _) => starts[from + 1]++);
        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        var targets = new int[starts[vertexCount]];
        var next = starts[..vertexCount];
        listArcs((from, to) => targets[next[from]++] = to);
        return new Adjacency(starts, targets);
    }

    public static Adjacency Of(int[][] lists)
    {
        var starts = new int[lists.Length + 1];
        for (var vertex = 0; vertex < lists.Length; vertex++)
        {
            starts[vertex + 1] = starts[vertex] + lists[vertex].Length;
        }

        return new Adjacency(starts, [.. lists.SelectMany(list => list)]);
    }

    /// <summary>Who touches whom, whatever the directions and whatever is closed.</summary>
    public static Adjacency Undirected(Network network) => Of(network.Count, add =>
    {
        foreach (var link in network.Links)
        {
            add(link.From, link.To);
            add(link.To, link.From);
        }
    });

    /// <summary>By vertex, the numbers of the edges that end there.</summary>
    public static Adjacency Incident(int vertexCount, int edgeCount, Func<int, (int From, int To)> endsOf) =>
        Of(vertexCount, add =>
        {
            for (var edge = 0; edge < edgeCount; edge++)
            {
                var (from, to) = endsOf(edge);
                add(from, edge);
                add(to, edge);
            }
        });

    public Adjacency Reversed() => Of(Count, add =>
    {
        for (var from = 0; from < Count; from++)
        {
            foreach (var to in this[from])
            {
                add(to, from);
            }
        }
    });

    /// <summary>The vertices that can be reached, each after one that leads to it.</summary>
    public int[] BreadthFirst(IEnumerable<int> roots) => Search(roots, new bool[Count]);

    public bool[] Reach(IEnumerable<int> roots)
    {
        var reached = new bool[Count];
        Search(roots, reached);
        return reached;
    }

    private int[] Search(IEnumerable<int> roots, bool[] seen)
    {
        var order = new int[Count];
        var found = 0;
        foreach (var root in roots)
        {
            Visit(root);
        }

        for (var next = 0; next < found; next++)
        {
            foreach (var vertex in this[order[next]])
            {
                Visit(vertex);
            }
        }

        return found == Count ? order : order[..found];

        void Visit(int vertex)
        {
            if (!seen[vertex])
            {
                seen[vertex] = true;
                order[found++] = vertex;
            }
        }
    }
}
