using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// The plain pipes nearest to a closure, solved while all other flows stay as they are in the intact network. Every
/// node of the whole network then balances and every link keeps its law, but for one residual: the heads at the rim
/// have not all moved alike, though those beyond it stand still.
/// </summary>
internal sealed class Patch(Layout layout)
{
    private const int MostSteps = 12;

    /// <summary>The share of the fall across the closure by which a pipe may miss its law.</summary>
    private const double Accuracy = 0.01;

    private readonly int[] places = new int[layout.Nodes.Length];
    private readonly List<int> nodes = [];
    private readonly List<int> rim = [];

    /// <summary>Each with the places of its ends.</summary>
    private readonly List<(int Link, int From, int To)> pipes = [];
    private readonly ProfileSystem system = new();
    private double[] inflows = [];
    private (double Intact, double IntactLoss, double Change, double Loss, double Conductance)[] flows = [];

    /// <summary>By place, from the closure outwards.</summary>
    public IReadOnlyList<int> Nodes => nodes;

    /// <summary>Metres by which the heads at the rim have moved apart in the last solve.</summary>
    public double Residual { get; private set; }

    private double HighestAtRim { get; set; }

    /// <summary>How far the head at a place has fallen below the highest at the rim.</summary>
    public double FallAt(int place) => HighestAtRim - system.Values[place];

    /// <summary>Takes so many nodes, breadth first. Gives whether they join all sides of the closure.</summary>
    public bool Grow(Closure closure, int size)
    {
        nodes.Clear();
        rim.Clear();
        pipes.Clear();
        system.Clear();
        Take(closure.Edges[0].Node, 0);
        for (var place = 0; place < nodes.Count; place++)
        {
            var (node, isAtRim) = (nodes[place], false);
            foreach (var link in layout.LinksAt[node])
            {
                var ends = layout.Ends[link];
                var beyond = ends.Beyond(node);
                if (link < layout.PipeCount && closure.Shuts(link))
                {
                    continue;
                }

                if (link < layout.PipeCount && !Has(beyond) && nodes.Count < size)
                {
                    Take(beyond, place);
                }

                isAtRim |= link >= layout.PipeCount || !Has(beyond);
                if (link < layout.PipeCount && Has(beyond) && places[beyond] > place)
                {
                    pipes.Add((link, places[ends.From], places[ends.To]));
                }
            }

            if (isAtRim)
            {
                rim.Add(place);
            }
        }

        return rim.Count > 0 && Array.TrueForAll(closure.Edges, edge => Has(edge.Node));
    }

    /// <summary>Newton's method on the changes of flow and head. Gives whether it converged.</summary>
    public bool Solve(Closure closure, float[] intact)
    {
        if (Divert(closure, intact) is not { } diverted)
        {
            return false;
        }

        flows = flows.Length < pipes.Count ? new (double, double, double, double, double)[2 * pipes.Count] : flows;
        for (var pipe = 0; pipe < pipes.Count; pipe++)
        {
            // A pipe that now stands still would else take all the flow in the first step.
            var (law, flow) = (layout.PipeLaws[pipes[pipe].Link], intact[pipes[pipe].Link]);
            flows[pipe] = (flow, law.At(flow).Loss, 0, 0, 1 / law.At(Math.Abs(flow) + (diverted / 4)).Slope);
        }

        for (var step = 0; step < MostSteps; step++)
        {
            var miss = Step();
            var (lowest, highest) = RangeAt(closure.Edges.Select(edge => places[edge.Node]));
            if (miss <= Tolerances.Head + (Accuracy * (highest - lowest)))
            {
                (lowest, HighestAtRim) = RangeAt(rim);
                Residual = HighestAtRim - lowest;
                return true;
            }
        }

        return false;
    }

    private bool Has(int node) => places[node] < nodes.Count && nodes[places[node]] == node;

    private void Take(int node, int from)
    {
        places[node] = nodes.Count;
        nodes.Add(node);
        system.AddRow(from);
    }

    /// <summary>
    /// What flowed into the closure must go round it. What was drawn within it is taken to be drawn still, where it
    /// went in. Gives the flow that goes round, or null if more came out than went in.
    /// </summary>
    private double? Divert(Closure closure, float[] intact)
    {
        inflows = inflows.Length < nodes.Count ? new double[2 * nodes.Count] : inflows;
        Array.Clear(inflows, 0, nodes.Count);
        var entering = closure.Edges.Sum(edge => Math.Max(0, layout.OutflowAt(edge, intact)));
        var leaving = closure.Edges.Sum(edge => Math.Max(0, -layout.OutflowAt(edge, intact)));
        foreach (var edge in closure.Edges)
        {
            var flow = layout.OutflowAt(edge, intact);
            inflows[places[edge.Node]] += flow > 0 ? flow * leaving / entering : flow;
        }

        return leaving <= entering + Crests.LeastFlow ? leaving : null;
    }

    private double Step()
    {
        system.Start(inflows);
        for (var pipe = 0; pipe < pipes.Count; pipe++)
        {
            var (_, _, change, loss, conductance) = flows[pipe];
            system.Join(pipes[pipe].From, pipes[pipe].To, conductance, change - (conductance * loss));
        }

        system.Solve();
        var worst = 0.0;
        for (var pipe = 0; pipe < pipes.Count; pipe++)
        {
            ref var flow = ref flows[pipe];
            var (link, from, to) = pipes[pipe];
            var drive = system.Values[from] - system.Values[to];
            flow.Change += flow.Conductance * (drive - flow.Loss);
            var (loss, slope) = layout.PipeLaws[link].At(flow.Intact + flow.Change);
            (flow.Loss, flow.Conductance) = (loss - flow.IntactLoss, 1 / slope);
            worst = Math.Max(worst, Math.Abs(drive - flow.Loss));
        }

        return worst;
    }

    private (double Lowest, double Highest) RangeAt(IEnumerable<int> some)
    {
        var (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var place in some)
        {
            (lowest, highest) = (Math.Min(lowest, system.Values[place]), Math.Max(highest, system.Values[place]));
        }

        return (lowest, highest);
    }
}
