using LangPipe.Backend.Foundations.Graphs;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>A case in a search: some variables have failed, some are known to work, and the rest are open.</summary>
internal sealed class FailureCase(CutGraph graph)
{
    private readonly bool[] isDecided = new bool[graph.VerticesOf.Count];

    public List<int> Failed { get; } = [];

    /// <summary>By vertex, how many of its variables have failed.</summary>
    public int[] FailuresAt { get; } = new int[graph.Next.Count];

    /// <summary>By vertex, how many of its variables are open.</summary>
    public int[] OpenAt { get; } = Lists.Of(graph.Next.Count, vertex => graph.VariablesAt[vertex].Length);

    public bool IsOut(int vertex) => FailuresAt[vertex] > 0;

    /// <summary>Takes a vertex's open variables to work, and adds them to the list.</summary>
    public void Decide(int vertex, List<int> decided)
    {
        foreach (var variable in graph.VariablesAt[vertex])
        {
            if (!isDecided[variable])
            {
                SetDecided(variable, true);
                decided.Add(variable);
            }
        }
    }

    public void SetDecided(int variable, bool value)
    {
        isDecided[variable] = value;
        foreach (var vertex in graph.VerticesOf[variable])
        {
            OpenAt[vertex] += value ? -1 : 1;
        }
    }

    public void Fail(int variable)
    {
        Failed.Add(variable);
        CountFailure(variable, 1);
    }

    /// <summary>Mends the variable that failed last.</summary>
    public void Mend()
    {
        CountFailure(Failed[^1], -1);
        Failed.RemoveAt(Failed.Count - 1);
    }

    private void CountFailure(int variable, int change)
    {
        foreach (var vertex in graph.VerticesOf[variable])
        {
            FailuresAt[vertex] += change;
        }
    }
}
