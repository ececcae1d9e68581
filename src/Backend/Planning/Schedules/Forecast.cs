using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>Failures and availability by year as a network without a strategy ages.</summary>
/// <param name="Start">The first year, where the model names it.</param>
/// <param name="Failures">By year.</param>
/// <param name="RepairCosts">By year.</param>
/// <param name="Supply">By year; null for a register.</param>
internal sealed record Forecast(int? Start, double[] Failures, double[] RepairCosts, YearOfSupply[]? Supply)
{
    public const int YearsAhead = 20;

    /// <summary>
    /// Some segment wears out and is not kept young by a pinned policy, or the log has given the laws.
    /// </summary>
    public static bool AppliesTo(ComposedModel model) => model.Segments.Any(segment =>
        segment is { Pinned: null, Age: not null } or { Grading: not null }
        && (segment.Law.WearsOut || model.FailureLog is not null));

    /// <summary><paramref name="engine"/> is null for a register.</summary>
    public static Outcome<Forecast> Of(
        ComposedModel model, LifetimeFit? fit, IAvailabilityEngine? engine, SolveOptions options) =>
        FailureCurves.ForForecast(model, fit, model.Assumptions.Year, YearsAhead + 1).Then<Forecast>(lives =>
        {
            Rates RatesIn(int year) => Rates.Of(model, Array.ConvertAll(lives, life => life[year]));
            var forecast = new Forecast(
                model.Assumptions.Year,
                Totals(model, lives, _ => 1, _ => 1),
                Totals(model, lives, segment => model.Segments[segment].RepairCost, valve => valve.RepairCost),
                null);
            if (engine is null || model.Customers.Length == 0)
            {
                return forecast;
            }

            var solutions = new NetworkSolutions(model, engine, options);
            solutions.CapAt(() => RatesIn(YearsAhead));
            return new YearlySupply(model, solutions).Over(YearsAhead + 1, RatesIn)
                .Map(supply => forecast with { Supply = supply });
        });

    private static double[] Totals(
        ComposedModel model, FailureCurve[] lives, Func<int, double> ofSegment, Func<Valve, double> ofValve)
    {
        var totals = new double[YearsAhead + 1];
        Array.Fill(totals, model.Valves.Sum(valve => valve.FailureRate * ofValve(valve)));
        for (var segment = 0; segment < lives.Length; segment++)
        {
            var perFailure = ofSegment(segment);
            for (var year = 0; year < totals.Length; year++)
            {
                totals[year] += perFailure * lives[segment][year];
            }
        }

        return totals;
    }
}
