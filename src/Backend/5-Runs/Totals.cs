using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>
/// Adds a run up. Costs are summed directly, since policies can differ in the eleventh digit of the net benefit.
/// </summary>
internal static class Totals
{
    public static Summary Of(ComposedModel model, Policy policy, AvailabilityResult? availability)
    {
        var hasComponents = model.Network.ComponentCount > 0;
        var summary = new Summary
        {
            Failures = hasComponents ? policy.FailureRates.Sum() + model.Valves.Sum(valve => valve.FailureRate) : null,
            UndeliveredShare = availability is null ? null : Weighted(availability.Unavailability),
            UndeliveredShareBounds = availability?.Bounds is { } bounds
                ? new Bounds(Weighted(bounds.Select(range => range.Low)), Weighted(bounds.Select(range => range.High)))
                : null,
        };
        return hasComponents && model.Currency is not null ? WithCosts(summary, model, policy, availability) : summary;

        double Weighted(IEnumerable<double> values) => Dot(model.Customers.Select(customer => customer.Weight), values);
    }

    /// <summary>By customer, what failures can still take away after works in season.</summary>
    public static IEnumerable<double> BenefitsInService(ComposedModel model, Policy policy) =>
        model.Customers.Select((customer, index) => customer.Benefit * (1 - (policy.WorksShare?[index] ?? 0)));

    private static Summary WithCosts(
        Summary summary, ComposedModel model, Policy policy, AvailabilityResult? availability)
    {
        var benefits = model.Customers.Select(customer => customer.Benefit).ToList();
        var hasBenefit = availability is not null && benefits.Sum() > 0;
        double? works = policy.WorksShare is null ? null : Dot(benefits, policy.WorksShare.Select(LostToWorks));
        double? outage = hasBenefit
            ? (works ?? 0) + Dot(BenefitsInService(model, policy), availability!.Priced)
            : null;
        var repair = Dot(model.Segments.Select(segment => segment.RepairCost), policy.FailureRates)
            + model.Valves.Sum(valve => valve.RepairCost * valve.FailureRate);

        // A schedule's spending differs from year to year, so it has no one yearly total.
        double? replacement = model.Strategy is ScheduleStrategy
            ? null
            : Dot(model.Segments.Select(segment => segment.ReplacementCost), policy.Replace);
        var total = (outage ?? 0) + repair + replacement;
        var net = hasBenefit ? benefits.Sum() - total : null;
        var discountRate = (model.Strategy as StationaryStrategy)?.DiscountRate;
        return summary with
        {
            OutageCost = outage,
            WorksCost = works,
            RepairCost = repair,
            ReplacementCost = replacement,
            TotalCost = total,
            NetBenefit = net,
            PresentValue = discountRate > 0 ? net * (1 + discountRate) / discountRate : null,
        };

        double LostToWorks(double shut, int customer) =>
            shut + ((1 - shut) * (policy.WorksExposure?[customer] * availability?.AvailabilityOf(customer) ?? 0));
    }

    private static double Dot(IEnumerable<double> first, IEnumerable<double> second) =>
        first.Zip(second, (a, b) => a * b).Sum();
}
