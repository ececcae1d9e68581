namespace LangPipe.Data.Spatial;

/// <summary>Measures in metres between positions: on a plane, or on the WGS 84 ellipsoid.</summary>
/// <param name="MetresPerUnit">Null where positions are longitude and latitude.</param>
internal readonly record struct Ruler(double? MetresPerUnit)
{
    private const double EquatorialRadius = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double PolarRadius = EquatorialRadius * (1 - Flattening);
    private const int MostIterations = 50;

    public static Ruler Globe => new(null);

    public double Length(Position[] line)
    {
        var length = 0.0;
        for (var corner = 1; corner < line.Length; corner++)
        {
            length += Distance(line[corner - 1], line[corner]);
        }

        return length;
    }

    public double Distance(Position from, Position to) =>
        MetresPerUnit is { } scale ? scale * double.Hypot(to.X - from.X, to.Y - from.Y) : Geodesic(from, to);

    /// <summary>For short distances near one position, which it measures far quicker.</summary>
    public LocalPlane Near(Position position)
    {
        if (MetresPerUnit is { } scale)
        {
            return new LocalPlane(scale, scale);
        }

        const double EccentricitySquared = Flattening * (2 - Flattening);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(position.Y));
        var narrowing = 1 - (EccentricitySquared * sin * sin);
        var degree = double.DegreesToRadians(EquatorialRadius) / Math.Sqrt(narrowing);
        return new LocalPlane(degree * Math.Max(cos, 1e-6), degree * (1 - EccentricitySquared) / narrowing);
    }

    // Vincenty's inverse method. It fails to converge only between opposite points of the globe.
    private static double Geodesic(Position from, Position to)
    {
        var (sinFrom, cosFrom) = Math.SinCos(ReducedLatitude(from));
        var (sinTo, cosTo) = Math.SinCos(ReducedLatitude(to));
        var eastward = double.DegreesToRadians(to.X - from.X);
        var longitude = eastward;
        for (var iteration = 0; ; iteration++)
        {
            var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
            var sinArc = double.Hypot(cosTo * sinLongitude, (cosFrom * sinTo) - (sinFrom * cosTo * cosLongitude));
            if (sinArc == 0)
            {
                return 0;
            }

            var cosArc = (sinFrom * sinTo) + (cosFrom * cosTo * cosLongitude);
            var arc = Math.Atan2(sinArc, cosArc);
            var sinAzimuth = cosFrom * cosTo * sinLongitude / sinArc;
            var cos2Azimuth = 1 - (sinAzimuth * sinAzimuth);
            var cosMiddle = cos2Azimuth > 0 ? cosArc - (2 * sinFrom * sinTo / cos2Azimuth) : 0;
            var c = Flattening / 16 * cos2Azimuth * (4 + (Flattening * (4 - (3 * cos2Azimuth))));
            var swing = cosArc * ((2 * cosMiddle * cosMiddle) - 1);
            var next = eastward
                + ((1 - c) * Flattening * sinAzimuth * (arc + (c * sinArc * (cosMiddle + (c * swing)))));
            if (Math.Abs(next - longitude) <= 1e-13 * Math.Abs(next) || iteration == MostIterations)
            {
                return ArcLength(arc, cos2Azimuth, cosMiddle, swing);
            }

            longitude = next;
        }
    }

    private static double ArcLength(double arc, double cos2Azimuth, double cosMiddle, double swing)
    {
        var u2 = cos2Azimuth * ((EquatorialRadius * EquatorialRadius / (PolarRadius * PolarRadius)) - 1);
        var scale = 1 + (u2 / 16384 * (4096 + (u2 * (-768 + (u2 * (320 - (175 * u2)))))));
        var b = u2 / 1024 * (256 + (u2 * (-128 + (u2 * (74 - (47 * u2))))));
        var sinArc = Math.Sin(arc);
        var third = b / 6 * cosMiddle * ((4 * sinArc * sinArc) - 3) * ((4 * cosMiddle * cosMiddle) - 3);
        return PolarRadius * scale * (arc - (b * sinArc * (cosMiddle + (b / 4 * (swing - third)))));
    }

    private static double ReducedLatitude(Position position) =>
        Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(position.Y)));
}
