namespace LangPipe.Backend.Availability.Meshes.Estimates;

/// <summary>When bounds are close enough.</summary>
/// <param name="Tolerance">Their width as a share of the unavailability.</param>
/// <param name="Background">Unavailability that everything in the block has already, from the blocks before it.</param>
internal readonly record struct StoppingCriterion(double Tolerance, double Background)
{
    /// <summary>No chance below this is pursued.</summary>
    public const double Smallest = 1e-100;

    private const double Leniency = 8;

    /// <summary>What is accepted where the tolerance itself is slow to reach.</summary>
    public StoppingCriterion Lenient() => this with { Tolerance = Leniency * Tolerance };

    public double WidthAt(double unavailability) => Tolerance * (Background + unavailability);

    public bool IsMetBy(AvailabilityEstimate finding) => finding.Width <= WidthAt(finding.Range.Low);
}
