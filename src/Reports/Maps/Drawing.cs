using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Reports.Maps;

/// <summary>The network on a plane whose y runs upwards.</summary>
/// <param name="Courses">By element, as <see cref="Survey"/> gives them.</param>
/// <param name="Links">The lines that are no segment: through valves, and from node to node.</param>
/// <param name="IsSchematic">The model gave too few coordinates, so the places are made up.</param>
internal sealed record Drawing(Point[]?[] Courses, Point[][] Links, bool IsSchematic)
{
    /// <summary>With coordinates for fewer of the segments than this, a map by them would mislead.</summary>
    private const double ShareToBePlaced = 0.8;

    private const double LinkLength = 0.35;

    private const double MetresPerDegree = 111_195;

    /// <summary>Coordinates of no known unit are to scale if the middle half of the lines agree this closely.</summary>
    private const double ScalesAgree = 1.05;

    /// <summary>Null where the drawing is not to scale.</summary>
    public double? MetresPerUnit { get; private init; }

    /// <summary>Null where there is nothing to draw, as in a register without coordinates.</summary>
    public static Drawing? Of(ComposedModel model)
    {
        var network = model.Network;
        if (network.SegmentCount == 0)
        {
            return null;
        }

        var skeleton = Skeleton.Of(network);
        var joints = Survey.Joints(network, skeleton);
        var courses = Survey.Courses(network, skeleton, joints, network.Geometry);
        if (courses.Take(network.SegmentCount).Count(course => course?.Distinct().Count() > 1)
            >= ShareToBePlaced * network.SegmentCount)
        {
            var surveyed =
                new Drawing(courses, LinksOf(network, skeleton, joints, network.Geometry), IsSchematic: false);
            return network.Geometry.IsGeographic
                ? surveyed.Projected()
                : surveyed with { MetresPerUnit = network.Geometry.System?.Unit ?? ScaleByLengths(model, courses) };
        }

        if (network.Links is [])
        {
            return null;
        }

        var places = TreeLayout.Of(skeleton, model.Supply.Origins.Select(origin => skeleton.JointOf[origin]))
            ?? StressLayout.Of(skeleton, Lengths(model, skeleton));
        joints = [.. places.Select(place => (Point?)place)];
        return new Drawing(
            Survey.Courses(network, skeleton, joints, Geometry.None),
            LinksOf(network, skeleton, joints, Geometry.None),
            IsSchematic: true);
    }

    public IEnumerable<Point> Points => Courses.SelectMany(course => course ?? []);

    private static double? ScaleByLengths(ComposedModel model, Point[]?[] courses)
    {
        static double Drawn(Point[] course) =>
            course.Zip(course.Skip(1), (from, to) => double.Hypot(to.X - from.X, to.Y - from.Y)).Sum();
        double[] scales = [.. model.Segments.Zip(courses, (segment, course) => segment.Length / Drawn(course ?? []))
            .Where(scale => scale is > 0 and < double.PositiveInfinity).Order()];
        return scales is not [] && scales[3 * scales.Length / 4] <= ScalesAgree * scales[scales.Length / 4]
            ? scales[scales.Length / 2]
            : null;
    }

    // What is served from a pipe is joined to its nearest point, which is no joint.
    private static Point[][] LinksOf(Network network, Skeleton skeleton, Point?[] joints, Geometry given)
    {
        var tapped = given.Taps.Keys.Select(node => skeleton.JointOf[node]).ToHashSet();
        return
        [
            .. skeleton.Strokes.Skip(network.SegmentCount)
                .Where(stroke => !tapped.Contains(stroke.From) && !tapped.Contains(stroke.To))
                .Select(stroke => new[] { joints[stroke.From], joints[stroke.To] }.OfType<Point>().Distinct().ToArray())
                .Where(ends => ends.Length == 2),
            .. given.Taps.Select(tap => new[] { given.Positions[tap.Key], tap.Value }),
        ];
    }

    /// <summary>Real lengths, drawn in towards the usual one so that the shortest segment can still be seen.</summary>
    private static double[] Lengths(ComposedModel model, Skeleton skeleton)
    {
        double[] given = [.. model.Segments.Select(segment => segment.Length).Where(length => length > 0).Order()];
        return [.. skeleton.Strokes.Select((_, stroke) => stroke < model.Segments.Length ? Of(stroke) : LinkLength)];

        double Of(int segment) =>
            given is [] ? 1 : Math.Clamp(Math.Sqrt(model.Segments[segment].Length / given[given.Length / 2]), 0.5, 4);
    }

    /// <summary>Over a town it is enough to narrow the degrees of longitude as at its middle.</summary>
    private Drawing Projected()
    {
        var narrowing = Math.Cos(double.DegreesToRadians(Points.Average(point => point.Y)));
        return this with
        {
            Courses = [.. Courses.Select(course => course is null ? null : Narrow(course))],
            Links = [.. Links.Select(Narrow)],
            MetresPerUnit = MetresPerDegree,
        };

        Point[] Narrow(Point[] course) => [.. course.Select(point => point with { X = point.X * narrowing })];
    }
}
