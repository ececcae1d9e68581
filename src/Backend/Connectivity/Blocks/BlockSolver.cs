using LangPipe.Backend.Connectivity.Diagrams;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Connectivity.Blocks;

/// <summary>What is asked of a network.</summary>
internal enum Asked
{
    /// <summary>Proven figures for the steady state.</summary>
    Steady,

    /// <summary>Values for the steady state, as far as derivatives need them. Their ranges prove nothing.</summary>
    Slopes,

    /// <summary>Proven figures for a season without repairs, which are wanted once.</summary>
    Season,
}

/// <summary>Answers for one block with loops: exactly if its diagram fits, and else within bounds.</summary>
internal sealed class BlockSolver
{
    /// <summary>A season's chances are read to a few decimals, not to a share of a tiny complement.</summary>
    private const double SeasonBackground = 0.1;

    private readonly BlockGraph graph;
    private readonly JoinPlan? plan;
    private readonly Diagram? exact;
    private readonly Effort effort;
    private readonly SolveOptions options;
    private WideBlock? wide;

    /// <param name="graph">The block.</param>
    /// <param name="spareSteps">What the blocks before it have left of <see cref="Effort.ExactSteps"/>.</param>
    /// <param name="effort">The limits.</param>
    /// <param name="options">For cancellation and progress.</param>
    public BlockSolver(BlockGraph graph, long spareSteps, Effort effort, SolveOptions options)
    {
        (this.graph, this.effort, this.options) = (graph, effort, options);
        plan = JoinPlanner.PlanFor(graph, options.Cancellation);
        exact = BuildExact(spareSteps, group: null);
    }

    public bool IsExact => exact is not null;

    public long Steps => exact?.Steps ?? 0;

    /// <summary>By terminal. <paramref name="background"/> is the unavailability of the block's head.</summary>
    public Finding[] Solve(Chance[] chances, double background, Asked asked)
    {
        if (exact is not null)
        {
            return exact.Solve(chances);
        }

        if (asked == Asked.Season)
        {
            return Bound(chances, Math.Max(background, SeasonBackground), effort.Lighter()).Findings;
        }

        return asked == Asked.Slopes && wide is not null && !wide.IsFor(chances) && wide.IsNear(chances)
            ? wide.Method.Solve(chances)
            : SteadyBounds(chances, background).Findings;
    }

    /// <summary>After <see cref="Solve"/> at the same chances.</summary>
    public double[] Differentiate(Chance[] chances, double[] weights) =>
        (exact ?? wide!.Method).Differentiate(chances, weights);

    /// <summary>Of some one of these terminals' being cut off.</summary>
    public Finding SolveGroup(Chance[] chances, double background, IReadOnlySet<int> terminals) =>
        IsExact && BuildExact(effort.ExactSteps, terminals) is { } diagram
            ? diagram.Solve(chances)[0]
            : SteadyBounds(chances, background).SolveGroup(terminals);

    private WideBlock SteadyBounds(Chance[] chances, double background) =>
        wide = wide is not null && wide.IsFor(chances) ? wide : Bound(chances, background, effort);

    private WideBlock Bound(Chance[] chances, double background, Effort limits) =>
        new(graph, plan, chances, new Goal(limits.Tolerance, background), limits, options);

    private Diagram? BuildExact(long spareSteps, IReadOnlySet<int>? group)
    {
        var steps = spareSteps + (effort.ExactStepsPerVertex * graph.VertexCount);
        if (plan is null || plan.Cost > steps)
        {
            return null;
        }

        var anyChances = Array.ConvertAll(graph.TakenOutBy, _ => Chance.Sure);
        var question = new DiagramQuestion(graph, plan, anyChances, group);
        var diagram = DiagramBuilder.Build(question, threshold: 0, steps, options.Cancellation);
        return diagram is { IsExact: true } ? diagram : null;
    }
}
