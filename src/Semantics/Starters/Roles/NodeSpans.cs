using LangPipe.Data.Spatial;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>How far apart the two nodes of each main are, for mains that have no lines.</summary>
/// <param name="MetresOf">By row; 0 where an end has no place.</param>
/// <param name="HasUnit">The nodes' reference system is known.</param>
internal sealed record NodeSpans(Func<int, double> MetresOf, bool HasUnit)
{
    /// <summary>Null unless a layer of nodes places the ends.</summary>
    public static NodeSpans? Of(DataLayer mains, Casting layers, NodeNames names)
    {
        if (mains.HasLines || mains.Ends is not var (from, to)
            || layers[LayerRole.Nodes].MaxBy(layer => layer.Rows.Length) is not { } nodes)
        {
            return null;
        }

        var (name, plane) = (names.In(nodes)!, layers.Systems.PlaneOf(nodes));
        var places = nodes.Rows.DistinctBy(name.KeyAt).ToDictionary(name.KeyAt, row => nodes.Places.At(row).Centre);
        return new(
            row => (At(from, row), At(to, row)) is ({ } start, { } end) ? plane.Distance(start, end) : 0,
            layers.Systems.Of(nodes) is not null);

        Position? At(ColumnProfile end, int row) => places.GetValueOrDefault(DataLayer.KeyAt(end.Column, row));
    }
}
