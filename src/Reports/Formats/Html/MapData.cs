using System.Text.Json;
using LangPipe.Backend.Connectivity;
using LangPipe.Model;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;
using LangPipe.Reports.Maps;
using static LangPipe.Reports.Formats.JsonFormat;

namespace LangPipe.Reports.Formats.Html;

/// <summary>The map for the page's script. Its places are the network's elements and then its zones.</summary>
internal static class MapData
{
    /// <summary>Coordinates are whole numbers up to this, with y downwards.</summary>
    private const double Extent = 1e6;

    public static void Write(Utf8JsonWriter json, Report report, Drawing drawing)
    {
        var (model, network) = (report.Model!, report.Model!.Network);
        var zones = Enumerable.Range(0, report.Isolation?.Zones?.Count ?? 0);
        json.WriteStartObject("map");
        json.WriteString("customer", NetworkContent.CustomerNoun(model));
        WriteArray(json, "names", network.Names.Select(Plain.Line).Concat(zones.Select(Zones.Name)), json.WriteStringValue);
        WriteArray(json, "kinds", network.Kinds.Select(Spelling.Word).Concat(zones.Select(_ => "zone")), json.WriteStringValue);
        WriteArray(json, "closed", Enumerable.Range(0, network.Count).Where(e => network.Closed[e]), json.WriteNumberValue);
        WriteCourses(json, drawing);
        WriteArray(json, "layers", MapLayer.AllOf(report), layer => WriteLayer(json, layer));
        if (report.Isolation is { } isolation && model.Customers.Length > 0)
        {
            WriteOutages(json, model, isolation);
        }

        json.WriteEndObject();
    }

    private static void WriteCourses(Utf8JsonWriter json, Drawing drawing)
    {
        var (left, top) = (drawing.Points.Min(point => point.X), drawing.Points.Max(point => point.Y));
        var span = drawing.Points.Max(point => Math.Max(point.X - left, top - point.Y));
        var scale = span > 0 ? Extent / span : 1;
        WriteLists(json, "courses", drawing.Courses.Select(course => Flat(course ?? [])));
        WriteLists(json, "links", drawing.Links.Select(Flat));

        IEnumerable<int> Flat(Point[] course) => course.SelectMany(point =>
            new[] { (int)Math.Round((point.X - left) * scale), (int)Math.Round((top - point.Y) * scale) });
    }

    private static void WriteLayer(Utf8JsonWriter json, MapLayer layer)
    {
        json.WriteStartObject();
        json.WriteString("name", layer.Name);
        json.WriteString("heading", layer.Heading);
        WriteArray(json, "bands", layer.Bands, json.WriteStringValue);
        WriteArray(json, "bandOf", layer.BandOf, json.WriteNumberValue);
        json.WriteEndObject();
    }

    /// <summary>Whom a unit cuts off is given as runs of one order of the customers, so a long line stays small.</summary>
    private static void WriteOutages(Utf8JsonWriter json, ComposedModel model, Isolation isolation)
    {
        var (units, cutOffs) = (isolation.Units, isolation.CutOffs);
        var zones = Enumerable.Range(0, isolation.Zones?.Count ?? 0);
        json.WriteStartObject("outages");
        WriteArray(json, "unitOf", Enumerable.Range(0, model.Network.Count).Select(units.Of).Concat(zones), json.WriteNumberValue);
        WriteArray(json, "customers", cutOffs.Order.Select(customer => model.Customers[customer].Element), json.WriteNumberValue);
        WriteLists(json, "runs", Enumerable.Range(0, units.Count).Select(unit =>
            cutOffs.RunsOf(unit).ToArray().SelectMany(run => new[] { run.Start, run.End })));
        WriteLists(json, "valves", zones.Select(zone => isolation.Zones!.Valves[zone].ToArray()));
        json.WriteEndObject();
    }

    private static void WriteLists(Utf8JsonWriter json, string key, IEnumerable<IEnumerable<int>> lists) =>
        WriteArray(json, key, lists, list =>
        {
            json.WriteStartArray();
            foreach (var number in list)
            {
                json.WriteNumberValue(number);
            }

            json.WriteEndArray();
        });
}
