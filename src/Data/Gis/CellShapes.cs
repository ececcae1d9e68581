using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using NetTopologySuite.IO;

namespace LangPipe.Data.Gis;

/// <summary>
/// Reads the geometry in a table's cell: well-known text, with or without PostGIS's <c>SRID=…;</c>, or what
/// open-data portals put there: JSON, or a latitude and a longitude.
/// </summary>
internal sealed partial class CellShapes
{
    private readonly WKTReader reader = new();
    private readonly JsonShapes json = new();

    /// <summary>Null unless the cell names one.</summary>
    public static ReferenceSystem? SystemOf(string cell) =>
        Prefix().Match(cell) is { Success: true } prefix ? SystemRegistry.Named($"EPSG:{prefix.Groups[1]}") : null;

    /// <summary>A portal gives such a point beside the shape, as its middle.</summary>
    public static bool IsInDegrees(string cell) => Degrees().IsMatch(cell);

    public Shape Read(string cell)
    {
        // Collections nest without limit, and the library would follow them all the way down.
        if (cell.Contains("COLLECTION", StringComparison.OrdinalIgnoreCase))
        {
            return Shape.Without(ShapeKind.Mixed);
        }

        try
        {
            return cell is "" ? Shape.None
                : cell is ['{', ..] ? ReadJson(cell)
                : Degrees().Match(cell) is { Success: true, Groups: [_, var north, var east] }
                    ? Shape.Of(ShapeKind.Points, [PointOf($"{east} {north}")])
                : Curved().Match(cell) is { Success: true } type ? ReadCurves(cell, type)
                : Shape.Of(reader.Read(cell));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library has no one exception for text that is no geometry.
            return Shape.Without(ShapeKind.Malformed);
        }
    }

    // The library does not know these types.
    private static Shape ReadCurves(string cell, Match type)
    {
        var builder = new CurveBuilder();
        var open = new Stack<string>();
        foreach (Match token in Tokens().Matches(cell, type.Index))
        {
            var keyword = token.Groups["keyword"].Value.ToUpperInvariant();
            if (token.Groups["points"] is { Success: true } points)
            {
                builder.Add([.. points.Value.Split(',').Select(PointOf)], areArcs: keyword == "CIRCULARSTRING");
            }
            else if (token.Value != ")")
            {
                open.Push(keyword);
                continue;
            }
            else
            {
                open.Pop();
            }

            if (!open.TryPeek(out var parent) || parent != "COMPOUNDCURVE")
            {
                builder.EndPart();
            }
        }

        return open.Count > 0
            ? Shape.Without(ShapeKind.Malformed)
            : builder.ToShape(type.Groups["area"].Success ? ShapeKind.Outline : ShapeKind.Lines);
    }

    private Shape ReadJson(string cell)
    {
        // Portals that are written in Python quote as it does.
        var tokens = new Utf8JsonReader(Encoding.UTF8.GetBytes(cell.Replace('\'', '"')));
        tokens.Read();
        return json.Read(ref tokens);
    }

    private static Position PointOf(string text)
    {
        var numbers = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return new Position(
            double.Parse(numbers[0], CultureInfo.InvariantCulture),
            double.Parse(numbers[1], CultureInfo.InvariantCulture));
    }

    /// <summary>An address may stand in lines above them.</summary>
    [GeneratedRegex(@"(?:^|\n)\(?(-?[0-9]{1,2}\.[0-9]{3,}), ?(-?[0-9]{1,3}\.[0-9]{3,})\)?$")]
    private static partial Regex Degrees();

    [GeneratedRegex(@"(?i)^SRID=([1-9][0-9]*);")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"(?i)\b(?:CIRCULARSTRING|COMPOUNDCURVE|MULTICURVE|(?<area>CURVEPOLYGON|MULTISURFACE))")]
    private static partial Regex Curved();

    /// <summary>An opening bracket with its keyword, and its points if it holds no others; or a closing one.</summary>
    [GeneratedRegex(@"(?i)(?:\b(?<keyword>[A-Z]+?)\s*(?:ZM|Z|M)?\s*)?\((?:(?<points>[^()]*)\))?|\)")]
    private static partial Regex Tokens();
}
