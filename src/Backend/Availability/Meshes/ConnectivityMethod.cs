using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Meshes;

/// <summary>What the report says of how a mesh was solved.</summary>
internal static class ConnectivityMethod
{
    private const string Name = "connectivity";
    private const double Close = 0.01;

    public static Method Exact { get; } =
        new(Name, Exactness.Exact, "Every combination of independent failures is counted.");

    public static Method FromCuts { get; } = new(
        Name,
        Exactness.Bounded,
        "The mesh is too wide to count every combination of failures, so the likely ones are counted and the rest "
        + "bounded.");

    public static Method Bounded(AvailabilityEstimate[] steady)
    {
        var loose = steady.Count(found => !new StoppingCriterion(Close, Background: 0).IsMetBy(found));
        var closeness = loose == 0
            ? "Every range of unavailability is narrower than 1% of its value."
            : $"Of the {steady.Length:N0} ranges of unavailability, {loose:N0} {(loose == 1 ? "is" : "are")} wider "
                + "than 1% of the value, which may then be too low.";
        return FromCuts.Weakened(Exactness.Bounded, $"{closeness} Interruptions a year are an estimate.");
    }
}
