using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The totals of a run as fields, which its report and the studies show. Some may be empty.</summary>
internal sealed class SummaryFields(SolvedModel result, Spelling spell)
{
    private readonly Summary summary = result.Summary;
    private readonly Guarantees guarantees = result.Guarantees;

    public KeyFigures Figures { get; } = new(result);

    public Field UndeliveredShare =>
        new("undelivered_share", "Undelivered share", Quantity.Share, Cell.Of(Figures.UndeliveredShare));

    public Field Folded =>
        new("undelivered_share_folded", "By the hand method", Quantity.Share, result.Folding?.UndeliveredShare);

    /// <summary>Replacement, repairs, damage, outages and losses.</summary>
    public Field[] PartsOfCost => [Replacement, Repairs, Damage, Losses, Outages];

    public Field[] Costs => [.. PartsOfCost, Works, TotalCost, NetBenefit, PresentValue];

    public Field[] Reliability => [BadShare, Failures, UndeliveredShare, .. Undelivered, AllWorking, Lost];

    public Field[] PerCustomer => [Customers, Minutes, Interruptions, LongMinutes, LongInterruptions];

    /// <summary>The stated length of a long outage, in words.</summary>
    public string LongOutage => spell.Amount(LongOutageHours ?? 0, Quantity.Hours);

    /// <summary>In the order of the data.</summary>
    public Field[] All =>
    [
        UndeliveredShare,
        new("undelivered_share_bounds", "Undelivered share, range", Quantity.Share,
            Cell.Interval(summary.UndeliveredShareBounds)),
        .. Undelivered,
        .. AllWorking.WithDoubt(),
        Failures,
        Outages,
        new("outage_cost_guarantee", "Outages, guarantee", Quantity.Text, summary.OutageCost is null ? default
            : Cell.Caveat(guarantees.OfCosts > result.Method.Guarantee ? guarantees.OfCosts : null)),
        Works, Repairs, Damage, Losses, Lost, Replacement, TotalCost, NetBenefit, PresentValue, WorstOutage,
        new("worst_outage_h_per_yr", "Worst outage by failures", Quantity.HoursPerYear,
            Cell.Of(Figures.WorstOutageHours)),
        Customers, .. Minutes.WithDoubt(), Interruptions,
        new("long_outage_h", "A long outage lasts over", Quantity.Hours, LongOutageHours),
        .. LongMinutes.WithDoubt(), LongInterruptions,
        new("sticking_share_of_undelivered", "Due to valves that stick", Quantity.Share,
            Cell.Of(result.Valves?.ShareOfAll(result.Valves.UndeliveredByAll), Exactness.Estimate)),
        Folded, BadShare,
    ];

    /// <summary>The figures that sum up the run, the weightiest first. None is empty.</summary>
    public Field[] Headlines()
    {
        var now = result.Model.Strategy is ScheduleStrategy ? " now" : "";
        var replaced = result.Policy.Replace.Sum();
        Field[] fields =
        [
            .. OfSchedule(),
            new("replace_m_per_yr", "Pipe to replace", Quantity.MetresPerYear,
                result.Model.Strategy is StationaryStrategy ? replaced : Cell.Positive(replaced)),
            .. new[] { BadShare, TotalCost, Failures, WorstOutage, Minutes, UndeliveredShare }
                .Select(field => field with { Label = field.Label + now }),
            ToHoldLevel,
            .. CrewContent.Headlines(result.Crews),
        ];
        return Array.FindAll(fields, field => !field.Value.IsEmpty);
    }

    private Field[] Undelivered =>
        result.Model.Load is { } load ? [new LoadWords(load, spell).Undelivered(Figures.UndeliveredShare)] : [];

    private Field AllWorking => new(
        "all_working",
        "Chance that all works",
        Quantity.Availability,
        Cell.Of(guarantees.AtItsRates(result.Availability?.AllWorking)));

    private Field Failures => new("failures_per_yr", "Failures", Quantity.PerYear, Cell.Of(Figures.Failures));

    private Field BadShare => new("bad_share", "Bad share", Quantity.Share, Cell.Of(Figures.BadShare));

    private Field ToHoldLevel => Yearly(
        "to_hold_level_per_yr",
        result.Funding is { IsOfBadShare: true } ? "To hold the bad share" : "To hold failures level",
        result.Funding?.ToHoldLevel?.Spend.Average(),
        Exactness.Estimate);

    private Field Outages => Yearly("outage_cost_per_yr", "Outages", summary.OutageCost, guarantees.OfCosts);

    private Field Works => Yearly(
        "works_cost_per_yr", "Of which, by works", summary.WorksCost, result.Policy.GuaranteeOfTotals(Exactness.Exact));

    private Field Repairs => Yearly("repair_cost_per_yr", "Repairs", summary.RepairCost, guarantees.OfRates);

    private Field Damage => Yearly("damage_cost_per_yr", "Damage", summary.DamageCost, guarantees.OfRates);

    private Field Losses => Yearly("loss_cost_per_yr", "Losses", summary.LossCost, Exactness.Exact);

    private Field Lost => new LossContent(result.Model).Total(summary);

    private Field Replacement =>
        Yearly("replacement_cost_per_yr", "Replacement", summary.ReplacementCost, Exactness.Exact);

    private Field TotalCost =>
        new("total_cost_per_yr", "Total cost", Quantity.MoneyPerYear, Cell.Of(Figures.TotalCost));

    private Field NetBenefit => Yearly("net_benefit_per_yr", "Net benefit", summary.NetBenefit, guarantees.OfCosts);

    private Field PresentValue =>
        new("present_value", "Its present value", Quantity.Money, Cell.Of(summary.PresentValue, guarantees.OfCosts));

    private Field WorstOutage => new(
        "worst_total_outage_h_per_yr", "Worst outage", Quantity.HoursPerYear, Cell.Of(Figures.WorstTotalOutageHours));

    private Field Customers => new(
        "customers",
        "Customers",
        Quantity.Count,
        Figures.Lost is null ? null : result.Model.Customers.Sum(customer => customer.Needs?.Count));

    private Field Minutes => Rate(
        "customer_minutes_lost_per_yr", "Minutes lost per customer", Figures.Lost?.Minutes, Figures.Lost?.Guarantee);

    private Field Interruptions => Rate(
        "interruptions_per_customer_per_yr",
        "Interruptions per customer",
        Figures.Lost?.Interruptions,
        result.Method.Guarantee);

    private Field LongMinutes => InLongOutages(
        "long_customer_minutes_lost_per_yr", "Minutes lost in outages", Figures.LostInLongOutages?.Minutes);

    private Field LongInterruptions => InLongOutages(
        "long_interruptions_per_customer_per_yr", "Interruptions", Figures.LostInLongOutages?.Interruptions);

    private double? LongOutageHours =>
        Figures.LostInLongOutages is null ? null : result.Model.Harm.LongOutage * Assumptions.HoursPerYear;

    private static Field Yearly(string key, string label, double? money, Exactness guarantee) =>
        new(key, label, Quantity.MoneyPerYear, Cell.Of(money, guarantee));

    private static Field Rate(string key, string label, double? count, Exactness? guarantee) =>
        new(key, label, Quantity.PerYear, Cell.Of(count, guarantee ?? default));

    private Field InLongOutages(string key, string label, double? count) =>
        Rate(key, $"{label} over {LongOutage}", count, Figures.LostInLongOutages?.Guarantee) with
        {
            GeneralLabel = $"{label} over long_outage",
        };

    private Field[] OfSchedule() => result.Schedule is not { Planned.Evaluation: var plan, Strategy: var of } ? [] :
    [
        new("replaced_m", "Pipe to renew", Quantity.Metres, plan.RenewedMetres.Sum()),
        new("spend", "Spend in all", Quantity.Money, plan.Spend.Sum()),
        new("bad_share_at_end", $"Bad share in {of.End}", Quantity.Share,
            result.Condition is { } known ? Cell.Of(plan.BadShares[^1], known.Guarantee) : default)
        { GeneralLabel = "Bad share in the plan's last year" },
        new("failures_at_end", $"Failures in {of.End}", Quantity.PerYear,
            Cell.Of(plan.Failures[^1], guarantees.OfRates)) { GeneralLabel = "Failures in the plan's last year" },
        new("present_risk", "Risk within the horizon", Quantity.Money,
            Cell.Of(of.Goal == PlanGoal.Risk ? plan.DiscountedRisk : null, guarantees.OfPlanCosts)),
        new("present_cost", "Present cost", Quantity.Money, Cell.Of(Figures.PresentCost)),
    ];
}
