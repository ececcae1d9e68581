using LangPipe.Backend.Availability.Meshes.Cuts;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>A block that was searched once, and whose bounds hold wherever no chance of failure is higher.</summary>
/// <param name="method">Made with every chance of working taken as 1.</param>
/// <param name="cuts">Whether or not they are the method.</param>
/// <param name="cap">The chances that it was made for.</param>
internal sealed class CappedBlock(IBlockMethod method, CutBounds cuts, UpDown[] cap) : IBlockSolver
{
    public bool IsExact => false;

    public long Steps => method.Steps;

    public AvailabilityEstimate[] Solve(UpDown[] chances, double background, MeshQuery asked)
    {
        if (asked == MeshQuery.Slopes)
        {
            return method.Estimate(chances);
        }

        var found = method.Solve(chances);
        for (var variable = 0; variable < cap.Length; variable++)
        {
            if (chances[variable].Down > cap[variable].Down)
            {
                return Array.ConvertAll(found, one => one with { Bounds = one.Range with { High = 1 } });
            }
        }

        return found;
    }

    public CutBounds CutsAt(UpDown[] chances) => cuts;

    public double[] Differentiate(UpDown[] chances, double[] weights) => method.Differentiate(chances, weights);
}
