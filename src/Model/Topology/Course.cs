namespace LangPipe.Model.Topology;

/// <summary>A drawn line, whose places are known by the share of its length that lies before them.</summary>
internal sealed class Course
{
    private readonly Point[] path;
    private readonly double narrowing;

    /// <summary>By corner, the length of the path up to it.</summary>
    private readonly double[] reached;

    public Course(Point[] path, Geometry map)
    {
        this.path = path;
        narrowing = map.IsGeographic ? Math.Cos(double.DegreesToRadians(path[0].Y)) : 1;
        reached = new double[path.Length];
        for (var corner = 1; corner < path.Length; corner++)
        {
            reached[corner] = reached[corner - 1] + Distance(path[corner - 1], path[corner]);
        }
    }

    public Point At(double share)
    {
        var along = share * reached[^1];
        var next = Array.FindIndex(reached, length => length > along);
        if (next < 0)
        {
            return path[^1];
        }

        var (from, to, part) =
            (path[next - 1], path[next], (along - reached[next - 1]) / (reached[next] - reached[next - 1]));
        return new(from.X + (part * (to.X - from.X)), from.Y + (part * (to.Y - from.Y)));
    }

    public Point[] Stretch(double from, double to) =>
        [At(from), .. path.Where((_, at) => reached[at] > from * reached[^1] && reached[at] < to * reached[^1]),
            At(to)];

    /// <summary>The point lies on the line, so its edge is the one to which it adds the least detour.</summary>
    public double ShareAt(Point point)
    {
        var edge = Enumerable.Range(0, path.Length - 1).MinBy(corner =>
            Distance(path[corner], point) + Distance(point, path[corner + 1]) - reached[corner + 1] + reached[corner]);
        return (reached[edge] + Distance(path[edge], point)) / reached[^1];
    }

    private double Distance(Point from, Point to) => double.Hypot(narrowing * (to.X - from.X), to.Y - from.Y);
}
