using System.Runtime.InteropServices;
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
        // One walk over the drafts, since for a large network they are far larger than any cache.
        var names = new NameRange[elements.Length];
        var kinds = new ElementKind[elements.Length];
        var closed = new bool[elements.Length];
        for (var index = 0; index < elements.Length; index++)
        {
            names[index] = elements[index].NameRange;
            kinds[index] = elements[index].Kind;
            closed[index] = IsClosed(elements[index]);
        }

        var network = new Network
        {
            Names = builder.Drafts.NamesAt(names),
            Kinds = kinds,
            Closed = closed,
            Links = builder.Links.Numbered(),
            SegmentCount = CountOf(kinds, ElementKind.Segment),
            ValveCount = CountOf(kinds, ElementKind.Valve) + CountOf(kinds, ElementKind.Station),
            StationHosts = [.. OfKind(elements, kinds, ElementKind.Station).Select(one => one.Host!.Value.Index)],
            Geometry = GeometryOf(builder),
            Assets = builder.Assets.Count == 0 ? null : AssetsOf(builder, elements),
        };
        var kind = KindOf(elements, kinds);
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

    /// <summary>Looks at no draft but those that it gives.</summary>
    public static ElementDraft[] OfKind(ElementDraft[] elements, ElementKind[] kinds, ElementKind kind)
    {
        var found = new ElementDraft[CountOf(kinds, kind)];
        for (int index = 0, count = 0; count < found.Length; index++)
        {
            if (kinds[index] == kind)
            {
                found[count++] = elements[index];
            }
        }

        return found;
    }

    private static int CountOf(ElementKind[] kinds, ElementKind kind) =>
        MemoryMarshal.AsBytes(kinds.AsSpan()).Count((byte)kind);

    private static NetworkKind KindOf(ElementDraft[] elements, ElementKind[] kinds)
    {
        if (OfKind(elements, kinds, ElementKind.Source).Any(source => source.Own[NodeProperties.Flow] is not null))
        {
            return NetworkKind.Collecting;
        }

        var hasEnds = CountOf(kinds, ElementKind.Source) + CountOf(kinds, ElementKind.Receiver) > 0;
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
        var names = new List<string>();
        var counts = new List<int>();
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
