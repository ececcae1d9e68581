using LangPipe.Data.Spatial;
using NetTopologySuite.Geometries;
using Position = LangPipe.Data.Spatial.Position;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>Finds which of a layer's points, lines and areas lie by a segment, such as its ward or its road.</summary>
internal sealed class FeaturesInReach
{
    /// <summary>Metres. A main lies under its road or beside it, and a building stands back from both.</summary>
    private const double UsualSnap = 25;

    /// <summary>How much of a segment lies by a feature is measured at so many points along it.</summary>
    private const int Samples = 15;

    private readonly Shape[] shapes;
    private readonly double[] snaps;
    private readonly double widestSnap;
    private readonly Ruler ruler;
    private readonly Envelope[] extents;
    private readonly SpatialIndex extentTree;

    // A point is an edge of no length.
    private readonly (int Feature, Shape Edge)[] edges;
    private readonly SpatialIndex edgeTree;

    /// <summary>Without a <paramref name="snap"/>, an area reaches only what it touches.</summary>
    public FeaturesInReach(Shape[] shapes, double? snap, Ruler ruler)
    {
        this.shapes = shapes;
        this.ruler = ruler;
        snaps = Array.ConvertAll(shapes, shape => snap ?? (shape.Kind == ShapeKind.Outline ? 0 : UsualSnap));
        widestSnap = snaps.DefaultIfEmpty().Max();
        extents = Array.ConvertAll(shapes, shape => SpatialIndex.Around(shape.Corners));
        extentTree = new SpatialIndex(extents);
        edges = [.. shapes.SelectMany((shape, feature) => EdgesOf(shape).Select(edge => (feature, edge)))];
        edgeTree = new SpatialIndex(edges.Select(one => SpatialIndex.Around(one.Edge.Corners)));
    }

    /// <summary>
    /// The features that reach a segment, the best fit first: the area that holds most of it, the line that it follows
    /// most closely, or the nearest point. A line must reach half of it, so a side street is not on the main road.
    /// </summary>
    public int[] Of(DrawnLine line)
    {
        var plane = ruler.Near(line.Course[0]);
        var near = NearEdges(line.Course, plane);
        Position[] samples =
            [.. Enumerable.Range(0, Samples).Select(sample => line.PositionAt((sample + 0.5) / Samples * line.Length))];
        var fits = extentTree.Meeting(SpatialIndex.Around(samples[0]))
            .Where(feature => !near.Contains(feature) && Holds(feature, samples[0]))
            .Select(feature => (Inside: Samples, Gap: 0.0, Feature: feature)).ToList();
        foreach (var feature in near)
        {
            var gaps = Array.ConvertAll(samples, at => Holds(feature.Key, at)
                ? 0
                : feature.Min(one => plane.Gap(at, one.Edge.Corners[0], one.Edge.Corners[1])));
            var kind = shapes[feature.Key].Kind;
            if (kind != ShapeKind.Lines || 2 * gaps.Count(gap => gap <= snaps[feature.Key]) >= Samples)
            {
                fits.Add((
                    kind == ShapeKind.Outline ? gaps.Count(gap => gap == 0) : 0,
                    kind == ShapeKind.Points ? feature.Min(one => one.Gap) : gaps.Average(),
                    feature.Key));
            }
        }

        return [.. fits.OrderBy(fit => (-fit.Inside, fit.Gap, fit.Feature)).Select(fit => fit.Feature)];
    }

    private static IEnumerable<Shape> EdgesOf(Shape shape) => shape.Kind == ShapeKind.Points
        ? shape.Corners.Select(point => new Shape(ShapeKind.Lines, [point, point]))
        : shape.Parts.SelectMany(part => part.Zip(part.Skip(1), (from, to) => new Shape(ShapeKind.Lines, [from, to])));

    /// <summary>By feature, its edges that come within its snap of the course.</summary>
    private ILookup<int, (Shape Edge, double Gap)> NearEdges(Position[] course, LocalPlane plane) => course
        .Zip(course.Skip(1))
        .SelectMany(piece => edgeTree.Meeting(plane.Around([piece.First, piece.Second], widestSnap))
            .Select(number => edges[number])
            .Select(one => (one.Feature, one.Edge, Gap: plane.Gap(one.Edge, piece.First, piece.Second))))
        .Where(one => one.Gap <= snaps[one.Feature])
        .ToLookup(one => one.Feature, one => (one.Edge, one.Gap));

    /// <summary>A ray from a point inside an area crosses its rings an odd number of times.</summary>
    private bool Holds(int feature, Position at)
    {
        if (shapes[feature].Kind != ShapeKind.Outline || !extents[feature].Contains(at.X, at.Y))
        {
            return false;
        }

        var crossings = edgeTree.Meeting(new Envelope(at.X, extents[feature].MaxX, at.Y, at.Y)).Count(number =>
            edges[number] is { Edge.Corners: [var from, var to] } edge && edge.Feature == feature
            && (from.Y > at.Y) != (to.Y > at.Y) && from.Towards(to, (at.Y - from.Y) / (to.Y - from.Y)).X > at.X);
        return int.IsOddInteger(crossings);
    }
}
