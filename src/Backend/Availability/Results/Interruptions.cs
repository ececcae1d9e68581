using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Results;

/// <summary>Outages that outlast some length, by customer, in a year. Only those in the season count.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="YearsBeyond">The time by which they outlast it.</param>
/// <param name="Guarantee">Of both.</param>
internal sealed record LongOutages(double[] Count, double[] YearsBeyond, Exactness Guarantee)
{
    /// <summary>A simulation's 99% intervals for <see cref="Count"/>.</summary>
    public Bounds[]? CountBounds { get; init; }

    /// <summary>How many a customer meets in a year of being supplied. They come nearly at random.</summary>
    public static double HazardOf(double count, double availability) => count / Math.Max(1e-100, availability);
}

/// <summary>How long the spells with and without supply last. Arrays are by customer.</summary>
/// <param name="UnbrokenSeason">The chance of a season without an interruption, from a start with all working.</param>
/// <param name="IsUnbrokenExact">Whether that is as sure as the availability.</param>
internal sealed record Interruptions(double[] UnbrokenSeason, bool[] IsUnbrokenExact)
{
    /// <summary>Null where no customer has a reserve, and 0 for a customer that has none.</summary>
    public LongOutages? BeyondReserve { get; init; }

    /// <summary>Null unless the model states a <c>long_outage</c>.</summary>
    public LongOutages? OverStatedLength { get; init; }

    /// <summary>
    /// By component, its part of the interruptions that outlast a reserve. The parts sum to 1, or are 0.
    /// </summary>
    public double[]? ShareOfLong { get; init; }

    /// <summary>About the largest share by which the method misses a customer's long interruptions.</summary>
    public double Shortfall { get; init; }

    /// <summary>Whether the long outages come from the engine, as the network is too large for its chain.</summary>
    public bool IsByCuts { get; init; }
}
