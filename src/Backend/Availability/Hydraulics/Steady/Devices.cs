using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// The part in a step of pumps, valves and the pipes that can close. A valve that holds a pressure fixes the head of
/// one node, and carries whatever balances that node.
/// </summary>
internal sealed class Devices(Layout layout, FlowState state, NodalSystem system, Orifices orifices)
{
    /// <summary>A conductance so far above any link's that it fixes a head.</summary>
    private const double Clamp = 1e14;

    /// <summary>
    /// The lift at constant power is steep at low flows, so a step may only cut the flow to this share.
    /// </summary>
    private const double LeastRemainder = 0.25;

    private readonly LinearLaw[] tangents = new LinearLaw[layout.Links.Length];

    /// <summary>Each step starts at the flows at which the one before was checked.</summary>
    private readonly (double Flow, LinkSetting Setting, (double Loss, double Slope) At)[] lastLosses =
        [.. layout.Links.Skip(layout.PipeCount).Select(link => (double.NaN, link.Initial, (0.0, 0.0)))];

    /// <summary>The node whose pressure a valve keeps, or −1.</summary>
    public static int HeldNode(FlowLink link) => link switch
    {
        ValveLink { Action: ValveAction.ReducesPressure } => link.To,
        ValveLink { Action: ValveAction.SustainsPressure } => link.From,
        _ => -1,
    };

    /// <summary>Whether a link is a valve that holds a pressure or a flow while it is active.</summary>
    public static bool CanRegulate(FlowLink link) => link is ValveLink
    {
        Action: ValveAction.ReducesPressure or ValveAction.SustainsPressure or ValveAction.LimitsFlow,
    };

    public (double Loss, double Slope) LossAt(int link, double flow)
    {
        var setting = state.Settings[link];
        ref var last = ref lastLosses[link - layout.PipeCount];
        if (last.Flow != flow || last.Setting.Value != setting.Value || last.Setting.Mode != setting.Mode)
        {
            last = (flow, setting, layout.PumpLaws[link] is { } pump ? pump.At(flow, setting.Value)
                : layout.Links[link] is ValveLink valve ? ValveLaw.At(valve, setting, flow)
                : layout.PipeLaws[link].At(flow));
        }

        return (last.At.Loss + (state.Chokes[link] * flow), last.At.Slope + state.Chokes[link]);
    }

    /// <summary>
    /// Changes each flow as between two other solutions. One that starts takes the later. So does the mode of a device
    /// that stands as it did there, which is then reviewed as any other.
    /// </summary>
    public void Shift(ReadOnlySpan<DeviceChange> changes)
    {
        foreach (var (link, setting, before, after) in changes)
        {
            if (state.Modes[link] == before.Mode && state.Settings[link] == setting)
            {
                state.Modes[link] = after.Mode;
            }

            var (flow, shifted) = (state.Flows[link], state.Flows[link] + after.Flow - before.Flow);
            state.Flows[link] = after.Flow == 0 ? flow
                : before.Flow == 0 ? after.Flow
                : layout.PumpLaws[link] is null ? shifted
                : Math.Max(shifted, flow / 2);
        }
    }

    public void Enter()
    {
        for (var link = layout.PipeCount; link < tangents.Length; link++)
        {
            if (state.Modes[link] == LinkMode.Closed)
            {
                state.Flows[link] = 0;
                continue;
            }

            var (from, to, slot) = layout.Ends[link];
            var tangent = tangents[link] = Regulates(link) ? Regulated(link) : TangentOf(link);
            system.Join(from, to, slot, tangent.Conductance, tangent.Flow);
        }
    }

    public void Step(double damping, ref Residual residual)
    {
        for (var link = layout.PipeCount; link < tangents.Length; link++)
        {
            if (state.Modes[link] == LinkMode.Closed || Regulates(link))
            {
                continue;
            }

            var (from, to, _) = layout.Ends[link];
            var before = state.Flows[link];
            var aim = tangents[link].FlowAfter(system.Rises[from] - system.Rises[to]);
            var flow = before + (damping * (aim - before));
            if (layout.PumpLaws[link] is { HasConstantPower: true } && before > Tolerances.Flow)
            {
                flow = Math.Max(flow, LeastRemainder * before);
            }

            state.Flows[link] = flow;
            residual.OfFlow(flow - aim);
            residual.OfHead(state.Heads[from] - state.Heads[to] - LossAt(link, flow).Loss);
        }
    }

    /// <summary>
    /// Gives each valve that holds a pressure the flow that its node lacks, once all others have moved.
    /// </summary>
    public void Balance(ref Residual residual)
    {
        for (var link = layout.PipeCount; link < tangents.Length; link++)
        {
            if (!Regulates(link))
            {
                continue;
            }

            var (from, to, _) = layout.Ends[link];
            residual.OfFlow(Tolerances.Anchor * (Math.Abs(system.Rises[from]) + Math.Abs(system.Rises[to])));
            if (HeldNode(layout.Links[link]) is >= 0 and var node)
            {
                var lack = (state.Demands[node] * state.Shares[node]) + orifices.FlowAt(node) - state.NetInflow(node);
                state.Flows[link] += node == to ? lack : -lack;
                residual.OfFlow(lack);
            }
        }
    }

    private bool Regulates(int link) => state.Modes[link] == LinkMode.Active && CanRegulate(layout.Links[link]);

    private LinearLaw TangentOf(int link)
    {
        var (from, to, _) = layout.Ends[link];
        var (loss, slope) = LossAt(link, state.Flows[link]);
        return LinearLaw.At(state.Flows[link], state.Heads[from] - state.Heads[to] - loss, slope);
    }

    private LinearLaw Regulated(int link)
    {
        var setting = state.Settings[link].Value;
        system.Draw(layout.Ends[link].From, Tolerances.Anchor, 0);
        system.Draw(layout.Ends[link].To, Tolerances.Anchor, 0);
        if (HeldNode(layout.Links[link]) is >= 0 and var node)
        {
            system.Draw(node, Clamp, Clamp * (state.Heads[node] - layout.Elevations[node] - setting));
        }
        else
        {
            state.Flows[link] = setting;
        }

        return new LinearLaw(state.Flows[link], 0);
    }
}
