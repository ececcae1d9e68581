using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>Supply in one year. Only a year that was solved in full knows its worst-served customers.</summary>
/// <param name="UndeliveredShare">An estimate where the year was interpolated.</param>
/// <param name="LowestAvailability">Of any customer.</param>
/// <param name="BelowFloor">How many customers are below a floor.</param>
internal sealed record YearOfSupply(Metric UndeliveredShare, Metric? LowestAvailability = null, int? BelowFloor = null)
{
    /// <summary>Null where no customer is counted.</summary>
    public MinutesLost? Minutes { get; init; }

    /// <summary>In outages over the model's <c>long_outage</c>; null without one.</summary>
    public MinutesLost? LongMinutes { get; init; }

    /// <summary>The least chance of a season without a long interruption, of those who have a limit on it.</summary>
    public double? LowestNoLongInterruption { get; init; }

    /// <summary>The benefits that are lost.</summary>
    public double OutageCost { get; init; }
}

/// <summary>
/// What a report shows of each year's supply. In a year that is not solved, the undelivered share is that of
/// <see cref="YearlyLoss"/>, and the other totals keep the proportions to it that the solved years have.
/// </summary>
internal sealed class YearlySupply(ComposedModel model, NetworkSolutions solutions)
{
    private readonly YearlyLoss share =
        new(solutions, Array.ConvertAll(model.Customers, customer => customer.Weight), model.Segments.Length);

    public Outcome<YearOfSupply[]> Over(int years, Func<int, Rates> ratesIn)
    {
        var solved = share.SolvedOf(years);
        var found = solutions.InYears(solved, (engine, year) => Solve(engine, ratesIn(year)));
        var planes = solved.Length < years ? share.Over(years, ratesIn) : [];
        if (solutions.Refusal is { } refusal)
        {
            return refusal;
        }

        return Enumerable.Range(0, years).Select(InYear).ToArray();

        YearOfSupply InYear(int year)
        {
            var next = Array.FindIndex(solved, one => one >= year);
            return solved[next] == year
                ? found![next]
                : Between(
                    found![next - 1],
                    found[next],
                    (double)(year - solved[next - 1]) / (solved[next] - solved[next - 1]),
                    planes[year].Loss,
                    (planes[solved[next - 1]].Loss, planes[solved[next]].Loss));
        }
    }

    private static YearOfSupply Between(
        YearOfSupply first, YearOfSupply last, double along, double guide, (double First, double Last) ends)
    {
        var share = Follow(first.UndeliveredShare.Value, last.UndeliveredShare.Value);
        return new YearOfSupply(new Metric(Math.Min(1, share), Exactness.Estimate))
        {
            Minutes = FollowMinutes(first.Minutes, last.Minutes),
            LongMinutes = FollowMinutes(first.LongMinutes, last.LongMinutes),
            OutageCost = Follow(first.OutageCost, last.OutageCost),
        };

        double Follow(double start, double end) => ends is ( > 0, > 0)
            ? guide * double.Lerp(start / ends.First, end / ends.Last, along)
            : double.Lerp(start, end, along);

        MinutesLost? FollowMinutes(MinutesLost? start, MinutesLost? end) => start is null || end is null
            ? null
            : new(
                Follow(start.Minutes, end.Minutes), Follow(start.Interruptions, end.Interruptions), Exactness.Estimate);
    }

    private Outcome<YearOfSupply> Solve(IAvailabilityEngine engine, Rates rates) =>
        engine.Solve(rates).Map(Describe).Then(supply =>
            model.Harm.LongOutage is { } length && supply.Minutes is not null
                ? LastingCuts.Solve(engine, rates, LastingCuts.GridFor([length], rates)).Map(lengths => supply with
                {
                    LongMinutes =
                        MinutesLost.OfLong(model, lengths.Over(length, model.Assumptions.Season, Exactness.Estimate)),
                })
                : supply);

    private YearOfSupply Describe(AvailabilityResult found)
    {
        var guarantee = found.Method.Guarantee;
        var ranges = guarantee == Exactness.Exact ? null : found.Bounds;
        var (mean, low, high, cost, lowest, belowFloor) = (0.0, 0.0, 0.0, 0.0, 1.0, 0);
        double? mostLong = null;
        for (var index = 0; index < model.Customers.Length; index++)
        {
            var customer = model.Customers[index];
            mean += customer.Weight * found.Unavailability[index];
            low += customer.Weight * ranges?[index].Low ?? 0;
            high += customer.Weight * ranges?[index].High ?? 0;
            cost += customer.Benefit * found.Priced[index];
            lowest = Math.Min(lowest, found.AvailabilityOf(index));
            var allowed = customer.Needs?.MostLongInterruptions;
            var hazard = allowed is null ? null : found.LongHazard?[index];
            mostLong = hazard < mostLong ? mostLong : hazard ?? mostLong;
            belowFloor += found.AvailabilityOf(index) < customer.MinAvailability || hazard > allowed ? 1 : 0;
        }

        return new YearOfSupply(
            new Metric(mean, guarantee, ranges is null ? null : new Bounds(low, high)),
            new(lowest, guarantee),
            belowFloor)
        {
            Minutes = MinutesLost.Of(model, found),
            LowestNoLongInterruption = mostLong is { } most ? Math.Exp(-most) : null,
            OutageCost = cost,
        };
    }
}
