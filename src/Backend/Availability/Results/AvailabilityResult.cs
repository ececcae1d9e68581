using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Results;

/// <summary>
/// The steady state. Arrays are by customer unless they say otherwise; null is what the method cannot give.
/// </summary>
internal sealed record AvailabilityResult(Method Method, double[] Unavailability)
{
    /// <summary>Where it is given, an availability near 0 keeps the digits that 1 − unavailability loses.</summary>
    public double[]? Available { get; init; }

    /// <summary>The part of the unavailability that benefits are lost for; all of it unless that is set.</summary>
    public double[] Priced { get => field ?? Unavailability; init; }

    /// <summary>Proven bounds on the unavailability, or a simulation's 99% intervals.</summary>
    public Bounds[]? Bounds { get; init; }

    public double[]? InterruptionsPerYear { get; init; }

    /// <summary>The chance of a season without an interruption.</summary>
    public double[]? NoInterruption { get => field ?? Unrepaired?.Value.Chances; init; }

    /// <summary>Proven bounds on <see cref="NoInterruption"/>, where that is not exact.</summary>
    public Bounds[]? NoInterruptionBounds => Unrepaired?.Value.Bounds;

    /// <summary>In a mesh those two take a solution of their own, which is made only if they are read.</summary>
    public Lazy<(double[] Chances, Bounds[]? Bounds)>? Unrepaired { get; init; }

    /// <summary>Where a plan has limits on long interruptions: see <see cref="LongOutages.HazardOf"/>.</summary>
    public double[]? LongHazard { get; init; }

    /// <summary>By group, the chance that some member is without supply.</summary>
    public Metric[]? GroupUnavailability { get; init; }

    /// <summary>The chance that no component is under repair.</summary>
    public Metric? AllWorking { get; init; }

    /// <summary>The probability of the states at the edge of a truncated chain.</summary>
    public double? ProbabilityAtCut { get; init; }

    public double AvailabilityOf(int customer) => Available?[customer] ?? 1 - Unavailability[customer];
}
