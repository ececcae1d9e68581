namespace LangPipe.Semantics.Units;

/// <summary>A unit's size in base units, kept as a fraction so that <c>1 /d</c> is exactly 365 a year.</summary>
internal readonly record struct Unit(Dimension Dimension, double Numerator = 1, double Denominator = 1)
{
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
        ["L"] = new(Dimension.Volume, 1, 1000),
        ["m3"] = new(Dimension.Volume),
        ["gal"] = new(Dimension.Volume, 3_785_411_784, 1e12),
        ["kg"] = new(Dimension.Mass),
        ["t"] = new(Dimension.Mass, 1000),
        ["%"] = new(Dimension.None, 1, 100),
    };

    public static Unit One => new(Dimension.None);

    public static Unit operator *(Unit a, Unit b) =>
        new(a.Dimension * b.Dimension, a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Unit operator /(Unit a, Unit b) =>
        new(a.Dimension / b.Dimension, a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Unit? Named(string name)
    {
        if (Fixed.TryGetValue(name, out var unit))
        {
            return unit;
        }

        return UnitNames.IsCurrency(name) ? new Unit(Dimension.Money) : null;
    }

    public double ToBase(double amount) => amount * Numerator / Denominator;
}
