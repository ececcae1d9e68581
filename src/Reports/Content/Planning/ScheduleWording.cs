using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>A plan in a few sentences: what to do first, what follows, and what that is worth.</summary>
internal sealed class ScheduleWording(SolvedModel result, Schedule schedule, Spelling spell)
{
    /// <summary>
    /// A baseline that spends more than this multiple of what the plan does is no fair measure of it.
    /// </summary>
    private const double ComparableSpending = 1.5;

    private const double WholeBudget = 0.995;

    private ScheduleStrategy Strategy => schedule.Strategy;

    private int Start => Strategy.Start;

    private int End => Strategy.End;

    private string Period => Start == End ? $"in {Start}" : $"from {Start} to {End}";

    private string Goal => GoalNoun(Strategy);

    private PlanEvaluation Planned => schedule.Planned.Evaluation;

    private bool HoldsLevels =>
        Strategy is not { MaxFailures: null, MaxBadShare: null } || Floors.AreSetIn(result.Model);

    private bool IsWorstFirstComparable => schedule.Worst.Evaluation.Spend.Sum() / Planned.Spend.Sum()
        is >= 1 / ComparableSpending and <= ComparableSpending;

    /// <summary>The opening has the failures avoided already, so their discounted share can wait.</summary>
    private bool OpensWithWorth => Strategy.Goal != PlanGoal.Failures;

    /// <summary><paramref name="lastRange"/> is that of the last year's failures, if they have one.</summary>
    public string?[] Lead(string? lastRange) =>
    [
        FirstYear(), WholePlan(), BudgetNeeded(), Condition(),
        .. result.GoesByCondition ? [] : new[] { Failures(lastRange), Avoided() }, Losses(),
        OpensWithWorth ? Worth() : null,
        result.Condition is { } known ? ConditionWording.SurveyFirst(known, schedule) : null,
    ];

    /// <summary>How the plan stands against the best that there could be.</summary>
    public string?[] Standing() => [OpensWithWorth ? null : Worth(), Proof()];

    private string? Losses() => new LossContent(result.Model).Course(schedule, spell);

    private string? Condition() => result.Condition is { } known
        ? ConditionWording.Course(
            known, schedule, IsWorstFirstComparable && result.GoesByCondition ? schedule.Worst : null, spell)
        : null;

    private string FirstYear()
    {
        if (schedule.Projects is [{ Year: var year }, ..])
        {
            var count = Spelling.Count(schedule.Projects.Count(project => project.Year == year), "project");
            return $"{(year == 0 ? $"In {Start}, carry out" : $"Wait until {Start + year}, then carry out")} {count}: "
                + $"{Metres(Planned.RenewedMetres[year])} of pipe for {Money(Planned.Spend[year])}.";
        }

        var isDue = schedule.Problem.Lots.Any(lot => lot.LifeCycle.DueYear < Strategy.Horizon);
        return $"Replace nothing {Period}: " + Strategy switch
        {
            { Goal: not PlanGoal.Cost } => "no project that the budget can pay for would help.",
            { HasProjectRules: true } => "no project that is allowed would repay its cost.",
            _ when isDue => "what would repay its cost is ruled out by the budget or kept until later.",
            _ => "no segment's failures cost enough to repay it yet.",
        };
    }

    private string? WholePlan()
    {
        if (schedule.Projects is not [var first, .., var last] || first.Year == last.Year)
        {
            return schedule.Projects is [{ Year: var only }, ..] && Start + only < End
                ? $"No more follow by {End}." : null;
        }

        var relined = schedule.Replacements.Where(job => job.Relines).Sum(job => job.Length);
        var spent = Planned.Spend.Sum();
        return $"By {End} the plan renews {Metres(Planned.RenewedMetres.Sum())}"
            + (relined > 0 ? $", {Metres(relined)} of it by relining," : "")
            + $" in {Spelling.Count(schedule.Projects.Length, "project")} for {Money(spent)}"
            + (spent / Strategy.Budgets?.Sum()) switch
            {
                null => ".",
                >= WholeBudget => ", the whole budget.",
                var share => $", {Digits.Of(Digits.Nearest(share.Value, 2), Quantity.Share)} of the budget.",
            };
    }

    private string? BudgetNeeded()
    {
        if (!HoldsLevels || Strategy.Goal != PlanGoal.Cost || schedule.Projects is [])
        {
            return null;
        }

        static string? Held(double[]? most, string setting, Func<double, string> steady) =>
            most is null ? null : most.Min() == most.Max() ? steady(most[0]) : setting;
        string?[] levels =
        [
            Held(Strategy.MaxFailures, "max_failures", most =>
                $"failures to {Digits.Of(most, Quantity.Setting)} a year"),
            Held(Strategy.MaxBadShare, "max_bad_share", most => $"the bad share to {Share(most)}"),
            Floors.AreSetIn(result.Model) ? $"every {YearsAhead.FloorsOf(result.Model, "and")}" : null,
        ];
        var level = string.Join(" and ", levels.OfType<string>());
        var dearest = Array.IndexOf(Planned.Spend, Planned.Spend.Max());
        return $"It holds {level}, and needs {Money(Planned.Spend.Average())} a year on average; "
            + $"the most is {Money(Planned.Spend[dearest])}, in {Start + dearest}.";
    }

    private string Failures(string? lastRange)
    {
        string In(Index year, Outlook outlook) => Count(outlook.Evaluation.Failures[year]);
        var course =
            $"Failures go from {In(0, schedule.Idle)} a year before the plan to {In(^1, schedule.Planned)} in {End}"
            + (lastRange is null ? "" : $" (90% range {lastRange})");
        return schedule.Projects is [] ? course + "."
            : $"{course}, against {In(^1, schedule.Idle)} by doing nothing"
                + (IsWorstFirstComparable ? $" and {In(^1, schedule.Worst)} by replacing the worst first." : ".");
    }

    private string? Avoided()
    {
        var bought = Avoidance.Of(Planned, schedule.Idle.Evaluation);
        if (bought.CostOfEach is not { } each)
        {
            return null;
        }

        var lasting = schedule.Idle.Evaluation.Failures[^1] - Planned.Failures[^1];
        var today = result.Summary;
        var harm = today.RepairCost + (today.DamageCost ?? 0) + (today.OutageCost ?? 0);
        var one = harm / today.Failures is > 0 and var cost
            ? $"; one that happens costs {spell.Amount(cost, Quantity.Outlay, result.Guarantees.OfCosts)} on average"
            : "";
        return $"By {End} it avoids {Count(bought.Failures)} of {Count(schedule.Idle.Evaluation.Failures.Sum())} "
            + $"failures, at {spell.Amount(each, Quantity.Outlay, result.Guarantees.OfRates)} each{one}."
            + (lasting > 0 ? " The new pipe goes on avoiding failures after that." : "");
    }

    private string? Worth()
    {
        bool Differs(Outlook other) =>
            Math.Abs(other.GoalValue - schedule.Planned.GoalValue) > PlanningProblem.Rounding * other.GoalValue;
        if (!Differs(schedule.Idle))
        {
            return null;
        }

        var overWorst = schedule.Worst.GoalValue - schedule.Planned.GoalValue;
        var showsWorst = IsWorstFirstComparable && (overWorst > 0 || !Differs(schedule.Worst));
        if (Strategy.Goal == PlanGoal.Cost)
        {
            string Sum(double amount) => spell.Amount(amount, Quantity.Outlay, result.Guarantees.OfPlanCosts);
            return (Strategy.DiscountRate > 0 ? "In present value the plan " : "Undiscounted, the plan ")
                + (schedule.Gain < 0 ? $"costs {Sum(-schedule.Gain)} more than doing nothing."
                    : $"saves {Sum(schedule.Gain)} against doing nothing"
                        + (!showsWorst ? "."
                            : Differs(schedule.Worst) ? $", and {Sum(overWorst)} against worst first."
                            : ", and so does worst first."));
        }

        string Cut(Outlook outlook) => spell.Amount(
            1 - (outlook.GoalValue / schedule.Idle.GoalValue), Quantity.Share, result.Method.Guarantee);
        return $"It avoids {Cut(schedule.Planned)} of the {Goal} {Period}"
            + (showsWorst ? $"; worst first avoids {Cut(schedule.Worst)}." : ".");
    }

    private string Proof()
    {
        var noPlan = "No plan" + (Strategy.Budgets is null ? "" : " within the budget")
            + (HoldsLevels ? " that holds these levels" : "");
        var gap = Strategy.Goal == PlanGoal.Cost && schedule.Gap is { } money
            ? $"save over {spell.Amount(money, Quantity.Outlay, result.Guarantees.OfPlanCosts)} more"
            : null;
        return (schedule.Gap, schedule.RelativeGap) switch
        {
            (null, _) =>
                "It is the best plan that the search found; on this network no bound on a better one is proven.",
            (0, _) => Strategy.Goal == PlanGoal.Cost
                ? $"{noPlan} has a lower present cost."
                : $"{noPlan} does more against {Goal}.",
            (_, null) => $"The search found nothing better. {noPlan} could "
                + (gap ?? $"avoid over {Share(schedule.Gap.Value / schedule.Idle.GoalValue)} of the {Goal}")
                + ".",
            _ when schedule.Gain < 0 && gap is not null => $"{noPlan} could {gap}.",
            (_, { } share) =>
                $"{noPlan} could {(gap is null ? "avoid" : "save")} over {Digits.Margin(share, Quantity.Share)} more.",
        };
    }

    public static string GoalNoun(ScheduleStrategy strategy) => (strategy.DiscountRate > 0 ? "discounted " : "")
        + strategy.Goal switch
        {
            PlanGoal.Failures => "failures",
            PlanGoal.Risk => "risk",
            PlanGoal.Condition => "bad length by consequence",
            _ => "undelivered supply",
        };

    private static string Share(double share) => Digits.Of(share, Quantity.Share);

    private string Count(double failures) =>
        Spelling.Bare(Cell.Of(failures, result.Guarantees.OfRates), Quantity.Failures);

    private string Money(double amount) => spell.Amount(amount, Quantity.Outlay);

    private static string Metres(double length) => length < 1000
        ? $"{Digits.Of(length, Quantity.Metres)} m"
        : $"{Digits.Of(Digits.Nearest(length / 1000, length < 1e5 ? 2 : 3), Quantity.Metres)} km";
}
