using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// The part in a step of the conduits: the plain pipes of the core and of open limbs, and then the folded chains. The
/// tangent of each stands in the equations until its flow has moved by more than its leeway, so a step works out the
/// laws of only a few.
/// </summary>
internal sealed class PlainPipes(Layout layout, FlowState state, NodalSystem system, FoldedLimbs limbs)
{
    /// <summary>One without conductance carries nothing.</summary>
    private readonly Tangent[] tangents = [.. layout.Conduits.Select(conduit => new Tangent(conduit))];

    /// <summary>The conduits that need new tangents, the pipes first.</summary>
    private readonly int[] strays = new int[layout.Conduits.Length];

    /// <summary>For each of those, where its new tangent touches its law.</summary>
    private readonly (double Flow, double Loss, double Slope)[] points =
        new (double, double, double)[layout.Conduits.Length];

    /// <summary>By pipe, the choke that its tangent includes.</summary>
    private readonly double[] chokes = new double[layout.PipeCount];
    private int strayCount;

    /// <summary>Enters all afresh, after the demands change or anything is shut, folded or opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        strayCount = 0;
        foreach (var (first, end) in limbs.OpenPipes)
        {
            for (var pipe = first; pipe < end; pipe++)
            {
                Restart(pipe, carries: !state.IsShut[pipe] && !state.IsCutOff[tangents[pipe].From]);
            }
        }

        for (var conduit = layout.PipeCount; conduit < tangents.Length; conduit++)
        {
            Restart(conduit, carries: limbs.IsFolded[conduit - layout.PipeCount]);
        }

        Renew();
    }

    /// <summary>
    /// Moves each flow along its tangent to the heads as they now are. Gives the most by which a conduit that has left
    /// its leeway then misses its law.
    /// </summary>
    public double Step(double damping)
    {
        foreach (var (first, end) in limbs.OpenPipes)
        {
            Move(first, state.Flows.AsSpan(first..end), damping);
        }

        Move(layout.PipeCount, limbs.ChainFlows, damping);
        return Renew();
    }

    /// <summary>Changes the flows of some conduits. They must then be renewed or restarted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(ReadOnlySpan<(int Conduit, float Change)> changes)
    {
        foreach (var (conduit, change) in changes)
        {
            if (tangents[conduit].Conductance > 0)
            {
                FlowOf(conduit) += change;
                strays[strayCount++] = conduit;
            }
        }
    }

    /// <summary>To be called when chokes have changed. Their pipes must then be renewed or restarted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteChokes()
    {
        foreach (var (first, end) in limbs.OpenPipes)
        {
            for (var pipe = first; pipe < end; pipe++)
            {
                if (chokes[pipe] != state.Chokes[pipe] && tangents[pipe].Conductance > 0)
                {
                    strays[strayCount++] = pipe;
                }
            }
        }
    }

    /// <summary>Gives new tangents to those that need them, and the most by which one misses its law.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Renew()
    {
        if (layout.HasOnlyPowerLaws)
        {
            FindLosses(arePowerLaws: true);
        }
        else
        {
            FindLosses(arePowerLaws: false);
        }

        return Enter();
    }

    /// <summary>Without a call to another law, the loop keeps its values in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindLosses(bool arePowerLaws)
    {
        ref var point = ref Start(points);
        var (powers, pipeCount) = (PipeLaw.HazenWilliamsPowers, layout.PipeCount);
        var conduits = strays.AsSpan(0, strayCount);
        var place = 0;
        for (; place < conduits.Length && conduits[place] is var pipe && pipe < pipeCount; place++)
        {
            var (flow, choke) = (Start(state.Flows, pipe), Start(chokes, pipe) = Start(state.Chokes, pipe));
            var (loss, slope) = Start(layout.PipeLaws, pipe).At(flow, powers, arePowerLaws);
            At(ref point, place) = (flow, loss + (choke * flow), slope + choke);
        }

        ref var reaches = ref Start(layout.Reaches);
        ref var offsets = ref Start(limbs.Loads.Offsets);
        for (; place < conduits.Length; place++)
        {
            var chain = conduits[place] - pipeCount;
            var (flow, loss, slope) = (Start(limbs.ChainFlows, chain), 0.0, 0.0);
            ref var link = ref Start(layout.Chains, chain);
            for (nint reach = link.FirstReach; reach < link.EndReach; reach++)
            {
                var part = At(ref reaches, reach).Law.At(flow + At(ref offsets, reach), powers, arePowerLaws);
                (loss, slope) = (loss + part.Loss, slope + part.Slope);
            }

            At(ref point, place) = (flow, loss, slope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter()
    {
        ref var heads = ref Start(state.Heads);
        ref var all = ref Start(tangents);
        ref var point = ref Start(points);
        ref var ends = ref Start(layout.Conduits);
        var (equations, worst, sum) = (system, 0.0, 0.0);
        foreach (var conduit in strays.AsSpan(0, strayCount))
        {
            ref var tangent = ref At(ref all, conduit);
            var (flow, loss, conductance) = (point.Flow, point.Loss, 1 / point.Slope);
            var before = tangent.Flow - (tangent.Conductance * tangent.Loss);
            equations.AddStanding(
                tangent.From, tangent.To, At(ref ends, conduit).Ends.Slot, conductance - tangent.Conductance,
                flow - (conductance * loss) - before);
            (tangent.Flow, tangent.Loss, tangent.Conductance) = (flow, loss, conductance);
            var miss = At(ref heads, tangent.From) - At(ref heads, tangent.To) - loss;
            (worst, sum) = (double.MaxNative(worst, Math.Abs(miss)), sum + miss);
            point = ref At(ref point, 1);
        }

        strayCount = 0;

        // The maximum may pass over what is no number.
        return double.IsFinite(sum) ? worst : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double FlowOf(int conduit) =>
        ref conduit < layout.PipeCount ? ref state.Flows[conduit] : ref limbs.ChainFlows[conduit - layout.PipeCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Restart(int conduit, bool carries)
    {
        ref var tangent = ref tangents[conduit];
        tangent.Flow = tangent.Loss = tangent.Conductance = 0;
        if (carries)
        {
            strays[strayCount++] = conduit;
        }
        else
        {
            FlowOf(conduit) = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int first, Span<double> flows, double damping)
    {
        if (damping < 1)
        {
            MoveDamped(first, flows, damping);
            return;
        }

        ref var heads = ref Start(state.Heads);
        ref var tangent = ref Start(tangents, first);
        ref var list = ref Start(strays);
        nint count = strayCount;
        foreach (ref var flow in flows)
        {
            var change = tangent.ChangeAt(ref heads);
            flow = tangent.Flow + change;
            if (!(Math.Abs(change) < tangent.Leeway))
            {
                At(ref list, count++) = first;
            }

            tangent = ref At(ref tangent, 1);
            first++;
        }

        strayCount = (int)count;
    }

    /// <summary>A damped step goes only a part of the way, and renews every tangent.</summary>
    private void MoveDamped(int first, Span<double> flows, double damping)
    {
        for (var place = 0; place < flows.Length; place++)
        {
            if (tangents[first + place] is { Conductance: not 0 } tangent)
            {
                flows[place] += damping * (tangent.Flow + tangent.ChangeAt(ref Start(state.Heads)) - flows[place]);
                strays[strayCount++] = first + place;
            }
        }
    }

    /// <summary>A conduit's law, made linear at a flow and its loss.</summary>
    private struct Tangent(Conduit conduit)
    {
        public readonly int From = conduit.Ends.From;
        public readonly int To = conduit.Ends.To;
        public readonly double Leeway = conduit.Leeway;
        public double Flow;
        public double Loss;
        public double Conductance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double ChangeAt(ref double heads) =>
            Conductance * (At(ref heads, From) - At(ref heads, To) - Loss);
    }
}
