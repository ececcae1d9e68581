namespace LangPipe.Backend.Availability.Simulation;

/// <summary>
/// Outages that outlast a length. Each weighs the part of a year for which it would have been too long.
/// </summary>
internal readonly record struct Outlasting(double Count, double YearsBeyond)
{
    /// <summary>In years. The length of an outage is a difference of two moments, and is no surer than this.</summary>
    private const double Rounding = 1e-9;

    public static Outlasting Of(double weight, double length, double allowed) =>
        length > allowed + Rounding ? new(weight, weight * (length - allowed)) : default;

    public static Outlasting operator +(Outlasting first, Outlasting second) =>
        new(first.Count + second.Count, first.YearsBeyond + second.YearsBeyond);
}
