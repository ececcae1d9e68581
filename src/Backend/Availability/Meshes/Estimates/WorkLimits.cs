namespace LangPipe.Backend.Availability.Meshes.Estimates;

/// <summary>
/// How much work each method may do on a block. Work is counted in steps, so no result depends on the clock.
/// </summary>
internal sealed record WorkLimits
{
    /// <summary>A block of up to so many vertices may take all the steps for its exact diagram.</summary>
    public const double SmallBlock = 120;

    /// <summary>The share of those steps that a block of any size may take.</summary>
    private const double ShareOfLargeBlock = 0.1;

    /// <summary>For all the exact diagrams of a network together. A step is 12 bytes.</summary>
    public long ExactSteps { get; init; } = 30_000_000;

    /// <summary>What a block may use beyond that, so that a long narrow network is never too large.</summary>
    public long ExactStepsPerVertex { get; init; } = 300;

    public long PrunedSteps { get; init; } = 20_000_000;

    public long CutStepsPerVertex { get; init; } = 100_000;

    /// <summary>The width at which bounds are left alone, as a share of the unavailability.</summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>The same where only totals are shown, as a share of the mean unavailability.</summary>
    public double ToleranceOfMean { get; init; } = 1e-4;

    /// <summary>
    /// What a block's exact diagram may take. It falls as the block grows, since one that is large and wide would take
    /// seconds to gain digits that cuts give at once.
    /// </summary>
    public long ForExact(int vertices, long spareSteps)
    {
        var share = Math.Clamp(Math.Pow(SmallBlock / vertices, 2), ShareOfLargeBlock, 1);
        return Math.Min(spareSteps, (long)(share * ExactSteps)) + (ExactStepsPerVertex * vertices);
    }

    /// <summary>For a quick try at cuts, where an exact diagram is there to fall back on.</summary>
    public WorkLimits CutsOnly() => this with { PrunedSteps = 0, CutStepsPerVertex = CutStepsPerVertex / 25 };

    /// <summary>For a figure that matters less than the unavailability.</summary>
    public WorkLimits Lighter() =>
        this with { PrunedSteps = PrunedSteps / 2, CutStepsPerVertex = CutStepsPerVertex / 5 };
}
