using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Runs;

/// <summary>Finds how much each component's failures matter, from an engine's derivatives.</summary>
internal static class BirnbaumImportance
{
    public static Outcome<Importance> Of(
        SolvedModel result, IAvailabilityEngine engine, OutageCosts costs, SolveOptions options)
    {
        options.Progress("Ranking the segments");
        var weights = Array.ConvertAll(result.Model.Customers, customer => customer.Weight);
        var benefits = Summary.BenefitsInService(result.Model, result.Policy);
        var benefit = benefits.Sum();
        var lost = costs.Lost(engine);
        return lost.Differentiate(result.Rates, weights).Then(byWeight =>
        {
            var guarantee = result.Method.Guarantee == Exactness.Estimate ? Exactness.Estimate : byWeight.Guarantee;
            var importance = new Importance(null, result.Rates.SharesOf(byWeight.ByFailureRate), guarantee);
            if (benefit == 0)
            {
                return importance;
            }

            // Benefits mostly follow the weights, and a second pass over a wide mesh is dear.
            var isPriced = result.Model.Harm.PricesBeyondReserve;
            var perFailure = !isPriced && AreInProportion(weights, benefits, benefit)
                ? Array.ConvertAll(byWeight.ByFailureRate, slope => slope * benefit)
                : (costs.Priced(engine) ?? lost).Differentiate(result.Rates, benefits)
                    .Map(byBenefit => byBenefit.ByFailureRate);
            return perFailure.Map(slopes => importance with
            {
                OutageCostPerFailure = result.Optimum?.ExposureCostPerFailure is { } exposed
                    ? [.. slopes.Zip(exposed, (alone, duringWorks) => alone + duringWorks)]
                    : slopes,
                Guarantee = isPriced || result.Policy.WorksExposure is not null ? Exactness.Estimate : guarantee,
            });
        });
    }

    private static bool AreInProportion(double[] weights, double[] benefits, double total) =>
        weights.Zip(benefits).All(pair => Math.Abs((pair.First * total) - pair.Second) <= 1e-12 * pair.Second);
}
