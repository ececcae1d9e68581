namespace LangPipe.Semantics.Units;

/// <summary>A unit's size in base units, kept as a fraction so that <c>1 /d</c> is exactly 365 a year.</summary>
/// <remarks><c>Zero</c> is what the unit reads at the base unit's zero: 32 for degrees Fahrenheit.</remarks>
internal readonly record struct Unit(Dimension Dimension, double Numerator = 1, double Denominator = 1, double Zero = 0)
{
    private const double NanolitresPerGallon = 3_785_411_784;
    private const double NanolitresPerCubicFoot = 28_316_846_592;

    private static readonly Dictionary<string, Unit> Fixed = new()
    {
        ["mm"] = new(Dimension.Length, 1, 1000),
        ["cm"] = new(Dimension.Length, 1, 100),
        ["m"] = new(Dimension.Length),
        ["km"] = new(Dimension.Length, 1000),
        ["in"] = new(Dimension.Length, 254, 10_000),
        ["ft"] = new(Dimension.Length, 3048, 10_000),
        ["mi"] = new(Dimension.Length, 1_609_344, 1000),
        ["s"] = new(Dimension.Time, 1, 8760 * 3600),
        ["min"] = new(Dimension.Time, 1, 8760 * 60),
        ["h"] = new(Dimension.Time, 1, 8760),
        ["d"] = new(Dimension.Time, 1, 365),
        ["yr"] = new(Dimension.Time),
        ["W"] = new(Dimension.Power, 8760, 1000),
        ["kW"] = new(Dimension.Power, 8760),
        ["MW"] = new(Dimension.Power, 8760 * 1000),
        ["kWh"] = new(Dimension.Energy),
        ["MWh"] = new(Dimension.Energy, 1000),
        ["GJ"] = new(Dimension.Energy, 10_000, 36),

        // The calorie and the Btu are those of the International Table, in which heat is metered.
        ["Gcal"] = new(Dimension.Energy, 1163),
        ["MMBtu"] = new(Dimension.Energy, 1_055_055.852_62, 3600),
        ["L"] = new(Dimension.Volume, 1, 1000),
        ["m3"] = new(Dimension.Volume),
        ["gal"] = new(Dimension.Volume, NanolitresPerGallon, 1e12),
        ["ft3"] = new(Dimension.Volume, NanolitresPerCubicFoot, 1e12),
        ["gpm"] = new(Dimension.VolumeFlow, NanolitresPerGallon * 8760 * 60, 1e12),
        ["cfs"] = new(Dimension.VolumeFlow, NanolitresPerCubicFoot * 8760 * 3600, 1e12),
        ["MGD"] = new(Dimension.VolumeFlow, NanolitresPerGallon * 365, 1e6),
        ["MLD"] = new(Dimension.VolumeFlow, 1000 * 365),
        ["kPa"] = new(Dimension.Pressure),
        ["MPa"] = new(Dimension.Pressure, 1000),
        ["bar"] = new(Dimension.Pressure, 100),
        ["psi"] = new(Dimension.Pressure, 4.448_221_615_260_5, 0.645_16),
        ["K"] = new(Dimension.TemperatureDifference),
        ["degC"] = new(Dimension.Temperature),
        ["degF"] = new(Dimension.Temperature, 5, 9, Zero: 32),
        ["kg"] = new(Dimension.Mass),
        ["t"] = new(Dimension.Mass, 1000),
        ["%"] = new(Dimension.None, 1, 100),
    };

    public static Unit One => new(Dimension.None);

    /// <summary>One step of the unit. That of <c>degF</c> is a difference, as a product needs.</summary>
    public Unit Step =>
        Dimension == Dimension.Temperature ? new(Dimension.TemperatureDifference, Numerator, Denominator) : this;

    public static Unit operator *(Unit a, Unit b) =>
        new(a.Step.Dimension * b.Step.Dimension, a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Unit operator /(Unit a, Unit b) =>
        new(a.Step.Dimension / b.Step.Dimension, a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Unit? Named(string name)
    {
        if (Fixed.TryGetValue(name, out var unit))
        {
            return unit;
        }

        return UnitNames.IsCurrency(name) ? new Unit(Dimension.Money) : null;
    }

    public double ToBase(double amount) => (amount - Zero) * Numerator / Denominator;

    public double FromBase(double amount) => (amount * Denominator / Numerator) + Zero;
}
