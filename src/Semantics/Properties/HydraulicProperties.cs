using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties that only <c>supply = hydraulic</c> reads.</summary>
internal static class HydraulicProperties
{
    private static readonly ValueRange Height = new("of a real size", value => Math.Abs(value.Number) <= 1e5);

    public static readonly PropertySpec Supply =
        new("supply", "Whether any path is enough, or pressures, pumps and tanks are solved.", DataType.Text)
        { Words = ["paths", "hydraulic"] };

    public static readonly PropertySpec RequiredPressure = new(
        "required_pressure", "The pressure at which a receiver gets all its demand.", Dimension.Pressure,
            Dimension.Length)
    { Range = new("above 0, and of a real size", value => value.Number is > 0 and <= 1e5), UsualUnit = "bar" };

    public static readonly PropertySpec MinimumPressure = new(
        "minimum_pressure", "The pressure below which a receiver gets nothing.", Dimension.Pressure, Dimension.Length)
    { Range = ValueRange.NotNegative, UsualUnit = "bar" };

    public static readonly PropertySpec DemandFactor =
        new("demand_factor", "Multiplies the demands in the hydraulics, as for a peak day.", DataType.PlainNumber)
        { Range = new("from 0.01 to 100", value => value.Number is >= 0.01 and <= 100) };

    public static readonly PropertySpec TemperatureDrop = new(
        "temperature_drop",
        "How much a heating network's water cools at a receiver.",
        Dimension.TemperatureDifference)
    { Range = new("from 1 K to 200 K", value => value.Number is >= 1 and <= 200) };

    public static readonly PropertySpec Roughness = new(
        "roughness",
        "A height, for Darcy-Weisbach; or a plain number, for Hazen-Williams.",
        Dimension.Length,
        Dimension.None)
    { Range = ValueRange.NotNegative, UsualUnit = "mm" };

    public static readonly PropertySpec Elevation =
        new("elevation", "The height of the node above the model's datum.", Dimension.Length) { Range = Height };

    public static readonly PropertySpec Head = new(
        "head",
        "The level to which the source lifts water, or its pressure; in heating, flow less return.",
        Dimension.Length,
        Dimension.Pressure)
    { Range = Height };

    /// <summary>Those of <c>assume</c> that go with <see cref="Supply"/>.</summary>
    public static PropertySpec[] Settings => [RequiredPressure, MinimumPressure, DemandFactor, TemperatureDrop];
}
