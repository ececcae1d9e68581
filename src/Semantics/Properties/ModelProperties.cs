using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of the declarations that speak of the model as a whole.</summary>
internal static class ModelProperties
{
    public static readonly PropertySpec Failures =
        new("failures", "Whether a segment can fail only while it is fed.", DataType.Text)
        { Words = ["interrupted", "independent"] };

    public static readonly PropertySpec Ageing =
        new("ageing", "Whether a year's failure rate is taken at its start or as its mean.", DataType.Text)
        { Words = ["year_start", "year_mean"] };

    public static readonly PropertySpec Isolation =
        new("isolation", "Whether a repair shuts one segment or its whole valve zone.", DataType.Text)
        { Words = ["segment", "valves"] };

    public static readonly PropertySpec Year =
        new("year", "The year on whose 1 January ages are taken.", DataType.PlainNumber) { Range = ValueRange.Year };

    public static readonly PropertySpec Season =
        new("season", "The part of the year in which supply is needed.", Dimension.Time)
        { Range = new("above 0 and at most 1 yr", value => value.Number is >= 1e-9 and <= 1), UsualUnit = "d" };

    public static readonly PropertySpec ValueOfSupply = new(
        "value_of_supply",
        "The price that turns a demand into a benefit.",
        Dimension.Money / Dimension.Energy,
        Dimension.Money / Dimension.Volume,
        Dimension.Money / Dimension.Mass)
    { Range = ValueRange.NotNegative };

    public static readonly PropertySpec CostOfLoss = new(
        "cost_of_loss",
        "The price of the heat or water that pipes lose.",
        Dimension.Money / Dimension.Energy,
        Dimension.Money / Dimension.Volume)
    { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Simultaneous =
        new("simultaneous", "How many events may happen at once.", DataType.PlainNumber)
        { Range = ValueRange.Whole(1, 100) };

    public static readonly PropertySpec Window =
        new("window", "The time within which events count as simultaneous.", Dimension.Time)
        { Range = ValueRange.Positive, UsualUnit = "h" };

    public static readonly PropertySpec Unsupplied =
        new("unsupplied", "What to do about receivers that no source reaches.", DataType.Text)
        { Words = ["error", "ignore"] };

    public static readonly PropertySpec Vintages =
        new("vintages", "Whether a fit allows for good and bad years of laying.", DataType.Text)
        { Words = ["use", "ignore"] };

    public static readonly PropertySpec Neighbours =
        new("neighbours", "Whether a fit may count the failures of the segments nearby.", DataType.Text)
        { Words = ["use", "ignore"] };

    public static readonly PropertySpec Covariates =
        new("covariates", "The kept columns that may explain failures, such as `[\"Soil\"]`.", DataType.TextList);

    public static readonly PropertySpec Works =
        new("works", "When replacement is done: between seasons, or in season side by side or in turn.", DataType.Text)
        { Words = ["summer", "parallel", "sequential"] };

    public static readonly PropertySpec Budget =
        new("budget", "The most that may be spent on replacement.", Dimension.Money / Dimension.Time)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec DiscountRate =
        new("discount_rate", "The yearly rate at which later money is discounted.", DataType.PlainNumber)
        {
            Range = new(
                "at least 0 and below 100%",
                value => value.Number is 0 or (>= 1e-12 and < 1),
                "a percentage needs its sign, as in `3%`"),
        };

    public static readonly PropertySpec Start =
        new("start", "The first year of the plan.", DataType.PlainNumber) { Range = ValueRange.Year };

    public static readonly PropertySpec Horizon =
        new("horizon", "How long the plan runs.", Dimension.Time)
        { Range = ValueRange.Whole(1, 500) with { Description = "a whole number of years from 1 to 500" } };

    public static readonly PropertySpec Count =
        new("count", "The number of crews.", DataType.PlainNumber) { Range = ValueRange.Whole(1, 1_000_000) };

    public static readonly PropertySpec MaxWait =
        new("max_wait", "Asks for the fewest crews that keep the mean wait under this.", Dimension.Time)
        { Range = ValueRange.Positive, UsualUnit = "h", InsteadOf = Count };

    public static readonly PropertySpec MinLoad =
        new("min_load", "Asks for the most crews that keep each busy for this share of the time.", DataType.PlainNumber)
        {
            Range = new("above 0 and below 1", value => value.Number is > 0 and < 1, ValueRange.Fraction.Hint),
            InsteadOf = Count,
        };

    public static readonly PropertySpec Calls =
        new("calls", "The rate of calls, in place of the network's failures.", Dimension.Rate)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec ServiceTime =
        new("service_time", "The mean time of a call, in place of the network's repair times.", Dimension.Time)
        { Range = ValueRange.Positive, UsualUnit = "h" };

    public static readonly PropertySpec Failure =
        new("failure", "By how much the failure rate rises; 1 means failing together.", DataType.PlainNumber)
        { Range = ValueRange.Fraction };

    public static readonly PropertySpec Repair =
        new("repair", "By how much the repair rate changes.", DataType.PlainNumber)
        { Range = new("above -1", value => value.Number is > -1 and <= 1e6) };

    /// <summary>Its value is a list of names rather than an expression, so groups read it themselves.</summary>
    public static readonly PropertySpec Members =
        new("members", "The receivers that must all be supplied.", DataType.PlainList);

    public static readonly Schema Assume = new(
        "`assume`",
        [
            Failures, Ageing, Isolation, Year, Season, ValueOfSupply, Simultaneous, Window, Unsupplied, Vintages,
            Neighbours, Covariates, CostOfLoss, RiskProperties.LikelihoodClasses, RiskProperties.ConsequenceClasses,
            .. CustomerProperties.OfAssume, .. GradeProperties.OfAssume,
            HydraulicProperties.Supply, .. HydraulicProperties.Settings,
        ]);

    public static readonly Schema Stationary = new("`strategy stationary`", Works, Budget, DiscountRate);

    public static readonly Schema Schedule = new(
        "`strategy schedule`",
        [
            Start, Horizon, Budget, DiscountRate, ScheduleProperties.Goal, ScheduleProperties.MaxFailures,
            GradeProperties.MaxBadShare,
            ScheduleProperties.ProjectCost, ScheduleProperties.MinProjectLength, ScheduleProperties.RoadworksSaving,
        ScheduleProperties.DigAgainAfter, ScheduleProperties.ChangeMargin,
            ScheduleProperties.Inflation,
        ]);

    public static readonly Schema Crews = new("`crews`", Count, MaxWait, MinLoad, Calls, ServiceTime);

    public static readonly Schema Dependency = new("a dependency", Failure, Repair);

    public static readonly Schema Group = new("a group", Members);
}
