using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.Hydraulics.Linear;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Keeps out of the equations each limb in which nothing happens. Its demand is drawn at its ends, and its chain is one
/// link with the losses of all its pipes, so the solution is that of the whole network. A limb is opened as soon as the
/// heads at its ends no longer prove that all of it has its full pressure.
/// </summary>
/// <param name="layout">The network.</param>
/// <param name="state">The heads and flows within a folded limb mean nothing until <see cref="FillIn()"/>.</param>
internal sealed class FoldedLimbs(Layout layout, FlowState state)
{
    /// <summary>Metres that an open limb must have to spare to be folded, so that it stays so.</summary>
    private const double Margin = 0.5;

    private readonly Limb[] limbs = layout.Limbs;
    private readonly List<(int First, int End)> openNodes = new(layout.Limbs.Length + 1);
    private readonly List<(int First, int End)> openPipes = new(layout.Limbs.Length + 1);

    /// <summary>By node of the core, the head below which some folded limb there must be opened.</summary>
    private readonly double[] alarms = new double[layout.Nodes.Length];

    public bool[] IsFolded { get; } = new bool[layout.Limbs.Length];

    /// <summary>The nodes that are in the equations, as ranges in rising order. The core's come last.</summary>
    public ReadOnlySpan<(int First, int End)> OpenNodes => CollectionsMarshal.AsSpan(openNodes);

    /// <summary>The same for the plain pipes.</summary>
    public ReadOnlySpan<(int First, int End)> OpenPipes => CollectionsMarshal.AsSpan(openPipes);

    /// <summary>By node of the core, what its folded limbs draw there.</summary>
    public double[] Draws { get; } = new double[layout.Nodes.Length];

    /// <summary>By folded chain, the mean of the flows at its two ends.</summary>
    public double[] ChainFlows { get; } = new double[layout.Chains.Length];

    /// <summary>Of the present demands. It must be set before the first solve.</summary>
    public LimbLoads Loads { get; set; } = null!;

    /// <summary>To be called when all heads and flows were set from outside.</summary>
    public void Restart() => Array.Clear(IsFolded);

    /// <summary>Opens each limb that is shut, cut off or short of head, and folds the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Review(bool mayFold)
    {
        openNodes.Clear();
        openPipes.Clear();
        Array.Clear(Draws, layout.Core.FirstNode, Draws.Length - layout.Core.FirstNode);
        alarms.AsSpan(layout.Core.FirstNode).Fill(double.NegativeInfinity);
        for (var index = 0; index < limbs.Length; index++)
        {
            ref readonly var limb = ref limbs[index];
            var (load, atFrom, atTo) = Loads.OfLimbs[index];
            var spare = double.MinNative(state.Heads[limb.From] - atFrom, state.Heads[limb.To] - atTo);
            var folds = (IsFolded[index] ? spare >= 0 : mayFold && spare >= Margin && IsAtEase(limb)) && IsWhole(limb);
            if (folds != IsFolded[index])
            {
                Switch(index);
            }

            if (!folds)
            {
                Open(limb);
                continue;
            }

            Draws[limb.From] += load / 2;
            Draws[limb.To] += load / 2;
            alarms[limb.From] = double.MaxNative(alarms[limb.From], atFrom);
            alarms[limb.To] = double.MaxNative(alarms[limb.To], atTo);
        }

        Open(layout.Core);
    }

    /// <summary>Whether the heads have fallen so far that some limb must be opened.</summary>
    public bool IsAnyShort() => Vectors.FirstBelow(state.Heads, alarms, layout.Core.FirstNode, layout.FreeCount)
        < layout.FreeCount;

    /// <summary>Gives the nodes and pipes of all folded limbs their heads and flows.</summary>
    public void FillIn()
    {
        for (var index = 0; index < limbs.Length; index++)
        {
            if (IsFolded[index])
            {
                FillIn(index);
            }
        }
    }

    private void Open(in Limb part)
    {
        if (openNodes is [.., var last] && last.End == part.FirstNode)
        {
            (openNodes[^1], openPipes[^1]) = ((last.First, part.EndNode), (openPipes[^1].First, part.EndPipe));
        }
        else
        {
            openNodes.Add((part.FirstNode, part.EndNode));
            openPipes.Add((part.FirstPipe, part.EndPipe));
        }
    }

    private void Switch(int index)
    {
        ref readonly var limb = ref limbs[index];
        IsFolded[index] = !IsFolded[index];
        if (!IsFolded[index])
        {
            FillIn(index);
            return;
        }

        // So nobody takes an old head for a low one.
        for (var node = limb.FirstNode; node < limb.EndNode; node++)
        {
            state.Heads[node] = double.PositiveInfinity;
        }

        if (limb.HasChain)
        {
            var (first, sign) = layout.Chains[index].FirstPipe;
            ChainFlows[index] = (sign * state.Flows[first]) - (Loads.OfLimbs[index].Load / 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWhole(in Limb limb)
    {
        var isBroken = state.IsCutOff[limb.From] | state.IsCutOff[limb.To];
        for (var pipe = limb.FirstPipe; pipe < limb.EndPipe; pipe++)
        {
            isBroken |= state.IsShut[pipe];
        }

        return !isBroken;
    }

    private bool IsAtEase(in Limb limb)
    {
        var isAtEase = true;
        for (var node = limb.FirstNode; node < limb.EndNode; node++)
        {
            isAtEase &= state.Shares[node] == 1 & state.Chokes[limb.PipeTo(node)] == 0;
        }

        return isAtEase && state.Chokes[limb.EndPipe - 1] == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillIn(int index)
    {
        ref readonly var limb = ref limbs[index];
        var loads = Loads.AtNodes;
        if (limb.HasChain)
        {
            var flow = ChainFlows[index] + (Loads.OfLimbs[index].Load / 2);
            for (var node = limb.FirstOfChain; node < limb.EndNode; flow -= loads[node++])
            {
                Carry(limb.PipeTo(node), node, flow);
            }

            state.Flows[limb.EndPipe - 1] = layout.Ends[limb.EndPipe - 1].To == limb.To ? flow : -flow;
        }

        for (var node = limb.FirstOfChain - 1; node >= limb.FirstNode; node--)
        {
            Carry(limb.PipeTo(node), node, loads[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(int pipe, int node, double flow)
    {
        var ends = layout.Ends[pipe];
        state.Flows[pipe] = ends.To == node ? flow : -flow;
        state.Heads[node] = state.IsCutOff[node]
            ? layout.Elevations[node]
            : state.Heads[ends.Beyond(node)] - layout.PipeLaws[pipe].At(flow).Loss;
    }
}
