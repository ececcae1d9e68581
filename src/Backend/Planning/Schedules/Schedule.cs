using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>One way through the years.</summary>
/// <param name="Evaluation">What it spends, and what fails.</param>
/// <param name="GoalValue">Its present cost, or its discounted failures or undelivered share.</param>
/// <param name="Supply">By the full model; null for a register.</param>
internal sealed record Outlook(PlanEvaluation Evaluation, double GoalValue, YearOfSupply[]? Supply);

/// <summary>What a plan for another budget would reach.</summary>
/// <param name="Share">Of the usual money.</param>
/// <param name="Outlook">Without its supply.</param>
internal readonly record struct BudgetTrial(double Share, Outlook Outlook)
{
    public const double FifthLess = 0.8;
    public const double FifthMore = 1.2;

    /// <summary>The one trial with the same money differs in that streets are dug as often as suits.</summary>
    public bool DigsFreely => Share == 1;
}

/// <summary>Which projects to carry out in which year, beside the baselines.</summary>
internal sealed record Schedule
{
    public required Outlook Planned { get; init; }

    /// <summary>With no work, not even a <c>replace_in</c>. Only steady renewal goes on.</summary>
    public required Outlook Idle { get; init; }

    /// <summary>Null where no segment has an age.</summary>
    public required Outlook? Oldest { get; init; }

    /// <summary>
    /// Projects by their logged failures for the money, or without a log by today's failure rate. Without a budget,
    /// both rules have what the plan spends in each year.
    /// </summary>
    public required Outlook Worst { get; init; }

    /// <summary>The utility's programme as it stands; null where the model has none.</summary>
    public required Outlook? Listed { get; init; }

    /// <summary>From that programme.</summary>
    public required Departure[] Departures { get; init; }

    /// <summary>By year, and within a year those that repay their cost fastest come first.</summary>
    public required PlannedProject[] Projects { get; init; }

    /// <summary>No plan's goal value is lower by more than this; null where that cannot be proven.</summary>
    public required double? Gap { get; init; }

    /// <summary>False in a register, and where no customer has a benefit.</summary>
    public required bool WeighsOutages { get; init; }

    /// <summary>Some years' outage costs are interpolated, since solving the network takes long.</summary>
    public required bool InterpolatesOutages { get; init; }

    /// <summary>What further plans for the same model can start from.</summary>
    public required PlanSetting Setting { get; init; }

    /// <summary>The rules of thumb, with only what the plan spends in each year.</summary>
    public required Func<(Assessment Worst, Assessment? Oldest)> RulesAtItsSpend { get; init; }

    public PlanningProblem Problem => Planned.Evaluation.Problem;

    public ScheduleStrategy Strategy => Problem.Strategy;

    /// <summary>The jobs of all projects, ordered as those are.</summary>
    public Replacement[] Replacements => field ??=
    [
        .. Projects.SelectMany(project => project.Jobs).OrderBy(job => job.Year)
            .ThenByDescending(job => job.Saving / job.Cost).ThenBy(job => job.Segment),
    ];

    /// <summary>Of the goal.</summary>
    public double? LowerBound => Planned.GoalValue - Gap;

    /// <summary>Below 0 where a level of service costs more than it saves.</summary>
    public double Gain => Idle.GoalValue - Planned.GoalValue;

    /// <summary>
    /// The gap as a share of the difference from doing nothing; null where there is none to compare with.
    /// </summary>
    public double? RelativeGap => Gap == 0 ? 0 : Gain == 0 ? null : Gap / Math.Abs(Gain);

    public Backlog Backlog => Backlog.Of(Problem, Planned.Evaluation.Plan);

    /// <summary>
    /// <paramref name="engine"/> gives the loss that is paid for, and is null for a register. <paramref name="lost"/>
    /// gives all that is lost, where that differs.
    /// </summary>
    public static Outcome<Schedule> Of(
        ComposedModel model,
        ScheduleStrategy strategy,
        LifetimeFit? fit,
        IAvailabilityEngine? engine,
        SolveOptions options,
        IAvailabilityEngine? lost = null) =>
        new Scheduler(new PlanSetting(model, fit, engine, lost ?? engine, options), strategy).Run();
}
