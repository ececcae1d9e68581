using System.Collections.Concurrent;
using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// An extended period simulation: a steady solve, then a step to the next change of demand, control or tank, and so
/// on. One thread uses one of these for any number of runs, and no run depends on those before it.
/// </summary>
internal sealed class ExtendedPeriod
{
    /// <summary>Controls that still switch after this many solves, and one more for each, undo each other.</summary>
    private const int MostSwitches = 10;

    private readonly Layout layout;
    private readonly Patterns patterns;
    private readonly SimpleControls controls;
    private readonly RuleControls rules;
    private readonly ConcurrentDictionary<int, LimbLoads> loads;
    private readonly Precedents? precedents;
    private readonly int step;
    private readonly double[] factors;
    private int period = -1;
    private bool hasShutLinks;

    /// <param name="layout">The network.</param>
    /// <param name="patterns">Its patterns.</param>
    /// <param name="step">The longest step, in seconds, if anything changes between events.</param>
    /// <param name="floors">The least heads at which water passes.</param>
    /// <param name="precedents">Those of the intact network, unless this is its run.</param>
    public ExtendedPeriod(Layout layout, Patterns patterns, int step, SuctionFloors floors, Precedents? precedents)
    {
        this.precedents = precedents;
        this.layout = layout;
        this.patterns = patterns;
        this.step = step;
        factors = new double[patterns.FactorCount];
        State = new FlowState(layout);
        Solver = new GradientMethod(layout, State, floors.Heads);
        loads = floors.Loads;
        Tanks = new Tanks(layout, State);
        controls = new SimpleControls(layout, State, Tanks);
        rules = new RuleControls(layout, State, new RulePremises(layout, State, Tanks));
    }

    public int Time { get; private set; }

    public FlowState State { get; }

    public GradientMethod Solver { get; }

    public Tanks Tanks { get; }

    /// <summary>That of the last solve. Null if new demands came with something else.</summary>
    public Occasion? Occasion { get; private set; }

    /// <summary>Of the last solve that did not converge.</summary>
    public Divergence Divergence { get; private set; }

    /// <summary>Solves the present moment, and gives whether that converged.</summary>
    public bool Solve()
    {
        var hasNewDemands = SetDemands();
        patterns.SetSpeeds(State, factors);
        var occasion = controls.ApplyTimesAndLevels(Time) is >= 0 and var control
            ? new Occasion(OccasionKind.Control, control)
            : Tanks.NewLimit;
        var clock = new Occasion(OccasionKind.Clock, Time);
        Occasion = occasion is null ? clock : hasNewDemands ? null : occasion;
        Solver.Expect(precedents?.Nearest(Occasion ?? clock, Time));
        var switched = -1;
        for (var round = 0; round < MostSwitches + layout.Network.Controls.Length; round++)
        {
            if (!SolveFlows())
            {
                Divergence = new Divergence(Time, Solver.Unsettled.Link, Solver.Unsettled.Cause);
                return false;
            }

            switched = controls.ApplyPressures();
            if (switched < 0)
            {
                return true;
            }
        }

        Divergence = new Divergence(Time, switched, DivergenceCause.Controls);
        return false;
    }

    /// <summary>Moves on from a solved moment to the next that needs a solve, or to <paramref name="limit"/>.</summary>
    public void Advance(int limit)
    {
        var end = Math.Min(limit, patterns.NextChangeAfter(Time));

        // A pump's pattern sets its speed again at each step, whatever a control did.
        if (layout.Tanks.Length > 0 || (patterns.SetsSpeeds && layout.Network.Controls.Length > 0))
        {
            end = Math.Min(end, NextMultiple(step));
        }

        var wait = Math.Ceiling(Math.Min(controls.SecondsToNext(Time), Tanks.LongestStep()));
        end = wait < end - Time ? Time + (int)wait : end;
        while (Time < end)
        {
            var before = Time;
            Time = rules.Any ? Math.Min(end, NextMultiple(layout.Network.Times.RuleStep)) : end;
            Tanks.Advance(Time - before);
            if (rules.Any && rules.Apply(before, Time))
            {
                return;
            }
        }
    }

    public void Shut(ReadOnlySpan<int> links)
    {
        foreach (var link in links)
        {
            State.IsShut[link] = true;
        }

        hasShutLinks = true;
        Solver.Regroup();
    }

    /// <summary>Ends a shutdown. Each link goes back to what it was last told.</summary>
    public void Reopen()
    {
        Array.Clear(State.IsShut);
        hasShutLinks = false;
        Solver.Regroup();
    }

    public SolvedMoment Save()
    {
        Solver.Limbs.FillIn();
        return new(
            Time,
            Array.ConvertAll(State.Heads, head => (float)head),
            Array.ConvertAll(State.Flows, flow => (float)flow),
            [.. Solver.Outlets.Short.ToArray().Select(node => (node, State.Shares[node]))],
            [.. Solver.Orifices.Flows],
            State.Settings[layout.PipeCount..],
            State.Modes[layout.PipeCount..],
            [.. Tanks.Volumes],
            [.. Tanks.Inflows],
            Array.ConvertAll(layout.Tanks, node => (State.IsEmpty[node], State.IsFull[node])));
    }

    /// <summary>Goes back to a moment of the intact network, and shuts nothing.</summary>
    public void Restore(SolvedMoment solved)
    {
        Time = solved.Time;
        Widen(solved.Heads, State.Heads);
        Widen(solved.Flows, State.Flows);
        Array.Fill(State.Shares, 1);
        foreach (var (node, share) in solved.Shortages)
        {
            State.Shares[node] = share;
        }

        solved.OrificeFlows.CopyTo(Solver.Orifices.Flows, 0);
        solved.Settings.CopyTo(State.Settings, layout.PipeCount);
        solved.Modes.CopyTo(State.Modes, layout.PipeCount);
        solved.Volumes.CopyTo(Tanks.Volumes, 0);
        solved.Inflows.CopyTo(Tanks.Inflows, 0);
        for (var tank = 0; tank < layout.Tanks.Length; tank++)
        {
            (State.IsEmpty[layout.Tanks[tank]], State.IsFull[layout.Tanks[tank]]) = solved.Limits[tank];
        }

        Tanks.Advance(0);
        period = -1;
        SetDemands();
        if (hasShutLinks)
        {
            Reopen();
        }

        Solver.Restart();
    }

    private static void Widen(float[] values, double[] into)
    {
        for (var index = 0; index < values.Length; index++)
        {
            into[index] = values[index];
        }
    }

    /// <summary>An empty tank passes water on if no less flows into it.</summary>
    private bool SolveFlows()
    {
        for (var isFirst = true; Solver.Solve(); isFirst = false)
        {
            Tanks.ReadInflows();
            if (!(isFirst ? Tanks.FreeOutlets() : Tanks.HoldOverdrawn()))
            {
                return true;
            }
        }

        return false;
    }

    private int NextMultiple(int seconds) => ((Time / seconds) + 1) * seconds;

    /// <summary>Gives whether they are new.</summary>
    private bool SetDemands()
    {
        if (patterns.PeriodAt(Time) == period)
        {
            return false;
        }

        period = patterns.PeriodAt(Time);
        patterns.FactorsIn(period, factors);
        patterns.SetDemands(State, factors);
        Solver.NoteNewDemands(loads.GetOrAdd(
            period, static (_, run) => new(run.layout, run.State.Demands, run.Solver.Crests.Alarms), this));
        return true;
    }
}
