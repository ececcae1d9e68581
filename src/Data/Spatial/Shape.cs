using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;

namespace LangPipe.Data.Spatial;

/// <summary>East then north, or longitude then latitude.</summary>
internal readonly record struct Position(double X, double Y)
{
    public bool FitsGlobe => Math.Abs(X) <= 180 && Math.Abs(Y) <= 90;

    public bool IsFinite => double.IsFinite(X + Y);

    public static Position OfRadians((double Longitude, double Latitude) place) =>
        new(double.RadiansToDegrees(place.Longitude), double.RadiansToDegrees(place.Latitude));

    public Position Towards(Position other, double share) =>
        new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));
}

internal enum ShapeKind : byte
{
    None,
    Points,
    Lines,

    /// <summary>The rings of one polygon or of several.</summary>
    Outline,
    Ellipses,
    Mixed,
    Malformed,
}

/// <summary>The geometry of one feature, without heights.</summary>
/// <param name="Kind">Only points, lines and outlines have corners.</param>
/// <param name="Corners">Of all its parts, end to end.</param>
/// <param name="Breaks">Where each part but the first starts; null for one part.</param>
internal readonly record struct Shape(ShapeKind Kind, Position[] Corners, int[]? Breaks = null)
{
    private const double FarBeyondAnyMap = 1e12;

    public static Shape None => Without(ShapeKind.None);

    /// <summary>Null unless it is one point.</summary>
    public Position? Point => this is { Kind: ShapeKind.Points, Corners: [var only] } ? only : null;

    /// <summary>A point itself, or the middle of the rectangle round an outline or a line.</summary>
    public Position? Centre =>
        Kind is ShapeKind.Outline or ShapeKind.Lines && SpatialIndex.Around(Corners).Centre is var centre
            ? new Position(centre.X, centre.Y)
            : Point;

    /// <summary>Like <see cref="Centre"/>, but a line's lies on it. The shape must have corners.</summary>
    public Position Middle => Kind == ShapeKind.Lines && Parts.First() is var part
        ? part[(part.Count - 1) / 2].Towards(part[part.Count / 2], 0.5)
        : Centre ?? Corners[0];

    /// <summary>Null unless it is one unbroken line.</summary>
    public Position[]? Line => Kind != ShapeKind.Lines ? null : Breaks is null ? Corners
        : Courses is [var whole] ? whole
        : null;

    /// <summary>Of a line: its parts, with those that join end to end made one.</summary>
    public Position[][] Courses
    {
        get
        {
            var merger = new LineMerger();
            merger.Add(Parts.Select(part => new LineString([.. part.Select(at => new Coordinate(at.X, at.Y))])));
            return [.. merger.GetMergedLineStrings().Select(course => Of(course).Corners)];
        }
    }

    /// <summary>Such as "a Polygon", for messages.</summary>
    public string Description => Kind switch
    {
        ShapeKind.None => "no geometry",
        ShapeKind.Points => Corners.Length == 1 ? "a Point" : "a MultiPoint",
        ShapeKind.Lines => Breaks is null ? "a LineString" : "a MultiLineString",
        ShapeKind.Outline => "a Polygon",
        ShapeKind.Ellipses => "an elliptical arc",
        ShapeKind.Mixed => "a GeometryCollection",
        _ => "a malformed geometry",
    };

    /// <summary>What <c>shape()</c> gives in a model.</summary>
    public string Word => Kind switch
    {
        ShapeKind.None => "none",
        ShapeKind.Points => Corners.Length == 1 ? "point" : "points",
        ShapeKind.Lines => Line is null ? "lines" : "line",
        ShapeKind.Outline => "outline",
        _ => "other",
    };

    public IEnumerable<ArraySegment<Position>> Parts
    {
        get
        {
            var start = 0;
            foreach (var end in (Breaks ?? []).Append(Corners.Length))
            {
                yield return new ArraySegment<Position>(Corners, start, end - start);
                start = end;
            }
        }
    }

    public static Shape Without(ShapeKind kind) => new(kind, []);

    /// <summary>Malformed unless every corner is a real place, and every part of a line or outline has two.</summary>
    public static Shape Of(ShapeKind kind, Position[] corners, int[]? breaks = null)
    {
        var shape = new Shape(kind, corners, kind == ShapeKind.Points || breaks is [] ? null : breaks);
        var isSound = Array.TrueForAll(corners, corner => Math.Abs(corner.X) + Math.Abs(corner.Y) < FarBeyondAnyMap)
            && (kind == ShapeKind.Points || corners.Length > 1)
            && (shape.Breaks is null || shape.Parts.All(part => part.Count > 1));
        return corners is [] ? None : isSound ? shape : Without(ShapeKind.Malformed);
    }

    public static Shape Of(Geometry? geometry)
    {
        if (geometry is null or { IsEmpty: true } or not (IPuntal or ILineal or IPolygonal))
        {
            return Without(geometry is { IsEmpty: false } ? ShapeKind.Mixed : ShapeKind.None);
        }

        var kind = geometry is IPuntal ? ShapeKind.Points : geometry is ILineal ? ShapeKind.Lines : ShapeKind.Outline;
        var corners = Array.ConvertAll(geometry.Coordinates, corner => new Position(corner.X, corner.Y));
        if (geometry is { NumGeometries: 1 } and (not IPolygonal or Polygon { NumInteriorRings: 0 }))
        {
            return Of(kind, corners);
        }

        var count = 0;
        int[] ends =
        [
            .. Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN)
                .SelectMany(part => part is Polygon area ? [area.Shell, .. area.Holes] : new[] { part })
                .Where(part => !part.IsEmpty).Select(part => count += part.NumPoints),
        ];
        return Of(kind, corners, ends[..^1]);
    }
}
