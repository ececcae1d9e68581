using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Estimates;

/// <summary>
/// A way of answering for one block, given its variables' chances. The bounds of one that is not exact hold at the
/// chances that it was made for.
/// </summary>
internal interface IBlockMethod
{
    /// <summary>Of one answer.</summary>
    long Steps { get; }

    /// <summary>By terminal.</summary>
    AvailabilityEstimate[] Solve(UpDown[] chances);

    /// <summary>The same values, where no bounds are wanted.</summary>
    AvailabilityEstimate[] Estimate(UpDown[] chances) => Solve(chances);

    /// <summary>
    /// By variable, the derivative of Σ weight × unavailability, over the terminals, by its chance of failing.
    /// </summary>
    double[] Differentiate(UpDown[] chances, double[] weights);
}
