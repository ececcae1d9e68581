namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// What is replaced at one go: a segment, or an equal part of one that no year's budget could pay for.
/// </summary>
/// <param name="Asset">The whole segment.</param>
/// <param name="Share">Of its length.</param>
/// <param name="Earliest">The first year, counted from 0, in which it may be replaced.</param>
/// <param name="Forced">The year in which it must first be replaced; the money for that is already set aside.</param>
internal readonly record struct Lot(Asset Asset, double Share, int Earliest, int? Forced = null)
{
    /// <summary>The model keeps it until after the horizon.</summary>
    public bool IsKept { get; init; }

    public double FirstPrice => Share * Asset.Old.Price;

    public double LaterPrice => Share * Asset.New.Price;

    /// <summary>The years in which it would be replaced if money were no object.</summary>
    public IEnumerable<int> BestYears(int horizon)
    {
        for (long year = Forced ?? Math.Max(Earliest, Asset.DueYear); year < horizon; year += Asset.Cycle.Years)
        {
            yield return (int)year;
        }
    }
}
