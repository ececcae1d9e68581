using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// An engine that also gives each customer's long interruptions in a year of being supplied, for the years of a plan.
/// In a <see cref="Sensitivity"/> they follow the unavailabilities, and further weights may follow for them. It is
/// asked at the failure rates of the whole year.
/// </summary>
internal sealed class LongLimitEngine(ComposedModel model, IAvailabilityEngine engine, BeyondReserve beyond)
    : IAvailabilityEngine
{
    public double? Work => Runs * engine.Work;

    public int Runs { get; } = 1 + beyond.RunsAt(Rates.Of(model, []));

    public IAvailabilityEngine UpTo(Rates most) =>
        new LongLimitEngine(model, engine.UpTo(most), beyond.UpTo(most.InSeasonOf(model)));

    public OddsPlane? Below(Rates most, Rates near, double[] weights) =>
        weights.Length > model.Customers.Length ? null : engine.Below(most, near, weights);

    /// <summary>Rates of the repairs that have lasted some time ask only for those.</summary>
    public Outcome<AvailabilityResult> Solve(Rates rates) => engine.Solve(rates).Then(found => rates.Lasted > 0
        ? found
        : beyond.Solve(rates.InSeasonOf(model))
            .Map(outages => found with { LongHazard = Hazards(outages.Count, found.Unavailability) }));

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights)
    {
        var count = model.Customers.Length;
        var onLong = weights.Length > count ? weights[count..] : new double[count];
        return engine.Differentiate(rates, weights[..count]).Then(found =>
            beyond.Differentiate(rates.InSeasonOf(model), Hazards(onLong, found.Unavailability), LongMeasure.Count)
                .Map(late =>
                {
                    var hazards = Hazards(late.ByCustomer, found.Unavailability);
                    var slopes = model.TimesSeasonFactors(late.ByFailureRate).Zip(found.ByFailureRate, (a, b) => a + b);
                    var guarantee = weights.Length > count ? Exactness.Estimate : found.Guarantee;
                    return new Sensitivity([.. found.Unavailability, .. hazards], [.. slopes], guarantee)
                    {
                        Priced = [.. found.Priced, .. hazards],
                    };
                }));
    }

    private static double[] Hazards(double[] counts, double[] unavailability) =>
        Lists.Of(counts.Length, customer => LongOutages.HazardOf(counts[customer], 1 - unavailability[customer]));
}
