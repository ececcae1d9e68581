using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>The totals of a run, each per year unless it says otherwise. Null is what does not apply.</summary>
internal sealed record Summary
{
    /// <summary>Null for a model without segments or valves.</summary>
    public double? Failures { get; init; }

    public double? UndeliveredShare { get; init; }

    public Bounds? UndeliveredShareBounds { get; init; }

    /// <summary>The benefit lost to failures and to works in season.</summary>
    public double? OutageCost { get; init; }

    /// <summary>The part of <see cref="OutageCost"/> that is due to works in season.</summary>
    public double? WorksCost { get; init; }

    public double? RepairCost { get; init; }

    /// <summary>Null where no failure does any.</summary>
    public double? DamageCost { get; init; }

    /// <summary>Of heat or water from the pipes.</summary>
    public double? Loss { get; init; }

    public double? LossCost { get; init; }

    public double? ReplacementCost { get; init; }

    public double? TotalCost { get; init; }

    public double? NetBenefit { get; init; }

    /// <summary>Of the net benefit for ever; not per year.</summary>
    public double? PresentValue { get; init; }

    /// <summary>Costs are summed directly, as net benefits may differ only in their eleventh digit.</summary>
    public static Summary Of(ComposedModel model, Policy policy, AvailabilityResult? availability)
    {
        var hasComponents = model.Network.ComponentCount > 0;
        var summary = new Summary
        {
            Failures = hasComponents ? policy.FailureRates.Sum() + model.Valves.Sum(valve => valve.FailureRate) : null,
            Loss = model.PipeLoss is null ? null : model.Segments.Sum(segment => segment.Loss * segment.Length),
            UndeliveredShare = availability is null ? null : Weighted(one => availability.Unavailability[one]),
            UndeliveredShareBounds = availability?.Bounds is { } bounds
                ? new Bounds(Weighted(one => bounds[one].Low), Weighted(one => bounds[one].High))
                : null,
        };
        return hasComponents && model.Currency is not null ? WithCosts(summary, model, policy, availability) : summary;

        double Weighted(Func<int, double> valueOf) =>
            Sum(model.Customers.Length, one => model.Customers[one].Weight * valueOf(one));
    }

    /// <summary>By customer, what failures can still take away after works in season.</summary>
    public static double[] BenefitsInService(ComposedModel model, Policy policy)
    {
        var benefits = new double[model.Customers.Length];
        for (var one = 0; one < benefits.Length; one++)
        {
            benefits[one] = model.Customers[one].Benefit * (1 - (policy.WorksShare?[one] ?? 0));
        }

        return benefits;
    }

    private static Summary WithCosts(
        Summary summary, ComposedModel model, Policy policy, AvailabilityResult? availability)
    {
        var (customers, segments) = (model.Customers, model.Segments);
        var benefit = Sum(customers.Length, one => customers[one].Benefit);
        var hasBenefit = availability is not null && benefit > 0;
        double? works = policy.WorksShare is { } shut
            ? Sum(customers.Length, one => customers[one].Benefit * LostToWorks(shut[one], one))
            : null;
        var inService = BenefitsInService(model, policy);
        double? outage = hasBenefit
            ? (works ?? 0) + Sum(customers.Length, one => inService[one] * availability!.Priced[one])
            : null;
        var repair = Sum(segments.Length, one => segments[one].RepairCost * policy.FailureRates[one])
            + model.Valves.Sum(valve => valve.RepairCost * valve.FailureRate);
        var damage = Sum(segments.Length, one => segments[one].Damage * policy.FailureRates[one]);
        var loss = summary.Loss * model.PipeLoss?.Price;

        // A schedule's spending differs from year to year, so it has no one yearly total.
        double? replacement = model.Strategy is ScheduleStrategy
            ? null
            : Sum(segments.Length, one => segments[one].ReplacementCost * policy.Replace[one]);
        var total = (outage ?? 0) + repair + damage + (loss ?? 0) + replacement;
        var net = hasBenefit ? benefit - total : null;
        var discountRate = (model.Strategy as StationaryStrategy)?.DiscountRate;
        return summary with
        {
            OutageCost = outage,
            WorksCost = works,
            RepairCost = repair,
            DamageCost = damage > 0 ? damage : null,
            LossCost = loss > 0 ? loss : null,
            ReplacementCost = replacement,
            TotalCost = total,
            NetBenefit = net,
            PresentValue = discountRate > 0 ? net * (1 + discountRate) / discountRate : null,
        };

        double LostToWorks(double shut, int customer) =>
            shut + ((1 - shut) * (policy.WorksExposure?[customer] * availability?.AvailabilityOf(customer) ?? 0));
    }

    private static double Sum(int count, Func<int, double> term)
    {
        var sum = 0.0;
        for (var index = 0; index < count; index++)
        {
            sum += term(index);
        }

        return sum;
    }
}
