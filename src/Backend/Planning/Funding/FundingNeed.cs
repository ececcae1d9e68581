using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>What today's budget leads to, if each year's money goes where it avoids most failures.</summary>
/// <param name="Budget">A year.</param>
/// <param name="ForPipe">The part of it that the costs of projects leave.</param>
/// <param name="Course">Of that part.</param>
internal sealed record BudgetCourse(double Budget, double ForPipe, FundingCourse Course);

/// <summary>What renewal the network needs in the long run, by lengths. Money is in prices of the start.</summary>
/// <param name="Question">What was asked.</param>
/// <param name="ReplacementValue">Of all segments.</param>
/// <param name="Idle">With no renewal but what is steady.</param>
/// <param name="Level">The failures a year to hold, or the bad share.</param>
internal sealed record FundingNeed(FundingQuestion Question, double ReplacementValue, FundingCourse Idle, double Level)
{
    /// <summary>The level, and all that each course counts as failures, is the sewers' share in a bad grade.</summary>
    public bool IsOfBadShare { get; private init; }

    /// <summary>Null where no renewal holds the level.</summary>
    public FundingCourse? ToHoldLevel { get; private init; }

    /// <summary>Counted from 0.</summary>
    public int? FirstYearBeyondReach { get; private init; }

    /// <summary>
    /// With little wear and with much; none if nothing is fitted. Null is a level that cannot be held.
    /// </summary>
    public FundingCourse?[] ToHoldLevelAtEnds { get; private init; } = [];

    public ServiceLives? ByServiceLife { get; private init; }

    /// <summary>Null without a budget.</summary>
    public BudgetCourse? AtBudget { get; private init; }

    /// <summary>What the schedule's projects cost beyond their pipe, as a share of that.</summary>
    public double ProjectSurcharge { get; private init; }

    public LogReach? Reach { get; private init; }

    /// <summary>The share of the network that today's budget renews in a year.</summary>
    public double? RenewalRate => ReplacementValue > 0 ? AtBudget?.ForPipe / ReplacementValue : null;

    public static Outcome<FundingNeed> Of(
        ComposedModel model, FundingQuestion question, LifetimeFit? fit, GradeFit? grades, Schedule? schedule,
        SolveOptions options)
    {
        options.Progress("Working out the long-term need");
        return Tranches.Of(model, fit, question).Map(segments =>
        {
            var isOfBad = question.HoldsBadShare(model);
            var ofValves = isOfBad ? 0 : model.Valves.Sum(valve => valve.FailureRate);
            var each = new PipeStock(segments, ofValves, question.Horizon);
            var stock = each.With(Tranches.Merged(model, segments));
            var reach = isOfBad ? null : LogReach.Of(fit, question.Start, each);
            var ends = reach is not null
                ? new WearScenarios(stock, new FitPosterior(fit!.Log, question.Start), question.Start).Ends()
                : isOfBad && grades?.Ladders is not null ? new GradeScenarios(grades, question).EndsOf(stock, segments)
                : [];
            PipeStock[] stocks = [stock, .. ends];
            double LevelOf(PipeStock one) => question.MaxFailures ?? question.MaxBadShare ?? one.Idle[0];
            var held = Cores.Map(
                stocks.Length, at => LevelHolding.Of(stocks[at], LevelOf(stocks[at]), options.Cancellation));
            var value = model.Segments.Sum(segment => segment.Length * Successor.PricePerMetre(model, segment));
            var surcharge = SurchargeIn(schedule);
            return new FundingNeed(question, value, stock.CourseOf([]), LevelOf(stock))
            {
                IsOfBadShare = isOfBad,
                ToHoldLevel = held[0],
                ToHoldLevelAtEnds = held[1..],
                FirstYearBeyondReach =
                    held[0] is null ? LevelHolding.FirstYearBeyondReach(stock, LevelOf(stock)) : null,
                ByServiceLife = ServiceLives.Of(model, question.Start, each),
                AtBudget = (question.Budget ?? BudgetOf(model.Strategy)) is { } budget
                    ? Spending(stock, budget, budget / (1 + surcharge))
                    : null,
                ProjectSurcharge = surcharge,
                Reach = reach,
            };
        });
    }

    /// <summary>
    /// Of some part of the spending, such as one year's. Null without a fit, or without an upper end.
    /// </summary>
    public Bounds? RangeOf(Func<FundingCourse, double> part) =>
        ToHoldLevel is not null && ToHoldLevelAtEnds is [{ } low, { } high]
            && new[] { part(low), part(ToHoldLevel), part(high) } is var all
            ? new Bounds(all.Min(), all.Max())
            : null;

    private static double? BudgetOf(Strategy? strategy) =>
        strategy is ScheduleStrategy plan
            ? plan.Budgets?[0] + plan.SpentAlready
            : (strategy as StationaryStrategy)?.Budget;

    private static double SurchargeIn(Schedule? schedule) =>
        schedule?.Replacements.Sum(job => job.Cost) is > 0 and var pipe
            ? schedule!.Projects.Sum(project => project.Overhead) / pipe
            : 0;

    private static BudgetCourse Spending(PipeStock stock, double budget, double forPipe)
    {
        var free = forPipe - stock.Tranches.Sum(tranche => tranche.Steady.Spend);
        return new(budget, forPipe, stock.CourseOf(GreedyRenewal.Of(stock, level: 0, free)));
    }
}
