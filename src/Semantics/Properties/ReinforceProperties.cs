using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of <c>reinforce</c>. Its prices may use <c>diameter</c>.</summary>
internal static class ReinforceProperties
{
    public static readonly PropertySpec ValveCost =
        new("valve_cost", "The price of one new valve, put in. It may use `diameter`.", Dimension.Money)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec MendCost =
        new("mend_cost", "The price of mending a valve that may stick; `valve_cost` if left out.", Dimension.Money)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec LinkCost =
        new("link_cost", "The price of a new main, per length. It may use `diameter`.",
            Dimension.Money / Dimension.Length)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec MaxLinkLength =
        new("max_link_length", "New links are tried between nodes up to this far apart.", Dimension.Length)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec OpeningTime =
        new("opening_time", "It is kept closed, and opened this long after a failure that it can help in.",
            Dimension.Time)
        { Range = ValueRange.Positive, UsualUnit = "h" };

    public static readonly PropertySpec Budget =
        new("budget", "The money for all the valves and links, once.", Dimension.Money)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec[] Prices = [ValveCost, MendCost, LinkCost];

    public static readonly Schema Reinforce = new("`reinforce`", [.. Prices, MaxLinkLength, OpeningTime, Budget]);
}
