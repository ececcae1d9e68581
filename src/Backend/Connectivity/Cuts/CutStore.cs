namespace LangPipe.Backend.Connectivity.Cuts;

/// <summary>Variables whose failing together leaves a region without supply.</summary>
/// <param name="Variables">Ascending.</param>
/// <param name="Region">Every vertex that is then out or cut off.</param>
internal sealed record Cut(int[] Variables, int[] Region)
{
    /// <summary>A bit for each variable, so that most cuts with nothing in common are told at once.</summary>
    public ulong Signature { get; } = Variables.Aggregate(0UL, (bits, variable) => bits | (1UL << (variable % 64)));

    /// <summary>The chance that all of it is down, given that these variables are.</summary>
    public double ChanceGiven(Chance[] chances, params ReadOnlySpan<int> down)
    {
        var chance = 1.0;
        foreach (var variable in Variables)
        {
            chance *= down.Contains(variable) ? 1 : chances[variable].Down;
        }

        return chance;
    }
}

/// <summary>The cuts found so far, each once.</summary>
internal sealed class CutStore(CutGraph graph, Chance[] chances)
{
    /// <summary>Steps charged for keeping a cut and for each vertex of its region: about one a byte.</summary>
    private const int StepsPerCut = 200;
    private const int StepsPerVertex = 10;
    private const long MostSteps = 500_000_000;

    private readonly JointOutage outage = new(graph.Next, graph.Previous);
    private readonly Dictionary<int[], Cut> known = new(EqualityComparer<int[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        variables => variables.Aggregate(0, HashCode.Combine)));

    public List<Cut> Cuts { get; } = [];

    /// <summary>By vertex, the sum of the chances of the cuts that hold it.</summary>
    public double[] Exposure { get; } = new double[graph.Next.Count];

    public long Steps { get; private set; }

    public bool IsFull => Steps > MostSteps;

    public Cut Add(int[] variables)
    {
        if (known.TryGetValue(variables, out var cut))
        {
            return cut;
        }

        var region = variables.SelectMany(variable => graph.VerticesOf[variable].ToArray()).Distinct().ToList();
        outage.Spread(region);
        Cuts.Add(cut = known[variables] = new Cut(variables, [.. region]));
        var chance = cut.ChanceGiven(chances);
        region.ForEach(vertex => Exposure[vertex] += chance);
        Steps += StepsPerCut + (StepsPerVertex * region.Count);
        return cut;
    }
}
