using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Clears a closure that is felt only nearby, at a cost that does not grow with the network. No head or tank beyond a
/// <see cref="Patch"/> moves by more than its residual, so that is set against the least that any in the whole network
/// can spare. The patch grows until it passes, or until solving the whole network would cost less.
/// </summary>
internal sealed class NearbyScreen(Baseline baseline, IntactMargins margins)
{
    private const int FirstSize = 32;
    private const int Growth = 3;

    /// <summary>A patch has at most one node in this many.</summary>
    private const int NodesForEach = 16;

    /// <summary>Beyond this its band is too wide.</summary>
    private const int LargestSize = 2600;

    private readonly Patch patch = new(baseline.Layout);

    /// <param name="closure">It is no branch.</param>
    /// <param name="moments">The worst for it.</param>
    /// <param name="safety">The falls found are multiplied by this.</param>
    public bool Clears(Closure closure, List<SolvedMoment> moments, double safety)
    {
        var layout = baseline.Layout;
        var largest = Array.TrueForAll(closure.Links, link => link < layout.PipeCount)
            ? Math.Min(LargestSize, layout.Nodes.Length / NodesForEach)
            : 0;
        for (var size = FirstSize; size <= largest; size *= Growth)
        {
            if (patch.Grow(closure, size)
                && moments.TrueForAll(moment => patch.Solve(closure, moment.Flows) && CostsNothing(safety)))
            {
                return true;
            }

            if (patch.Nodes.Count < size)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>The residual counts twice, since a tank that it lowers lowers every head once more.</summary>
    private bool CostsNothing(double safety)
    {
        var costsNothing = safety * 2 * patch.Residual <= margins.Spare.Least;
        for (var place = 0; place < patch.Nodes.Count && costsNothing; place++)
        {
            costsNothing = safety * (patch.FallAt(place) + patch.Residual) <= margins.Spare.ByNode[patch.Nodes[place]];
        }

        return costsNothing;
    }
}
