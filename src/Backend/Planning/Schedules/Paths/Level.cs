using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>A level of service that one year must keep.</summary>
/// <param name="Year">Counted from 0.</param>
/// <param name="Limit">On the sum over all lots.</param>
internal sealed record Level(int Year, double Limit)
{
    /// <summary>A slope below this share of the greatest is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// The lots whose downtime counts, which for a customer's floor are few. Null where every lot's failures count.
    /// </summary>
    public (int Lot, double Slope)[]? PerDowntime { get; init; }

    /// <summary>It is the bad share that counts, and no failure.</summary>
    public bool IsOfBadShare { get; init; }

    public static Level OnDowntime(Lot[] lots, int year, double[] slopeBySegment, double limit)
    {
        var least = Rounding * slopeBySegment.DefaultIfEmpty().Max();
        var slopes = new List<(int, double)>();
        for (var lot = 0; lot < lots.Length; lot++)
        {
            if (lots[lot].MeanOf(slopeBySegment) is var slope && slope > least)
            {
                slopes.Add((lot, slope));
            }
        }

        return new(year, limit) { PerDowntime = [.. slopes] };
    }
}

/// <summary>How one lot counts towards a level.</summary>
/// <param name="Limit">The level's number among the limits.</param>
/// <param name="Level">The level.</param>
/// <param name="Slope">For each year of the lot's downtime; 0 where that is not what counts.</param>
internal readonly record struct Stake(int Limit, Level Level, double Slope = 0)
{
    public double UsageBy(Lot lot, in Condition condition, int age) => Level.IsOfBadShare
        ? lot.Share * condition.BadShareIn(age)
        : lot.Share * condition.Life[age] * (Slope == 0 ? 1 : Slope * condition.Downtime);

    public double UsageBy(Lot lot, in Timeline timeline)
    {
        var (state, age) = timeline.In(Level.Year);
        return UsageBy(lot, lot.LifeCycle.At(state), age);
    }
}
