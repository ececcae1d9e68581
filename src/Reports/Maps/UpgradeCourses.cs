using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Maps;

/// <summary>Where upgrades lie: a link along two points, all else at one, and null if that is not known.</summary>
internal static class UpgradeCourses
{
    /// <summary>Metres. A valve is drawn this far into its segment, so that it shows which one it is on.</summary>
    private const double Inset = 3;
    private const double MostInsetShare = 0.2;

    /// <param name="upgrade">One of the model's.</param>
    /// <param name="model">For its lengths.</param>
    /// <param name="courses">By element, as <see cref="Survey"/> gives them.</param>
    public static Point[]? Of(Upgrade upgrade, ComposedModel model, Point[]?[] courses) =>
        (upgrade, courses[upgrade.Host]) switch
        {
            (NewLink link, _) => (courses[link.From], courses[link.To]) is ([var from], [var to]) ? [from, to] : null,
            (InlineValve valve, { } main) =>
                [new Course(main, model.Network.Geometry).At(valve.Along / model.Segments[valve.Segment].Length)],
            (EndValve valve, { } main) when courses[valve.Node] is { } beyond =>
                [AtEnd(new Course(main, model.Network.Geometry), beyond, model.Segments[valve.Segment].Length)],
            (_, var own) => own is [_] ? own : null,
        };

    /// <summary>The map's layer for them, on which no segment is coloured; none if there are no steps.</summary>
    public static Choropleth[] LayerOf(Report report) => report.Upgrades is [] ? []
        : [new("New valves", "New valves and links", [], [.. Enumerable.Repeat(-1, report.Model!.Network.Count)])];

    private static Point AtEnd(Course main, Point[] beyond, double length)
    {
        var inset = Math.Min(MostInsetShare, Inset / length);
        return main.At(Gap(main.At(0)) <= Gap(main.At(1)) ? inset : 1 - inset);

        double Gap(Point end) => beyond.Min(point => double.Hypot(point.X - end.X, point.Y - end.Y));
    }
}
