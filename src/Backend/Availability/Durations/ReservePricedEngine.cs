using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// An engine for strategies that pay only for the time by which an outage outlasts a customer's reserve.
/// </summary>
internal sealed class ReservePricedEngine(IAvailabilityEngine lost, BeyondReserve beyond, double season)
    : IAvailabilityEngine
{
    public double? Work => lost.Work + beyond.Work;

    public IAvailabilityEngine UpTo(Rates most) => new ReservePricedEngine(lost.UpTo(most), beyond.UpTo(most), season);

    public Outcome<AvailabilityResult> Solve(Rates rates) => lost.Solve(rates).Then(found =>
        beyond.Differentiate(rates, new double[found.Unavailability.Length], LongMeasure.YearsBeyond)
            .Map(late => found with { Priced = Priced(late, found.Unavailability) }));

    /// <summary>It leaves out all that customers with a reserve lose.</summary>
    public OddsPlane? Below(Rates most, Rates near, double[] weights) =>
        lost.Below(most, near, WithoutReserve(weights));

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights)
    {
        return lost.Differentiate(rates, WithoutReserve(weights)).Then(whole =>
            beyond.Differentiate(rates, weights, LongMeasure.YearsBeyond).Map(late =>
                new Sensitivity(
                    whole.Unavailability,
                    [.. whole.ByFailureRate.Zip(late.ByFailureRate, (first, second) => first + (second / season))],
                    Exactness.Estimate)
                {
                    Priced = Priced(late, whole.Unavailability),
                }));
    }

    private double[] WithoutReserve(double[] weights) =>
        [.. weights.Select((weight, customer) => beyond.Reserves.Has(customer) ? 0 : weight)];

    private double[] Priced(LongSlopes late, double[] unavailability) =>
        [.. unavailability.Select((down, one) => beyond.Reserves.Has(one) ? late.ByCustomer[one] / season : down)];
}
