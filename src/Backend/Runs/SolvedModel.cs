using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Collectors;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Planning.Crews;
using LangPipe.Backend.Planning.Funding;
using LangPipe.Backend.Planning.Inspections;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Stationary;
using LangPipe.Backend.Planning.Uncertainty;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>All that a run finds. A part that does not apply to the model is null.</summary>
/// <param name="Model">With fitted laws in place.</param>
/// <param name="Method">Its guarantee is the weakest of those behind the summary and the customers' figures.</param>
/// <param name="Policy">The optimum of a stationary strategy, else the network as it stands.</param>
/// <param name="Rates">What the availability was solved at, with any wait for a crew in the repair rates.</param>
/// <param name="Summary">The totals.</param>
internal sealed record SolvedModel(ComposedModel Model, Method Method, Policy Policy, Rates Rates, Summary Summary)
{
    public AvailabilityResult? Availability { get; init; }

    /// <summary>The same network without its dependencies and simultaneous events.</summary>
    public AvailabilityResult? WithoutDependentEvents { get; init; }

    /// <summary>Whether the availability departs from what paths say.</summary>
    public bool IsCorrected { get; init; }

    public Interruptions? Interruptions { get; init; }

    public ValveRanking? Valves { get; init; }

    public AgeingEffect? UnderYearMean { get; init; }

    public HydraulicLosses? Hydraulics { get; init; }

    public ShortStates? ShortStates { get; init; }

    public PlantLosses? Plants { get; init; }

    /// <summary>Null where every limit is met.</summary>
    public LimitBlame? Blame { get; init; }

    public Importance? Importance { get; init; }

    public StationaryPlan? Optimum { get; init; }

    public Isolation? Isolation { get; init; }

    public Folding? Folding { get; init; }

    public CrewSizing? Crews { get; init; }

    public LifetimeFit? Fit { get; init; }

    public GradeFit? Grades { get; init; }

    public ConditionOutlook? Condition { get; init; }

    public Schedule? Schedule { get; init; }

    /// <summary>What plans for other budgets would reach. It takes several more plans, so it is asked apart.</summary>
    public BudgetTrial[]? BudgetCurve { get; init; }

    public Forecast? Forecast { get; init; }

    public FundingNeed? Funding { get; init; }

    public ReinforcedFigures? Reinforcement { get; init; }

    /// <summary>Of the schedule or the forecast.</summary>
    public ForecastDoubt? Doubt { get; init; }

    /// <summary>Where some law is fitted. It takes a few more fits, so it is made when it is read.</summary>
    public Lazy<SelfTest>? SelfTest { get; init; }

    public Transient? Transient { get; init; }

    public GraphMeasures? Measures { get; init; }

    /// <summary>The graph models that stand in the network.</summary>
    public EquivalentComponent[] Systems { get; init; } = [];

    /// <summary>It has grades and nothing that fails, so there is nothing to say of failures.</summary>
    public bool IsOnlyGraded => Grades is not null && Summary.Failures is null or 0;

    /// <summary>Its plan is told by the bad share, and not by its failures.</summary>
    public bool GoesByCondition => IsOnlyGraded || Model.Strategy is ScheduleStrategy { WeighsCondition: true };

    public Guarantees Guarantees => new(this);

    public ComponentFigures Components => new(this);

    /// <summary>Null where no line was split.</summary>
    public AssetFigures? Assets => Model.Network.Assets is { } assets ? new(this, assets) : null;

    public CustomerFigures? Customers => Availability is null || Model.Customers is [] ? null : new(this, Availability);

    /// <summary>By segment, the schedule's first work on it.</summary>
    public (PlannedProject Project, Replacement Job)?[] FirstWork()
    {
        var first = new (PlannedProject Project, Replacement Job)?[Model.Segments.Length];
        foreach (var project in Schedule?.Projects ?? [])
        {
            Array.ForEach(project.Jobs, job => first[job.Segment] ??= (project, job));
        }

        return first;
    }

    /// <summary>Plans afresh for smaller and larger budgets, which takes a few times as long as the plan did.</summary>
    public SolvedModel WithBudgetCurve() => Schedule is { Projects: not [] } plan
        ? this with { BudgetCurve = new Scheduler(plan.Setting, plan.Strategy).OtherBudgets(plan.Planned) }
        : this;
}

/// <summary>How much each component's failures matter.</summary>
/// <param name="OutageCostPerFailure">By component; null where no customer has a benefit.</param>
/// <param name="ShareOfUndelivered">
/// By component, its part of the undelivered supply; the parts sum to 1 or are all 0.
/// </param>
/// <param name="Guarantee">Of both.</param>
internal sealed record Importance(double[]? OutageCostPerFailure, double[] ShareOfUndelivered, Exactness Guarantee);
