using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;
using LangPipe.Data.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using GeometryConverter = System.Text.Json.Serialization.JsonConverter<NetTopologySuite.Geometries.Geometry>;

namespace LangPipe.Data.Gis;

/// <summary>Reads GeoJSON features one at a time, as a table whose columns are their properties.</summary>
internal sealed class GeoJsonReader(ReadOnlyMemory<byte> json, Action<DataProblem> report)
{
    private const double FarBeyondAnyMap = 1e12;

    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true };

    private static readonly JsonSerializerOptions NoOptions = new();

    private readonly GeometryConverter geometries =
        (GeometryConverter)new GeoJsonConverterFactory().CreateConverter(typeof(Geometry), NoOptions);

    private readonly FeatureProperties properties = new();
    private readonly List<Geometry?> shapes = [];
    private readonly List<Place> places = [];
    private (int Offset, int Line, int Column) counted = (0, 1, 0);
    private string? systemName;
    private bool hasFeatures;
    private bool hasMalformedShape;

    public static Table? Read(byte[] bytes, TableRequest request, Action<DataProblem> report)
    {
        if (TextDecoder.Detect(bytes, request.Encoding) is not var (encoding, markLength))
        {
            report(DataProblem.Unreadable("this file is binary, not GeoJSON"));
            return null;
        }

        var json = encoding is UTF8Encoding && Utf8.IsValid(bytes)
            ? bytes.AsMemory(markLength)
            : Encoding.Convert(encoding, Encoding.UTF8, bytes, markLength, bytes.Length - markLength);
        try
        {
            return new GeoJsonReader(json, report).Read(request.Columns);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var syntax = fault as JsonException;
            var place = new Place((int)(syntax?.LineNumber ?? 0) + 1, (int)(syntax?.BytePositionInLine ?? 0));
            var message = json.Span.IndexOf(": NaN"u8) >= 0
                ? "this is not well-formed JSON, which has no NaN: write null for a missing value"
                : "this is not well-formed JSON, or the file is cut short";
            report(DataProblem.Unreadable(message, place));
            return null;
        }
    }

    private Table? Read(IReadOnlyList<string>? wanted)
    {
        var reader = new Utf8JsonReader(json.Span.TrimEnd("\0\u001A"u8), Lenient);
        while (reader.Read())
        {
            ReadTopLevel(ref reader);
        }

        if (!hasFeatures)
        {
            report(DataProblem.Unreadable("this file is not GeoJSON: it has no \"features\""));
        }

        if (!hasFeatures || hasMalformedShape)
        {
            return null;
        }

        var globe = new Envelope(-180, 180, -90, 90);
        var fitsGlobe = shapes.All(shape => shape is null or { IsEmpty: true } || globe.Covers(shape.EnvelopeInternal));
        var layer = new Layer(shapes, places, new CoordinateSystem(systemName, fitsGlobe));
        return properties.Select(wanted, places.FirstOrDefault(Place.Start), report) is { } columns
            ? new Table { Columns = columns, Lines = places.ConvertAll(place => place.Line), Layer = layer }
            : null;
    }

    // A collection, or a feature alone, as in files that hold one a line.
    private void ReadTopLevel(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            reader.Skip();
            return;
        }

        var start = reader;
        while (NextMember(ref reader) is { } member)
        {
            if (member == "features" && reader.TokenType == JsonTokenType.StartArray)
            {
                hasFeatures = true;
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    ReadFeature(ref reader);
                }
            }
            else if (member == "crs")
            {
                systemName = Member(Member(JsonElement.ParseValue(ref reader), "properties"), "name").ToString();
            }
            else if (member == "type" && reader.TokenType == JsonTokenType.String && reader.ValueTextEquals("Feature"))
            {
                hasFeatures = true;
                ReadFeature(ref start);
            }

            reader.Skip();
        }
    }

    private void ReadFeature(ref Utf8JsonReader reader)
    {
        var place = PlaceAt((int)reader.TokenStartIndex);
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            report(new DataProblem(ProblemKind.BadLine, place, "this is not a feature"));
            reader.Skip();
            return;
        }

        Geometry? shape = null;
        JsonElement values = default;
        JsonElement id = default;
        while (NextMember(ref reader) is { } member)
        {
            switch (member)
            {
                case "geometry":
                    shape = ReadShape(reader, place);
                    break;
                case "properties":
                    values = JsonElement.ParseValue(ref reader);
                    break;
                case "id":
                    id = JsonElement.ParseValue(ref reader);
                    break;
            }

            reader.Skip();
        }

        properties.Add(values, id);
        shapes.Add(shape);
        places.Add(place);
    }

    // The reader is a copy, so a fault inside the geometry leaves the caller able to skip it.
    private Geometry? ReadShape(Utf8JsonReader reader, Place place)
    {
        try
        {
            var shape = geometries.Read(ref reader, typeof(Geometry), NoOptions);
            if (shape?.Coordinates.All(corner => double.Hypot(corner.X, corner.Y) < FarBeyondAnyMap) != false)
            {
                return shape;
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library has no one exception for coordinates that do not suit their type.
        }

        hasMalformedShape = true;
        report(new DataProblem(ProblemKind.BadLine, place, "the geometry of this feature is malformed", "geometry"));
        return null;
    }

    private static string? NextMember(ref Utf8JsonReader reader)
    {
        var name = reader.Read() && reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
        return name is not null && reader.Read() ? name : null;
    }

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var value) ? value : default;

    private Place PlaceAt(int offset)
    {
        var passed = json.Span[counted.Offset..offset];
        var lastEnd = passed.LastIndexOf((byte)'\n');
        var column = (lastEnd < 0 ? counted.Column : 0) + Encoding.UTF8.GetCharCount(passed[(lastEnd + 1)..]);
        counted = (offset, counted.Line + passed.Count((byte)'\n'), column);
        return new Place(counted.Line, column);
    }
}
