namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Writes small GeoJSON files.</summary>
internal static class Features
{
    public const string Utm = "EPSG:25832";

    public static string Collection(string? system, params string[] features)
    {
        var crs = system is null ? "" : $$$"""
            "crs": {"type": "name", "properties": {"name": "{{{system}}}"}},
            """;
        return $"{{\"type\": \"FeatureCollection\", {crs} \"features\": [\n{string.Join(",\n", features)}]}}";
    }

    public static string Line(string id, string corners) => Feature(id, "LineString", $"[{corners}]");

    public static string Point(string id, string place) => Feature(id, "Point", place);

    private static string Feature(string id, string type, string places) =>
        $$$"""{"properties": {"id": "{{{id}}}"}, "geometry": {"type": "{{{type}}}", "coordinates": {{{places}}}}}""";
}
