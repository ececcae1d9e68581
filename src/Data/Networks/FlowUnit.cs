namespace LangPipe.Data.Networks;

/// <summary>A unit of flow, which in both programs also settles the units of length.</summary>
internal sealed record FlowUnit(string Name, double CubicMetresPerSecond, bool IsMetric)
{
    private const double Foot = 0.3048;
    private const double CubicFoot = Foot * Foot * Foot;
    private const double Gallon = 3.785411784e-3;
    private const double ImperialGallon = 4.54609e-3;
    private const double Day = 86_400;

    public static IReadOnlyList<FlowUnit> All { get; } =
    [
        new("CFS", CubicFoot, false),
        new("GPM", Gallon / 60, false),
        new("MGD", 1e6 * Gallon / Day, false),
        new("IMGD", 1e6 * ImperialGallon / Day, false),
        new("AFD", 43_560 * CubicFoot / Day, false),
        new("LPS", 1e-3, true),
        new("LPM", 1e-3 / 60, true),
        new("MLD", 1e3 / Day, true),
        new("CMS", 1, true),
        new("CMH", 1.0 / 3600, true),
        new("CMD", 1 / Day, true),
    ];

    /// <summary>Metres in the unit of length.</summary>
    public double Length => IsMetric ? 1 : Foot;

    /// <summary>Metres in the unit of EPANET's diameters.</summary>
    public double Diameter => IsMetric ? 1e-3 : Foot / 12;

    /// <summary>The first EPANET wrote SI for litres a second, and later ones still read it.</summary>
    public static FlowUnit? Named(string name) => name.Equals("SI", StringComparison.OrdinalIgnoreCase)
        ? Named("LPS")
        : All.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
