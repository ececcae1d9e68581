using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Losses;

/// <summary>Is asked at the failure rates of the whole year, and answers for the months of the season.</summary>
internal sealed class InSeasonEngine(ComposedModel model, IAvailabilityEngine engine) : IAvailabilityEngine
{
    public double? Work => engine.Work;

    public static IAvailabilityEngine Around(ComposedModel model, IAvailabilityEngine engine) =>
        model.HasSeasonalFailures ? new InSeasonEngine(model, engine) : engine;

    public IAvailabilityEngine UpTo(Rates most) => new InSeasonEngine(model, engine.UpTo(most.InSeasonOf(model)));

    public OddsPlane? Below(Rates most, Rates near, double[] weights) =>
        engine.Below(most.InSeasonOf(model), near.InSeasonOf(model), weights) is { } plane
            ? plane with { PerOdds = model.TimesSeasonFactors(plane.PerOdds) }
            : null;

    public Outcome<AvailabilityResult> Solve(Rates rates) => engine.Solve(rates.InSeasonOf(model));

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights) =>
        engine.Differentiate(rates.InSeasonOf(model), weights)
            .Map(found => found with { ByFailureRate = model.TimesSeasonFactors(found.ByFailureRate) });
}
