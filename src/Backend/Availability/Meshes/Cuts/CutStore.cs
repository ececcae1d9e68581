using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>
/// The cuts found so far, each once. Searches read it side by side, and it grows between their rounds.
/// </summary>
internal sealed class CutStore(CutGraph graph, UpDown[] chances)
{
    /// <summary>About the bytes that the cuts may take.</summary>
    private const long MostSteps = 500_000_000;

    private readonly Dictionary<int[], Cut> known = new(Cut.SameVariables);

    public List<Cut> Cuts { get; } = [];

    /// <summary>By vertex, the sum of the chances of the cuts that hold it.</summary>
    public double[] Exposure { get; } = new double[graph.Next.Count];

    /// <summary>What may still be spent on keeping cuts.</summary>
    public long Room { get; private set; } = MostSteps;

    public Cut? Find(int[] variables) => known.GetValueOrDefault(variables);

    public void Add(Cut cut)
    {
        if (known.TryAdd(cut.Variables, cut))
        {
            Cuts.Add(cut);
            var chance = cut.ChanceAt(chances);
            Array.ForEach(cut.Region, vertex => Exposure[vertex] += chance);
            Room -= cut.StepsToKeep;
        }
    }
}
