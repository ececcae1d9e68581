using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// The part in a step of the plain pipes: those of the core and of open limbs, and the folded chains. They are nearly
/// all the work, so it goes in short passes with no branch or call, in which the processor overlaps several lines.
/// </summary>
internal sealed class PlainPipes(Layout layout, FlowState state, NodalSystem system, FoldedLimbs limbs)
{
    /// <summary>The pipes that carry water, and then the folded chains.</summary>
    private readonly Line[] lines = new Line[layout.PipeCount];

    /// <summary>The reaches of those, the power laws first.</summary>
    private readonly Term[] terms = new Term[layout.PipeCount];
    private int pipeCount;
    private int lineCount;
    private int powerLawCount;
    private int otherLawCount;

    /// <summary>Starts the equations afresh from the flows, after anything is shut, folded or opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        lineCount = powerLawCount = otherLawCount = 0;
        foreach (var part in limbs.Open)
        {
            for (var (pipe, end) = (layout.PartAt(part).FirstPipe, layout.PartAt(part).EndPipe); pipe < end; pipe++)
            {
                if (state.IsShut[pipe] || state.IsCutOff[layout.Ends[pipe].From])
                {
                    state.Flows[pipe] = 0;
                    continue;
                }

                AddTerm(layout.PipeLaws[pipe], 0);
                lines[lineCount++] = new Line(layout.Ends[pipe], pipe, state.Flows[pipe], state.Chokes[pipe]);
            }
        }

        pipeCount = lineCount;
        for (var chain = 0; chain < layout.Chains.Length; chain++)
        {
            if (limbs.IsFolded[chain])
            {
                var (ends, first, end) = layout.Chains[chain];
                for (var reach = first; reach < end; reach++)
                {
                    AddTerm(layout.Reaches[reach].Law, limbs.Loads.Offsets[reach]);
                }

                lines[lineCount++] = new Line(ends, chain, limbs.ChainFlows[chain], 0);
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
        Move(lines.AsSpan(0, pipeCount), state.Flows, damping);
        Move(lines.AsSpan(pipeCount..lineCount), limbs.ChainFlows, damping);
        AddPowerLaws();
        foreach (ref var term in terms.AsSpan(terms.Length - otherLawCount))
        {
            ref var line = ref lines[term.Line];
            line.Add(term.Law.At(line.Flow + term.Offset));
        }

        return Enter();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTerm(in PipeLaw law, double offset) =>
        terms[law.IsPowerLaw ? powerLawCount++ : terms.Length - ++otherLawCount] = new Term(law, lineCount, offset);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Span<Line> some, double[] flows, double damping)
    {
        ref var heads = ref Start(state.Heads);
        ref var into = ref Start(flows);
        foreach (ref var line in some)
        {
            var drive = At(ref heads, line.From) - At(ref heads, line.To);
            var flow = line.Flow + (damping * line.Slope * (line.Miss + drive - line.Drive));
            At(ref into, line.Index) = line.Flow = flow;
            (line.Drive, line.Miss, line.Slope) = (drive, drive - (line.Choke * flow), line.Choke);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPowerLaws()
    {
        var powers = PipeLaw.HazenWilliamsPowers;
        ref var all = ref Start(lines);
        foreach (ref var term in terms.AsSpan(0, powerLawCount))
        {
            ref var line = ref At(ref all, term.Line);
            line.Add(term.Law.ByPower(line.Flow + term.Offset, powers));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter()
    {
        ref var inflows = ref Start(system.Inflows);
        ref var conductances = ref Start(system.Conductances);
        var (worst, sum) = (0.0, 0.0);
        foreach (ref var line in lines.AsSpan(0, lineCount))
        {
            var conductance = line.Slope = 1 / line.Slope;
            var balanced = line.Flow + (conductance * line.Miss);
            At(ref conductances, line.Slot) += conductance;
            At(ref inflows, line.From) -= balanced;
            At(ref inflows, line.To) += balanced;
            worst = double.MaxNative(worst, Math.Abs(line.Miss));
            sum += line.Miss;
        }

        // The maximum may pass over what is no number.
        return double.IsFinite(sum) ? worst : double.NaN;
    }

    /// <summary>A pipe or a chain, with its law made linear.</summary>
    private struct Line(LinkEnds ends, int index, double flow, double choke)
    {
        public readonly int From = ends.From;
        public readonly int To = ends.To;
        public readonly int Slot = ends.Slot;
        public readonly int Index = index;
        public readonly double Choke = choke;
        public double Flow = flow;
        public double Drive;

        /// <summary>By how much the drive exceeds the loss.</summary>
        public double Miss;

        /// <summary>That of the loss while its terms are added, and between steps that of the flow.</summary>
        public double Slope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add((double Loss, double Slope) term) => (Miss, Slope) = (Miss - term.Loss, Slope + term.Slope);
    }

    private readonly struct Term(PipeLaw law, int line, double offset)
    {
        public readonly PipeLaw Law = law;
        public readonly int Line = line;
        public readonly double Offset = offset;
    }
}
