using System.Numerics;

namespace LangPipe.Data.Systems;

/// <summary>
/// From radians east of the central meridian and of latitude, to metres from the false origin at a scale of 1.
/// </summary>
internal delegate (double East, double North) Formula(double longitude, double latitude);

/// <summary>
/// The forward formula of each projection, as IOGP Guidance Note 7-2 defines them. <see cref="Projector"/> inverts
/// them numerically, so the two directions cannot disagree.
/// </summary>
internal static class ProjectionFormulas
{
    public static Formula Of(Projection projection, Ellipsoid earth)
    {
        var origin = double.DegreesToRadians(projection.Latitude);
        var south = double.DegreesToRadians(projection.Parallels.South);
        var north = double.DegreesToRadians(projection.Parallels.North);
        return projection.Method switch
        {
            ProjectionMethod.TransverseMercator => TransverseMercator(earth, origin),
            ProjectionMethod.LambertConformalConic => LambertConformalConic(earth, origin, south, north),
            ProjectionMethod.Mercator => Mercator(earth, south),
            ProjectionMethod.WebMercator => Mercator(earth with { InverseFlattening = 0 }, 0),
            ProjectionMethod.Albers => Albers(earth, origin, south, north),
            ProjectionMethod.LambertAzimuthal => LambertAzimuthal(earth, origin),
            ProjectionMethod.Cassini => Cassini(earth, origin),
            ProjectionMethod.ObliqueStereographic => new ConformalSphere(earth, origin).Stereographic(),
            ProjectionMethod.Krovak => new ConformalSphere(earth, origin).Krovak(projection),
            _ => new ConformalSphere(earth, origin).Hotine(projection),
        };
    }

    // Krüger's series in the third flattening n, to the fourth order: below a millimetre within 3,000 km.
    private static Formula TransverseMercator(Ellipsoid earth, double origin)
    {
        var n = earth.Flattening / (2 - earth.Flattening);
        var radius = earth.Radius / (1 + n) * (1 + (n * n / 4) + (n * n * n * n / 64));
        double[] terms =
        [
            n * ((1 / 2.0) + (n * ((-2 / 3.0) + (n * ((5 / 16.0) + (n * 41 / 180)))))),
            n * n * ((13 / 48.0) + (n * ((-3 / 5.0) + (n * 557 / 1440)))),
            n * n * n * ((61 / 240.0) - (n * 103 / 140)),
            n * n * n * n * 49561 / 161280,
        ];
        var originNorth = FromEquator(0, origin).North;
        return (longitude, latitude) =>
        {
            var (east, north) = FromEquator(longitude, latitude);
            return (east, north - originNorth);
        };

        // Clenshaw's sum of ζ + Σ termₖ · sin 2kζ, where ζ is the place on the sphere's own transverse Mercator.
        (double East, double North) FromEquator(double longitude, double latitude)
        {
            var slope = Math.Sinh(earth.IsometricLatitude(latitude));
            var (sin, cos) = Math.SinCos(longitude);
            var zeta = new Complex(Math.Atan2(slope, cos), Math.Asinh(sin / double.Hypot(slope, cos)));
            var twiceCosine = 2 * Complex.Cos(2 * zeta);
            var last = Complex.Zero;
            var before = Complex.Zero;
            for (var k = terms.Length - 1; k >= 0; k--)
            {
                (last, before) = (terms[k] + (twiceCosine * last) - before, last);
            }

            var sum = radius * (zeta + (last * Complex.Sin(2 * zeta)));
            return (sum.Imaginary, sum.Real);
        }
    }

    private static Formula LambertConformalConic(Ellipsoid earth, double origin, double south, double north)
    {
        var standard = earth.IsometricLatitude(south);
        var cone = south == north
            ? Math.Sin(south)
            : Math.Log(earth.ParallelRadius(south) / earth.ParallelRadius(north))
                / (earth.IsometricLatitude(north) - standard);
        var atStandard = earth.ParallelRadius(south) / cone;
        return Conic(
            cone, origin, latitude => atStandard * Math.Exp(cone * (standard - earth.IsometricLatitude(latitude))));
    }

    private static Formula Albers(Ellipsoid earth, double origin, double south, double north)
    {
        var first = Math.Pow(earth.ParallelRadius(south) / earth.Radius, 2);
        var second = Math.Pow(earth.ParallelRadius(north) / earth.Radius, 2);
        var cone = south == north
            ? Math.Sin(south)
            : (first - second) / (earth.AuthalicArea(north) - earth.AuthalicArea(south));
        var constant = first + (cone * earth.AuthalicArea(south));
        return Conic(
            cone,
            origin,
            latitude => earth.Radius / cone * Math.Sqrt(constant - (cone * earth.AuthalicArea(latitude))));
    }

    private static Formula Conic(double cone, double origin, Func<double, double> fromApex)
    {
        var apex = fromApex(origin);
        return (longitude, latitude) =>
        {
            var radius = fromApex(latitude);
            var (sin, cos) = Math.SinCos(cone * longitude);
            return (radius * sin, apex - (radius * cos));
        };
    }

    private static Formula Mercator(Ellipsoid earth, double parallel)
    {
        var radius = earth.ParallelRadius(parallel);
        return (longitude, latitude) => (radius * longitude, radius * earth.IsometricLatitude(latitude));
    }

    private static Formula LambertAzimuthal(Ellipsoid earth, double origin)
    {
        var hemisphere = earth.AuthalicArea(Math.PI / 2);
        var radius = earth.Radius * Math.Sqrt(hemisphere / 2);
        var centre = Math.Asin(earth.AuthalicArea(origin) / hemisphere);
        var stretch = earth.ParallelRadius(origin) / (radius * Math.Cos(centre));
        return (longitude, latitude) =>
        {
            var authalic = Math.Asin(earth.AuthalicArea(latitude) / hemisphere);
            var (east, north, up) = ConformalSphere.SeenFrom(centre, longitude, authalic);
            var size = radius * Math.Sqrt(2 / (1 + up));
            return (size * stretch * east, size / stretch * north);
        };
    }

    private static Formula Cassini(Ellipsoid earth, double origin)
    {
        var meridian = TransverseMercator(earth, origin);
        return (longitude, latitude) =>
        {
            var cos = Math.Cos(latitude);
            var tan = Math.Tan(latitude);
            var a = longitude * cos;
            var t = tan * tan;
            var radius = earth.PrimeVerticalRadius(latitude);
            var c = earth.EccentricitySquared * cos * cos / (1 - earth.EccentricitySquared);
            var rise = radius * tan * ((a * a / 2) + ((5 - t + (6 * c)) * Math.Pow(a, 4) / 24));
            return (
                radius * (a - (t * Math.Pow(a, 3) / 6) - ((8 - t + (8 * c)) * t * Math.Pow(a, 5) / 120)),
                meridian(0, latitude).North + rise);
        };
    }
}
