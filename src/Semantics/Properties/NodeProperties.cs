using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of sources, receivers and junctions.</summary>
internal static class NodeProperties
{
    public static readonly PropertySpec X =
        new("x", "The place on the map, eastwards.", Dimension.Length, Dimension.None);

    public static readonly PropertySpec Y =
        new("y", "The place on the map, northwards.", Dimension.Length, Dimension.None);

    public static readonly PropertySpec Flow =
        new(
            "flow",
            "What the source drains; it makes the network a collecting one.",
            Dimension.Volume / Dimension.Time,
            Dimension.Mass / Dimension.Time)
        { Range = ValueRange.NotNegative, UsualUnit = "L/s" };

    public static readonly PropertySpec Benefit =
        new("benefit", "What a year of unbroken service is worth.", Dimension.Money / Dimension.Time)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Demand =
        new(
            "demand",
            "The mean demand over the year.",
            Dimension.Power,
            Dimension.Volume / Dimension.Time,
            Dimension.Mass / Dimension.Time)
        { Range = ValueRange.NotNegative, UsualUnit = "kW" };

    public static readonly PropertySpec DesignLoad =
        new("design_load", "The heat that it draws at the design temperature, or else all season.", Dimension.Power)
        { Range = ValueRange.NotNegative, UsualUnit = "kW", InsteadOf = Demand };

    public static readonly PropertySpec Capacity =
        new("capacity", "The most that the source can give; without it, whatever is asked.", Demand.Types)
        { Range = ValueRange.NotNegative, UsualUnit = "kW" };

    public static readonly PropertySpec MinAvailability =
        new("min_availability", "The availability that a strategy must reach.", Dimension.None)
        { Range = ValueRange.Fraction };

    public static readonly PropertySpec FailureRate =
        new("failure_rate", "How often the source fails; without it, never.", Dimension.Rate)
        { Range = ValueRange.NotNegative, InsteadOf = SegmentProperties.Available };

    public static readonly PropertySpec Storage =
        new("storage", "What a tank holds, or for how long it lasts.", Dimension.Time, Dimension.Volume)
        { Range = ValueRange.NotNegative, UsualUnit = "h" };

    public static readonly Schema Source = new(
        "a source",
        [
            Flow, Benefit, MinAvailability, X, Y, Storage, Capacity, FailureRate, SegmentProperties.Available,
            SegmentProperties.RepairRate,
            SegmentProperties.RepairTime, SegmentProperties.RepairCost, .. CustomerProperties.OfCustomers,
            HydraulicProperties.Elevation, HydraulicProperties.Head,
        ]);

    public static readonly Schema Receiver = new(
        "a receiver",
        [
            Benefit, Demand, DesignLoad, MinAvailability, X, Y, .. CustomerProperties.OfCustomers,
            HydraulicProperties.Elevation,
            HydraulicProperties.RequiredPressure,
        ]);

    public static readonly Schema Junction = new("a junction", X, Y, HydraulicProperties.Elevation);
}
