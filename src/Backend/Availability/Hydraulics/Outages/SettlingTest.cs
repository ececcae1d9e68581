using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Tells whether a long outage has settled after its first day, so that the later days are like it. What each tank has
/// lost by then is carried on in a straight line, and must neither empty it nor cost any receiver more.
/// </summary>
internal sealed class SettlingTest(Baseline baseline, IntactMargins margins, ExtendedPeriod run)
{
    private readonly double[] lowest = new double[baseline.Layout.Nodes.Length];
    private readonly TankFalls falls = new(baseline.Layout, margins);

    public void Clear() => Array.Fill(lowest, double.PositiveInfinity);

    /// <summary>To be called at each solved moment.</summary>
    public void Note()
    {
        foreach (var (first, end) in run.Solver.Limbs.OpenNodes)
        {
            Vectors.KeepLeast(lowest, run.State.Heads, first, end);
        }

        Vectors.KeepLeast(lowest, run.State.Heads, baseline.Layout.FreeCount, lowest.Length);
    }

    public bool HasSettled(TimeWeights whole)
    {
        var layout = baseline.Layout;
        var (first, last) = (baseline.MomentAt(whole.From), baseline.MomentAt(run.Time - 1));
        var stretch = (double)(whole.To - whole.From) / (run.Time - whole.From);
        falls.Clear();
        foreach (var node in layout.Tanks)
        {
            var intact = double.PositiveInfinity;
            for (var moment = first; moment <= last; moment++)
            {
                intact = Math.Min(intact, baseline.Moments[moment].Heads[node]);
            }

            var fall = stretch * Math.Max(0, intact - lowest[node]);
            falls.Note(node, fall, run.Solver.Districts);
            if (!falls.CanSpare(node, fall))
            {
                return false;
            }
        }

        LowerLimbsWithTheirEnds();

        // Only the repairs that are still going on would feel a later fall.
        var allowed = TankFalls.NegligibleShare / whole.StillOutAt(run.Time);
        return Array.TrueForAll(margins.Receivers, node => run.State.IsCutOff[node]
            || (1 - (1 / stretch)) * falls.Around(node, run.Solver.Districts)
                <= TankFalls.SparePressure(layout.DemandLaws[node], lowest[node] - layout.Elevations[node], allowed));
    }

    /// <summary>A folded limb has no heads. They count as far below their least as those at its ends.</summary>
    private void LowerLimbsWithTheirEnds()
    {
        var elevations = baseline.Layout.Elevations;
        foreach (var limb in baseline.Layout.Limbs)
        {
            var fall = Math.Max(IntactHead(limb.From) - lowest[limb.From], IntactHead(limb.To) - lowest[limb.To]);
            for (var node = limb.FirstNode; node < limb.EndNode; node++)
            {
                lowest[node] = Math.Min(lowest[node], IntactHead(node) - fall);
            }
        }

        double IntactHead(int node) => elevations[node] + margins.Pressures[node];
    }
}
