using LangPipe.Backend.Availability.Meshes.Cuts;
using LangPipe.Backend.Availability.Meshes.Diagrams;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>
/// Bounds for a block at one set of chances. Listed cuts suit dense meshes of any width, and a pruned diagram suits
/// sparse ones with long loops; each is tried only while what came before falls short.
/// </summary>
internal sealed class WideBlock
{
    /// <summary>
    /// A variable is searched as if it failed at least this share as much as most, for its derivative's sake.
    /// </summary>
    private const double LeastShare = 1e-3;

    /// <summary>
    /// Derivatives are taken from the same cuts or diagram while no chance has moved by more than this factor.
    /// </summary>
    private const double MostDrift = 4;

    /// <summary>Where a diagram can follow, cuts get at first only this share of their steps.</summary>
    private const double FirstTry = 0.04;

    /// <summary>A smaller block gets as many steps as one of this many vertices.</summary>
    private const int LeastVertices = 2000;

    private readonly JoinPlanner planner;
    private readonly UpDown[] chances;
    private readonly UpDown[] searched;
    private readonly StoppingCriterion goal;
    private readonly WorkLimits effort;
    private readonly CancellationToken cancellation;
    private readonly CutGraph graph;

    /// <param name="block">The block.</param>
    /// <param name="planner">Is asked only if cuts fall short.</param>
    /// <param name="chances">What the findings are for.</param>
    /// <param name="cap">No lower than those, in working or in failing. The method's bounds hold up to it.</param>
    /// <param name="goal">For every terminal.</param>
    /// <param name="effort">The limits.</param>
    /// <param name="options">For cancellation and progress.</param>
    public WideBlock(
        BlockGraph block, JoinPlanner planner, UpDown[] chances, UpDown[] cap, StoppingCriterion goal,
        WorkLimits effort, SolveOptions options)
    {
        this.planner = planner;
        this.chances = chances;
        this.goal = goal;
        this.effort = effort;
        cancellation = options.Cancellation;
        searched = Raised(cap);
        graph = new CutGraph(block);
        var listing = new CutListing(graph, searched, options);
        var isDiagramNext = effort.PrunedSteps > 0 && planner.CanPlan;
        Method = Cuts = ListCuts(listing, isDiagramNext ? FirstTry : 1);
        Findings = [.. Cuts.Solve(chances).Zip(graph.BestPaths(chances), (found, most) => found.Within(new(0, most)))];
        if (!IsClose && Prune(group: null, Findings) is { } diagram)
        {
            Consider(diagram);
        }

        if (isDiagramNext && Method == Cuts && !IsClose)
        {
            Cuts = ListCuts(listing, 1);
            Consider(Cuts);
        }
    }

    /// <summary>By terminal.</summary>
    public AvailabilityEstimate[] Findings { get; private set; }

    public CutBounds Cuts { get; private set; }

    /// <summary>The one that came closest.</summary>
    public IBlockMethod Method { get; private set; }

    /// <summary>No range is so wide as to be worth another method, which costs little on a small block.</summary>
    public bool IsClose =>
        Array.TrueForAll(Findings, (graph.Block.VertexCount <= WorkLimits.SmallBlock ? goal : goal.Lenient()).IsMetBy);

    /// <summary>Places the values within any ranges that have stayed wide.</summary>
    public WideBlock Sampled()
    {
        var alone = Findings.Select((_, terminal) => new[] { terminal });
        Findings = Sampling.Improve(graph, chances, Findings, alone, cancellation);
        return this;
    }

    public bool IsFor(UpDown[] other) => chances.AsSpan().SequenceEqual(other);

    public bool IsNear(UpDown[] other) =>
        Raised(other).Zip(searched).All(pair =>
            pair.First.Down <= MostDrift * pair.Second.Down && pair.Second.Down <= MostDrift * pair.First.Down);

    public AvailabilityEstimate SolveGroup(IReadOnlySet<int> terminals)
    {
        var members = terminals.Select(terminal => Findings[terminal].Range).ToArray();
        var found = Cuts.SolveGroup(chances, terminals)
            .Within(new Bounds(members.Max(range => range.Low), members.Sum(range => range.High)));
        var diagram = Prune(terminals, [found]);
        found = diagram is null ? found : found.Within(diagram.Solve(chances)[0].Range);
        return Sampling.Improve(graph, chances, [found], [[.. terminals]], cancellation)[0];
    }

    /// <summary>
    /// Raising a chance of failure alone only raises what a search counts as left out, so bounds still hold.
    /// </summary>
    private static UpDown[] Raised(UpDown[] chances)
    {
        var downs = chances.Select(chance => chance.Down).Where(down => down > 0).Order().ToArray();
        var least = LeastShare * (downs.Length == 0 ? LeastShare : downs[downs.Length / 2]);
        return Array.ConvertAll(chances, chance => chance with { Down = Math.Max(chance.Down, least) });
    }

    private static double Looseness(AvailabilityEstimate[] findings) =>
        findings.Sum(finding => finding.Range.High > 0 ? 1 - (finding.Range.Low / finding.Range.High) : 0);

    private CutBounds ListCuts(CutListing listing, double share)
    {
        var steps = share * effort.CutStepsPerVertex * Math.Max(graph.Block.VertexCount, LeastVertices);
        return listing.List(goal, (long)steps);
    }

    /// <summary>Narrows the ranges by another method, and takes its values too if it comes closer.</summary>
    private void Consider(IBlockMethod other)
    {
        var found = other.Solve(chances);
        var isCloser = Looseness(found) < Looseness(Findings);
        var (values, ranges) = isCloser ? (found, Findings) : (Findings, found);
        Method = isCloser ? other : Method;
        Findings = [.. values.Zip(ranges, (value, range) => value.Within(range.Range))];
    }

    private DecisionDiagram? Prune(IReadOnlySet<int>? group, AvailabilityEstimate[] known)
    {
        var open = Enumerable.Range(0, known.Length).Where(answer => !goal.IsMetBy(known[answer])).ToArray();
        return open.Length > 0 && effort.PrunedSteps > 0 && planner.Within(double.PositiveInfinity) is { } plan
            ? Pruning.Refine(new(graph.Block, plan, searched, group), AllowedLoss, effort.PrunedSteps, cancellation)
            : null;

        double AllowedLoss(DecisionDiagram diagram)
        {
            var found = diagram.Solve(chances);
            return open.Min(answer => goal.WidthAt(Math.Max(found[answer].Range.Low, known[answer].Range.Low)));
        }
    }
}
