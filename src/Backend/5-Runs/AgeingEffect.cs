using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What the same policy gives with each year's mean failure rate, in place of the rate at its start.</summary>
/// <param name="Failures">A year.</param>
/// <param name="TotalCost">A year; null where it is not known.</param>
internal sealed record AgeingEffect(double Failures, double? TotalCost)
{
    /// <summary>Past this, the cost of outages is carried along its slopes rather than solved for again.</summary>
    private const int MostComponentsToSolve = 2000;

    /// <summary>
    /// Null where <c>ageing</c> changes no rate. <paramref name="engine"/> is the priced one, if any.
    /// </summary>
    public static AgeingEffect? Of(RunResult result, IAvailabilityEngine? engine)
    {
        var model = result.Model;
        if (model.Assumptions.Ageing != Ageing.YearStart || !model.Segments.Any(one => one.Law.Kind == LawKind.Weibull))
        {
            return null;
        }

        var policy =
            result.Policy with { FailureRates = [.. model.Segments.Select((_, one) => MeanRate(result, one))] };
        var isQuick = result.Method.Guarantee == Guarantee.Exact && !model.HasDependentEvents
            && model.Network.ComponentCount <= MostComponentsToSolve;
        var solved = isQuick ? engine?.Solve(Rates.Of(model, policy.FailureRates)).Value : null;
        var summary = Totals.Of(model, policy, solved ?? result.Availability);
        var moreOutage = solved is not null || summary.OutageCost is null
            ? 0
            : result.Importance?.OutageCostPerFailure?.Take(model.Segments.Length)
                .Select((cost, one) => cost * (policy.FailureRates[one] - result.Policy.FailureRates[one])).Sum();
        return new AgeingEffect(summary.Failures ?? 0, summary.TotalCost + moreOutage);
    }

    /// <summary>Whatever multiplies the law's rate, such as the segment's own record, multiplies this too.</summary>
    private static double MeanRate(RunResult result, int index)
    {
        var segment = result.Model.Segments[index];
        var metres = result.Policy.Replace[index];
        var atStart = Rate(Ageing.YearStart);
        return Rate(Ageing.YearMean) * (atStart > 0 ? result.Policy.FailureRates[index] / atStart : 1);

        double Rate(Ageing ageing) =>
            metres > 0 ? FailureRates.Steady(segment, metres, ageing) : FailureRates.AsItStands(segment, ageing);
    }
}
