using LangPipe.Backend.Availability.Meshes.Cuts;
using LangPipe.Backend.Availability.Meshes.Diagrams;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>What is asked of a network.</summary>
internal enum MeshQuery
{
    /// <summary>Proven figures for the steady state.</summary>
    Steady,

    /// <summary>Values for the steady state, as far as derivatives need them. Their ranges prove nothing.</summary>
    Slopes,

    /// <summary>Proven figures for a season without repairs. They are asked only once.</summary>
    Season,
}

/// <summary>Answers for one block with loops: exactly if its diagram fits, and else within bounds.</summary>
internal sealed class BlockSolver : IBlockSolver
{
    /// <summary>A season's chances need only a few decimals, so their bounds are absolute.</summary>
    private const double SeasonBackground = 0.1;

    /// <summary>A plan's cost omits its marks, so above this share of the steps a trial checks that it fits.</summary>
    private const double WorthATrial = 0.05;

    /// <summary>A diagram of so many steps, or of so many for each vertex, is as quick as any cuts.</summary>
    private const long QuickSteps = 200_000;

    private const long QuickStepsPerVertex = 100;

    /// <summary>Room for the rounding of rates that are at their cap.</summary>
    private const double Headroom = 1.000001;

    private readonly BlockGraph graph;
    private readonly JoinPlanner planner;
    private readonly DecisionDiagram? exact;
    private readonly WorkLimits effort;
    private readonly SolveOptions options;
    private WideBlock? wide;
    private CutBounds? likelyCuts;

    /// <param name="graph">The block.</param>
    /// <param name="spareSteps">What the blocks before it have left of <see cref="WorkLimits.ExactSteps"/>.</param>
    /// <param name="effort">The limits.</param>
    /// <param name="options">For cancellation and progress.</param>
    public BlockSolver(BlockGraph graph, long spareSteps, WorkLimits effort, SolveOptions options)
    {
        this.graph = graph;
        this.effort = effort;
        this.options = options;
        planner = new JoinPlanner(graph, options.Cancellation);
        exact = BuildExact(spareSteps, group: null);
    }

    public bool IsExact => exact is not null;

    public long Steps => exact?.Steps ?? 0;

    public AvailabilityEstimate[] Solve(UpDown[] chances, double background, MeshQuery asked)
    {
        if (exact is not null)
        {
            return exact.Solve(chances);
        }

        if (asked == MeshQuery.Season)
        {
            return Bound(chances, Math.Max(background, SeasonBackground), effort.Lighter()).Findings;
        }

        return asked == MeshQuery.Slopes && wide is not null && !wide.IsFor(chances) && wide.IsNear(chances)
            ? wide.Method.Estimate(chances)
            : SteadyBounds(chances, background).Findings;
    }

    public double[] Differentiate(UpDown[] chances, double[] weights) =>
        (exact ?? wide!.Method).Differentiate(chances, weights);

    /// <summary>The chance that at least one of these terminals is cut off.</summary>
    public AvailabilityEstimate SolveGroup(UpDown[] chances, double background, IReadOnlySet<int> terminals) =>
        IsExact && BuildExact(effort.ExactSteps, terminals) is { } diagram
            ? diagram.Solve(chances)[0]
            : SteadyBounds(chances, background).SolveGroup(terminals);

    /// <summary>Any cuts give a true lower bound, so those of the first call serve for all.</summary>
    public CutBounds CutsAt(UpDown[] chances) => likelyCuts ??=
        new WideBlock(graph, planner, chances, chances, new(effort.Tolerance, 0), effort.CutsOnly(), options).Cuts;

    /// <summary>A solver that changes no more, for chances of failure up to these.</summary>
    public IBlockSolver UpTo(UpDown[] most, double background)
    {
        if (exact is not null && exact.Steps <= Math.Max(QuickSteps, QuickStepsPerVertex * graph.VertexCount))
        {
            return this;
        }

        var cap = Array.ConvertAll(most, chance => new UpDown(1, Math.Min(1, Headroom * chance.Down)));
        var goal = new StoppingCriterion(effort.ToleranceOfMean, background);
        var limits = exact is null ? effort : effort.CutsOnly();
        var bounded = new WideBlock(graph, planner, most, cap, goal, limits, options);
        return exact is null || bounded.IsClose ? new CappedBlock(bounded.Method, bounded.Cuts, cap) : this;
    }

    private WideBlock SteadyBounds(UpDown[] chances, double background) =>
        wide = wide is not null && wide.IsFor(chances) ? wide : Bound(chances, background, effort);

    private WideBlock Bound(UpDown[] chances, double background, WorkLimits limits) =>
        new WideBlock(graph, planner, chances, chances, new(limits.Tolerance, background), limits, options).Sampled();

    private DecisionDiagram? BuildExact(long spareSteps, IReadOnlySet<int>? group)
    {
        var steps = effort.ForExact(graph.VertexCount, spareSteps);
        if (planner.Within(steps) is not { } plan)
        {
            return null;
        }

        var anyChances = Array.ConvertAll(graph.TakenOutBy, _ => UpDown.Sure);
        var question = new DiagramQuestion(graph, plan, anyChances, group);
        if (group is null && plan.Cost > WorthATrial * steps
            && DiagramBuilder.IsSurelyTooLarge(question, steps, options.Cancellation))
        {
            return null;
        }

        var diagram = DiagramBuilder.Build(question, threshold: 0, steps, options.Cancellation);
        return diagram is { IsExact: true } ? diagram : null;
    }
}
