using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Schemas;

/// <summary>What a row of <c>import candidates</c> or <c>import reinforcement</c> may say.</summary>
internal static class UpgradeProperties
{
    public static readonly PropertySpec Segment =
        new("segment", "The segment that a new valve goes on.", DataType.Text);

    public static readonly PropertySpec Node =
        new("node", "The end of the segment that gets the valve, or where a link starts.", DataType.Text);

    public static readonly PropertySpec Along =
        new("along", "How far from the segment's start the valve is, if it is at no end.", Dimension.Length)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec ToNode = new("to_node", "Where a link ends.", DataType.Text);

    public static readonly PropertySpec Length =
        new("length", "Of a link; the straight distance if left out.", Dimension.Length)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec Diameter =
        new("diameter", "Of a link; that of the narrower main at its ends if left out.", Dimension.Length)
        { Range = ValueRange.Positive, UsualUnit = "mm" };

    public static readonly PropertySpec Valve = new("valve", "The valve to mend.", DataType.Text);

    public static readonly PropertySpec Cost =
        new("cost", "Its whole price; by the prices of `reinforce` if left out.", Dimension.Money)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec[] All =
        [Segment, Node, Along, ToNode, Length, Diameter, ReinforceProperties.OpeningTime, Valve, Cost];
}
