using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>A plan in sentences: what to do, what that is worth, and why each segment is there.</summary>
internal sealed class ScheduleWording(RunResult result, Schedule schedule, Spelling spell)
{
    private const int LongestPayback = 100;

    /// <summary>Outage costs are first-order, at the rates of the first year.</summary>
    public Guarantee CostGuarantee => schedule.WeighsOutages ? Guarantee.Estimate : MethodContent.OfRates(result);

    private int Start => schedule.Strategy.Start;

    private int End => Start + schedule.Strategy.Horizon - 1;

    private PlanEvaluation Planned => schedule.Planned.Course;

    public IEnumerable<string> Lead() =>
        new[] { Decision(), FirstStep(), Worth(), Failures(), Proof() }.OfType<string>();

    /// <summary>What the plan leaves undone, and whether more money would help.</summary>
    public IEnumerable<string> Undone()
    {
        var shortfall = schedule.Shortfall;
        if (schedule.Strategy.Budgets is not null && !shortfall.IsShortOfMoney)
        {
            yield return "The budget is never the limit: more money would not change the plan.";
        }

        if (shortfall.Unfunded > 0)
        {
            yield return Overdue(shortfall.Unfunded, "does not fit the budget");
        }

        if (shortfall.Kept > 0)
        {
            yield return Overdue(shortfall.Kept, "the model keeps it until later");
        }
    }

    /// <summary>With no discounting, the least saving that lasts for ever is worth any price.</summary>
    public string? SlowPayback()
    {
        var slow = Array.FindAll(schedule.Replacements, replacement =>
            replacement.Cause != Cause.Forced && replacement.Cost > LongestPayback * replacement.Saving);
        return schedule.Strategy.DiscountRate > 0 || slow is []
            ? null
            : $"Nothing is discounted, so the plan spends {Money(slow.Sum(replacement => replacement.Cost))} on work "
                + $"that would take over {LongestPayback} years to repay. Give the strategy a discount_rate.";
    }

    public string Reason(Replacement replacement) => replacement.Cause switch
    {
        Cause.Forced => "fixed by replace_in",
        Cause.Pinned => "fixed by replace or cycle",
        Cause.Record => $"{Spelling.Count(result.Fit!.Log.Observations.Seen[replacement.Segment], "logged failure")}, "
            + $"{result.Fit.RecordFactors![replacement.Segment]:0.#} times its pipe's rate",
        Cause.Outages => $"outages are {replacement.OutageShare:0%} of a failure's cost",
        Cause.Wear => $"worn at {replacement.Age:0} years",
        Cause.BetterPipe => "the new pipe costs less in failures",
        _ => $"worn again after {replacement.Age:0} years",
    } + Timing(replacement);

    /// <summary>What was minimised, and what the bound is a bound on.</summary>
    public IEnumerable<string> Basis()
    {
        yield return schedule.Strategy.DiscountRate is > 0 and var rate
            ? $"The present cost is of replacements, repairs and outages, discounted to {Start} at "
                + $"{Digits.Of(rate, Quantity.Share)} a year. It runs on past the horizon, where each segment follows "
                + "its own best cycle with no budget."
            : "Nothing is discounted. The present cost is of replacements, repairs and outages within the horizon, "
                + "plus the worn-out part of each segment's price at its end.";
        yield return schedule.Strategy.Budgets is null
            ? "There is no budget, so each segment has its own best years, and oldest first has what the plan spends."
            : "A price on each year's money splits the problem by segment, which gives the lower bound and guides the "
                + "search. The bound is for this planning problem, at these rates and prices.";
        var split = schedule.Problem.Lots.Where(lot => lot.Share < 1).DistinctBy(lot => lot.Asset).Count();
        if (split > 0)
        {
            yield return "A segment is replaced whole, unless no year can pay for it. That splits "
                + $"{Spelling.Count(split, "segment")} into equal lots, and no other split is tried.";
        }

        if (schedule.WeighsOutages)
        {
            yield return $"The plan weighs each failure at its outage cost in {Start}, so costs are estimates. "
                + "Each year's undelivered share comes from the whole network.";
        }

        if (schedule.Idle.Course.ReplacedMetresByYear.Sum() > 0)
        {
            yield return "Doing nothing and oldest first both keep the replacements that the model fixes.";
        }
    }

    private string Decision()
    {
        var years = Start == End ? $"in {Start}" : $"from {Start} to {End}";
        var count = schedule.Replacements.DistinctBy(replacement => replacement.Segment).Count();
        if (count > 0)
        {
            return $"Replace {Metres(Planned.ReplacedMetresByYear.Sum())} of pipe in {Spelling.Count(count, "segment")} {years}, "
                + $"for {Money(Planned.Spend.Sum())} in all.";
        }

        return schedule.Problem.Lots.Any(lot => lot.Asset.DueYear < schedule.Strategy.Horizon)
            ? $"Replace nothing {years}: what would repay its cost is ruled out by the budget or kept until later."
            : $"Replace nothing {years}: no segment's failures cost enough to repay it yet.";
    }

    private string? FirstStep()
    {
        if (schedule.Replacements is not [{ Year: var year }, ..])
        {
            return null;
        }

        var names = schedule.Replacements.TakeWhile(replacement => replacement.Year == year)
            .Select(replacement => result.Model.Network.Names[replacement.Segment]).ToArray();
        return $"Begin in {Start + year} with {(names is [_] ? "segment" : "segments")} {Spelling.Names(names)}: "
            + $"{Metres(Planned.ReplacedMetresByYear[year])} for {Money(Planned.Spend[year])}.";
    }

    private string? Worth()
    {
        var (idle, oldest) = (schedule.Idle.Course, schedule.Oldest.Course);
        bool Beats(PlanEvaluation other) => Planned.PresentCost < other.PresentCost * (1 - PlanningProblem.Rounding);
        string Saving(PlanEvaluation other) => Beats(other)
            ? spell.Amount(other.PresentCost - Planned.PresentCost, Quantity.Money, CostGuarantee)
            : "nothing";
        var basis = schedule.Strategy.DiscountRate > 0 ? "In present value" : "Undiscounted,";
        return Beats(idle) || Beats(oldest)
            ? $"{basis} the plan saves {Saving(idle)} against doing nothing, and {Saving(oldest)} against "
                + $"replacing the oldest first, which spends {Money(oldest.Spend.Sum())}."
            : null;
    }

    private string Overdue(double price, string why) =>
        $"Work worth {Money(price)} falls due by {End} and {why}. "
        + $"The present cost assumes that it is all done in {End + 1}.";

    private string Failures()
    {
        var guarantee = MethodContent.OfRates(result);
        string In(Index year, Outlook outlook) =>
            Spelling.Bare(Cell.Of(outlook.Course.Failures[year], guarantee), Quantity.PerYear);
        return $"Failures go from {In(0, schedule.Idle)} a year before the plan to {In(^1, schedule.Planned)} in "
            + $"{End}, against {In(^1, schedule.Idle)} by doing nothing and {In(^1, schedule.Oldest)} by oldest first.";
    }

    private string Proof()
    {
        var noPlan = (schedule.WeighsOutages ? $"With outages at their cost in {Start}, no plan" : "No plan")
            + (schedule.Strategy.Budgets is null ? "" : " within the budget");
        return schedule.Gap == 0
            ? $"{noPlan} has a lower present cost."
            : $"{noPlan} could save more than a further {Money(schedule.Gap)}, "
                + $"{Digits.Of(schedule.Gap / Planned.PresentCost, Quantity.Share)} of the present cost.";
    }

    private string Timing(Replacement replacement) => replacement.DueYear switch
    {
        { } due when due < replacement.Year => $"; due in {Start + due}, waits for money",
        { } due when due > replacement.Year => $"; due in {Start + due}, early to fit the budget",
        _ => "",
    };

    private string Money(double amount) => spell.Amount(amount, Quantity.Money);

    private string Metres(double length) => spell.Amount(length, Quantity.Metres);
}
