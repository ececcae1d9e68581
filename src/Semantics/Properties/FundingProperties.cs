using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of <c>funding</c>, and what it reads of a pipe.</summary>
internal static class FundingProperties
{
    public static readonly PropertySpec ServiceLife =
        new("service_life", "The age at which `funding` takes it to be due for replacement.", Dimension.Time)
        { Range = new("from 1 yr to 1,000 yr", value => value.Number is >= 1 and <= 1000) };

    public static readonly PropertySpec Horizon =
        new("horizon", "How far ahead to look; 50 years if left out.", Dimension.Time)
        { Range = ValueRange.Whole(1, 150) with { Description = "a whole number of years from 1 to 150" } };

    public static readonly PropertySpec Budget =
        new("budget", "Today's budget, if it is not the strategy's.", Dimension.Money / Dimension.Time)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec MaxFailures =
        new("max_failures", "The level of failures to hold, if it is not today's.", Dimension.Rate)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec MaxBadShare =
        new("max_bad_share", "The share of the sewers in a bad grade to hold, if not today's.", DataType.PlainNumber)
        { Range = ValueRange.Fraction, InsteadOf = MaxFailures };

    public static readonly Schema Funding = new("`funding`", Horizon, Budget, MaxFailures, MaxBadShare);
}
