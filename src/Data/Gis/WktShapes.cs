using System.Text.RegularExpressions;
using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using NetTopologySuite.IO;

namespace LangPipe.Data.Gis;

/// <summary>Reads the geometry in a table's cell: well-known text, with or without PostGIS's <c>SRID=…;</c>.</summary>
internal sealed partial class WktShapes
{
    private readonly WKTReader reader = new();

    /// <summary>Null unless the cell names one.</summary>
    public static ReferenceSystem? SystemOf(string cell) =>
        Prefix().Match(cell) is { Success: true } prefix ? SystemRegistry.Named($"EPSG:{prefix.Groups[1]}") : null;

    public Shape Read(string cell)
    {
        // Collections nest without limit, and the library would follow them all the way down.
        if (cell.Contains("COLLECTION", StringComparison.OrdinalIgnoreCase))
        {
            return Shape.Without(ShapeKind.Mixed);
        }

        try
        {
            return Shape.Of(reader.Read(cell));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library has no one exception for text that is no geometry.
            return Shape.Without(Curved().IsMatch(cell) ? ShapeKind.Curves : ShapeKind.Malformed);
        }
    }

    [GeneratedRegex(@"(?i)^SRID=([1-9][0-9]*);")]
    private static partial Regex Prefix();

    [GeneratedRegex("(?i)CURVE|CIRCULAR|SURFACE")]
    private static partial Regex Curved();
}
