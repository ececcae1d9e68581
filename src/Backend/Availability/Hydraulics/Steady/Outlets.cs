using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Pressure-driven demands, by an active-set method. A node that gets all of its demand or none is a fixed flow. One
/// between is a link to the open air, which loses minimum + (required − minimum)·share^(1/exponent).
/// </summary>
internal sealed class Outlets(Layout layout, FlowState state, NodalSystem system, FoldedLimbs limbs)
{
    /// <summary>Below this share the slope at it is used, since the true slope falls to 0.</summary>
    private const double LeastShare = 1e-3;

    private readonly PressureDemand[] laws = layout.DemandLaws;
    private readonly int[] listed = new int[layout.FreeCount];
    private readonly LinearLaw[] tangents = new LinearLaw[layout.FreeCount];

    /// <summary>By node, the head below which it joins the list.</summary>
    private readonly double[] alarms = new double[layout.Nodes.Length];
    private int count;

    /// <summary>The nodes with a demand that are, or are about to be, short of it.</summary>
    public ReadOnlySpan<int> Short => listed.AsSpan(0, count);

    /// <summary>Starts the balances afresh, when the demands, the shares or the open limbs have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        count = 0;
        var demands = state.Demands;
        var shares = state.Shares;
        foreach (var (first, end) in limbs.OpenNodes)
        {
            for (var node = first; node < end; node++)
            {
                system.RestartNode(node, state.IsCutOff[node], limbs.Draws[node]);
                if (demands[node] > 0 && shares[node] < 1)
                {
                    List(node);
                }
                else
                {
                    Satisfy(node);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter()
    {
        foreach (var outlet in Short)
        {
            if (state.Shares[outlet] is > 0 and var share)
            {
                var demand = state.Demands[outlet];
                var steep = Math.Max(share, LeastShare);
                var slope = LossAt(outlet, steep) / (laws[outlet].Exponent * steep * demand);
                tangents[outlet] = LinearLaw.At(share * demand, Excess(outlet) - LossAt(outlet, share), slope);
                system.Draw(outlet, tangents[outlet].Conductance, tangents[outlet].Flow);
            }
        }
    }

    /// <summary>Moves the shares with the heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double damping, ref Residual residual)
    {
        var before = count;
        count = 0;
        for (var place = 0; place < before; place++)
        {
            if (Move(listed[place], damping, ref residual))
            {
                listed[count++] = listed[place];
            }
        }

        ListTheLow(ref residual);
    }

    public void ListTheLow(ref Residual residual)
    {
        foreach (var (first, end) in limbs.OpenNodes)
        {
            for (var node = first; (node = Vectors.FirstBelow(state.Heads, alarms, node, end)) < end; node++)
            {
                residual.OfHead(alarms[node] - state.Heads[node]);
                system.DrawStanding(node, -state.Demands[node]);
                List(node);
            }
        }
    }

    /// <summary>Gives whether the node stays short.</summary>
    private bool Move(int node, double damping, ref Residual residual)
    {
        var demand = state.Demands[node];
        ref var share = ref state.Shares[node];
        if (share == 0)
        {
            if (!state.IsCutOff[node] && Excess(node) > Tolerances.Head)
            {
                residual.OfHead(Excess(node));
                share = damping * laws[node].ShareAt(Excess(node) + laws[node].Minimum);
            }

            return true;
        }

        var aim = tangents[node].FlowAfter(system.Rises[node]) / demand;
        share = Math.Clamp(share + (damping * (aim - share)), 0, 1);
        residual.OfFlow((share - aim) * demand);
        if (share == 1)
        {
            Satisfy(node);
            return false;
        }

        residual.OfHead(share > 0 ? Excess(node) - LossAt(node, share) : Math.Max(Excess(node), 0));
        return true;
    }

    private void List(int node)
    {
        listed[count++] = node;
        alarms[node] = double.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Satisfy(int node)
    {
        system.DrawStanding(node, state.Demands[node]);
        alarms[node] = state.Demands[node] > 0 ? layout.RequiredHeads[node] : double.NegativeInfinity;
        state.Shares[node] = state.IsCutOff[node] ? 0 : 1;
    }

    private double Excess(int node) => state.Heads[node] - layout.Elevations[node] - laws[node].Minimum;

    private double LossAt(int node, double share) => laws[node].AboveMinimum(share);
}
