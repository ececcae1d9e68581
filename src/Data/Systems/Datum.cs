namespace LangPipe.Data.Systems;

/// <summary>How an ellipsoid is fixed to the earth.</summary>
/// <param name="Name">As its source spells it.</param>
/// <param name="Ellipsoid">Its size and shape.</param>
/// <param name="PrimeMeridian">In degrees east of Greenwich.</param>
/// <param name="Shift">To WGS 84.</param>
/// <param name="Accuracy">
/// Of the shift, in metres; 0 for the global frame itself, and null if no shift is known.
/// </param>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, double PrimeMeridian, Helmert Shift, double? Accuracy)
{
    /// <summary>Longitudes and latitudes on both mean the same places, as far as is known.</summary>
    public bool Coincides(Datum other) =>
        Shift == other.Shift && Math.Abs(Ellipsoid.Radius - other.Ellipsoid.Radius) < 0.01;

    /// <summary>The longitude from Greenwich and latitude, in radians, of the same place on another datum.</summary>
    public (double Longitude, double Latitude) MoveTo(Datum other, double longitude, double latitude)
    {
        var across = Ellipsoid.ParallelRadius(latitude);
        var up = Ellipsoid.PrimeVerticalRadius(latitude) * (1 - Ellipsoid.EccentricitySquared) * Math.Sin(latitude);
        var global = Shift.Apply((across * Math.Cos(longitude), across * Math.Sin(longitude), up), sign: 1);
        var (x, y, z) = other.Shift.Apply(global, sign: -1);

        // Bowring's formula, which is right to far below a millimetre near the surface.
        var shape = other.Ellipsoid;
        var fromAxis = double.Hypot(x, y);
        var (sin, cos) = Math.SinCos(Math.Atan2(z, fromAxis * (1 - shape.Flattening)));
        var bulge = shape.EccentricitySquared * shape.Radius;
        return (Math.Atan2(y, x), Math.Atan2(
            z + (bulge / (1 - shape.Flattening) * sin * sin * sin), fromAxis - (bulge * cos * cos * cos)));
    }
}

/// <summary>
/// A seven-parameter shift by the position-vector convention, in metres, arc seconds and parts per million.
/// </summary>
internal readonly record struct Helmert(
    double X, double Y, double Z, double AboutX, double AboutY, double AboutZ, double Scale)
{
    private const double ArcSecond = Math.PI / 180 / 3600;

    /// <summary>Those that are left out are 0.</summary>
    public static Helmert Of(IEnumerable<double> values)
    {
        double[] all = [.. values, 0, 0, 0, 0, 0, 0, 0];
        return new Helmert(all[0], all[1], all[2], all[3], all[4], all[5], all[6]);
    }

    /// <summary>With a sign of −1 it is undone, to a few millimetres.</summary>
    public (double X, double Y, double Z) Apply((double X, double Y, double Z) at, int sign)
    {
        var (x, y, z) = sign > 0 ? at : (at.X - X, at.Y - Y, at.Z - Z);
        var turn = sign * ArcSecond;
        var scale = 1 + (sign * Scale * 1e-6);
        var move = Math.Max(sign, 0);
        return (
            (move * X) + (scale * (x + (turn * ((AboutY * z) - (AboutZ * y))))),
            (move * Y) + (scale * (y + (turn * ((AboutZ * x) - (AboutX * z))))),
            (move * Z) + (scale * (z + (turn * ((AboutX * y) - (AboutY * x))))));
    }
}
