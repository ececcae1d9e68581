using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Problem;
using static LangPipe.Backend.Foundations.Numerics.Products;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>
/// A year's loss of supply as a plane in the segments' downtimes x, which are their failures times their repair time:
/// Loss + Σ PerDowntime·(x − Downtime).
/// </summary>
/// <param name="Loss">Summed over the customers by their weights.</param>
/// <param name="PerDowntime">By segment.</param>
/// <param name="Downtime">By segment, where the plane is taken.</param>
internal sealed record LossPlane(double Loss, double[] PerDowntime, double[] Downtime)
{
    /// <summary>By customer; null for a year that was not solved.</summary>
    public double[]? Unavailability { get; init; }

    /// <summary>The part of the loss that the plane puts down to the segments.</summary>
    public double OfSegments => Dot(PerDowntime, Downtime);

    public static double[] DowntimeAt(Rates rates, int segments) => rates.Odds()[..segments];

    public double At(double[] downtime) => Loss + Dot(PerDowntime, downtime) - OfSegments;
}

/// <summary>
/// A weighted loss of supply in each year of a plan, from the whole network at that year's rates. Where solving every
/// year takes too long, the first, the middle and the last are solved, and the others follow their planes.
/// </summary>
/// <param name="solutions">Of the network.</param>
/// <param name="weights">By customer.</param>
/// <param name="segments">How many the network has.</param>
internal sealed class YearlyLoss(NetworkSolutions solutions, double[] weights, int segments)
{
    private const double MostWorkOfOneYear = 5e4;

    /// <summary>Every year is solved, however long that takes.</summary>
    public bool InsistsOnEveryYear { get; init; }

    public bool SolvesEveryYear =>
        InsistsOnEveryYear || solutions.IsPrepared || solutions.WorkOfOne <= MostWorkOfOneYear;

    public NetworkSolutions Solutions => solutions;

    public double[] Weights => weights;

    /// <summary>All of them, or else the first, the middle and the last.</summary>
    public int[] SolvedOf(int years) =>
        SolvesEveryYear ? [.. Enumerable.Range(0, years)] : [.. new[] { 0, years / 2, years - 1 }.Distinct()];

    /// <summary>Losses of one network, each at its own rates.</summary>
    public static LossPlane[] At((YearlyLoss Loss, Rates Rates)[] asked)
    {
        if (asked is not [var (first, _), ..])
        {
            return [];
        }

        var solved = first.Solutions.At([.. asked.Select(one => new WeightedRates(one.Rates, one.Loss.Weights))]);
        return first.Solutions.Map(asked.Length, index => asked[index].Loss.PlaneOf(asked[index].Rates, solved[index]));
    }

    public LossPlane At(Rates rates) => PlaneOf(rates, solutions.At(rates, weights));

    public LossPlane[] Over(PlanEvaluation plan) => Over(plan.Problem.Horizon, plan.RatesIn);

    public LossPlane[] Over(int years, Func<int, Rates> ratesIn)
    {
        var planes = new LossPlane[years];
        var solved = SolvedOf(years);
        var rates = solutions.Map(solved.Length, index => ratesIn(solved[index]));
        var previous = 0;
        foreach (var (year, plane) in solved.Zip(At([.. rates.Select(one => (this, one))])))
        {
            planes[year] = plane;
            for (var between = previous + 1; between < year; between++)
            {
                var along = (double)(between - previous) / (year - previous);
                planes[between] = Between(planes[previous], plane, along, ratesIn(between));
            }

            previous = year;
        }

        return planes;
    }

    private LossPlane PlaneOf(Rates rates, Sensitivity solved)
    {
        var slopes = new double[segments];
        for (var segment = 0; segment < segments; segment++)
        {
            slopes[segment] = Math.Max(0, solved.ByFailureRate[segment] * rates.Repair[segment]);
        }

        return new LossPlane(Dot(weights, solved.Priced), slopes, LossPlane.DowntimeAt(rates, segments))
        {
            Unavailability = solved.Unavailability,
        };
    }

    private LossPlane Between(LossPlane before, LossPlane after, double along, Rates rates)
    {
        var downtime = LossPlane.DowntimeAt(rates, segments);
        return new LossPlane(
            Math.Max(0, double.Lerp(before.At(downtime), after.At(downtime), along)),
            [.. before.PerDowntime.Zip(after.PerDowntime, (first, last) => double.Lerp(first, last, along))],
            downtime);
    }
}
