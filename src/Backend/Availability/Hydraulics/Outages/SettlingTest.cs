using System.Numerics;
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
        var heads = run.State.Heads;
        var node = 0;
        for (; node <= heads.Length - Vector<double>.Count; node += Vector<double>.Count)
        {
            Vector.MinNative(new Vector<double>(lowest, node), new Vector<double>(heads, node)).CopyTo(lowest, node);
        }

        for (; node < heads.Length; node++)
        {
            lowest[node] = Math.Min(lowest[node], heads[node]);
        }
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

        // Only the repairs that are still going on would feel a later fall.
        var allowed = TankFalls.NegligibleShare / whole.StillOutAt(run.Time);
        return Array.TrueForAll(margins.Receivers, node => falls.ShareLost(
            node,
            lowest[node] - layout.Elevations[node],
            (1 - (1 / stretch)) * falls.Around(node, run.Solver.Districts)) <= allowed || run.State.IsCutOff[node]);
    }
}
