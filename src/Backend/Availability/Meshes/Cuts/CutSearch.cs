using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>The cases that a search did not follow.</summary>
/// <param name="Total">An upper bound on the chance that one of them ends in a cut.</param>
/// <param name="Largest">The largest part of that.</param>
/// <param name="Steps">What the search took.</param>
internal readonly record struct Remainder(double Total, double Largest, long Steps);

/// <summary>
/// Lists a block's likely cuts by searches that stay local. If a terminal works but is cut off, take the first
/// vertex, in the graph's order, of those that still reach it: no earlier vertex reaches that one. So it is enough to
/// list, for each vertex, the ways of parting it from the earlier ones, which are close by. One search serves one
/// thread at a time.
/// </summary>
internal sealed class CutSearch
{
    /// <summary>Each level is one failure or one exit more, so the depth does not grow with the network.</summary>
    private const int MostDepth = 48;

    /// <summary>How far to look for a further path, which only sharpens a bound.</summary>
    private const int FurtherReach = 300;

    private readonly CutGraph graph;
    private readonly UpDown[] chances;
    private readonly CutStore store;
    private readonly JointOutage outage;
    private readonly OrderedDictionary<int[], Cut> found = new(Cut.SameVariables);
    private readonly FailureCase current;
    private readonly LocalWalk walk;
    private readonly HashSet<int> triedExits = [];
    private readonly List<int> decided = [];
    private long mostSteps;
    private long keepingSteps;
    private double threshold;
    private double unfollowed;
    private double largestUnfollowed;

    public CutSearch(CutGraph graph, UpDown[] chances, CutStore store)
    {
        this.graph = graph;
        this.chances = chances;
        this.store = store;
        outage = new JointOutage(graph.Next, graph.Previous);
        current = new FailureCase(graph);
        walk = new LocalWalk(graph, current);
    }

    /// <summary>Since <see cref="Begin"/>, as are the cuts.</summary>
    public long Steps => walk.Steps + keepingSteps;

    /// <summary>Those that the store does not have.</summary>
    public IEnumerable<Cut> NewCuts => found.Values;

    public bool IsExhausted => keepingSteps > store.Room / CutListing.MostParts || Steps > mostSteps;

    /// <summary>Forgets all earlier work, so that no result depends on which search is given it.</summary>
    public void Begin(long allowedSteps)
    {
        (mostSteps, keepingSteps, walk.Steps) = (allowedSteps, 0, 0);
        found.Clear();
    }

    public Cut CutOf(int[] variables)
    {
        if ((store.Find(variables) ?? found.GetValueOrDefault(variables)) is { } known)
        {
            return known;
        }

        var region = new List<int>();
        foreach (var variable in variables)
        {
            foreach (var vertex in graph.VerticesOf[variable])
            {
                region.AddRange(region.Contains(vertex) ? [] : [vertex]);
            }
        }

        outage.AddCutOff(region);
        var cut = found[variables] = new Cut(variables, [.. region]);
        keepingSteps += cut.StepsToKeep;
        return cut;
    }

    /// <summary>
    /// Finds the cuts around a vertex, but follows no case that is less likely than this to end in one.
    /// </summary>
    public Remainder Around(int vertex, double leastChance)
    {
        var before = walk.Steps;
        (threshold, unfollowed, largestUnfollowed) = (leastChance, 0, 0);
        ExploreWith(vertex, 1, 0);
        return new Remainder(unfollowed, largestUnfollowed, walk.Steps - before);
    }

    /// <summary>The cases in which this vertex, too, works and reaches the terminal.</summary>
    private void ExploreWith(int target, double chance, int depth)
    {
        var first = decided.Count;
        current.Decide(target, decided);
        walk.Targets.Add(target);
        Explore(chance, depth);
        walk.Targets.RemoveAt(walk.Targets.Count - 1);
        Reopen(first);
    }

    /// <summary>
    /// A case of this chance is a cut if no path is left. Else it splits by what fails on one path, unless that is
    /// too unlikely to matter.
    /// </summary>
    private void Explore(double chance, int depth)
    {
        var first = decided.Count;
        if (chance <= threshold || depth > MostDepth || IsExhausted)
        {
            Leave(chance);
        }
        else if (!walk.TakePath(decided))
        {
            FollowExits(CutOf(walk.Boundary()), chance, depth);
        }
        else if (BoundByPaths(first, chance) is var bound && bound <= threshold)
        {
            Leave(bound);
        }
        else
        {
            BreakPath(first, chance, depth);
        }

        Reopen(first);
    }

    /// <summary>The path just taken must break, and so must any others that have no open variable in common.</summary>
    private double BoundByPaths(int first, double chance)
    {
        var afterFirstPath = decided.Count;
        var failures = current.Failed.Count;
        for (var from = first; ;)
        {
            var broken = 0.0;
            for (; from < decided.Count; from++)
            {
                broken = AvailabilityEstimate.Either(broken, chances[decided[from]].Down);
                current.Fail(decided[from]);
            }

            chance *= broken;
            if (chance <= threshold || !walk.TakePath(decided, FurtherReach))
            {
                break;
            }
        }

        while (current.Failed.Count > failures)
        {
            current.Mend();
        }

        Reopen(afterFirstPath);
        return chance;
    }

    /// <summary>
    /// Splits the case by which variable on the path fails first, from the target's end.
    /// </summary>
    private void BreakPath(int first, double chance, int depth)
    {
        for (var index = first; index < decided.Count; index++)
        {
            current.SetDecided(decided[index], false);
        }

        for (var index = decided.Count - 1; index >= first; index--)
        {
            var variable = decided[index];
            current.SetDecided(variable, true);
            current.Fail(variable);
            Explore(chance * chances[variable].Down, depth + 1);
            current.Mend();
            chance *= chances[variable].Up;
        }
    }

    /// <summary>
    /// Through a one-way link the targets may reach a terminal that this cut leaves fed; then more must fail.
    /// </summary>
    private void FollowExits(Cut cut, double chance, int depth)
    {
        if (!graph.HasOneWay)
        {
            return;
        }

        var exits = walk.ExitsOf(cut.Region, triedExits);
        foreach (var exit in exits)
        {
            ExploreWith(exit, chance, depth + 1);
            triedExits.Add(exit);
        }

        triedExits.ExceptWith(exits);
    }

    /// <summary>Gives up a case, whose chance of ending in a cut is at most this.</summary>
    private void Leave(double bound)
    {
        unfollowed += bound;
        largestUnfollowed = Math.Max(largestUnfollowed, bound);
    }

    /// <summary>Undoes the decisions from this position on.</summary>
    private void Reopen(int first)
    {
        for (var index = first; index < decided.Count; index++)
        {
            current.SetDecided(decided[index], false);
        }

        decided.RemoveRange(first, decided.Count - first);
    }
}
