using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Runs;

/// <summary>Whose failures make customers miss their limits. Each array is by component, and sums to 1 or 0.</summary>
/// <param name="OfAll">Each customer that misses a limit counts by how many times over it does.</param>
/// <param name="ByCustomer">Of those that miss by most.</param>
internal sealed record LimitBlame(double[] OfAll, Dictionary<int, double[]> ByCustomer)
{
    /// <summary>Each takes solutions of its own.</summary>
    private const int MostCustomers = 10;

    /// <summary>Adds it to a result in which somebody misses a limit.</summary>
    public static Outcome<SolvedModel> AddTo(
        SolvedModel result, IAvailabilityEngine paths, OutageCosts costs, SolveOptions options)
    {
        var figures = result.Customers;
        (int Customer, LimitUse Use)[] missed =
        [
            .. from customer in Enumerable.Range(0, figures?.Count ?? 0)
               let use = figures!.Limit(customer)
               where use is { IsMet: false }
               orderby use.Used descending
               select (customer, use),
        ];
        if (missed is [])
        {
            return result;
        }

        options.Progress("Finding what is to blame");
        var rates = result.Rates.InSeasonOf(result.Model);
        paths = paths.UpTo(rates);
        var (lost, beyond) = (costs.Corrected(paths), costs.BeyondReserve(paths));
        return Outcomes.All(missed.Take(MostCustomers).Select(one => new[] { one }).Prepend(missed), SharesFor)
            .Map(shares => result with
            {
                Blame = new(
                    shares[0], missed.Zip(shares.Skip(1)).ToDictionary(one => one.First.Customer, one => one.Second)),
            });

        Outcome<double[]> SharesFor((int Customer, LimitUse Use)[] some) => Outcomes
            .All(some.GroupBy(one => one.Use.IsOfLong), alike =>
            {
                var weights = new double[figures!.Count];
                alike.ToList().ForEach(one => weights[one.Customer] = 1 / one.Use.Allowed);
                return alike.Key
                    ? beyond!.Differentiate(rates, weights, LongMeasure.Count).Map(found => found.ByFailureRate)
                    : lost.Differentiate(rates, weights).Map(found => found.ByFailureRate);
            })
            .Map(slopes => rates.SharesOf([.. slopes[0].Select((_, component) => slopes.Sum(of => of[component]))]));
    }
}
