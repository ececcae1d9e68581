using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What a plan rests on, what it leaves undone, and what its reader must not miss.</summary>
internal sealed class ScheduleCaveats(SolvedModel result, Schedule schedule, Spelling spell)
{
    private const int LongestPayback = 100;

    /// <summary>A job is tiny if it is shorter than one length of pipe, or cheaper than one repair.</summary>
    private const double ShortestJob = 6;

    /// <summary>From this share on, tiny jobs or the failures at sites that are too short are worth a note.</summary>
    private const double TellingShare = 0.05;

    private ScheduleStrategy Strategy => schedule.Strategy;

    private int End => Strategy.End;

    public IEnumerable<string?> Warnings() => [BeyondCrews(), UnpricedOutages(), Inflation()];

    /// <summary>What the reader must know, in plain words, with what the modeller can do about it.</summary>
    public IEnumerable<(string Finding, string Advice)> Remediable()
    {
        (string? Finding, string Advice)[] all =
        [
            (TinyJobs(), "Give the strategy a project_cost or a min_project_length."),
            (ShortSites(), "Give neighbours the same site, or lower min_project_length."),
            (IdleEnd(), $"Past {End} a segment is charged only its share of a project, so work that barely repays a "
                + "whole project_cost is put off until then. Try a longer horizon."),
            (SlowPayback(), "Give the strategy a discount_rate above 0."),
        ];
        return all.Where(one => one.Finding is not null).Select(one => (one.Finding!, one.Advice));
    }

    /// <summary>What the plan leaves undone, and whether more money would help.</summary>
    public IEnumerable<string> Undone()
    {
        var backlog = schedule.Backlog;
        if (Strategy is { Budgets: not null, WeighsCondition: false } && backlog.KeepsBestYears)
        {
            yield return "The budget is never the limit: more money would not change the plan.";
        }

        if (backlog.Undone > 0 && Strategy is { Goal: PlanGoal.Cost, Budgets: not null })
        {
            var why =
                Strategy.HasProjectRules ? "does not fit the budget or make a project" : "does not fit the budget";
            yield return Overdue(backlog.Undone, why);
        }

        if (backlog.Kept > 0)
        {
            yield return Overdue(backlog.Kept, "the model keeps it until later");
        }
    }

    /// <summary>What was minimised, and what the bound is a bound on.</summary>
    public IEnumerable<string> Basis()
    {
        string?[] sentences =
            [Goal(), PresentCost(), Projects(), Digs(), Proposals(), Lots(), Outages(), Search(), Baselines()];
        return sentences.OfType<string>();
    }

    public string? AssumedDiscountRate() => Strategy.IsDiscountRateAssumed
        ? "The strategy has no discount_rate, so later years are discounted at "
            + $"{Digits.Of(Strategy.DiscountRate, Quantity.Share)} a year."
        : null;

    private string? Inflation() => Strategy.Inflation == 0
        ? null
        : $"Prices {(Strategy.Inflation > 0 ? "rise" : "fall")} by "
            + $"{Digits.Of(Math.Abs(Strategy.Inflation), Quantity.Share)} a year. Budgets, spending and the costs of "
            + $"projects are in each year's own money. Every other sum is in prices of {Strategy.Start}, and the "
            + "discount rate is a real one.";

    private string? TinyJobs()
    {
        var chosen =
            Array.FindAll(schedule.Projects, project => project.Jobs[0].Cause is not (Cause.Forced or Cause.Pinned));
        var tiny = chosen.Count(project =>
            project.Length < ShortestJob || project.Cost < result.Model.Segments[project.Jobs[0].Segment].RepairCost);
        return Strategy.HasProjectRules || tiny == 0 || tiny < TellingShare * chosen.Length
            ? null
            : $"{Digits.Of(tiny, Quantity.Count)} of the plan's {Spelling.Count(chosen.Length, "project")} "
                + $"{(tiny == 1 ? "is" : "are")} under {ShortestJob} m long or cheaper than one repair. Priced by the "
                + "metre alone, such jobs look a bargain.";
    }

    private string? ShortSites()
    {
        var problem = schedule.Problem;
        var stranded =
            problem.Lots.Where(lot => problem.Sites.PlacesOf(lot.Segment) is var (first, second) && first == second
            && lot.Forced is null && problem.Sites.LengthAround(lot.Segment, lot.Length) < problem.LeastLength);
        var share = stranded.Sum(lot => lot.Share * lot.LifeCycle.Old.Life[0]) / schedule.Idle.Evaluation.Failures[0];
        return share >= TellingShare
            ? $"{Digits.Of(Math.Min(1, share), Quantity.Share)} of the failures are on segments that can be in no "
                + "project, since with all of their site they are shorter than a project may be."
            : null;
    }

    /// <summary>Work looks cheaper past the horizon, where a segment pays only its share of a project.</summary>
    private string? IdleEnd()
    {
        var lastWork = Strategy.Start + Array.FindLastIndex(schedule.Planned.Evaluation.Spend, spend => spend > 0);
        var wearsOut = Array.Exists(result.Model.Segments, segment => segment.Law.WearsOut);
        return Strategy is { Goal: PlanGoal.Cost, ProjectCost: > 0 } && wearsOut && lastWork < End
            ? $"The plan has no work {(lastWork < Strategy.Start ? "at all" : $"after {lastWork}")}, which may "
                + "understate the need."
            : null;
    }

    /// <summary>With no discounting, the least saving that lasts for ever is worth any price.</summary>
    private string? SlowPayback()
    {
        var slow = Array.FindAll(schedule.Projects, project =>
            project.Jobs.All(job => job.Cause != Cause.Forced)
            && project.Cost > LongestPayback * project.Saving * Strategy.PriceLevel(project.Year));
        return Strategy is not { DiscountRate: 0, Goal: PlanGoal.Cost, MaxFailures: null, MaxBadShare: null }
            || slow is []
            ? null
            : $"Nothing is discounted, so the plan spends {Money(slow.Sum(project => project.Cost))} on work "
                + $"that would take over {LongestPayback} years to repay.";
    }

    private string? BeyondCrews() =>
        YearsAhead.FirstBeyondCrews(result, schedule.Planned.Evaluation.Failures) is var (year, overload)
            ? $"In {Strategy.Start + year}, {overload}"
            : null;

    private string? UnpricedOutages() =>
        schedule is { Planned.Supply: not null, WeighsOutages: false, Strategy.WeighsMoney: true }
            ? $"No {NetworkContent.CustomerNoun(result.Model)} has a benefit, so the plan weighs {Costs("repairs")} "
                + "alone and puts no price on outages."
            : null;

    private string? Goal() => Strategy.Goal == PlanGoal.Cost
        ? null
        : "The plan spends the budget to make the "
            + Strategy.Goal switch
            {
                PlanGoal.Failures => "failures",
                PlanGoal.Condition => "length in a bad grade, weighted by what a failure there costs,",
                PlanGoal.Risk => $"risk, which is the cost of {Costs("repairs", "outages")},",
                _ => "undelivered supply",
            }
            + $" up to {End} least, whether or not that repays its cost. Later years do not count, so the last years' "
            + "money goes to what helps at once.";

    private string PresentCost() => Strategy.DiscountRate is > 0 and var rate
        ? $"The present cost is of {Costs("works", "repairs", "outages")}, discounted to {Strategy.Start} at "
            + $"{Digits.Of(rate, Quantity.Share)} a year. It runs on past the horizon, with no budget: "
            + (schedule.Problem.Horizon > Strategy.Horizon
                ? $"mains here back each other up, so every plan is continued as well as it can be to "
                    + $"{Strategy.Start + schedule.Problem.Horizon - 1}."
                : "there each segment follows its own best cycle.")
        : $"Nothing is discounted. The present cost is of {Costs("works", "repairs", "outages")} within the horizon, "
            + "plus the worn-out part of each segment's price at its end.";

    /// <summary>With damage and losses, where the model has them.</summary>
    private string Costs(params string[] usual)
    {
        string?[] more =
            [result.Summary.DamageCost > 0 ? "damage" : null, result.Summary.LossCost > 0 ? "losses" : null];
        return Spelling.Names([.. usual, .. more.OfType<string>()]);
    }

    private string? Projects() => Strategy.HasProjectRules
        ? "A project is one year's work at one site, or on segments without a site that touch."
            + (Strategy.ProjectCost > 0 ? $" Each costs {Money(Strategy.ProjectCost)} beyond its pipe." : "")
            + (Strategy.MinProjectLength > 0
                ? $" None is shorter than {spell.Amount(Strategy.MinProjectLength, Quantity.Metres)} unless it is "
                    + "fixed or proposed so."
                : "")
        : null;

    private string? Digs() => Strategy.LimitsDigging
        ? $"No street or site is dug twice within {Strategy.DigAgainAfter} years, unless both works are fixed."
        : null;

    private string? Proposals() => schedule.Problem.ProposedLots is []
        ? null
        : "The search starts from your programme, and counts a proposal that stays in its year for "
            + $"{Strategy.ChangeMargin:0%} more than it gains. The figures and the bound leave that margin out.";

    private string? Lots() =>
        schedule.Problem.Lots.Where(lot => lot.IsPart).DistinctBy(lot => lot.Segment).Count() is > 0 and var split
            ? "A segment is renewed whole, unless no year can pay for it. That splits "
                + $"{Spelling.Count(split, "segment")} into equal lots, and no other split is tried."
            : null;

    private string? Outages() => schedule.InterpolatesOutages
        ? "Solving this network takes long, so outages are priced on the whole network in the first, middle and last "
            + "years, and by their first-order effect between."
        : schedule.WeighsOutages
            ? "Each year's outages are priced on the whole network at that year's rates. Beyond the years that are "
                + $"planned a failure has its outage cost of {Strategy.Start}, so present costs are estimates."
            : null;

    private string? Search() => schedule.Gap switch
    {
        0 => null,
        null => "The search stopped at its limit of work. No bound is known for this network's outages, as where "
            + "failures depend on each other or plants share a load.",
        _ => "The search stopped at its limit of work, before it had proven the plan best. The bound comes from "
            + "putting a price on each year's limits, and holds at this model's rates and prices.",
    };

    private string Baselines()
    {
        var (rules, has, keeps, spends) = schedule.Oldest is null
            ? (" It", "has", "keeps", "spends")
            : (" Oldest first goes by age. Both", "have", "keep", "spend");
        var lots = schedule.Problem.Lots;
        var byGrade = RuleOfThumb.GoesByGrade(result.Model, Strategy);
        var order = byGrade ? "goes by the grade that is expected of each sewer at the start"
            : $"ranks projects by {(result.Model.FailureLog is null ? "today's" : "logged")} failures"
                + (Strategy.Goal == PlanGoal.Risk ? ", each at what it costs," : "") + " for the money";
        return $"Worst first {order}.{rules} "
            + (Strategy.Budgets is null
                ? $"{has} what the plan spends" : $"{spends} the budget whether or not that pays")
            + (Strategy.HasProjectRules ? $", and {keeps} the same rules for projects." : ".")
            + (lots.Any(lot => lot.LifeCycle.Lining is not null)
                ? $" A segment is relined where that avoids more {(byGrade ? "bad years" : "failures")} for the money."
                : "")
            + (lots.Any(lot => lot.Forced is not null)
                ? " Work that is fixed is in every plan but doing nothing." : "")
            + (schedule.Idle.Evaluation.RenewedMetres.Sum() > 0
                ? " Steady renewal by replace or cycle goes on even when doing nothing." : "");
    }

    private string Overdue(double price, string why) =>
        $"Work worth {Money(price)} falls due by {End} and {why}. The present cost assumes that it is "
        + (schedule.Problem.Horizon > Strategy.Horizon ? "done afterwards." : $"all done in {End + 1}.");

    private string Money(double amount) => spell.Amount(amount, Quantity.Outlay);
}
