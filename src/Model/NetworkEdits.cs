using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>
/// Each edit gives a new model, as compiling the network with that addition would. The assumptions stay as they are,
/// though the defaults of such a text might differ, so that the two models can be compared.
/// </summary>
internal static class NetworkEdits
{
    /// <summary>Puts an open valve, the last, between a segment and a node that it is connected to.</summary>
    public static ComposedModel WithValve(this ComposedModel model, string name, int segment, int node, Valve valve)
    {
        var network = model.Network;
        var place = Array.FindIndex(network.Links, link => (link.From, link.To) == (segment, node)
            || (link.From, link.To) == (node, segment));
        Require(
            segment < network.SegmentCount && node >= network.ComponentCount && place >= 0,
            "A valve goes between a segment and a node that it is connected to.");
        var element = network.FirstStation;
        var grown = WithElement(model, element, name, ElementKind.Valve);
        var links = grown.Network.Links;
        Link[] halves = [links[place] with { To = element }, links[place] with { From = element }];
        return Rewired(grown, [.. links[..place], .. halves, .. links[(place + 1)..]]) with
        {
            Valves = Inserted(model.Valves, element - network.SegmentCount, valve),
            Hydraulics = grown.Hydraulics is { } pipework
                ? WithValve(pipework, element, segment, node - network.ComponentCount)
                : null,
        };
    }

    /// <summary>
    /// Joins two nodes both ways by a new segment, which is the last. Under hydraulics, <paramref name="pipe"/> gives
    /// its size and roughness.
    /// </summary>
    public static ComposedModel WithLink(
        this ComposedModel model, string name, int from, int to, Segment segment, PipeLink? pipe = null)
    {
        var (element, firstNode) = (model.Network.SegmentCount, model.Network.ComponentCount);
        Require(Math.Min(from, to) >= firstNode && from != to, "A link joins two nodes.");
        Require(model.Hydraulics is null || pipe is not null, "Under hydraulics a link needs its pipe.");
        var grown = WithElement(model, element, name, ElementKind.Segment);
        grown = Rewired(grown, [.. grown.Network.Links, new(from + 1, element, true), new(element, to + 1, true)]);

        // The model holds no benefit or demand for those that it left out.
        var reached = grown.Supply.Next.Reach(grown.Supply.Origins);
        Require(!grown.Unsupplied.Any(node => reached[node]), "A link must not supply a customer that was left out.");
        FlowLink[] added =
            pipe is null ? [] : [pipe with { Element = element, From = from - firstNode, To = to - firstNode }];
        return grown with
        {
            Segments = [.. model.Segments, segment],
            Grades = model.Grades is not { } book ? null : book with
            {
                Covariates = WithRow(book.Covariates, element),
                Records = Array.ConvertAll(book.Records, one =>
                    one.Row < element ? one : one with { Row = one.Row + 1 }),
            },
            FailureLog =
                model.FailureLog is { } log ? log with { Covariates = WithRow(log.Covariates, element) } : null,
            Hydraulics =
                grown.Hydraulics is { } pipework ? pipework with { Links = [.. pipework.Links, .. added] } : null,
        };
    }

    /// <summary>The segment's end moves to a new point, and a link without loss joins that to the node.</summary>
    private static HydraulicNetwork WithValve(HydraulicNetwork pipework, int valve, int segment, int node)
    {
        FlowLink[] links = [.. pipework.Links];
        ref var link = ref links[Math.Max(
            Array.FindIndex(links, one => one.Element == segment),
            Array.FindIndex(links, one => one.Element == segment && (one.From == node || one.To == node)))];
        Require(link.From == node != (link.To == node), "Under hydraulics one end of the segment must be the node.");
        var point = pipework.Nodes.Length;
        link = link.From == node ? link with { From = point } : link with { To = point };
        return pipework with
        {
            Nodes = [.. pipework.Nodes, new FlowNode(-1, pipework.Nodes[node].Elevation)],
            Links = [.. links, PipeLink.Lossless with { Element = valve, From = point, To = node }],
        };
    }

    /// <summary>Makes room for an element, and renumbers all that refers to those after it.</summary>
    private static ComposedModel WithElement(ComposedModel model, int element, string name, ElementKind kind)
    {
        var (network, geometry) = (model.Network, model.Network.Geometry);
        Require(!network.Names.Contains(name), $"The network already has an element named {name}.");
        var isSegment = kind == ElementKind.Segment;
        return model with
        {
            Network = network with
            {
                Names = [.. Inserted([.. network.Names], element, name)],
                Kinds = Inserted(network.Kinds, element, kind),
                Closed = Inserted(network.Closed, element, false),
                Links = [.. network.Links.Select(link => new Link(Moved(link.From), Moved(link.To), link.TwoWay))],
                SegmentCount = network.SegmentCount + (isSegment ? 1 : 0),
                ValveCount = network.ValveCount + (isSegment ? 0 : 1),
                StationHosts = Array.ConvertAll(network.StationHosts, Moved),
                Geometry = geometry with
                {
                    Positions = Keyed(geometry.Positions),
                    Paths = Keyed(geometry.Paths),
                    Taps = Keyed(geometry.Taps),
                },
                Assets = isSegment && network.Assets is { } assets
                    ? new([.. assets.Names, name], [.. Enumerable.Range(0, assets.Count).Select(assets.PieceCount), 1])
                    : network.Assets,
            },
            Customers = Array.ConvertAll(model.Customers, one => one with { Element = Moved(one.Element) }),
            Unsupplied = Array.ConvertAll(model.Unsupplied, Moved),
            Tanks = Array.ConvertAll(model.Tanks, tank => tank with { Origin = Moved(tank.Origin) }),
            Load = model.Load is not { } load ? null : load with
            {
                Plants = Array.ConvertAll(load.Plants, plant => plant with { Source = Moved(plant.Source) }),
            },
            KeptColumns = WithRow(model.KeptColumns, element),
            Dependencies =
                [.. model.Dependencies.Select(one => one with { From = Moved(one.From), To = Moved(one.To) })],
            Graphs = model.Graphs with
            {
                Stations = Array.ConvertAll(model.Graphs.Stations, one => one with { Element = Moved(one.Element) }),
            },
            Hydraulics = model.Hydraulics is not { } pipework ? null : pipework with
            {
                Nodes = Array.ConvertAll(pipework.Nodes, node => node with { Element = Moved(node.Element) }),
                Links = Array.ConvertAll(pipework.Links, link => link with { Element = Moved(link.Element) }),
            },
        };

        int Moved(int other) => other >= element ? other + 1 : other;

        Dictionary<int, T> Keyed<T>(IReadOnlyDictionary<int, T> byElement) =>
            byElement.ToDictionary(pair => Moved(pair.Key), pair => pair.Value);
    }

    private static ComposedModel Rewired(ComposedModel model, Link[] links)
    {
        var network = model.Network with { Links = links };
        var supply = SupplyGraph.Of(network, model.Kind);
        var tree = SupplyTree.Of(supply);
        var roles = SegmentRoles.Of(network, model.Kind, supply, tree);
        return model with { Network = network, Supply = supply, Tree = tree, Roles = roles };
    }

    private static KeptColumn[] WithRow(KeptColumn[] columns, int row) => Array.ConvertAll(columns, one => one with
    {
        Texts = Inserted(one.Texts, row, null),
        Numbers = one.Numbers is null ? null : Inserted(one.Numbers, row, double.NaN),
    });

    private static T[] Inserted<T>(T[] items, int index, T item) => [.. items[..index], item, .. items[index..]];

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
