using LangPipe.Model.Topology;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Csv;
using LangPipe.Reports.Formats.Gis;
using LangPipe.Reports.Maps;

namespace LangPipe.Reports.Formats;

/// <summary>
/// A layer for the projects, for each kind of thing and for the zones, and a table of the single values.
/// </summary>
internal sealed class GeoPackageFormat
{
    private readonly Report report;
    private readonly Network network;
    private readonly Point[]?[] courses;

    private GeoPackageFormat(Report report)
    {
        this.report = report;
        network = report.Model!.Network;
        courses = Survey.Of(network, Skeleton.Of(network));
    }

    public static LayerSet LayersOf(Report report) => new(
        "report",
        new GeoPackageFormat(report).Layers().Where(layer => layer.Table.RowCount > 0),
        report.Model!.Network.Geometry);

    private IEnumerable<FeatureLayer> Layers()
    {
        yield return Projects();
        var rows = report.RowOfEachThing();
        foreach (var kind in new[] { ElementKind.Segment, ElementKind.Receiver, ElementKind.Source, ElementKind.Valve })
        {
            var elements = Network.ElementsOf(network.Kinds, kind);
            yield return new FeatureLayer(
                Spelling.Word(kind) + "s",
                Table.Stacked([.. elements.Select(element => (rows[element].Table!, rows[element].Row))]),
                kind == ElementKind.Segment ? GeometryType.Line : GeometryType.Point,
                row => CoursesOf([elements[row]]));
        }

        if (report.Data.FindTable("assets") is { } assets)
        {
            yield return new FeatureLayer(
                "assets", assets, GeometryType.Lines, row => CoursesOf(network.Assets!.Pieces(row)));
        }

        if (report.Data.FindTable("zones") is { } zones)
        {
            yield return new FeatureLayer("zones", zones, GeometryType.Lines, zone =>
                CoursesOf(
                    report.Isolation!.Zones!.Members[zone].ToArray().Where(member => member < network.SegmentCount)));
        }

        foreach (var layer in Reinforcement())
        {
            yield return layer;
        }

        yield return Summary();
    }

    /// <summary>
    /// Every step is a point, so that one table can be edited and read back. Links are also drawn as lines.
    /// </summary>
    private FeatureLayer[] Reinforcement()
    {
        if (report.Data.Child("reinforcement").FindTable("steps") is not { } steps)
        {
            return [];
        }

        Point[]?[] places = [.. report.Upgrades.Select(step => UpgradeCourses.Of(step, report.Model!, courses))];
        int[] links = [.. Enumerable.Range(0, places.Length).Where(row => places[row] is [_, _])];
        return
        [
            new("reinforcement", steps, GeometryType.Point, row =>
                places[row] is { } place ? [[new Course(place, network.Geometry).At(0.5)]] : []),
            new("new_links", Table.Stacked([.. links.Select(row => (steps, row))]), GeometryType.Line, row =>
                [places[links[row]]!]),
        ];
    }

    private IEnumerable<Point[]> CoursesOf(IEnumerable<int> elements) =>
        elements.Select(element => courses[element]).OfType<Point[]>();

    private FeatureLayer Projects()
    {
        IEnumerable<int>[] segments =
        [
            .. report.Projects.Select(project => project.Segments),
            .. report.Settled.Select(row => row.Works.Select(work => work.Segment)),
        ];
        return new(ProjectSheet.Name, ProjectSheet.Of(report), GeometryType.Lines, row => CoursesOf(segments[row]));
    }

    /// <summary>It holds the notes and the guarantee, which no layer has room for.</summary>
    private FeatureLayer Summary()
    {
        var values = Sheet.ValuesOf(report.Data).ToList();
        var table = new Table("summary", values.Count)
            .With("key", "Key", Quantity.Text, row => values[row].Key)
            .With("number", "Number", Quantity.Number, row => values[row].Value.Number)
            .With("text", "Text", Quantity.Text, row =>
                values[row].Value.Number is null ? Spelling.Bare(values[row].Value, Quantity.Text) : null);
        return new FeatureLayer(table.Key, table, GeometryType.None, _ => []);
    }
}
