using LangPipe.Backend.Core;

namespace LangPipe.Backend.Connectivity;

/// <summary>What the report says of how a mesh was solved.</summary>
internal static class ConnectivityMethod
{
    private const string Name = "connectivity";
    private const double Close = 0.01;

    public static Method Exact { get; } = new(
        Name, Guarantee.Exact, "Every combination of independent failures is counted, by following who stays connected.");

    public static Method Bounded(Finding[] steady, Finding[] season)
    {
        var loose = steady.Count(found => !new Goal(Close, 0).IsMetBy(found));
        var widest = season.Max(found => found.Range.High - found.Range.Low);
        var closeness = loose == 0
            ? "Every range of unavailability is within 1% of its value."
            : $"{loose:N0} of the {steady.Length:N0} ranges of unavailability {(loose == 1 ? "is" : "are")} wider than 1%.";
        return new Method(
            Name,
            Guarantee.Bounded,
            "The mesh is too wide to count every combination of failures, so the likely ones are counted and the rest "
            + $"bounded; each figure is the middle of its proven range. {closeness} The chance of an unbroken season is "
            + $"known to within {Math.Ceiling(widest / 2 * 1e4) / 1e4:0.####}. Interruptions a year are an estimate.");
    }
}
