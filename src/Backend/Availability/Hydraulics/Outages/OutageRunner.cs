using System.Collections.Concurrent;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>All that one thread needs to try shutdowns, one after another.</summary>
internal sealed class OutageRunner
{
    private readonly Baseline baseline;
    private readonly CancellationToken cancellation;
    private readonly ContingencyScreen? screen;
    private readonly SettlingTest? settling;
    private readonly Action noteEmptyTanks;

    /// <summary>Without margins it takes no shortcut, and runs every shutdown in full.</summary>
    public OutageRunner(Baseline baseline, IntactMargins? margins, CancellationToken cancellation)
    {
        this.baseline = baseline;
        this.cancellation = cancellation;
        Run = baseline.NewRun();
        Account = new LossAccount(baseline);
        screen = margins is null ? null : new ContingencyScreen(baseline, margins, Run);
        settling = margins is null ? null : new SettlingTest(baseline, margins, Run);
        EmptyAt = new int?[baseline.Layout.Tanks.Length];
        noteEmptyTanks = NoteEmptyTanks;
    }

    public ExtendedPeriod Run { get; }

    public DeficitLog Deficits { get; } = new();

    public LossAccount Account { get; }

    /// <summary>By tank, when it was first empty in the last run while the intact network's was not.</summary>
    public int?[] EmptyAt { get; }

    /// <summary>The first node of the last run, as an element, to which water was sucked.</summary>
    public int? SuctionAt =>
        Run.Solver.Crests.FirstUnderSuction is >= 0 and var node ? baseline.Layout.Nodes[node].Element : null;

    /// <summary>Does the work for each item on all cores. No result depends on which thread does it.</summary>
    public static T[] ForEach<T>(
        int count, Baseline baseline, IntactMargins? margins, SolveOptions options, string doing,
        Func<OutageRunner, int, T> work)
    {
        var idle = new ConcurrentBag<OutageRunner>();
        return Cores.Map(
            count, WithRunner, done => options.Progress($"{doing}: {done:N0} of {count:N0}"),
            cancellation: options.Cancellation);

        T WithRunner(int item)
        {
            var runner = idle.TryTake(out var free) ? free : new OutageRunner(baseline, margins, options.Cancellation);
            var result = work(runner, item);
            idle.Add(runner);
            return result;
        }
    }

    /// <summary>The least work that will do for a closure.</summary>
    public Treatment Triage(Closure closure) =>
        screen is null || screen.MayTripControls(closure) ? Treatment.Simulated
        : closure.IsBranch ? Treatment.Branch
        : screen.Clears(closure) ? Treatment.Cleared
        : Treatment.Simulated;

    /// <summary>Fills <see cref="Deficits"/>, and gives whether every solve converged.</summary>
    public bool Simulate(Closure closure, int from, int to, Action? watch = null)
    {
        Deficits.Clear();
        Array.Clear(EmptyAt);
        baseline.Start(Run, from, closure.Links);
        return Deficits.Record(Run, to, cancellation, noteEmptyTanks + watch);
    }

    /// <summary>
    /// The same, but it stops after a day if by then the outage has settled. Gives the time that was run, or null
    /// if a solve did not converge.
    /// </summary>
    public TimeWeights? SimulateUntilSettled(Closure closure, TimeWeights whole)
    {
        var firstDay = whole with { To = Math.Min(whole.To, whole.From + HydraulicTimes.Day) };
        settling!.Clear();
        return !Simulate(closure, firstDay.From, firstDay.To, settling.Note) ? null
            : firstDay == whole || settling.HasSettled(whole) ? firstDay
            : Deficits.Record(Run, whole.To, cancellation, noteEmptyTanks) ? whole
            : null;
    }

    /// <summary>Opens all again, and fills <see cref="Deficits"/> with what follows.</summary>
    public bool Recover(int to, Action? watch = null)
    {
        Deficits.Clear();
        Run.Reopen();
        return Deficits.Record(Run, to, cancellation, watch);
    }

    /// <summary>The tanks that ran dry in the last run, as elements, the first first.</summary>
    public int[] DryTanks() => [.. Enumerable.Range(0, EmptyAt.Length).Where(tank => EmptyAt[tank] is not null)
        .OrderBy(tank => EmptyAt[tank]).Select(tank => baseline.Layout.Nodes[baseline.Layout.Tanks[tank]].Element)];

    /// <summary>What each reservoir gave at the end of the last run, as a share of all demand.</summary>
    public (int Source, double Share)[] Outputs() =>
    [
        .. baseline.Layout.Nodes.Index().Where(node => node.Item.Reservoir is not null)
            .Select(node => (node.Item.Element, -Run.State.NetInflow(node.Index) / Run.State.SystemDemand)),
    ];

    /// <summary>When and where the last run that did not converge failed.</summary>
    public string Divergence(Network network) => Run.Divergence.Describe(baseline.Layout, network);

    private void NoteEmptyTanks()
    {
        for (var tank = 0; tank < EmptyAt.Length; tank++)
        {
            if (EmptyAt[tank] is null && Run.State.IsEmpty[baseline.Layout.Tanks[tank]]
                && !baseline.Moments[baseline.MomentAt(Run.Time)].Limits[tank].IsEmpty)
            {
                EmptyAt[tank] = Run.Time;
            }
        }
    }
}
