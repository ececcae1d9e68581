using LangPipe.Model.Hydraulics;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>What is in the pipes, which turns the model's pressures into heads and its demands into flows.</summary>
internal sealed record Liquid(double Density, double Viscosity, double? TemperatureDrop = null)
{
    private const double Gravity = 9.80665;
    private const double JoulesPerKilowattHour = 3.6e6;

    /// <summary>Of water, in J/(kg·K).</summary>
    private const double HeatCapacity = 4190;

    public static Liquid Water { get; } = new(1000, HydraulicNetwork.WaterViscosity);

    public bool IsHeating => TemperatureDrop is not null;

    /// <summary>Water at 70 °C, between a usual flow and return.</summary>
    public static Liquid Heating(double temperatureDrop) => new(978, 0.413e-6, temperatureDrop);

    public static Liquid Of(Settings assumed) =>
        assumed.Number(HydraulicProperties.TemperatureDrop) is { } drop ? Heating(drop) : Water;

    public static Dimension DimensionOf(Setting setting) => setting.Property.Bound.Type.Dimension;

    public double HeadOf(Setting pressure) =>
        DimensionOf(pressure) == Dimension.Pressure ? HeadOfKilopascals(pressure.Value.Number) : pressure.Value.Number;

    public double HeadOfKilopascals(double pressure) => 1000 * pressure / (Density * Gravity);

    /// <summary>In m³/s; null for a power without a temperature drop.</summary>
    public double? FlowOf(Setting demand) => demand.Value.Number / HydraulicTimes.Year * (
        DimensionOf(demand) == Dimension.Power ? JoulesPerKilowattHour / (Density * HeatCapacity * TemperatureDrop)
        : DimensionOf(demand) == Dimension.VolumeFlow ? 1
        : 1 / Density);

    /// <summary>The joules that a cubic metre gives off.</summary>
    public double? HeatPerVolume => Density * HeatCapacity * TemperatureDrop;
}
