using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>Adds a run up. Costs are summed directly, since policies can differ in the eleventh digit of the net benefit.</summary>
internal static class Totals
{
    public static Summary Of(ComposedModel model, Policy policy, Availability? availability)
    {
        var summary = new Summary
        {
            Failures = model.Network.ComponentCount == 0 ? null : policy.FailureRates.Sum() + model.Valves.Sum(valve => valve.FailureRate),
            UndeliveredShare = availability is null ? null : Weighted(customer => availability.Unavailability[customer]),
            UndeliveredShareBounds = availability?.Bounds is { } bounds
                ? new Bounds(Weighted(customer => bounds[customer].Low), Weighted(customer => bounds[customer].High))
                : null,
        };
        return model.Currency is null || model.Network.ComponentCount == 0 ? summary : WithCosts(summary, model, policy, availability);

        double Weighted(Func<int, double> value) => Sum(model.Customers.Length, customer => model.Customers[customer].Weight * value(customer));
    }

    private static Summary WithCosts(Summary summary, ComposedModel model, Policy policy, Availability? availability)
    {
        var (customers, segments) = (model.Customers, model.Segments);
        var benefit = customers.Sum(customer => customer.Benefit);
        var works = policy.WorksShare is { } share ? Sum(customers.Length, q => customers[q].Benefit * share[q]) : (double?)null;
        var outage = availability is null || benefit == 0 ? (double?)null
            : (works ?? 0) + Sum(customers.Length, q => BenefitInService(model, policy, q) * availability.Unavailability[q]);
        var repair = Sum(segments.Length, j => segments[j].RepairCost * policy.FailureRates[j])
            + model.Valves.Sum(valve => valve.RepairCost * valve.FailureRate);

        // A schedule's spending differs from year to year, so it has no one yearly total.
        var replacement = model.Strategy is ScheduleStrategy ? (double?)null : Sum(segments.Length, j => segments[j].ReplacementCost * policy.Replace[j]);
        var total = (outage ?? 0) + repair + replacement;
        var net = benefit > 0 ? benefit - total : null;
        return summary with
        {
            OutageCost = outage,
            WorksCost = works,
            RepairCost = repair,
            ReplacementCost = replacement,
            TotalCost = total,
            NetBenefit = net,
            PresentValue = model.Strategy is StationaryStrategy { DiscountRate: > 0 and var rate } ? net * (1 + rate) / rate : null,
        };
    }

    /// <summary>What failures can still take from a customer, after works in season.</summary>
    public static double BenefitInService(ComposedModel model, Policy policy, int customer) =>
        model.Customers[customer].Benefit * (1 - (policy.WorksShare?[customer] ?? 0));

    private static double Sum(int count, Func<int, double> term) => Enumerable.Range(0, count).Sum(term);
}
