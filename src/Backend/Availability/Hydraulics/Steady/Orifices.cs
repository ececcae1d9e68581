using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Openings that let out coefficient·(head − level)^exponent and never draw water in: the emitters, and a relief at
/// each inlet, without which a fixed inflow to a shut district would have no solution.
/// </summary>
internal sealed class Orifices
{
    /// <summary>Metres of pressure at which a relief opens: more than any network works at.</summary>
    private const double ReliefPressure = 1000;

    private readonly FlowState state;
    private readonly NodalSystem system;
    private readonly Orifice[] orifices;
    private readonly LinearLaw[] tangents;
    private readonly int[] inlets;

    public Orifices(Layout layout, FlowState state, NodalSystem system)
    {
        this.state = state;
        this.system = system;
        inlets = layout.Inlets;
        orifices =
        [
            .. Enumerable.Range(0, layout.FreeCount).Where(node => layout.Nodes[node].Emitter > 0).Select(node =>
                new Orifice(node, layout.Elevations[node], layout.Nodes[node].Emitter, layout.Network.EmitterExponent)),
            .. inlets.Select(node => new Orifice(node, layout.Elevations[node] + ReliefPressure, 1, 1)),
        ];
        tangents = new LinearLaw[orifices.Length];
        Flows = new double[orifices.Length];
    }

    public double[] Flows { get; }

    public double FlowAt(int node)
    {
        var sum = 0.0;
        for (var index = 0; index < orifices.Length; index++)
        {
            sum += orifices[index].Node == node ? Flows[index] : 0;
        }

        return sum;
    }

    public void Enter()
    {
        foreach (var node in inlets)
        {
            system.Draw(node, Tolerances.Anchor, 0);
        }

        for (var index = 0; index < orifices.Length; index++)
        {
            var orifice = orifices[index];
            var flow = Flows[index] = state.IsCutOff[orifice.Node] ? 0 : Flows[index];
            if (flow > 0)
            {
                var loss = orifice.LossAt(flow);
                var slope = Math.Max(loss / (orifice.Exponent * flow), Tolerances.LeastSlope);
                tangents[index] = LinearLaw.At(flow, state.Heads[orifice.Node] - orifice.Level - loss, slope);
                system.Draw(orifice.Node, tangents[index].Conductance, tangents[index].Flow);
            }
        }
    }

    public void Step(double damping, ref Residual residual)
    {
        foreach (var node in inlets)
        {
            residual.OfFlow(Tolerances.Anchor * system.Rises[node]);
        }

        for (var index = 0; index < orifices.Length; index++)
        {
            var orifice = orifices[index];
            var pressure = state.Heads[orifice.Node] - orifice.Level;
            ref var flow = ref Flows[index];
            if (flow > 0)
            {
                var aim = tangents[index].FlowAfter(system.Rises[orifice.Node]);
                flow = Math.Max(flow + (damping * (aim - flow)), 0);
                residual.OfFlow(flow - aim);
                residual.OfHead(flow > 0 ? pressure - orifice.LossAt(flow) : Math.Max(pressure, 0));
            }
            else if (pressure > Tolerances.Head)
            {
                residual.OfHead(pressure);
                flow = orifice.Coefficient * Math.Pow(pressure, orifice.Exponent);
            }
        }
    }

    private readonly record struct Orifice(int Node, double Level, double Coefficient, double Exponent)
    {
        public double LossAt(double flow) => Math.Pow(flow / Coefficient, 1 / Exponent);
    }
}
