using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// A network numbered for speed, with all that its solves share. Nodes are in order of elimination, limb by limb and
/// then the core's, and last come those of fixed head. Links are the plain pipes, which nothing but a shutdown closes,
/// in the same order, and then the rest, the devices.
/// </summary>
internal sealed class Layout
{
    private readonly Limb core;

    public Layout(HydraulicNetwork network)
    {
        var (nodes, links) = (network.Nodes, network.Links);
        var controlled = network.ControlledLinks.ToHashSet();
        var byKind = Enumerable.Range(0, links.Length).ToLookup(link =>
            links[link] is PipeLink { IsOneWay: false, Initial.Mode: LinkMode.Open } pipe
            && IsBetweenFreeNodes(pipe) && !controlled.Contains(link));
        var limbs = new LimbSearch(network, [.. byKind[true]], byKind[false], IsInlet).Find();
        int[] limbNodes = [.. limbs.SelectMany(limb => limb.Trees.Concat(limb.Chain))];
        int[] limbPipes = [.. limbs.SelectMany(limb => limb.Pipes)];
        var (order, neighbours) = Eliminated(nodes.Length, [
            .. Enumerable.Range(0, links.Length).Except(limbPipes).Select(link => links[link])
                .Where(IsBetweenFreeNodes).Select(link => (link.From, link.To)),
            .. limbs.Select(limb => (limb.From, limb.To))]);
        int[] coreNodes = [.. order.Except(limbNodes).Where(node => !nodes[node].HasFixedHead)];
        int[] nodeOrder =
            [.. limbNodes, .. coreNodes, .. Enumerable.Range(0, nodes.Length).Where(node => nodes[node].HasFixedHead)];
        var nodeAt = Inverse(nodeOrder);
        var corePipes =
            byKind[true].Except(limbPipes).OrderBy(link => Math.Min(nodeAt[links[link].From], nodeAt[links[link].To]));
        PipeCount = byKind[true].Count();
        Network = Renumbered(network, nodeOrder, [.. limbPipes, .. corePipes, .. byKind[false]]);
        Limbs = Numbered(limbs, nodeAt);
        core = new Limb
        {
            FirstNode = limbNodes.Length,
            EndNode = limbNodes.Length + coreNodes.Length,
            FirstPipe = limbPipes.Length,
            EndPipe = PipeCount,
        };
        Plan = new EliminationPlan(
            [
                .. Limbs.SelectMany(ColumnsOf),
                .. coreNodes.Select(node => neighbours[node].Select(other => nodeAt[other]).Order().ToArray()),
            ],
            [.. Limbs.Select(limb => limb.FirstNode), core.FirstNode]);
        Ends = Array.ConvertAll(Links, link => new LinkEnds(link.From, link.To, Plan.SlotOf(link.From, link.To)));
        PipeLaws =
            Array.ConvertAll(Links, link => link is PipeLink pipe ? new PipeLaw(pipe, network.Viscosity) : default);
        HasOnlyPowerLaws = PipeLaws.Take(PipeCount).All(law => law.IsPowerLaw);
        PumpLaws = Array.ConvertAll(Links, link => link is PumpLink pump ? new PumpLaw(pump) : null);
        FirstInRow = [.. Enumerable.Range(0, core.FirstPipe)];
        (Chains, Reaches) = ChainsOfLimbs();
        Conduits =
        [
            .. Enumerable.Range(0, PipeCount)
                .Select(pipe => new Conduit(Ends[pipe], PipeLaw.LeewayOf([PipeLaws[pipe]]))),
            .. Chains.Select(chain => new Conduit(
                chain.Ends, PipeLaw.LeewayOf(Reaches[chain.FirstReach..chain.EndReach].Select(reach => reach.Law)))),
        ];
        Elevations = Array.ConvertAll(Nodes, node => node.Elevation);
        DemandLaws = Array.ConvertAll(Nodes, node =>
            node.RequiredPressure is { } own ? network.Pressures with { Required = own } : network.Pressures);
        RequiredHeads = [.. Elevations.Zip(DemandLaws, (elevation, law) => elevation + law.Required)];
        Tanks = [.. Enumerable.Range(0, nodes.Length).Where(node => Nodes[node].Tank is not null)];
        Inlets = [.. Enumerable.Range(0, FreeCount).Where(node => IsInlet(Nodes[node]))];
        LinksAt = Adjacency.Of(nodes.Length, add =>
        {
            for (var link = 0; link < Ends.Length; link++)
            {
                add(Ends[link].From, link);
                add(Ends[link].To, link);
            }
        });

        bool IsBetweenFreeNodes(FlowLink link) => !nodes[link.From].HasFixedHead && !nodes[link.To].HasFixedHead;

        bool IsInlet(FlowNode node) => Array.Exists(node.Demands, MayFlowIn);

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

    public Limb[] Limbs { get; }

    /// <summary>By limb, for the first limbs, which have them.</summary>
    public ChainLink[] Chains { get; }

    public PipeReach[] Reaches { get; }

    /// <summary>The plain pipes, and then the chains.</summary>
    public Conduit[] Conduits { get; }

    /// <summary>By pipe of a limb, the first of those in a row with it that have no demand between them.</summary>
    public int[] FirstInRow { get; }

    /// <summary>The nodes and plain pipes that are in no limb.</summary>
    public ref readonly Limb Core => ref core;

    public LinkEnds[] Ends { get; }

    public Adjacency LinksAt { get; }

    public PipeLaw[] PipeLaws { get; }

    /// <summary>Whether no plain pipe follows Darcy and Weisbach.</summary>
    public bool HasOnlyPowerLaws { get; }

    public PumpLaw?[] PumpLaws { get; }

    public double[] Elevations { get; }

    /// <summary>By node, how its demand falls with its pressure.</summary>
    public PressureDemand[] DemandLaws { get; }

    /// <summary>By node, the head at which it gets all its demand.</summary>
    public double[] RequiredHeads { get; }

    public int[] Tanks { get; }

    /// <summary>The nodes at which a negative demand may put water in.</summary>
    public int[] Inlets { get; }

    /// <summary>The flow that leaves a node by a link.</summary>
    public double OutflowAt((int Link, int Node) end, float[] flows) =>
        Ends[end.Link].From == end.Node ? flows[end.Link] : -flows[end.Link];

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
    private static (IEnumerable<int> Order, HashSet<int>[] Neighbours) Eliminated(
        int nodeCount, (int From, int To)[] links)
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

    private static Limb[] Numbered(List<FoundLimb> found, int[] nodeAt)
    {
        var (node, pipe) = (0, 0);
        return [.. found.Select(limb => new Limb
        {
            FirstNode = node,
            FirstOfChain = node += limb.Trees.Count,
            EndNode = node += limb.Chain.Count,
            FirstPipe = pipe,
            EndPipe = pipe += limb.Pipes.Count,
            From = nodeAt[limb.From],
            To = nodeAt[limb.To],
        })];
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

    /// <summary>A node of a tree is tied to the one that it hangs from, and a chain is taken from its start.</summary>
    private IEnumerable<int[]> ColumnsOf(Limb limb) =>
        Enumerable.Range(limb.FirstNode, limb.EndNode - limb.FirstNode).Select(int[] (node) => node < limb.FirstOfChain
            ? [Links[limb.PipeTo(node)].From + Links[limb.PipeTo(node)].To - node]
            : [.. new SortedSet<int> { limb.From, node + 1 < limb.EndNode ? node + 1 : limb.To }]);

    private (ChainLink[], PipeReach[]) ChainsOfLimbs()
    {
        var draws = Array.ConvertAll(Nodes, node => node.Demands.Length > 0);
        List<ChainLink> chains = [];
        List<PipeReach> reaches = [];
        foreach (var limb in Limbs.TakeWhile(limb => limb.HasChain))
        {
            for (var node = limb.FirstNode; node < limb.FirstOfChain; node++)
            {
                draws[Ends[limb.PipeTo(node)].Beyond(node)] |= draws[node];
            }

            var first = reaches.Count;
            for (var node = limb.FirstOfChain; node <= limb.EndNode; node++)
            {
                var (pipe, isInRow) = (limb.PipeTo(node), reaches.Count > first && !draws[node - 1]);
                var law = PipeLaws[pipe];
                FirstInRow[pipe] = isInRow ? FirstInRow[pipe - 1] : pipe;
                if (isInRow && reaches[^1].Law.InSeriesWith(law) is { } both)
                {
                    reaches[^1] = new PipeReach(both, reaches[^1].FirstNode);
                }
                else
                {
                    reaches.Add(new PipeReach(law, node));
                }
            }

            var (ends, start) =
                (new LinkEnds(limb.From, limb.To, Plan.SlotOf(limb.From, limb.To)), limb.PipeTo(limb.FirstOfChain));
            chains.Add(new ChainLink(ends, first, reaches.Count, (start, Ends[start].From == limb.From ? 1 : -1)));
        }

        return ([.. chains], [.. reaches]);
    }
}

/// <summary>A plain pipe or a chain, and how far its flow may move before its tangent must be renewed.</summary>
internal readonly record struct Conduit(LinkEnds Ends, double Leeway);

/// <summary>A link's nodes, and the slot of its conductance in the equations.</summary>
internal readonly record struct LinkEnds(int From, int To, int Slot)
{
    public int Beyond(int node) => From + To - node;
}
