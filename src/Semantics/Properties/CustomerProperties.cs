using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties that say which outages do harm, and to how many.</summary>
internal static class CustomerProperties
{
    private static readonly ValueRange OfAir = new(
        "from -100 degC to 100 degC", value => value.Number is >= -100 and <= 100, "check its unit");

    private static readonly ValueRange OfAYear =
        new("from 0 to 1 yr", value => value.Number is >= 0 and <= 1, "give it a unit, as in `12 h`");

    public static readonly PropertySpec Customers =
        new("customers", "How many customers it stands for, in the minutes lost per customer.", DataType.PlainNumber)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Reserve =
        new("reserve", "How long it can go without supply.", Dimension.Time) { Range = OfAYear, UsualUnit = "h" };

    public static readonly PropertySpec CoolingTime =
        new("cooling_time", "The time in which a building without heat loses 63% of its warmth.", Dimension.Time)
        { Range = OfAYear, UsualUnit = "h" };

    /// <summary>A bare number is a share of the year, so <c>12 h</c> and <c>12 h/yr</c> are the same.</summary>
    public static readonly PropertySpec MaxOutage =
        new("max_outage", "The most that works and failures may take from it a year.", Dimension.Time, Dimension.None)
        { Range = OfAYear, UsualUnit = "h" };

    public static readonly PropertySpec MinNoLongInterruption = new(
        "min_no_long_interruption",
        "The least chance of a season in which no outage outlasts its reserve.",
        DataType.PlainNumber)
    { Range = ValueRange.Fraction };

    public static readonly PropertySpec Indoor =
        new("indoor", "The temperature of a building when its heat is cut off.", Dimension.Temperature)
        { Range = OfAir };

    public static readonly PropertySpec LowestIndoor =
        new("lowest_indoor", "The temperature below which a building has cooled too far.", Dimension.Temperature)
        { Range = OfAir };

    public static readonly PropertySpec LongOutage =
        new("long_outage", "Also gives the minutes lost to outages that last longer than this.", Dimension.Time)
        { Range = OfAYear, UsualUnit = "h" };

    public static readonly PropertySpec OutageCost =
        new("outage_cost", "Whether a benefit is lost for a whole outage, or only beyond the reserve.", DataType.Text)
        { Words = ["whole", "beyond_reserve"] };

    public static readonly PropertySpec Operability =
        new("operability", "The chance that a valve closes when it is needed.", DataType.PlainNumber)
        { Range = ValueRange.Fraction };

    public static readonly PropertySpec Temperature =
        new("temperature", "The outdoor temperature.", Dimension.Temperature) { Range = OfAir };

    public static readonly PropertySpec Duration =
        new("duration", "The time spent at that temperature; without it, an hour.", Dimension.Time)
        { Range = ValueRange.NotNegative, UsualUnit = "h" };

    public static readonly PropertySpec Years =
        new("years", "How many years, or winters, the file covers.", DataType.PlainNumber)
        { Range = new("from 1 to 1,000", value => value.Number is >= 1 and <= 1000) };

    public static readonly PropertySpec DesignOutdoor =
        new("design_outdoor", "The outdoor temperature of the design load; else the coldest.", Dimension.Temperature)
        { Range = OfAir };

    public static readonly PropertySpec SeasonStart =
        new("season_start", "The month on whose first day the season starts: 10 is October.", DataType.PlainNumber)
        { Range = ValueRange.Whole(1, 12) };

    public static readonly PropertySpec[] OfCustomers =
        [Customers, Reserve, CoolingTime, MaxOutage, MinNoLongInterruption];

    public static readonly PropertySpec[] OfClimate = [Temperature, Duration, Years];

    public static readonly PropertySpec[] OfAssume =
        [SeasonStart, Indoor, LowestIndoor, DesignOutdoor, LongOutage, OutageCost, Operability];
}
