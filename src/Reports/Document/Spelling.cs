using LangPipe.Backend.Foundations;
using LangPipe.Model.Topology;

namespace LangPipe.Reports.Document;

/// <summary>Values as people read them.</summary>
internal sealed class Spelling(string? currency)
{
    /// <summary>Stands before a number that is bounded or estimated.</summary>
    public const string InexactMark = "≈";

    private const int NamesInACell = 6;

    /// <summary>A number with its unit, for a sentence.</summary>
    public string Amount(double value, Quantity quantity) => quantity switch
    {
        Quantity.Metres when Math.Abs(value) >= 10_000 => $"{Digits.Of(value / 1000, Quantity.Number)} km",
        Quantity.Outlay when Digits.Nearest(value, 3) is (<= -1e6 or >= 1e6) and var sum =>
            $"{Digits.Of(sum / 1e6, Quantity.Number)} million {Unit(quantity)}".TrimEnd(),
        _ => $"{Digits.Of(value, quantity)} {Unit(quantity)}".TrimEnd(),
    };

    /// <summary>The same, marked unless it is exact.</summary>
    public string Amount(double value, Quantity quantity, Exactness guarantee) =>
        (guarantee == Exactness.Exact ? "" : InexactMark)
        + Amount(Digits.Meaningful(value, quantity, guarantee), quantity);

    /// <summary>A value that stands alone: with its unit and any range.</summary>
    public string Amount(Cell cell, Quantity quantity) => (cell.Number, cell.Content) switch
    {
        ({ } value, Doubt { Bounds: { } bounds }) =>
            $"{InexactMark}{Amount(value, quantity)} ({Range(bounds.Low, bounds.High, quantity)})",
        ({ } value, Doubt doubt) => $"{Amount(value, quantity, doubt.Guarantee)} ({Word(doubt.Guarantee)})",
        ({ } value, _) => Amount(value, quantity),
        (_, double[]) => $"{Bare(cell, quantity)} {Unit(quantity)}".TrimEnd(),
        _ => Bare(cell, quantity),
    };

    /// <summary>A value under a heading that gives its unit.</summary>
    public static string Bare(Cell cell, Quantity quantity) => (cell.Number, cell.Content) switch
    {
        (_, string text) => text,
        ({ } value, Doubt { Bounds: null } doubt) =>
            InexactMark + Digits.Of(Digits.Meaningful(value, quantity, doubt.Guarantee), quantity),
        ({ } value, var doubt) => (doubt is null ? "" : InexactMark) + Digits.Of(value, quantity),
        (_, bool flag) => flag ? "yes" : "no",
        (_, double[] ends) => Range(ends[0], ends[1], quantity),
        (_, NumberList list) => string.Join(", ", list.Values.Select(value => Digits.Of(value, quantity))),
        (_, IReadOnlyList<string> names) => Names(names, NamesInACell, ", "),
        (_, Table table) => Names(Firsts(table, NamesInACell), table.RowCount, ", "),
        _ => "",
    };

    public string Unit(Quantity quantity) => quantity switch
    {
        Quantity.Money or Quantity.Outlay => currency ?? "",
        Quantity.MoneyPerYear => $"{currency}/yr",
        Quantity.Metres => "m",
        Quantity.MetresPerYear => "m/yr",
        Quantity.CubicMetres => "m³",
        Quantity.KilowattHours => "kWh",
        Quantity.Kilowatts => "kW",
        Quantity.LitresPerSecond => "L/s",
        Quantity.CubicMetresPerYear => "m³/yr",
        Quantity.MegawattHoursPerYear => "MWh/yr",
        Quantity.Years => "yr",
        Quantity.Hours => "h",
        Quantity.HoursPerYear => "h/yr",
        Quantity.PerYear or Quantity.FailuresPerYear => "/yr",
        _ => "",
    };

    /// <summary>"Length (m)".</summary>
    public string Heading(string label, Quantity quantity) =>
        Unit(quantity) is [_, ..] unit ? $"{label} ({unit})" : label;

    /// <summary>"1 segment", "1,200 segments".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{Digits.Of(count, Quantity.Count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>"a, b and c", or "a, b and 7 more".</summary>
    public static string Names(IReadOnlyList<string> names, int most = 5, string beforeLast = " and ") =>
        Names(names.Take(most).ToList(), names.Count, beforeLast);

    public static string Word(Exactness guarantee) => guarantee switch
    {
        Exactness.Exact => "exact",
        Exactness.Bounded => "bounded",
        _ => "estimate",
    };

    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    public static string Word(ElementKind kind) => kind switch
    {
        ElementKind.Segment => "segment",
        ElementKind.Valve => "valve",
        ElementKind.Station => "station",
        ElementKind.Source => "source",
        ElementKind.Receiver => "receiver",
        _ => "junction",
    };

    /// <summary>An outlay is lost in the rounding of one that is so many times as large.</summary>
    public static bool IsNextToNothing(double outlay, double beside) => Math.Abs(outlay) < beside / 1000;

    private static string Names(List<string> shown, int count, string beforeLast) => shown switch
    {
        _ when count > shown.Count =>
            $"{string.Join(", ", shown)} and {Digits.Of(count - shown.Count, Quantity.Count)} more",
        [_, .., var last] => string.Join(", ", shown[..^1]) + beforeLast + last,
        _ => string.Concat(shown),
    };

    private static List<string> Firsts(Table table, int most) =>
        [.. Enumerable.Range(0, Math.Min(most, table.RowCount))
            .Select(row => Bare(table.Columns[0].At(row), table.Columns[0].Quantity))];

    /// <summary>Ends that read the same say less than how far apart they are.</summary>
    private static string Range(double low, double high, Quantity quantity)
    {
        low = quantity == Quantity.Outlay && IsNextToNothing(low, high) ? 0 : low;
        var (from, to) = (Digits.Of(low, quantity), Digits.Of(high, quantity));
        return from == to ? $"±{Digits.Margin((high - low) / 2, quantity)}" : $"{from} to {to}";
    }
}
