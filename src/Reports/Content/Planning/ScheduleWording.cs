using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Backend.Scheduling;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>A plan in sentences: what to do, what that is worth, and why each segment is there.</summary>
internal sealed class ScheduleWording(RunResult result, Schedule schedule, Spelling spell)
{
    private int Start => schedule.Strategy.Start;

    private int End => Start + schedule.Strategy.Horizon - 1;

    private Course Planned => schedule.Planned.Course;

    public string Decision => schedule.Replacements is []
        ? $"Replace nothing in {Span(Start, End)}: " + (schedule.Problem.Lots.Any(lot => lot.Asset.DueYear < schedule.Strategy.Horizon)
            ? "what would repay its cost is ruled out by the budget or kept until later."
            : "no segment's failures cost enough to repay it yet.")
        : $"Replace {Extent()} in {Span(Start, End)}, for {Money(Planned.Spend.Sum())} in all.";

    public string? FirstStep
    {
        get
        {
            if (schedule.Replacements is not [var first, ..])
            {
                return null;
            }

            var replacements = Array.FindAll(schedule.Replacements, replacement => replacement.Year == first.Year);
            var names = Spelling.Names([.. replacements.Select(replacement => result.Model.Network.Names[replacement.Segment])], most: 4);
            return $"Begin in {Start + first.Year} with {names}: {spell.Amount(Planned.Length[first.Year], Quantity.Metres)} "
                + $"for {Money(Planned.Spend[first.Year])}.";
        }
    }

    public string? Worth
    {
        get
        {
            var (idle, oldest) = (schedule.Idle.Course, schedule.Oldest.Course);
            string Saving(Course other) => spell.Amount(Math.Max(0, other.PresentCost - Planned.PresentCost), Quantity.Money, CostGuarantee);
            return idle.PresentCost <= Planned.PresentCost && oldest.PresentCost <= Planned.PresentCost ? null
                : $"In present value the plan saves {Saving(idle)} against doing nothing, and {Saving(oldest)} against replacing "
                    + $"the oldest first, which spends {Money(oldest.Spend.Sum())}.";
        }
    }

    public string Failures
    {
        get
        {
            string In(Outlook outlook, Index year) => Spelling.Bare(Cell.Of(outlook.Course.Failures[year], SupplyColumns.OfRates(result)), Quantity.PerYear);
            return $"Expect {In(schedule.Planned, ^1)} failures in {End}, against {In(schedule.Idle, ^1)} by doing nothing "
                + $"and {In(schedule.Oldest, ^1)} by oldest first"
                + (Start == End ? "." : $". Without the plan, {Start} would have {In(schedule.Idle, 0)}.");
        }
    }

    public string Proof => schedule.Gap == 0
        ? $"No plan{(schedule.Strategy.Budgets is null ? "" : " within the budget")} has a lower present cost."
        : $"No plan within the budget could save more than a further {Money(schedule.Gap)}, "
            + $"{Digits.Of(schedule.Gap / Planned.PresentCost, Quantity.Share)} of the present cost.";

    public string? Budget =>
        schedule.Backlog > 0
            ? $"The budget does not keep up: work worth {Money(schedule.Backlog)} is overdue when the schedule ends. "
                + "The present cost assumes that it is all done then."
        : schedule.Strategy.Budgets is not null && !schedule.IsShortOfMoney
            ? "The budget is never the limit: any further replacement would cost more than it saves, at these prices."
        : null;

    /// <summary>Outage costs are first-order, at the rates of the first year.</summary>
    public Guarantee CostGuarantee => schedule.OutageCosts is null ? SupplyColumns.OfRates(result) : Guarantee.Estimate;

    public static string Span(int first, int last) => first == last ? $"{first}" : $"{first} to {last}";

    public static string KeyOf(Cause cause) => cause switch
    {
        Cause.Forced => "forced",
        Cause.Pinned => "pinned",
        Cause.Record => "record",
        Cause.Outages => "outages",
        Cause.Wear => "wear",
        Cause.BetterPipe => "better_pipe",
        _ => "cycle",
    };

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

    private string Timing(Replacement replacement) => replacement.DueYear switch
    {
        { } due when due < replacement.Year => $"; due in {Start + due}, waits for money",
        { } due when due > replacement.Year => $"; due in {Start + due}, early to fit the budget",
        _ => "",
    };

    private string Money(double amount) => spell.Amount(amount, Quantity.Money);

    private string Extent() => $"{spell.Amount(Planned.Length.Sum(), Quantity.Metres)} of pipe in "
        + Spelling.Count(schedule.Replacements.DistinctBy(replacement => replacement.Segment).Count(), "segment");
}
