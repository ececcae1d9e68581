using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>How much the intact network has to spare, at its worst, between two times.</summary>
internal sealed class IntactMargins
{
    public IntactMargins(Baseline baseline, int from, int to)
    {
        var layout = baseline.Layout;
        From = from;
        To = to;
        FirstMoment = baseline.MomentAt(from);
        LastMoment = baseline.MomentAt(to - 1);
        Receivers = [.. Enumerable.Range(0, layout.FreeCount).Where(node => layout.Nodes[node].Demands.Length > 0)];
        Pressures = [.. layout.Nodes.Select(_ => double.PositiveInfinity)];
        var factors = new double[baseline.Patterns.FactorCount];
        var (peak, period) = (double.NegativeInfinity, -1);
        for (var moment = FirstMoment; moment <= LastMoment; moment++)
        {
            var solved = baseline.Moments[moment];
            for (var node = 0; node < Pressures.Length; node++)
            {
                Pressures[node] = Math.Min(Pressures[node], solved.Heads[node] - layout.Elevations[node]);
            }

            if (baseline.Patterns.PeriodAt(solved.Time) != period)
            {
                period = baseline.Patterns.PeriodAt(solved.Time);
                baseline.Patterns.FactorsIn(period, factors);
                var total = Receivers.Sum(node => Math.Max(0, baseline.Patterns.DemandOf(node, factors)));
                (peak, PeakMoment) = total > peak ? (total, moment) : (peak, PeakMoment);
            }
        }

        PeakDemand = peak;
        Unpumped = WithPumpsStopped(baseline, baseline.Moments[PeakMoment]);
        Spare = SpareHeads.Of(baseline, Pressures, Unpumped);
        SparePressures = Array.ConvertAll(
            Receivers, node => TankFalls.SparePressure(layout.DemandLaws[node], Pressures[node]));
        Seconds = [.. Enumerable.Range(0, LastMoment + 1).Select(baseline.Deficits.TimesOf)
            .Select(times => Math.Min(times.End, to) - Math.Max(times.Start, from))];
        Controls = ControlMargins.Of(layout, [.. baseline.Moments.Take(FirstMoment..(LastMoment + 1))]);
    }

    public int From { get; }

    public int To { get; }

    public int FirstMoment { get; }

    public int LastMoment { get; }

    /// <summary>The moment of the greatest demand.</summary>
    public int PeakMoment { get; }

    public double PeakDemand { get; }

    /// <summary>
    /// The peak with every pump stopped that a tank's level controls, as a shutdown may bring about by moving the hours
    /// at which they run. Null if there are none, or that does not converge.
    /// </summary>
    public SolvedMoment? Unpumped { get; }

    public int[] Receivers { get; }

    /// <summary>By node, its least pressure; for a tank, its lowest level.</summary>
    public double[] Pressures { get; }

    /// <summary>For each of <see cref="Receivers"/>, the fall from that which costs it next to nothing.</summary>
    public double[] SparePressures { get; }

    public SpareHeads Spare { get; }

    /// <summary>By moment, how long it lasts between the two times.</summary>
    public int[] Seconds { get; }

    public ControlMargins Controls { get; }

    private static SolvedMoment? WithPumpsStopped(Baseline baseline, SolvedMoment peak)
    {
        var network = baseline.Layout.Network;
        var run = baseline.NewRun();
        run.Restore(peak);
        var stopped = network.Controls.Where(control => control.Node >= 0).Select(control => control.Link)
            .Concat(network.Rules.SelectMany(rule => rule.Actions).Select(action => action.Link))
            .Where(link => network.Links[link] is PumpLink).ToList();
        stopped.ForEach(pump => run.State.Set(pump, LinkSetting.Closed));
        return stopped.Count > 0 && run.Solver.Solve() ? run.Save() : null;
    }
}
