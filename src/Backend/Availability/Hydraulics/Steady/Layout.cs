using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// A network numbered for speed, with all that its solves share. Nodes are in order of elimination, then come those of
/// fixed head. Links are the plain pipes, which nothing but a shutdown closes, and then the rest, the devices.
/// </summary>
internal sealed class Layout
{
    public Layout(HydraulicNetwork network)
    {
        var nodes = network.Nodes;
        var (order, neighbours) = Eliminated(nodes.Length, Array.FindAll(network.Links, IsBetweenFreeNodes));
        int[] free = [.. order.Where(node => !nodes[node].HasFixedHead)];
        int[] nodeOrder = [.. free, .. Enumerable.Range(0, nodes.Length).Where(node => nodes[node].HasFixedHead)];
        var nodeAt = Inverse(nodeOrder);
        Plan = new EliminationPlan(
            Array.ConvertAll(free, node => neighbours[node].Select(other => nodeAt[other]).Order().ToArray()));

        var controlled = network.ControlledLinks.ToHashSet();
        var byKind = Enumerable.Range(0, network.Links.Length).ToLookup(link =>
            network.Links[link] is PipeLink { IsOneWay: false, Initial.Mode: LinkMode.Open } pipe
            && IsBetweenFreeNodes(pipe) && !controlled.Contains(link));
        var plain = byKind[true].OrderBy(link => network.Links[link] is PipeLink { Law: FrictionLaw.DarcyWeisbach })
            .ThenBy(link => Math.Min(nodeAt[network.Links[link].From], nodeAt[network.Links[link].To]));
        PipeCount = byKind[true].Count();
        Network = Renumbered(network, nodeOrder, [.. plain, .. byKind[false]]);

        Ends = Array.ConvertAll(Links, link => new LinkEnds(link.From, link.To, Plan.SlotOf(link.From, link.To)));
        PipeLaws =
            Array.ConvertAll(Links, link => link is PipeLink pipe ? new PipeLaw(pipe, network.Viscosity) : default);
        PumpLaws = Array.ConvertAll(Links, link => link is PumpLink pump ? new PumpLaw(pump) : null);
        Pipes = new PipeArrays(PipeLaws[..PipeCount], Ends, Plan, nodes.Length);
        Elevations = Array.ConvertAll(Nodes, node => node.Elevation);
        DemandLaws = Array.ConvertAll(Nodes, node =>
            node.RequiredPressure is { } own ? network.Pressures with { Required = own } : network.Pressures);
        Tanks = [.. Enumerable.Range(0, nodes.Length).Where(node => Nodes[node].Tank is not null)];
        Inlets = [.. Enumerable.Range(0, FreeCount).Where(node => Nodes[node].Demands.Any(MayFlowIn))];
        LinksAt = Adjacency.Of(nodes.Length, add =>
        {
            for (var link = 0; link < Ends.Length; link++)
            {
                add(Ends[link].From, link);
                add(Ends[link].To, link);
            }
        });

        bool IsBetweenFreeNodes(FlowLink link) => !nodes[link.From].HasFixedHead && !nodes[link.To].HasFixedHead;

        bool MayFlowIn(Demand demand) => demand.Pattern < 0
            ? demand.Flow < 0
            : Array.Exists(network.Patterns[demand.Pattern], factor => factor * demand.Flow < 0);
    }

    public HydraulicNetwork Network { get; }

    public FlowNode[] Nodes => Network.Nodes;

    public FlowLink[] Links => Network.Links;

    public EliminationPlan Plan { get; }

    public int FreeCount => Plan.Size;

    public int PipeCount { get; }

    public PipeArrays Pipes { get; }

    public LinkEnds[] Ends { get; }

    public Adjacency LinksAt { get; }

    public PipeLaw[] PipeLaws { get; }

    public PumpLaw?[] PumpLaws { get; }

    public double[] Elevations { get; }

    /// <summary>By node, how its demand falls with its pressure.</summary>
    public PressureDemand[] DemandLaws { get; }

    public int[] Tanks { get; }

    /// <summary>The nodes at which a negative demand may put water in.</summary>
    public int[] Inlets { get; }

    /// <summary>A first guess: a pump's usual flow, or else a third of a metre a second.</summary>
    public double UsualFlow(int link) => Links[link] switch
    {
        PipeLink { Length: > 0 } pipe => PipeLaw.Area(pipe.Diameter) / 3,

        // Two such valves side by side form a loop without loss, in which a guessed flow would never die away.
        ValveLink { Action: ValveAction.Throttles, MinorLoss: 0 } => 0,
        ValveLink valve => PipeLaw.Area(valve.Diameter) / 3,
        _ => PumpLaws[link]?.UsualFlow ?? 0,
    };

    /// <summary>The nodes in order of elimination, and by node the neighbours that it has at its turn.</summary>
    private static (IEnumerable<int> Order, HashSet<int>[] Neighbours) Eliminated(int nodeCount, FlowLink[] links)
    {
        var elimination = new EliminationOrder(Adjacency.Of(nodeCount, add =>
        {
            foreach (var link in links.Where(link => link.From != link.To))
            {
                add(link.From, link.To);
                add(link.To, link.From);
            }
        }));
        var neighbours = elimination.LaterNeighbours;
        var heights = new int[nodeCount];
        foreach (var node in elimination.FewestNeighboursFirst()!)
        {
            foreach (var other in neighbours[node])
            {
                heights[other] = Math.Max(heights[other], heights[node] + 1);
            }
        }

        // Nodes of one height in the elimination tree do not wait for each other, so the processor overlaps them.
        return (
            Enumerable.Range(0, nodeCount).OrderBy(node => ((long)heights[node] << 32) + neighbours[node].Count),
            neighbours);
    }

    private static int[] Inverse(int[] order)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    private static HydraulicNetwork Renumbered(HydraulicNetwork network, int[] nodeOrder, int[] linkOrder)
    {
        var nodeAt = Inverse(nodeOrder);
        var linkAt = Inverse(linkOrder);
        return network with
        {
            Nodes = Array.ConvertAll(nodeOrder, node => network.Nodes[node]),
            Links = [.. linkOrder.Select(link => network.Links[link])
                .Select(link => link with { From = nodeAt[link.From], To = nodeAt[link.To] })],
            Controls = Array.ConvertAll(network.Controls, control => control.Renumbered(nodeAt, linkAt)),
            Rules = Array.ConvertAll(network.Rules, rule => rule.Renumbered(nodeAt, linkAt)),
        };
    }
}

/// <summary>A link's nodes, and the slot of its conductance in the equations.</summary>
internal readonly record struct LinkEnds(int From, int To, int Slot)
{
    public int Beyond(int node) => From + To - node;
}
