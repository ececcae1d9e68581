using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Contingency screening: clears a shutdown in a loop without running it through time. It is solved only at the
/// intact network's worst moments for it: its greatest flow each way, and the peak of demand. The flow that it then
/// moves between tanks is added up over time, with no help from pumps. It is cleared if the falls in head and in tank
/// levels, with a margin, cost nobody anything.
/// </summary>
internal sealed class Screen(Baseline baseline, Margins margins, ExtendedPeriod run)
{
    /// <summary>The falls found are multiplied by this, for the moments that were not tried.</summary>
    private const double Safety = 1.5;

    /// <summary>A receiver that is short of pressure anyway may lose this much more of its demand at its worst.</summary>
    private const double NegligibleShare = 0.005;

    /// <summary>Metres by which a tank that empties anyway may be lower.</summary>
    private const double NegligibleLevel = 0.01;

    /// <summary>With no more moments than this, the whole run costs no more than the screen.</summary>
    private const int FewMoments = 4;

    private readonly double[] falls = new double[baseline.Layout.Nodes.Length];
    private readonly double[] districtFalls = new double[baseline.Layout.Nodes.Length];
    private readonly double[] flows = new double[margins.LastMoment + 1];

    // By direction of the shut flow and by tank: the share of that flow which the tank loses.
    private readonly double[][] drains = [new double[baseline.Layout.Tanks.Length], new double[baseline.Layout.Tanks.Length]];

    public bool Clears(Closure closure)
    {
        var (forward, backward) = ReadFlows(closure);
        if (Math.Max(flows[forward], -flows[backward]) == 0)
        {
            return true;
        }

        if (margins.ControlsWatchTheMains || margins.LastMoment - margins.FirstMoment < FewMoments
            || closure.Edges.Any(edge => edge.Link >= baseline.Layout.PipeCount))
        {
            return false;
        }

        Array.Clear(falls);
        Array.Clear(drains[0]);
        Array.Clear(drains[1]);
        return (flows[forward] <= 0 || Probe(closure, forward, drains[0]))
            && (flows[backward] >= 0 || Probe(closure, backward, drains[1]))
            && TanksHold()
            && (margins.PeakMoment == forward || margins.PeakMoment == backward || Probe(closure, margins.PeakMoment, null))
            && PressuresHold(closure);
    }

    /// <summary>Notes the flow through the closure at each moment, and gives the moments of the most each way.</summary>
    private (int Forward, int Backward) ReadFlows(Closure closure)
    {
        var forward = margins.FirstMoment;
        var backward = forward;
        for (var moment = margins.FirstMoment; moment <= margins.LastMoment; moment++)
        {
            var intact = baseline.Moments[moment].Flows;
            var sum = 0.0;
            foreach (var (link, _) in closure.Edges)
            {
                sum += Math.Abs(intact[link]) / 2;
            }

            flows[moment] = Math.CopySign(sum, intact[closure.Edges[0].Link]);
            forward = flows[moment] > flows[forward] ? moment : forward;
            backward = flows[moment] < flows[backward] ? moment : backward;
        }

        return (forward, backward);
    }

    private bool Probe(Closure closure, int moment, double[]? drain)
    {
        var intact = baseline.Moments[moment];
        run.Restore(intact);
        run.Shut(closure.Links);
        if (!run.Solver.Solve())
        {
            return false;
        }

        // Where the way round is through a pump, a valve or a tank, it may be closed at other moments.
        var districts = run.Solver.Districts.Of;
        if (closure.Edges.Any(edge => districts[edge.Node] != districts[closure.Edges[0].Node]))
        {
            return false;
        }

        foreach (var node in margins.Receivers)
        {
            falls[node] = Math.Max(falls[node], intact.Heads[node] - run.State.Heads[node]);
        }

        run.Tanks.ReadInflows();
        for (var tank = 0; tank < drain?.Length; tank++)
        {
            drain[tank] = (intact.Inflows[tank] - run.Tanks.Inflows[tank])
                / Math.Max(Math.Abs(flows[moment]), Tolerances.Flow);
        }

        return true;
    }

    private bool TanksHold()
    {
        var layout = baseline.Layout;
        Array.Clear(districtFalls, 0, run.Solver.Districts.Count);
        for (var index = 0; index < layout.Tanks.Length; index++)
        {
            var node = layout.Tanks[index];
            var tank = layout.Nodes[node].Tank!;
            var lowest = margins.Pressures[node];
            var fall = Safety * MostDrained(index) / tank.Volumes.WithSlopeAt(lowest).Slope;
            if (fall > Math.Max(lowest - tank.MinLevel, NegligibleLevel))
            {
                return false;
            }

            foreach (var link in layout.LinksAt[node])
            {
                ref var ofDistrict = ref districtFalls[run.Solver.Districts.Of[layout.Ends[link].Beyond(node)]];
                ofDistrict = Math.Max(ofDistrict, fall);
            }
        }

        return true;
    }

    /// <summary>The most that a tank loses over any stretch of time.</summary>
    private double MostDrained(int tank)
    {
        var drained = 0.0;
        var most = 0.0;
        for (var moment = margins.FirstMoment; moment <= margins.LastMoment; moment++)
        {
            var (start, end) = baseline.Shortfalls.TimesOf(moment);
            var seconds = Math.Min(end, margins.To) - Math.Max(start, margins.From);
            drained = Math.Max(0, drained + (drains[flows[moment] > 0 ? 0 : 1][tank] * Math.Abs(flows[moment]) * seconds));
            most = Math.Max(most, drained);
        }

        return most;
    }

    private bool PressuresHold(Closure closure)
    {
        var law = baseline.Layout.Network.Pressures;
        var stranded = closure.Stranded.ToHashSet();
        foreach (var node in margins.Receivers)
        {
            var lowest = margins.Pressures[node];
            var fallen = lowest - (Safety * falls[node]) - districtFalls[run.Solver.Districts.Of[node]];
            if (fallen >= law.Required || stranded.Contains(node))
            {
                continue;
            }

            // One that is dry at its worst may yet lose at other times, so it is judged in the middle of its range.
            var judged = Math.Max(lowest, (law.Minimum + law.Required) / 2);
            if (law.ShareAt(judged) - law.ShareAt(judged + fallen - lowest) > NegligibleShare)
            {
                return false;
            }
        }

        return true;
    }
}
