using System.Text.Json;
using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Json;
using LangPipe.Reports.Maps;

namespace LangPipe.Reports.Formats.Html;

/// <summary>
/// The map for the page's script. Its places are the network's elements, its zones, then any projects.
/// </summary>
internal static class MapData
{
    /// <summary>Coordinates are whole numbers up to this, with y downwards.</summary>
    private const double Extent = 1e6;

    private const int MostNamedAsShort = 200;

    public static void Write(Utf8JsonWriter json, Report report, Drawing drawing)
    {
        var model = report.Model!;
        var network = report.Model!.Network;
        var zones = Enumerable.Range(0, report.Isolation?.Zones?.Count ?? 0);
        json.WriteStartObject("map");
        json.WriteString("customer", NetworkContent.CustomerNoun(model));
        var projects = report.Projects;
        json.WriteList("names", network.Names.Concat(zones.Select(Zones.Name))
            .Concat(projects.Select(project => project.Name)).Select(ControlCharacters.Line));
        json.WriteList("kinds", network.Kinds.Select(Spelling.Word).Concat(zones.Select(_ => "zone"))
            .Concat(projects.Select(_ => "project")));
        json.WriteList("streets", StreetNames.Of(model).Select(street => ControlCharacters.Line(street ?? "")));
        json.WriteList("closed", Enumerable.Range(0, network.Count).Where(element => network.Closed[element]));
        json.WriteList("shut", report.Shut);
        WriteCourses(json, drawing, report.Upgrades.Select(step => UpgradeCourses.Of(step, model, drawing.Courses)));
        var ofSteps = UpgradeCourses.LayerOf(report);
        var layers = Choropleth.AllOf(report).ToList();
        layers.InsertRange(projects is [] ? 0 : 1, ofSteps);
        json.WriteObjects("layers", layers, layer =>
        {
            json.WriteString("name", layer.Name);
            json.WriteString("heading", layer.Heading);
            json.WriteList("bands", layer.Bands);
            json.WriteString("rest", layer.Rest);
            json.WriteBoolean("isHarmless", layer.IsHarmless);
            json.WriteBoolean("showsSteps", ofSteps.Contains(layer));
            json.WriteList("bandOf", layer.BandOf);
            json.WriteList("projectCounts", layer.ProjectCounts);
        });
        if (report.Isolation is { } isolation && model.Customers.Length > 0)
        {
            WriteOutages(json, model, isolation, zones);
            WriteShortages(json, report, isolation);
        }

        json.WriteEndObject();
    }

    private static void WriteCourses(Utf8JsonWriter json, Drawing drawing, IEnumerable<Point[]?> steps)
    {
        var left = drawing.Points.Min(point => point.X);
        var top = drawing.Points.Max(point => point.Y);
        var span = drawing.Points.Max(point => Math.Max(point.X - left, top - point.Y));
        var scale = span > 0 ? Extent / span : 1;
        json.WriteNumber("metresPerUnit", (drawing.MetresPerUnit ?? 0) / scale);
        json.WriteLists("courses", drawing.Courses.Select(course => Flat(course ?? [])));
        json.WriteLists("links", drawing.Links.Select(Flat));
        json.WriteLists("steps", steps.OfType<Point[]>().Select(Flat));

        // Each point after the first is a step from the one before, which packs smaller.
        IEnumerable<int> Flat(Point[] course)
        {
            int[] flat = [.. course.SelectMany(point =>
                new[] { (int)Math.Round((point.X - left) * scale), (int)Math.Round((top - point.Y) * scale) })];
            return flat.Select((value, at) => at < 2 ? value : value - flat[at - 2]);
        }
    }

    /// <summary>A trunk main may leave a whole city short, so only the worst off are named.</summary>
    private static void WriteShortages(Utf8JsonWriter json, Report report, Isolation isolation)
    {
        if (report.Shortages is null)
        {
            return;
        }

        var counts = NetworkContent.CustomerCounts(report.Model!);
        json.WriteObjects("shortages", report.Shortages.Where(shortage => shortage.Customers is not []), shortage =>
        {
            json.WriteList("units", shortage.Components.Select(isolation.Units.Of).Distinct());
            json.WriteNumber("receivers", shortage.Customers.Length);
            json.WriteNumber("customers", shortage.Customers.Sum(customer => counts?[customer] ?? 0));
            json.WriteList("worst", shortage.Customers.Take(MostNamedAsShort)
                .Select(customer => report.Model!.Customers[customer].Element));
        });
    }

    /// <summary>Whom a unit cuts off is given as runs of one order of customers, so a long line stays small.</summary>
    private static void WriteOutages(
        Utf8JsonWriter json, ComposedModel model, Isolation isolation, IEnumerable<int> zones)
    {
        var units = isolation.Units;
        var cutOffs = isolation.CutOffs;
        json.WriteStartObject("outages");
        json.WriteList("unitOf", Enumerable.Range(0, model.Network.Count).Select(units.Of).Concat(zones));
        json.WriteList("customers", cutOffs.Order.Select(customer => model.Customers[customer].Element));
        if (NetworkContent.CustomerCounts(model) is { } counts)
        {
            json.WriteList("counts", cutOffs.Order, customer => json.WriteNumberValue(counts[customer]));
        }

        json.WriteLists("runs", Enumerable.Range(0, units.Count).Select(unit =>
            cutOffs.RunsOf(unit).ToArray().SelectMany(run => new[] { run.Start, run.End })));
        json.WriteLists("valves", zones.Select(zone => isolation.Zones!.Valves[zone].ToArray()));
        json.WriteEndObject();
    }
}
