using LangPipe.Backend.Core;

namespace LangPipe.Backend.Connectivity;

/// <summary>A chance of supply, with proven bounds on its <see cref="Chance.Down"/> unless it is exact.</summary>
internal readonly record struct Finding(Chance Chance, Bounds? Doubt = null)
{
    /// <summary>Far more than the roundings of a long sum can come to.</summary>
    private const double Rounding = 1e-12;

    public static Finding Sure => new(Chance.Sure);

    public Bounds Range => Doubt ?? new Bounds(Chance.Down, Chance.Down);

    public double Width => Range.High - Range.Low;

    /// <summary>The range, made safe against rounding.</summary>
    public Bounds Reported => Doubt is { } doubt
        ? new Bounds(doubt.Low * (1 - Rounding), Math.Min(1, doubt.High * (1 + Rounding)))
        : Range;

    /// <summary>The estimate is moved into the range, whose ends may have crossed by a rounding.</summary>
    public static Finding Bounded(double estimate, Bounds range, double falls)
    {
        var (low, high) = (Math.Min(1, Math.Min(range.Low, range.High)), Math.Min(1, Math.Max(range.Low, range.High)));
        var down = Math.Clamp(estimate, low, high);
        return new(new Chance(1 - down, down, falls), new Bounds(low, high));
    }

    public Finding And(Finding other) => new(
        Chance.And(other.Chance),
        Doubt is null && other.Doubt is null
            ? null
            : new Bounds(Either(Range.Low, other.Range.Low), Either(Range.High, other.Range.High)));

    /// <summary>What this and another finding about the same thing prove together.</summary>
    public Finding Within(Bounds other) =>
        Bounded(
            Chance.Down, new Bounds(Math.Max(Range.Low, other.Low), Math.Min(Range.High, other.High)), Chance.Falls);

    /// <summary>The chance of at least one of two independent events.</summary>
    public static double Either(double first, double second) => first + ((1 - first) * second);
}
