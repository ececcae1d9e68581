using System.Text.Json;
using LangPipe.Model;
using LangPipe.Reports.Document;
using LangPipe.Reports.Maps;

namespace LangPipe.Reports.Formats;

/// <summary>A feature for each segment, valve, source and receiver, with its results as properties.</summary>
internal static class GeoJsonFormat
{
    public static bool CanWrite(Report report) =>
        report.Model?.Network.Geometry is { Positions.Count: > 0 } or { Paths.Count: > 0 };

    public static void Write(Report report, Stream output)
    {
        var network = report.Model!.Network;
        var courses = Survey.Of(network, Skeleton.Of(network));
        var described = report.RowsByElement();
        using (var json = new Utf8JsonWriter(output, JsonFormat.Legible with { Indented = false }))
        {
            json.WriteStartObject();
            json.WriteString("type", "FeatureCollection");
            json.WriteString("name", report.Title);
            json.WritePropertyName("method");
            JsonFormat.WriteNode(json, report.Data.Child("method"));
            json.WriteStartArray("features");
            for (var element = 0; element < network.Count; element++)
            {
                if (network.Kinds[element] != ElementKind.Junction)
                {
                    WriteFeature(json, network, element, courses[element], described[element]);
                }
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    }

    private static void WriteFeature(
        Utf8JsonWriter json, Network network, int element, Point[]? course, (Table? Table, int Row) results)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", Spelling.Word(network.Kinds[element]));
        if (results.Table is null)
        {
            json.WriteString("name", network.Names[element]);
        }
        else
        {
            JsonFormat.WriteRow(json, results.Table, results.Row);
        }

        json.WriteEndObject();
        json.WritePropertyName("geometry");
        WriteGeometry(json, course);
        json.WriteEndObject();
    }

    private static void WriteGeometry(Utf8JsonWriter json, Point[]? course)
    {
        if (course is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString("type", course.Length == 1 ? "Point" : "LineString");
        if (course is [var point])
        {
            JsonFormat.WriteArray(json, "coordinates", [point.X, point.Y], json.WriteNumberValue);
        }
        else
        {
            JsonFormat.WriteArray(json, "coordinates", course, corner =>
            {
                json.WriteStartArray();
                json.WriteNumberValue(corner.X);
                json.WriteNumberValue(corner.Y);
                json.WriteEndArray();
            });
        }

        json.WriteEndObject();
    }
}
