namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>
/// A component as the optimiser sees it. The default is the root, which costs nothing and never fails.
/// </summary>
/// <param name="Curve">Its failure rate by the metres replaced a year.</param>
/// <param name="RepairRate">0 where outages do not count.</param>
/// <param name="RepairCost">Per failure.</param>
/// <param name="ReplacementCost">Per metre.</param>
/// <param name="SeasonPerMetre">The part of the season lost for each metre that is replaced in it.</param>
/// <param name="SummerCapacity">The metres a year that are replaced out of season.</param>
internal readonly record struct Asset(
    WearCurve Curve,
    double RepairRate,
    double RepairCost,
    double ReplacementCost,
    double SeasonPerMetre,
    double SummerCapacity)
{
    public double SeasonLost(double metres) => SeasonPerMetre * double.MaxNative(0, metres - SummerCapacity);

    /// <summary>Its time under repair for each unit of time working, were it always fed.</summary>
    public double Odds(double failureRate) => RepairRate > 0 ? failureRate / RepairRate : 0;

    public double DownShare(double failureRate) => RepairRate > 0 ? failureRate / (RepairRate + failureRate) : 0;

    /// <summary>The metres a year within the limits that cost least at these marginal costs.</summary>
    public double Best(double perFailure, double perSpend, double perSeasonLost, double low, double high)
    {
        var perMetre = perSpend * ReplacementCost;
        var inSeason = Curve.Best(perFailure, perMetre + (perSeasonLost * SeasonPerMetre), low, high);
        return perSeasonLost == 0 || inSeason >= SummerCapacity
            ? inSeason
            : Math.Min(SummerCapacity, Curve.Best(perFailure, perMetre, inSeason, high));
    }
}
