using static System.FormattableString;

namespace LangPipe.Data.Systems;

/// <summary>Defines a system in the first version of well-known text, which every GIS reads.</summary>
internal static class SystemWriter
{
    /// <summary>Null for a system that is known only by a name.</summary>
    public static string? WktOf(ReferenceSystem system)
    {
        if (system.Wkt is not null || system.Datum is not { } datum)
        {
            return system.Wkt;
        }

        var code = system.Epsg is null ? "" : $",AUTHORITY[\"EPSG\",\"{system.Epsg}\"]";
        var degrees = system.IsGeographic ? system.Unit!.Value : 1;
        var earth = Invariant($"SPHEROID[\"unnamed\",{datum.Ellipsoid.Radius},{datum.Ellipsoid.InverseFlattening}]");
        var globe = Invariant($"DATUM[\"{datum.Name}\",{earth}],PRIMEM[\"unnamed\",{datum.PrimeMeridian}],")
            + Invariant($"UNIT[\"{(degrees == 1 ? "degree" : "grad")}\",{double.DegreesToRadians(degrees)}]");
        if (system.Projection is not { } projection)
        {
            return $"GEOGCS[\"{system.Name}\",{globe}{code}]";
        }

        var unit = system.Unit!.Value;
        var parameters = Parameters(projection, unit).Where(parameter => parameter.Value is not null)
            .Select(parameter => Invariant($"PARAMETER[\"{parameter.Name}\",{parameter.Value}]"));
        return $"PROJCS[\"{system.Name}\",GEOGCS[\"{datum.Name}\",{globe}],PROJECTION[\"{MethodOf(projection)}\"],"
            + Invariant($"{string.Join(',', parameters)},UNIT[\"{(unit == 1 ? "metre" : "unit")}\",{unit}]{code}]");
    }

    private static string MethodOf(Projection projection) => projection.Method switch
    {
        ProjectionMethod.TransverseMercator =>
            projection.Scale < 0 ? "Transverse_Mercator_South_Orientated" : "Transverse_Mercator",
        ProjectionMethod.LambertConformalConic =>
            projection.FirstParallel is null ? "Lambert_Conformal_Conic_1SP" : "Lambert_Conformal_Conic_2SP",
        ProjectionMethod.Mercator => projection.FirstParallel is null ? "Mercator_1SP" : "Mercator_2SP",
        ProjectionMethod.WebMercator => "Mercator_Auxiliary_Sphere",
        ProjectionMethod.ObliqueStereographic => "Oblique_Stereographic",
        ProjectionMethod.HotineFromEquator => "Hotine_Oblique_Mercator",
        ProjectionMethod.HotineFromCentre => "Hotine_Oblique_Mercator_Azimuth_Center",
        ProjectionMethod.Albers => "Albers_Conic_Equal_Area",
        ProjectionMethod.LambertAzimuthal => "Lambert_Azimuthal_Equal_Area",
        ProjectionMethod.Cassini => "Cassini_Soldner",
        _ => "Krovak",
    };

    private static (string Name, double? Value)[] Parameters(Projection projection, double unit)
    {
        var isKrovak = projection.Method == ProjectionMethod.Krovak;
        var isOblique = projection.Azimuth != 0;
        var hasCentre = isOblique || projection.Method is ProjectionMethod.Albers or ProjectionMethod.LambertAzimuthal;
        return
        [
            (hasCentre ? "latitude_of_center" : "latitude_of_origin", projection.Latitude),
            (hasCentre ? "longitude_of_center" : "central_meridian", projection.Longitude),
            (isKrovak ? "pseudo_standard_parallel_1" : "standard_parallel_1", projection.FirstParallel),
            ("standard_parallel_2", projection.SecondParallel),
            ("azimuth", isOblique ? projection.Azimuth : null),
            ("rectified_grid_angle", projection.Skew),
            ("scale_factor", projection.FirstParallel is null || isKrovak ? Math.Abs(projection.Scale) : null),
            ("false_easting", projection.FalseEasting / unit),
            ("false_northing", projection.FalseNorthing / unit),
        ];
    }
}
