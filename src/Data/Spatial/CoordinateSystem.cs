using System.Globalization;

namespace LangPipe.Data.Spatial;

/// <summary>What a file's coordinates are, as far as its <c>crs</c> member and their range tell.</summary>
internal sealed record CoordinateSystem
{
    private const int WebMercator = 3857;

    private readonly int? code;

    /// <param name="name">Such as "urn:ogc:def:crs:EPSG::25832"; null where the file names none.</param>
    /// <param name="fitsGlobe">Every coordinate could be a longitude and a latitude.</param>
    public CoordinateSystem(string? name, bool fitsGlobe)
    {
        Name = name;
        var last = name?.Split(':', '/')[^1];
        code = int.TryParse(last, CultureInfo.InvariantCulture, out var number) ? number : null;
        var namesDegrees = code is null or (>= 4000 and < 5000) or 6318 or 6668 or 7844;
        IsGeographic = code == WebMercator || (fitsGlobe && namesDegrees);
    }

    public string? Name { get; }

    /// <summary>Positions are longitude and latitude.</summary>
    public bool IsGeographic { get; }

    /// <summary>The file says so, where otherwise only the range of its coordinates suggests it.</summary>
    public bool IsKnownGeographic => IsGeographic && Name is not null;

    /// <summary>One of the UTM zones, or a common national grid in metres.</summary>
    public bool IsKnownMetric => code is (>= 32601 and <= 32660) or (>= 32701 and <= 32760) or (>= 25828 and <= 25838)
        or (>= 26901 and <= 26923) or (>= 28348 and <= 28358) or (>= 31466 and <= 31469)
        or 2056 or 2154 or 2180 or 2193 or 3006 or 3067 or 21781 or 27700 or 28992 or 31370;

    /// <summary>Web Mercator's metres are true only at the equator, so it is turned back into degrees.</summary>
    public Position Place(double x, double y) => code == WebMercator
        ? new Position(
            double.RadiansToDegrees(x / Ruler.EquatorialRadius),
            double.RadiansToDegrees(Math.Atan(Math.Sinh(y / Ruler.EquatorialRadius))))
        : new Position(x, y);
}
