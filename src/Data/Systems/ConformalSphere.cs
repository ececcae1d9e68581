namespace LangPipe.Data.Systems;

/// <summary>
/// Gauss's conformal sphere, which fits the ellipsoid best at one latitude, and the oblique projections that are made
/// from it. On the sphere, longitude and isometric latitude are those of the ellipsoid times one factor.
/// </summary>
internal sealed class ConformalSphere
{
    private readonly Ellipsoid earth;
    private readonly double factor;
    private readonly double radius;
    private readonly double centre;
    private readonly double offset;

    public ConformalSphere(Ellipsoid earth, double origin)
    {
        var flatness = 1 - earth.EccentricitySquared;
        this.earth = earth;
        factor = Math.Sqrt(1 + (earth.EccentricitySquared * Math.Pow(Math.Cos(origin), 4) / flatness));
        radius = Math.Pow(earth.PrimeVerticalRadius(origin), 2) * Math.Sqrt(flatness) / earth.Radius;
        centre = Math.Asin(Math.Sin(origin) / factor);
        offset = Math.Atanh(Math.Sin(centre)) - (factor * earth.IsometricLatitude(origin));
    }

    /// <summary>A place on the unit sphere, along the axes of someone who stands on the central meridian.</summary>
    public static (double East, double North, double Up) SeenFrom(double standing, double longitude, double latitude)
    {
        var (sinFrom, cosFrom) = Math.SinCos(standing);
        var (sin, cos) = Math.SinCos(latitude);
        var towards = cos * Math.Cos(longitude);
        var east = cos * Math.Sin(longitude);
        return (east, (cosFrom * sin) - (sinFrom * towards), (sinFrom * sin) + (cosFrom * towards));
    }

    public Formula Stereographic() => (longitude, latitude) =>
    {
        var (east, north, up) = Place(centre, longitude, latitude);
        return (2 * radius * east / (1 + up), 2 * radius * north / (1 + up));
    };

    /// <summary>Mercator about the great circle that leaves the centre at the azimuth.</summary>
    public Formula Hotine(Projection projection)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(projection.Azimuth));
        var (sinSkew, cosSkew) = Math.SinCos(double.DegreesToRadians(projection.Skew ?? projection.Azimuth));
        var start = projection.Method == ProjectionMethod.HotineFromEquator ? Math.Atan(Math.Tan(centre) / cos) : 0;
        return (longitude, latitude) =>
        {
            var (east, north, up) = Place(centre, longitude, latitude);
            var along = radius * (start + Math.Atan2((north * cos) + (east * sin), up));
            var across = radius * Math.Atanh((east * cos) - (north * sin));
            return ((across * cosSkew) + (along * sinSkew), (along * cosSkew) - (across * sinSkew));
        };
    }

    /// <summary>A conformal cone whose axis leans from the pole by the azimuth.</summary>
    public Formula Krovak(Projection projection)
    {
        var axis = double.DegreesToRadians(90 - projection.Azimuth);
        var parallel = double.DegreesToRadians(projection.Parallels.South);
        var cone = Math.Sin(parallel);
        return (longitude, latitude) =>
        {
            var (east, north, up) = Place(axis, longitude, latitude);
            var fromApex = radius / Math.Tan(parallel) * Math.Exp(cone * (Math.Atanh(cone) - Math.Atanh(up)));
            var (sin, cos) = Math.SinCos(cone * Math.Atan2(east, -north));
            return (fromApex * sin, -fromApex * cos);
        };
    }

    private (double East, double North, double Up) Place(double standing, double longitude, double latitude) =>
        SeenFrom(
            standing,
            factor * longitude,
            Math.Atan(Math.Sinh((factor * earth.IsometricLatitude(latitude)) + offset)));
}
