using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>The height of each point of the pipework, from those of the nodes that have one.</summary>
internal sealed class Elevations(Network network, ElementDraft[] elements, Plumbing plumbing)
{
    /// <summary>
    /// A point without its own takes that of the one that it is attached to, or that a valve joins it to. A line is
    /// taken to slope evenly between its ends, for its pieces and for what is served from them.
    /// </summary>
    public double?[] Of(Func<ElementDraft, double?> given, IEnumerable<Tap> taps)
    {
        var heights = new double?[plumbing.PointCount];
        foreach (var (point, draft) in elements.Skip(network.ComponentCount).Index())
        {
            heights[point] = given(draft);
        }

        var together = new DisjointSets(plumbing.PointCount);
        plumbing.Connections.ForEach(connection => together.Join(connection.From, connection.To));
        Spread(heights, together);
        for (var valve = network.SegmentCount; valve < network.FirstStation; valve++)
        {
            together.Join(plumbing.Inlet(valve), plumbing.Outlet(valve));
        }

        Spread(heights, together);
        for (var asset = 0; asset < network.Assets?.Count; asset++)
        {
            Slope(heights, [.. network.Assets.Pieces(asset)]);
        }

        Spread(heights, together);
        foreach (var (node, piece, share) in taps)
        {
            heights[node.Index - network.ComponentCount] ??=
                Between(heights[plumbing.Inlet(piece.Index)], heights[plumbing.Outlet(piece.Index)], share);
        }

        return heights;
    }

    private static double? Between(double? start, double? end, double share) => start + (share * (end - start));

    private static void Spread(double?[] heights, DisjointSets together)
    {
        var (placeOf, places) = together.Number(_ => true);
        var ofPlace = new double?[places];
        for (var point = 0; point < heights.Length; point++)
        {
            ofPlace[placeOf[point]] ??= heights[point];
        }

        for (var point = 0; point < heights.Length; point++)
        {
            heights[point] ??= ofPlace[placeOf[point]];
        }
    }

    /// <summary>All within a valve of no length lies at its outlet, since it may hold the pressure there.</summary>
    private void Slope(double?[] heights, int[] pieces)
    {
        var (start, end) = (heights[plumbing.Inlet(pieces[0])], heights[plumbing.Outlet(pieces[^1])]);
        var lengths =
            Array.ConvertAll(pieces, piece => elements[piece].Resolved().Number(SegmentProperties.Length) ?? 0);
        var (along, whole) = (0.0, lengths.Sum());
        foreach (var (piece, length) in pieces.Zip(lengths))
        {
            along += length;
            heights[plumbing.Outlet(piece)] ??= Between(start, end, whole > 0 ? along / whole : 1);
        }
    }
}
