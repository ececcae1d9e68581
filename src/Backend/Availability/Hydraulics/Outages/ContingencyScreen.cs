using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Contingency screening: clears a shutdown in a loop without running it through time. It is solved only at the
/// intact network's worst moments for it: its greatest flow each way, and the peak of demand with and without
/// the pumps. The flow that it then moves between tanks is added up over time, with no help from pumps. It is cleared
/// if the falls in head and in tank levels, with a margin, cost nobody anything.
/// </summary>
internal sealed class ContingencyScreen(Baseline baseline, IntactMargins margins, ExtendedPeriod run)
{
    /// <summary>The falls found are multiplied by this, for the moments that were not tried.</summary>
    private const double Safety = 1.5;

    /// <summary>With no more moments than this, the whole run costs no more than the screen.</summary>
    private const int FewMoments = 4;

    private readonly double[] falls = new double[baseline.Layout.Nodes.Length];
    private readonly TankFalls tankFalls = new(baseline.Layout, margins);
    private readonly double[] ownFalls = new double[baseline.Layout.Tanks.Length];
    private readonly NearbyScreen nearby = new(baseline, margins);
    private readonly double[] flows = new double[margins.LastMoment + 1];

    // By direction of the shut flow and by tank: the share of that flow which the tank loses.
    private readonly double[][] drains =
        [new double[baseline.Layout.Tanks.Length], new double[baseline.Layout.Tanks.Length]];

    /// <summary>Whether a closure might set off a control in a way that no shortcut allows for.</summary>
    public bool MayTripControls(Closure closure) =>
        margins.Controls.WatchTheMains || (closure.IsBranch && MayFillATankToAControl(closure));

    public bool Clears(Closure closure)
    {
        var (forward, backward) = ReadFlows(closure);
        if (Math.Max(flows[forward], -flows[backward]) == 0)
        {
            return true;
        }

        var peak = margins.PeakMoment;
        List<SolvedMoment> worst = [.. new[] { forward, backward }
            .Where((moment, way) => way == 0 ? flows[moment] > 0 : flows[moment] < 0).Union([peak])
            .Select(moment => baseline.Moments[moment]).Append(margins.Unpumped).OfType<SolvedMoment>()];
        if (LeavesLittleUndrawn(closure) && nearby.Clears(closure, worst, Safety))
        {
            return true;
        }

        if (margins.LastMoment - margins.FirstMoment < FewMoments)
        {
            return false;
        }

        return ProbeBothWays(closure, forward, backward)
            && TanksHold()
            && (peak == forward || peak == backward || Probe(closure, peak, null))
            && PressuresHold(closure)
            && (margins.Unpumped is not { } unpumped
                || (Solves(closure, unpumped) && KeepsFullSupply(closure, unpumped)));
    }

    /// <summary>Whether the water that is no longer drawn within a closure could fill no tank to a control.</summary>
    private bool LeavesLittleUndrawn(Closure closure)
    {
        var undrawn = 0.0;
        for (var moment = margins.FirstMoment; moment <= margins.LastMoment; moment++)
        {
            var drawn = 0.0;
            foreach (var edge in closure.Edges)
            {
                drawn += baseline.Layout.OutflowAt(edge, baseline.Moments[moment].Flows);
            }

            undrawn += Math.Abs(drawn) * margins.Seconds[moment];
        }

        return Array.TrueForAll(margins.Controls.SpareVolumes, volume => undrawn < volume);
    }

    /// <summary>
    /// The water that a branch no longer draws goes to the tanks. If that is enough to matter, a solve tells to which.
    /// </summary>
    private bool MayFillATankToAControl(Closure branch)
    {
        var spare = margins.Controls.SpareVolumes;
        if (LeavesLittleUndrawn(branch))
        {
            return false;
        }

        var (forward, backward) = ReadFlows(branch);
        return !ProbeBothWays(branch, forward, backward)
            || Enumerable.Range(0, spare.Length).Any(tank => Safety * MostMoved(tank).Gained >= spare[tank]);
    }

    /// <summary>
    /// Notes the flow through the closure at each moment, and gives the moments of the most each way.
    /// </summary>
    private (int Forward, int Backward) ReadFlows(Closure closure)
    {
        var forward = margins.FirstMoment;
        var backward = forward;
        for (var moment = margins.FirstMoment; moment <= margins.LastMoment; moment++)
        {
            var intact = baseline.Moments[moment].Flows;
            flows[moment] = Math.CopySign(closure.FlowAmong(intact), intact[closure.Edges[0].Link]);
            forward = flows[moment] > flows[forward] ? moment : forward;
            backward = flows[moment] < flows[backward] ? moment : backward;
        }

        return (forward, backward);
    }

    private bool Solves(Closure closure, SolvedMoment intact)
    {
        run.Restore(intact);
        run.Shut(closure.Links);
        var isSolved = run.Solver.Solve();
        run.Solver.Limbs.FillIn();
        return isSolved && run.Solver.Crests.FirstUnderSuction < 0
            && closure.IsBypassed(baseline.Layout, run.Solver.Districts);
    }

    private bool ProbeBothWays(Closure closure, int forward, int backward)
    {
        Array.Clear(falls);
        Array.Clear(drains[0]);
        Array.Clear(drains[1]);
        return (flows[forward] <= 0 || Probe(closure, forward, drains[0]))
            && (flows[backward] >= 0 || Probe(closure, backward, drains[1]));
    }

    private bool Probe(Closure closure, int moment, double[]? drain)
    {
        var intact = baseline.Moments[moment];
        if (!Solves(closure, intact))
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

    /// <summary>
    /// A tank that stands higher or lower starts its pumps at another time, which moves all the tanks of its district.
    /// So each must have to spare its own fall, and the most by which any of them moves.
    /// </summary>
    private bool TanksHold()
    {
        var (tanks, districts) = (baseline.Layout.Tanks, run.Solver.Districts);
        tankFalls.Clear();
        for (var tank = 0; tank < tanks.Length; tank++)
        {
            var (lost, gained) = MostMoved(tank);
            var volumes = baseline.Layout.Nodes[tanks[tank]].Tank!.Volumes;
            var area = volumes.WithSlopeAt(margins.Pressures[tanks[tank]]).Slope;
            ownFalls[tank] = Safety * lost / area;
            tankFalls.Note(tanks[tank], Safety * Math.Max(lost, gained) / area, districts);
        }

        for (var tank = 0; tank < tanks.Length; tank++)
        {
            if (!tankFalls.CanSpare(tanks[tank], ownFalls[tank] + tankFalls.BesideTank(tanks[tank], districts)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The most that a tank loses, and gains, over any stretch of time.</summary>
    private (double Lost, double Gained) MostMoved(int tank)
    {
        var (forward, backward, seconds) = (drains[0][tank], -drains[1][tank], margins.Seconds);
        var (lost, gained, mostLost, mostGained) = (0.0, 0.0, 0.0, 0.0);
        for (var moment = margins.FirstMoment; moment <= margins.LastMoment; moment++)
        {
            var drained = (flows[moment] > 0 ? forward : backward) * flows[moment] * seconds[moment];
            (lost, gained) = (double.MaxNative(0, lost + drained), double.MaxNative(0, gained - drained));
            (mostLost, mostGained) = (double.MaxNative(mostLost, lost), double.MaxNative(mostGained, gained));
        }

        return (mostLost, mostGained);
    }

    private bool PressuresHold(Closure closure)
    {
        for (var receiver = 0; receiver < margins.Receivers.Length; receiver++)
        {
            var node = margins.Receivers[receiver];
            if ((Safety * falls[node]) + tankFalls.Around(node, run.Solver.Districts) > margins.SparePressures[receiver]
                && !closure.Stranded.Contains(node))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether all who have their whole demand at a moment still do, once it is solved with the closure.
    /// </summary>
    private bool KeepsFullSupply(Closure closure, SolvedMoment intact)
    {
        var layout = baseline.Layout;
        foreach (var node in margins.Receivers)
        {
            var fall = Safety * (intact.Heads[node] - run.State.Heads[node]);
            if (intact.Heads[node] - layout.RequiredHeads[node] is >= 0 and var above && fall > above
                && fall > TankFalls.SparePressure(layout.DemandLaws[node], intact.Heads[node] - layout.Elevations[node])
                && !closure.Stranded.Contains(node))
            {
                return false;
            }
        }

        return true;
    }
}
