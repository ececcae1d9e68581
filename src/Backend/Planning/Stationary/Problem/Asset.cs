namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>What the components of one pipe mostly have alike.</summary>
/// <param name="Table">Of their <see cref="WearCurve"/>.</param>
/// <param name="RepairRate">0 where outages do not count.</param>
/// <param name="SeasonPerMetre">The part of the season lost for each metre that is replaced in it.</param>
/// <param name="SummerCapacity">The metres a year that are replaced out of season.</param>
internal sealed record AssetTraits(WearTable? Table, double RepairRate, double SeasonPerMetre, double SummerCapacity);

/// <summary>A component as the optimiser sees it.</summary>
/// <param name="Traits">Shared with others.</param>
/// <param name="Length">Of its <see cref="Curve"/>.</param>
/// <param name="Factor">Likewise.</param>
/// <param name="RepairCost">Per failure, with its damage.</param>
/// <param name="ReplacementCost">Per metre.</param>
internal readonly record struct Asset(
    AssetTraits Traits, double Length, double Factor, double RepairCost, double ReplacementCost)
{
    /// <summary>It costs nothing and never fails.</summary>
    public static Asset Root { get; } = new(new AssetTraits(null, 0, 0, 0), 0, 0, 0, 0);

    /// <summary>Its failure rate by the metres replaced a year.</summary>
    public WearCurve Curve => new(Traits.Table, Length, Factor);

    public double RepairRate => Traits.RepairRate;

    public double SeasonPerMetre => Traits.SeasonPerMetre;

    public double SummerCapacity => Traits.SummerCapacity;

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
