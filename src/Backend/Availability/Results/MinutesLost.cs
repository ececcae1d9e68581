using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Results;

/// <summary>What regulators ask for, as means over the utility's customers in a year: SAIDI and SAIFI.</summary>
/// <param name="Minutes">Lost to failures and to works.</param>
/// <param name="Interruptions">By failures.</param>
/// <param name="Guarantee">Of both.</param>
internal sealed record MinutesLost(double Minutes, double Interruptions, Exactness Guarantee)
{
    private const double MinutesPerYear = 60 * Assumptions.HoursPerYear;

    /// <summary>By customer, its part of the utility's customers; null where none is counted.</summary>
    public static double[]? Shares(ComposedModel model) =>
        model.Customers.Sum(customer => customer.Needs?.Count ?? 0) is > 0 and var all
            ? Array.ConvertAll(model.Customers, customer => (customer.Needs?.Count ?? 0) / all)
            : null;

    /// <summary>The minutes of a season.</summary>
    public static double InSeason(ComposedModel model) => model.Assumptions.Season * MinutesPerYear;

    /// <summary>Null where no customer is counted.</summary>
    public static MinutesLost? Of(ComposedModel model, AvailabilityResult found, Policy? policy = null) => Mean(
        model,
        customer => model.Assumptions.Season
            * (policy?.TotalOutage(customer, found.Unavailability[customer]) ?? found.Unavailability[customer]),
        customer => model.Assumptions.Season * found.InterruptionsPerYear![customer],
        policy?.GuaranteeOfTotals(found.Method.Guarantee) ?? found.Method.Guarantee);

    /// <summary>
    /// An outage that lasts longer than the model's <c>long_outage</c> counts from its start, and so do works that take
    /// longer in all.
    /// </summary>
    public static MinutesLost? OfLong(ComposedModel model, LongOutages over, Policy? policy = null)
    {
        var length = model.Harm.LongOutage ?? 0;
        return Mean(model, YearsLost, customer => over.Count[customer], policy?.WorksShare is null
            ? over.Guarantee
            : Exactness.Estimate);

        double YearsLost(int customer)
        {
            var works = policy?.WorksShare?[customer] ?? 0;
            var worksYears = works * model.Assumptions.Season;
            return (worksYears > length ? worksYears : 0)
                + ((1 - works) * (over.YearsBeyond[customer] + (length * over.Count[customer])));
        }
    }

    private static MinutesLost? Mean(
        ComposedModel model, Func<int, double> yearsLost, Func<int, double> interruptions, Exactness guarantee)
    {
        var (all, years, count) = (0.0, 0.0, 0.0);
        for (var customer = 0; customer < model.Customers.Length; customer++)
        {
            if (model.Customers[customer].Needs?.Count is > 0 and var weight)
            {
                all += weight;
                years += weight * yearsLost(customer);
                count += weight * interruptions(customer);
            }
        }

        return all > 0 ? new MinutesLost(MinutesPerYear * years / all, count / all, guarantee) : null;
    }
}
