namespace LangPipe.Backend.Connectivity.Cuts;

/// <summary>
/// Lists a block's likely cuts by searches that stay local. If a terminal works but is cut off, take the first
/// vertex, in the graph's order, of those that still reach it: no earlier vertex reaches that one. So it is enough to
/// list, for each vertex, the ways of parting it from the earlier ones, which are close by.
/// </summary>
internal sealed class CutSearch(CutGraph graph, Chance[] chances, CutStore store, long mostSteps)
{
    /// <summary>Each level is one failure or one exit more, so the depth does not grow with the network.</summary>
    private const int MostDepth = 48;

    private readonly bool[] isDecided = new bool[chances.Length];
    private readonly int[] failuresAt = new int[graph.Next.Count];
    private readonly int[] lastVisit = new int[graph.Next.Count];
    private readonly int[] leadsTo = new int[graph.Next.Count];
    private readonly List<int> visited = [];
    private readonly List<int> targets = [];
    private readonly HashSet<int> triedExits = [];
    private readonly List<int> decided = [];
    private readonly List<int> failed = [];
    private int visit;
    private long steps;
    private double threshold;
    private Remainder remainder;

    public bool IsExhausted => steps + store.Steps > mostSteps;

    /// <summary>Stores the cuts around a vertex, but follows no case that is less likely than the threshold.</summary>
    public Remainder Around(int vertex, double leastChance)
    {
        (threshold, remainder) = (leastChance, default);
        ExploreWith(vertex, 1, 0);
        return remainder;
    }

    /// <summary>The cases in which this vertex, too, works and reaches the terminal.</summary>
    private void ExploreWith(int target, double chance, int depth)
    {
        var first = decided.Count;
        AddOpenVariables(target);
        targets.Add(target);
        Explore(chance, depth);
        targets.RemoveAt(targets.Count - 1);
        Reopen(first);
    }

    private void Explore(double chance, int depth)
    {
        if (chance < threshold || depth > MostDepth || IsExhausted)
        {
            remainder = new Remainder(remainder.Total + chance, Math.Max(remainder.Largest, chance));
        }
        else if (FindEarlierVertex() is >= 0 and var start)
        {
            BreakPath(start, chance, depth);
        }
        else
        {
            FollowExits(store.Add(Boundary()), chance, depth);
        }
    }

    /// <summary>Something on the path must fail: one case for each variable's being the first, from the target's end.</summary>
    private void BreakPath(int start, double chance, int depth)
    {
        var first = decided.Count;
        for (var vertex = start; vertex >= 0; vertex = leadsTo[vertex])
        {
            AddOpenVariables(vertex);
        }

        var last = decided.Count - 1;
        for (var index = first; index <= last; index++)
        {
            isDecided[decided[index]] = false;
        }

        for (var index = last; index >= first; index--)
        {
            var variable = decided[index];
            isDecided[variable] = true;
            failed.Add(variable);
            CountFailure(variable, +1);
            Explore(chance * chances[variable].Down, depth + 1);
            CountFailure(variable, -1);
            failed.RemoveAt(failed.Count - 1);
            chance *= chances[variable].Up;
        }

        Reopen(first);
    }

    /// <summary>Through a one-way link the targets may reach a terminal that this cut leaves fed; then more must fail.</summary>
    private void FollowExits(Cut cut, double chance, int depth)
    {
        if (!graph.HasOneWay)
        {
            return;
        }

        var exits = ExitsOf(cut);
        foreach (var exit in exits)
        {
            ExploreWith(exit, chance, depth + 1);
            triedExits.Add(exit);
        }

        triedExits.ExceptWith(exits);
    }

    private List<int> ExitsOf(Cut cut)
    {
        steps += cut.Region.Length;
        var region = cut.Region.ToHashSet();
        var exits = new List<int>();
        StartVisit();
        for (var index = 0; index < visited.Count; index++)
        {
            foreach (var next in graph.Next[visited[index]])
            {
                if (lastVisit[next] != visit && failuresAt[next] == 0 && !IsEarlier(next) && !triedExits.Contains(next))
                {
                    lastVisit[next] = visit;
                    (region.Contains(next) ? visited : exits).Add(next);
                }
            }
        }

        return exits;
    }

    /// <summary>Searches back from the targets through all that has not failed; −1 if no earlier vertex is met.</summary>
    private int FindEarlierVertex()
    {
        StartVisit();
        for (var index = 0; index < visited.Count; index++)
        {
            foreach (var from in graph.Previous[visited[index]])
            {
                steps++;
                if (lastVisit[from] != visit && failuresAt[from] == 0)
                {
                    (lastVisit[from], leadsTo[from]) = (visit, visited[index]);
                    visited.Add(from);
                    if (IsEarlier(from))
                    {
                        return from;
                    }
                }
            }
        }

        return -1;
    }

    /// <summary>The failed variables that stand between the last search and the rest of the block.</summary>
    private int[] Boundary()
    {
        var boundary = failed.FindAll(Separates);
        boundary.Sort();
        return [.. boundary];
    }

    private bool Separates(int variable)
    {
        foreach (var vertex in graph.VerticesOf[variable])
        {
            if (CountVisited(graph.Next[vertex]) > 0 && CountVisited(graph.Previous[vertex]) < graph.Previous[vertex].Length)
            {
                return true;
            }
        }

        return false;
    }

    private int CountVisited(ReadOnlySpan<int> vertices)
    {
        var count = 0;
        foreach (var vertex in vertices)
        {
            count += lastVisit[vertex] == visit ? 1 : 0;
        }

        return count;
    }

    private bool IsEarlier(int vertex) => graph.Rank[vertex] < graph.Rank[targets[0]];

    private void StartVisit()
    {
        visit++;
        visited.Clear();
        foreach (var target in targets)
        {
            (lastVisit[target], leadsTo[target]) = (visit, -1);
            visited.Add(target);
        }
    }

    private void AddOpenVariables(int vertex)
    {
        foreach (var variable in graph.VariablesAt[vertex])
        {
            if (!isDecided[variable])
            {
                isDecided[variable] = true;
                decided.Add(variable);
            }
        }
    }

    private void CountFailure(int variable, int failures)
    {
        foreach (var vertex in graph.VerticesOf[variable])
        {
            failuresAt[vertex] += failures;
        }
    }

    private void Reopen(int first)
    {
        for (var index = first; index < decided.Count; index++)
        {
            isDecided[decided[index]] = false;
        }

        decided.RemoveRange(first, decided.Count - first);
    }
}

/// <summary>The cases that a search did not follow: the sum of their chances, and the largest.</summary>
internal readonly record struct Remainder(double Total, double Largest);
