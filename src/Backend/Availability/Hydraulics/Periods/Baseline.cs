using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>The run of the intact network, from which every shutdown starts and against which it is measured.</summary>
internal sealed class Baseline
{
    /// <summary>
    /// Over longer steps a tank's outflow changes too much for the hour at which it runs dry to be right.
    /// </summary>
    private const int LongestStep = HydraulicTimes.Hour / 4;

    private readonly List<SolvedMoment> moments = [];
    private readonly Precedents precedents;

    private Baseline(HydraulicNetwork network, int step, int end)
    {
        Layout = new Layout(network);
        Patterns = new Patterns(Layout);
        Floors = SuctionFloors.None(Layout);
        precedents = new Precedents(Layout);
        Step = step;
        End = end;
    }

    public Layout Layout { get; }

    public Patterns Patterns { get; }

    public SuctionFloors Floors { get; private set; }

    public int Step { get; }

    public int End { get; }

    /// <summary>Each lasts as long as the step of <see cref="Deficits"/> that has its index.</summary>
    public IReadOnlyList<SolvedMoment> Moments => moments;

    public DeficitLog Deficits { get; } = new();

    /// <summary>Whether nothing changes with time, so that one solve tells all.</summary>
    public bool IsSteady =>
        Layout.Tanks.Length == 0 && !Patterns.Vary && Layout.Network is { Rules: [] } network
        && Array.TrueForAll(network.Controls, control => control.Node >= 0);

    /// <summary>Whether each moment follows from the clock alone, whatever went before it.</summary>
    public bool HasNoMemory => Layout.Tanks.Length == 0 && Layout.Network is { Rules: [] } network
        && Array.TrueForAll(network.Controls, control => control.Node < 0);

    /// <summary>A sentence on the method, for reports.</summary>
    public string Description =>
        "Flows and pressures are solved by the gradient method, with demands that fall with pressure"
        + (Layout.Tanks.Length > 0 ? $", in steps of at most {Step / 60.0:0.##} min." : ".");

    public static int UsualStep(HydraulicNetwork network) => Math.Min(network.Times.Step, LongestStep);

    public static Outcome<Baseline> Of(ComposedModel model, int step, int end, SolveOptions options)
    {
        options.Progress("Solving the intact network");
        var baseline = new Baseline(model.Hydraulics!, step, end);
        var run = new ExtendedPeriod(baseline.Layout, baseline.Patterns, step, baseline.Floors, null);
        if (!baseline.Deficits.Record(run, end, options.Cancellation, () => baseline.Note(run)))
        {
            return HydraulicRefusals.IntactDiverges(run.Divergence.Describe(baseline.Layout, model.Network));
        }

        baseline.Floors = SuctionFloors.Of(baseline.Layout, baseline.moments);
        return baseline;
    }

    public ExtendedPeriod NewRun() => new(Layout, Patterns, Step, Floors, precedents);

    /// <summary>The index of the moment that is in force at a time.</summary>
    public int MomentAt(int time)
    {
        var low = 0;
        for (var high = moments.Count - 1; low < high;)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = moments[middle].Time <= time ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>Takes a run to a time of the intact network, and shuts links there.</summary>
    public void Start(ExtendedPeriod run, int time, ReadOnlySpan<int> links)
    {
        run.Restore(moments[MomentAt(time)]);
        while (run.Time < time)
        {
            run.Advance(time);
        }

        run.Shut(links);
    }

    private void Note(ExtendedPeriod run)
    {
        moments.Add(run.Save());
        if (run.Occasion is { } occasion && moments is [.., var before, var after])
        {
            precedents.Note(occasion, before, after);
        }
    }
}
