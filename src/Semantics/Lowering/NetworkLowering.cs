using LangPipe.Data.Spatial;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>The wiring of the composed model: its elements, links, shape and roles.</summary>
internal static class NetworkLowering
{
    /// <summary>A model with no rates or customers yet.</summary>
    public static ComposedModel Lower(string name, NetworkBuilder builder, ElementDraft[] elements)
    {
        var network = new Network
        {
            Names = Array.ConvertAll(elements, element => element.Name),
            Kinds = Array.ConvertAll(elements, element => element.Kind),
            Closed = Array.ConvertAll(elements, IsClosed),
            Links = [.. builder.Links.Select(link => new Link(link.From.Index, link.To.Index, link.TwoWay))],
            SegmentCount = elements.Count(element => element.Kind == ElementKind.Segment),
            ValveCount = elements.Count(element => element.Kind is ElementKind.Valve or ElementKind.Station),
            StationHosts = [.. elements.Where(element => element.Host is not null).Select(at => at.Host!.Index)],
            Geometry = GeometryOf(builder),
            Assets = builder.Assets.Count == 0 ? null : AssetsOf(builder, elements),
        };
        var kind = KindOf(elements);
        var supply = SupplyGraph.Of(network, kind);
        var tree = SupplyTree.Of(supply);
        return new ComposedModel
        {
            Name = name,
            Kind = kind,
            Network = network,
            Supply = supply,
            Tree = tree,
            Roles = SegmentRoles.Of(network, kind, supply, tree),
            Segments = [],
            Customers = [],
        };
    }

    private static NetworkKind KindOf(ElementDraft[] elements)
    {
        if (elements.Any(element => element.Kind == ElementKind.Source && element.Own[NodeProperties.Flow] is not null))
        {
            return NetworkKind.Collecting;
        }

        var hasEnds = elements.Any(element => element.Kind is ElementKind.Source or ElementKind.Receiver);
        return hasEnds ? NetworkKind.Distribution : NetworkKind.Register;
    }

    private static bool IsClosed(ElementDraft element)
    {
        var closed = element.Own[SegmentProperties.Closed] ?? element.Pipe?.Settings[SegmentProperties.Closed];
        return closed is { Value.IsTrue: true };
    }

    private static Geometry GeometryOf(NetworkBuilder builder) => new(
        builder.Positions.ToDictionary(pair => pair.Key.Index, pair => PointOf(pair.Value)),
        builder.Paths.ToDictionary(pair => pair.Key.Index, pair => Array.ConvertAll(pair.Value, PointOf)),
        builder.IsGeographic)
    {
        Taps = builder.Taps.ToDictionary(pair => pair.Key.Index, pair => PointOf(pair.Value)),
        System = builder.System,
    };

    private static Assets AssetsOf(NetworkBuilder builder, ElementDraft[] elements)
    {
        var (names, counts) = (new List<string>(), new List<int>());
        for (var first = 0; first < elements.Length && elements[first].Kind == ElementKind.Segment; first += counts[^1])
        {
            var (name, pieces) = builder.Assets.GetValueOrDefault(elements[first]);
            names.Add(name ?? elements[first].Name);
            counts.Add(pieces?.Length ?? 1);
        }

        return new Assets([.. names], [.. counts]);
    }

    private static Point PointOf(Position position) => new(position.X, position.Y);
}
