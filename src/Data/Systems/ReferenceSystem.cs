using LangPipe.Data.Spatial;

namespace LangPipe.Data.Systems;

/// <summary>What a layer's coordinates mean. They are always east and then north, as GIS files store them.</summary>
/// <param name="Name">For messages.</param>
internal sealed record ReferenceSystem(string Name)
{
    /// <summary>Tells a US survey foot from an international one, which is two parts in a million shorter.</summary>
    private const double SameUnit = 1e-9;

    public static ReferenceSystem Wgs84 { get; } = new("WGS 84")
    {
        Epsg = 4326,
        Datum = new Datum("WGS_1984", Ellipsoid.Wgs84, 0) { Code = Datum.Wgs84Code, IsGlobal = true },
        Unit = 1,
    };

    public static ReferenceSystem WebMercator { get; } = Wgs84 with
    {
        Name = "WGS 84 / Pseudo-Mercator",
        Epsg = 3857,
        Projection = new Projection(ProjectionMethod.WebMercator),
    };

    public int? Epsg { get; init; }

    /// <summary>Null for a system that is not understood.</summary>
    public Datum? Datum { get; init; }

    /// <summary>Null for longitude and latitude.</summary>
    public Projection? Projection { get; init; }

    /// <summary>Metres in a unit, or degrees for longitude and latitude. It may be all that is understood.</summary>
    public double? Unit { get; init; }

    /// <summary>The well-known text that it was read from.</summary>
    public string? Wkt { get; init; }

    public bool IsUnderstood => Datum is not null;

    public bool IsGeographic => IsUnderstood && Projection is null;

    /// <summary>"NAD83 / UTM zone 17N (EPSG:26917)".</summary>
    public string Label => Epsg is null || !IsUnderstood ? Name : $"{Name} (EPSG:{Epsg})";

    /// <summary>The same coordinates mean the same places in both.</summary>
    public bool IsSameAs(ReferenceSystem other) => (Datum, other.Datum) is ({ } first, { } second)
        ? first.Coincides(second) && HasGridOf(other)
        : Name == other.Name && IsUnderstood == other.IsUnderstood;

    /// <summary>Both are understood, and give a longitude and latitude the same coordinates.</summary>
    public bool HasGridOf(ReferenceSystem other) => (Datum, other.Datum) is ({ } first, { } second)
        && first.Ellipsoid.IsSameAs(second.Ellipsoid) && Math.Abs(first.PrimeMeridian - second.PrimeMeridian) < 1e-7
        && Math.Abs(Unit!.Value - other.Unit!.Value) < SameUnit
        && (other.Projection is { } theirs ? Projection?.IsSameAs(theirs) == true : Projection is null);

    /// <summary>
    /// Metres on the grid for each metre on the ground, in the direction in which they differ most. It is 1 for a
    /// position that is no place on the grid, as in a site's own plan that was saved under a national system.
    /// </summary>
    public double ScaleAt(Position position)
    {
        const double Step = 100;
        var projector = new Projector(this);
        var here = OnGlobe(position);
        var units = Step / Unit!.Value;
        var eastward = Step / Ruler.Globe.Distance(here, OnGlobe(position with { X = position.X + units }));
        var northward = Step / Ruler.Globe.Distance(here, OnGlobe(position with { Y = position.Y + units }));
        var scale = Math.Abs(eastward - 1) > Math.Abs(northward - 1) ? eastward : northward;
        return scale is > 0.5 and < 20 ? scale : 1;

        Position OnGlobe(Position at) => Position.OfRadians(projector.Unproject(at));
    }
}
