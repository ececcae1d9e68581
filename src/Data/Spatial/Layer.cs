using LangPipe.Data.Problems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;

namespace LangPipe.Data.Spatial;

/// <summary>A point as its file gives it: east then north, or longitude then latitude.</summary>
internal readonly record struct Position(double X, double Y);

/// <summary>The shapes of a GIS file's features, row by row.</summary>
internal sealed class Layer(IReadOnlyList<Geometry?> shapes, IReadOnlyList<Place> places, CoordinateSystem system)
{
    public IReadOnlyList<Place> Places { get; } = places;

    public CoordinateSystem System { get; } = system;

    /// <summary>Such as "a Polygon", for messages.</summary>
    public string Describe(int row) => shapes[row] switch
    {
        null or { IsEmpty: true } => "no geometry",
        MultiLineString => "a MultiLineString whose parts do not join end to end",
        var shape => $"a {shape.GeometryType}",
    };

    /// <summary>Null unless the feature is one point.</summary>
    public Position? PointAt(int row) => shapes[row] is IPuntal and Geometry { NumPoints: 1 } point
        ? System.Place(point.Coordinate.X, point.Coordinate.Y)
        : null;

    /// <summary>Null unless the feature is one unbroken line.</summary>
    public Position[]? LineAt(int row)
    {
        var shape = shapes[row] is MultiLineString { Count: > 1 } parts ? Merge(parts) : shapes[row];
        return shape is ILineal and Geometry { IsEmpty: false }
            ? Array.ConvertAll(shape.Coordinates, corner => System.Place(corner.X, corner.Y))
            : null;
    }

    private static Geometry? Merge(MultiLineString parts)
    {
        var merger = new LineMerger();
        merger.Add((Geometry)parts);
        return merger.GetMergedLineStrings() is [var whole] ? whole : null;
    }
}
