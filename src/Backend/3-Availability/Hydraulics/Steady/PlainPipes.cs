using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>The plain pipes' part in a step. They are nearly all the links, so one pass does all their work.</summary>
internal sealed class PlainPipes(Layout layout, FlowState state, NodalSystem system)
{
    private readonly Tangent[] tangents = new Tangent[layout.PipeCount];
    private readonly bool[] carries = new bool[layout.PipeCount];

    /// <summary>Starts the equations afresh from the flows as they are, after pipes are shut or cut off.</summary>
    public void Restart()
    {
        for (var pipe = 0; pipe < tangents.Length; pipe++)
        {
            carries[pipe] = !state.IsShut[pipe] && !state.IsCutOff[layout.Ends[pipe].From];
            state.Flows[pipe] = carries[pipe] ? state.Flows[pipe] : 0;
            tangents[pipe] = new Tangent(state.Flows[pipe], 0);
        }

        system.Clear();
        Array.Clear(system.Rises);
        Step(1);
    }

    /// <summary>
    /// Moves each flow along its tangent as the heads rose, and enters its new tangent in the next equations. Gives
    /// the most by which a pipe then misses its law.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step(double damping)
    {
        var lines = tangents;
        var open = carries.AsSpan(0, lines.Length);
        var allEnds = layout.Ends.AsSpan(0, lines.Length);
        var laws = layout.PipeLaws.AsSpan(0, lines.Length);
        var flows = state.Flows.AsSpan(0, lines.Length);
        var heads = state.Heads;
        var rises = system.Rises;
        var inflows = system.Inflows;
        var conductances = system.Conductances;
        var chords = HazenWilliams.Chords;
        var worst = 0.0;
        for (var pipe = 0; pipe < lines.Length; pipe++)
        {
            if (!open[pipe])
            {
                continue;
            }

            var (from, to, slot) = allEnds[pipe];
            var flow = lines[pipe].FlowAfter(rises[from] - rises[to]);
            if (damping < 1)
            {
                flow = flows[pipe] + (damping * (flow - flows[pipe]));
            }

            var (loss, slope) = laws[pipe].At(flow, chords);
            var miss = heads[from] - heads[to] - loss;
            var tangent = Tangent.At(flow, miss, slope);
            flows[pipe] = flow;
            lines[pipe] = tangent;
            conductances[slot] += tangent.Conductance;
            inflows[from] -= tangent.Flow;
            inflows[to] += tangent.Flow;
            worst = double.MaxNative(worst, Math.Abs(miss));
        }

        return worst;
    }
}

/// <summary>A law made linear: the flow if no head moves, and how much more for each metre that drives it.</summary>
internal readonly record struct Tangent(double Flow, double Conductance)
{
    /// <summary>At a flow whose loss is less than the head that drives it by <paramref name="miss"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tangent At(double flow, double miss, double slope)
    {
        var conductance = 1 / slope;
        return new Tangent(flow + (conductance * miss), conductance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlowAfter(double rise) => Flow + (Conductance * rise);
}
