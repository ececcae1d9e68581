using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// The part in a step of the plain pipes: those of the core and of open limbs, and the folded chains. They are much of
/// the work, so it goes in short passes with no branch or call, in which the processor overlaps several of them.
/// </summary>
internal sealed class PlainPipes(Layout layout, FlowState state, NodalSystem system, FoldedLimbs limbs)
{
    /// <summary>The pipes that carry water, and then the folded chains.</summary>
    private readonly Conduit[] conduits = new Conduit[layout.PipeCount];

    /// <summary>The reaches after the first of each chain that follow Hazen and Williams's law alone.</summary>
    private readonly (int Conduit, double Resistance, double Offset)[] later =
        new (int, double, double)[layout.Reaches.Length];

    /// <summary>The pipes and reaches that have another law, a minor loss or a choke.</summary>
    private readonly List<(int Conduit, PipeLaw Law, double Offset, double Choke)> others = new(layout.PipeCount);
    private int pipeCount;
    private int conduitCount;
    private int laterCount;

    /// <summary>Starts the equations afresh from the flows, after anything is shut, folded or opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        conduitCount = laterCount = 0;
        others.Clear();
        foreach (var part in limbs.Open)
        {
            for (var (pipe, end) = (layout.PartAt(part).FirstPipe, layout.PartAt(part).EndPipe); pipe < end; pipe++)
            {
                if (state.IsShut[pipe] || state.IsCutOff[layout.Ends[pipe].From])
                {
                    state.Flows[pipe] = 0;
                    continue;
                }

                conduits[conduitCount] = new Conduit(layout.Ends[pipe], pipe, state.Flows[pipe]);
                AddReach(layout.PipeLaws[pipe], 0, state.Chokes[pipe]);
                conduitCount++;
            }
        }

        pipeCount = conduitCount;
        var (chains, reaches, offsets) = (layout.Chains, layout.Reaches, limbs.Loads.Offsets);
        for (var chain = 0; chain < chains.Length; chain++)
        {
            if (limbs.IsFolded[chain])
            {
                conduits[conduitCount] = new Conduit(chains[chain].Ends, chain, limbs.ChainFlows[chain]);
                for (var reach = chains[chain].FirstReach; reach < chains[chain].EndReach; reach++)
                {
                    AddReach(reaches[reach].Law, offsets[reach], 0);
                }

                conduitCount++;
            }
        }

        Step(0);
    }

    /// <summary>
    /// Moves each flow along its tangent to the heads as they now are, and starts the next equations with the new
    /// tangents. Gives the most by which a pipe or a chain then misses its law.
    /// </summary>
    public double Step(double damping)
    {
        system.Clear(limbs.Open);
        Move(conduits.AsSpan(0, pipeCount), state.Flows, damping);
        Move(conduits.AsSpan(pipeCount..conduitCount), limbs.ChainFlows, damping);
        AddFirstReaches();
        AddLaterReaches();
        foreach (ref var other in CollectionsMarshal.AsSpan(others))
        {
            ref var conduit = ref conduits[other.Conduit];
            var (loss, slope) = other.Law.At(conduit.Flow + other.Offset);
            conduit.Loss += loss + (other.Choke * conduit.Flow);
            conduit.Slope += (slope + other.Choke) / PipeLaw.HazenWilliamsExponent;
        }

        return Enter();
    }

    /// <summary>Starts the equations afresh, with each flow changed as between two other solutions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(float[] before, float[] after)
    {
        foreach (ref var pipe in conduits.AsSpan(0, pipeCount))
        {
            pipe.Flow += after[pipe.Index] - before[pipe.Index];
        }

        var chains = layout.Chains;
        foreach (ref var chain in conduits.AsSpan(pipeCount..conduitCount))
        {
            var (first, sign) = chains[chain.Index].FirstPipe;
            chain.Flow += sign * (after[first] - before[first]);
        }

        Step(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddReach(in PipeLaw law, double offset, double choke)
    {
        ref var conduit = ref conduits[conduitCount];
        if (!law.IsPowerLaw || law.Quadratic > 0 || choke > 0)
        {
            others.Add((conduitCount, law, offset, choke));
            return;
        }

        conduit.LeastSlope += law.LeastSlope / PipeLaw.HazenWilliamsExponent;
        if (conduit.Resistance == 0)
        {
            (conduit.Resistance, conduit.Offset) = (law.Resistance, offset);
        }
        else
        {
            later[laterCount++] = (conduitCount, law.Resistance, offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Span<Conduit> some, double[] flows, double damping)
    {
        ref var heads = ref Start(state.Heads);
        ref var into = ref Start(flows);
        foreach (ref var conduit in some)
        {
            var drive = conduit.Drive = At(ref heads, conduit.From) - At(ref heads, conduit.To);
            At(ref into, conduit.Index) = conduit.Flow += damping * conduit.Slope * (drive - conduit.Loss);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFirstReaches()
    {
        var powers = PipeLaw.HazenWilliamsPowers;
        foreach (ref var conduit in conduits.AsSpan(0, conduitCount))
        {
            var flow = conduit.Flow + conduit.Offset;
            conduit.Loss = flow * (conduit.Slope = conduit.Resistance * powers.Of(Math.Abs(flow)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLaterReaches()
    {
        var powers = PipeLaw.HazenWilliamsPowers;
        ref var all = ref Start(conduits);
        foreach (ref var reach in later.AsSpan(0, laterCount))
        {
            ref var conduit = ref At(ref all, reach.Conduit);
            var flow = conduit.Flow + reach.Offset;
            var slope = reach.Resistance * powers.Of(Math.Abs(flow));
            conduit.Loss += flow * slope;
            conduit.Slope += slope;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter()
    {
        ref var inflows = ref Start(system.Inflows);
        ref var conductances = ref Start(system.Conductances);
        var (worst, sum) = (0.0, 0.0);
        foreach (ref var conduit in conduits.AsSpan(0, conduitCount))
        {
            var conductance = conduit.Slope =
                1 / PipeLaw.HazenWilliamsExponent / double.MaxNative(conduit.Slope, conduit.LeastSlope);
            var miss = conduit.Drive - conduit.Loss;
            var balanced = conduit.Flow + (conductance * miss);
            At(ref conductances, conduit.Slot) += conductance;
            At(ref inflows, conduit.From) -= balanced;
            At(ref inflows, conduit.To) += balanced;
            worst = double.MaxNative(worst, Math.Abs(miss));
            sum += miss;
        }

        // The maximum may pass over what is no number.
        return double.IsFinite(sum) ? worst : double.NaN;
    }

    /// <summary>A pipe or a chain, with its first reach and its law made linear.</summary>
    private struct Conduit(LinkEnds ends, int index, double flow)
    {
        public readonly int From = ends.From;
        public readonly int To = ends.To;
        public readonly int Slot = ends.Slot;
        public readonly int Index = index;
        public double Resistance;
        public double Offset;
        public double LeastSlope;
        public double Flow = flow;
        public double Drive;
        public double Loss;

        /// <summary>
        /// Between steps, the conductance. Within one, the slope of the loss over Hazen and Williams's exponent.
        /// </summary>
        public double Slope;
    }
}
