using LangPipe.Backend.Availability.Meshes.Cuts;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>Answers for one block with loops.</summary>
internal interface IBlockSolver
{
    bool IsExact { get; }

    /// <summary>Of one answer, where nothing has to be searched for.</summary>
    long Steps { get; }

    /// <summary>By terminal. <paramref name="background"/> is the unavailability of the block's head.</summary>
    AvailabilityEstimate[] Solve(UpDown[] chances, double background, MeshQuery asked);

    /// <summary>Cuts that hold nearly all the outages at these chances.</summary>
    CutBounds CutsAt(UpDown[] chances);

    /// <summary>After <see cref="Solve"/> at the same chances.</summary>
    double[] Differentiate(UpDown[] chances, double[] weights);
}
