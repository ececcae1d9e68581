using LangPipe.Backend.Core;

namespace LangPipe.Backend.Runs;

/// <summary>Finds how much each component's failures matter, from an engine's derivatives.</summary>
internal static class Ranking
{
    public static Outcome<Importance> Of(RunResult result, IAvailabilityEngine engine, SolveOptions options)
    {
        options.Progress("Ranking the segments");
        var weights = Array.ConvertAll(result.Model.Customers, customer => customer.Weight);
        double[] benefits = [.. weights.Select((_, customer) => Totals.BenefitInService(result.Model, result.Policy, customer))];
        var benefit = benefits.Sum();
        return engine.Differentiate(result.Rates, weights).Then(byWeight =>
        {
            var guarantee = result.Method.Guarantee == Guarantee.Estimate ? Guarantee.Estimate : byWeight.Guarantee;
            var importance = new Importance(null, SharesOf(byWeight.ByFailureRate, result.Rates.Failure), guarantee);
            if (benefit == 0)
            {
                return importance;
            }

            // Benefits mostly follow the weights, and a second pass over a wide mesh is dear.
            var areInProportion = weights.Zip(benefits).All(pair => Math.Abs((pair.First * benefit) - pair.Second) <= 1e-12 * pair.Second);
            return areInProportion
                ? importance with { OutageCostPerFailure = Array.ConvertAll(byWeight.ByFailureRate, slope => slope * benefit) }
                : engine.Differentiate(result.Rates, benefits)
                    .Then<Importance>(byBenefit => importance with { OutageCostPerFailure = byBenefit.ByFailureRate });
        });
    }

    private static double[] SharesOf(double[] slopes, double[] failureRates)
    {
        double[] parts = [.. slopes.Zip(failureRates, (slope, rate) => Math.Max(0, slope * rate))];
        var total = parts.Sum();
        return total > 0 ? Array.ConvertAll(parts, part => part / total) : parts;
    }
}
