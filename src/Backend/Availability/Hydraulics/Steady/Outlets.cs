using System.Numerics;
using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Pressure-driven demands, by an active-set method. A node that gets all of its demand or none is a fixed flow. One
/// between is a link to the open air, which loses minimum + (required − minimum)·share^(1/exponent).
/// </summary>
internal sealed class Outlets(Layout layout, FlowState state, NodalSystem system)
{
    /// <summary>Below this share the slope at it is used, since the true slope falls to 0.</summary>
    private const double LeastShare = 1e-3;

    private readonly PressureDemand[] laws = layout.DemandLaws;
    private readonly int[] listed = new int[layout.FreeCount];
    private readonly LinearLaw[] tangents = new LinearLaw[layout.FreeCount];

    // By node: the fixed flow that it draws, and the head below which it joins the list.
    private readonly double[] draws = new double[layout.Nodes.Length];
    private readonly double[] alarms = new double[layout.Nodes.Length];
    private int count;

    /// <summary>The nodes with a demand that are, or are about to be, short of it.</summary>
    public ReadOnlySpan<int> Short => listed.AsSpan(0, count);

    /// <summary>To be called when the demands or shares were changed from outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        count = 0;
        var demands = state.Demands;
        var shares = state.Shares;
        for (var node = 0; node < listed.Length; node++)
        {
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter()
    {
        var inflows = system.Inflows;
        var node = 0;
        for (; node <= draws.Length - Vector<double>.Count; node += Vector<double>.Count)
        {
            (new Vector<double>(inflows, node) - new Vector<double>(draws, node)).CopyTo(inflows, node);
        }

        for (; node < draws.Length; node++)
        {
            inflows[node] -= draws[node];
        }

        foreach (var outlet in Short)
        {
            if (state.Shares[outlet] is > 0 and var share)
            {
                var demand = state.Demands[outlet];
                var steep = Math.Max(share, LeastShare);
                var slope = LossAt(outlet, steep) / (laws[outlet].Exponent * steep * demand);
                tangents[outlet] = LinearLaw.At(share * demand, Excess(outlet) - LossAt(outlet, share), slope);
                inflows[outlet] -= tangents[outlet].Flow;
                system.Grounds[outlet] += tangents[outlet].Conductance;
            }
        }
    }

    /// <summary>Raises the heads by the solution, and moves the shares with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double damping, ref Residual residual)
    {
        var heads = state.Heads;
        var rises = system.Rises;
        var node = 0;
        var low = Vector<long>.Zero;
        for (; node <= heads.Length - Vector<double>.Count; node += Vector<double>.Count)
        {
            var raised = new Vector<double>(heads, node) + new Vector<double>(rises, node);
            raised.CopyTo(heads, node);
            low |= Vector.LessThan(raised, new Vector<double>(alarms, node));
        }

        var anyIsLow = low != Vector<long>.Zero;
        for (; node < heads.Length; node++)
        {
            heads[node] += rises[node];
            anyIsLow |= node < listed.Length && heads[node] < alarms[node];
        }

        var before = count;
        count = 0;
        for (var place = 0; place < before; place++)
        {
            if (Move(listed[place], damping, ref residual))
            {
                listed[count++] = listed[place];
            }
        }

        for (node = 0; anyIsLow && node < listed.Length; node++)
        {
            if (heads[node] < alarms[node])
            {
                residual.OfHead(alarms[node] - heads[node]);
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
        draws[node] = 0;
        alarms[node] = double.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Satisfy(int node)
    {
        draws[node] = state.Demands[node];
        alarms[node] = draws[node] > 0 ? layout.Elevations[node] + laws[node].Required : double.NegativeInfinity;
        state.Shares[node] = state.IsCutOff[node] ? 0 : 1;
    }

    private double Excess(int node) => state.Heads[node] - layout.Elevations[node] - laws[node].Minimum;

    private double LossAt(int node, double share)
    {
        var (minimum, required, exponent) = laws[node];
        return (required - minimum) * (exponent == 0.5 ? share * share : Math.Pow(share, 1 / exponent));
    }
}
