using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>One way through the years, with its supply by the full model; that is null for a register.</summary>
internal sealed record Outlook(PlanEvaluation Course, YearOfSupply[]? Supply);

/// <summary>Which segments to replace in which year.</summary>
internal sealed record Schedule
{
    public required ScheduleStrategy Strategy { get; init; }

    public required PlanningProblem Problem { get; init; }

    public required Outlook Planned { get; init; }

    /// <summary>Like <see cref="Oldest"/>, it keeps to what the model pins and forces.</summary>
    public required Outlook Idle { get; init; }

    /// <summary>Without a budget, it has what the plan spends in each year.</summary>
    public required Outlook Oldest { get; init; }

    public required Replacement[] Replacements { get; init; }

    /// <summary>No plan's present cost is lower by more than this.</summary>
    public required double Gap { get; init; }

    /// <summary>False in a register, and where no customer has a benefit.</summary>
    public bool WeighsOutages { get; init; }

    public double LowerBound => Planned.Course.PresentCost - Gap;

    public Shortfall Shortfall => Shortfall.Of(Problem, Planned.Course.Plan);

    /// <summary><paramref name="engine"/> is null for a register.</summary>
    public static Outcome<Schedule> Of(
        ComposedModel model,
        ScheduleStrategy strategy,
        LifetimeFit? fit,
        IAvailabilityEngine? engine,
        SolveOptions options)
    {
        var lives = new FailureCurves(model, fit, strategy.Start, strategy.Horizon);
        var standing = lives.OfSegments();
        if (standing.IsRefused)
        {
            return standing.Refusal;
        }

        var atStart = Rates.Of(model, Array.ConvertAll(standing.Value, life => life[0]));
        var benefits = Array.ConvertAll(model.Customers, customer => customer.Benefit);
        var outages = benefits.Any(benefit => benefit > 0) ? engine?.Differentiate(atStart, benefits) : null;
        if (outages?.Refusal is { } refusal)
        {
            return refusal;
        }

        var renewal = new Renewal(strategy.DiscountRate, strategy.Horizon, model.Assumptions.Ageing);
        var supply = engine is null || benefits is [] ? null : new YearlySupply(model, engine, atStart, options);
        var outageCosts = outages?.Value?.ByFailureRate;
        return new Assets(model, strategy, lives, renewal).With(standing.Value, outageCosts)
            .Then(assets => PlanningProblem.Of(model, strategy, assets, renewal))
            .Map(problem => problem with { ValveCosts = ValveCosts(model, outageCosts) })
            .Then(problem => Solve(model, strategy, problem, lives, options).WithSupply(supply))
            .Map(schedule => schedule with { WeighsOutages = outages is not null });
    }

    private static double ValveCosts(ComposedModel model, double[]? outageCostByComponent) => model.Valves
        .Select((valve, index) =>
            valve.FailureRate * (valve.RepairCost + (outageCostByComponent?[model.Segments.Length + index] ?? 0)))
        .Sum();

    private static Schedule Solve(
        ComposedModel model, ScheduleStrategy strategy, PlanningProblem problem, FailureCurves lives, SolveOptions options)
    {
        var solution = Planner.Solve(problem, options);
        var (planned, idle) = (new PlanEvaluation(model, problem, solution.Years), new PlanEvaluation(model, problem, problem.Idle()));
        var money = strategy.Budgets is null
            ? [.. planned.Spend.Zip(idle.Spend, (all, committed) => (all * (1 + PlanningProblem.Rounding)) - committed)]
            : problem.Free;
        var oldest = new PlanEvaluation(model, problem, OldestFirst.Plan(problem, lives, money));

        // A search that was cut short must not lose to the rule of thumb.
        var gap = solution.Gap;
        if (gap > 0 && oldest.PresentCost < planned.PresentCost)
        {
            (planned, gap) = (oldest, Math.Max(0, gap - (planned.PresentCost - oldest.PresentCost)));
        }

        return new Schedule
        {
            Strategy = strategy,
            Problem = problem,
            Planned = new Outlook(planned, null),
            Idle = new Outlook(idle, null),
            Oldest = new Outlook(oldest, null),
            Replacements = Replacement.ListOf(model, problem, planned.Plan, lives),
            Gap = gap,
        };
    }

    private Outcome<Schedule> WithSupply(YearlySupply? supply)
    {
        Outcome<Outlook> Solved(Outlook outlook) => supply is null
            ? outlook
            : supply.Over(Strategy.Horizon, outlook.Course.RatesIn)
                .Map(years => outlook with { Supply = years });
        return Solved(Planned).Then(planned => Solved(Idle).Then(idle => Solved(Oldest)
            .Map(oldest => this with { Planned = planned, Idle = idle, Oldest = oldest })));
    }
}
