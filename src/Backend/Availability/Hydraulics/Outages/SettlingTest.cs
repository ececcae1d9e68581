using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Tells whether a long outage has settled after its first day, so that the later days are like it. What each tank has
/// lost by then is carried on in a straight line, and must neither empty it nor cost any receiver more.
/// </summary>
internal sealed class SettlingTest(Baseline baseline, IntactMargins margins, ExtendedPeriod run)
{
    /// <summary>Metres by which the core must pass its lowest heads for those within limbs to be looked at.</summary>
    private const double NewLow = 0.1;

    private readonly double[] alarms = new double[baseline.Layout.Nodes.Length];
    private readonly double[] lowest = new double[baseline.Layout.Nodes.Length];
    private readonly TankFalls falls = new(baseline.Layout, margins);

    public void Clear()
    {
        Array.Fill(lowest, double.PositiveInfinity);
        Array.Fill(alarms, double.PositiveInfinity);
    }

    /// <summary>To be called at each solved moment.</summary>
    public void Note()
    {
        var (heads, core) = (run.State.Heads, baseline.Layout.Core);
        if (Vectors.FirstBelow(heads, alarms, core.FirstNode, core.EndNode) < core.EndNode)
        {
            run.Solver.Limbs.FillInBelow(alarms);
            for (var node = core.FirstNode; node < core.EndNode; node++)
            {
                alarms[node] = heads[node] < alarms[node] ? heads[node] - NewLow : alarms[node];
            }
        }

        Vectors.KeepLeast(lowest, heads);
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
        return Array.TrueForAll(margins.Receivers, node => run.State.IsCutOff[node]
            || (1 - (1 / stretch)) * falls.Around(node, run.Solver.Districts)
                <= TankFalls.SparePressure(layout.DemandLaws[node], lowest[node] - layout.Elevations[node], allowed));
    }
}
