using LangPipe.Data.Spatial;

namespace LangPipe.Data.Systems;

/// <summary>Between a system's coordinates and radians on its datum, with longitudes from Greenwich.</summary>
internal sealed class Projector
{
    /// <summary>
    /// Radians, about 0.6 m: a difference over it neither drowns in rounding nor feels the curvature.
    /// </summary>
    private const double Nudge = 1e-7;

    /// <summary>Metres. Coordinates of ten million metres are held to about a hundredth of this.</summary>
    private const double CloseEnough = 2e-7;

    /// <summary>Radians. Longer steps could pass a pole.</summary>
    private const double LongestStep = 0.2;
    private const int StepsOnFirstSlope = 6;
    private const int MostSteps = 40;

    private readonly double unit;
    private readonly double meridian;
    private readonly Projection? projection;
    private readonly Formula? formula;
    private Tangent? nearby;

    public Projector(ReferenceSystem system)
    {
        unit = system.Unit!.Value;
        projection = system.Projection;
        meridian = double.DegreesToRadians(system.Datum!.PrimeMeridian + (projection?.Longitude ?? 0));
        formula = projection is null ? null : ProjectionFormulas.Of(projection, system.Datum.Ellipsoid);
    }

    public Position Project(double longitude, double latitude)
    {
        var eastward = Math.IEEERemainder(longitude - meridian, Math.Tau);
        if (projection is null)
        {
            return new Position(double.RadiansToDegrees(eastward) / unit, double.RadiansToDegrees(latitude) / unit);
        }

        var (east, north) = formula!(eastward, latitude);
        return new Position(
            (projection.FalseEasting + (projection.Scale * east)) / unit,
            (projection.FalseNorthing + (projection.Scale * north)) / unit);
    }

    /// <summary>Not a number for coordinates that no place has.</summary>
    public (double Longitude, double Latitude) Unproject(Position position)
    {
        var (x, y) = (position.X * unit, position.Y * unit);
        if (projection is null)
        {
            return (meridian + double.DegreesToRadians(x), Math.Abs(y) <= 90 ? double.DegreesToRadians(y) : double.NaN);
        }

        // A layer's points lie close together, so the slope at its first one serves for the rest.
        var start = nearby ?? TangentAt(0, double.DegreesToRadians(Math.Clamp(projection.Parallels.South, -80, 80)));
        var (longitude, latitude) = Solve(
            (x - projection.FalseEasting) / projection.Scale, (y - projection.FalseNorthing) / projection.Scale, start);
        nearby ??= double.IsNaN(latitude) ? null : TangentAt(longitude, latitude);
        return (meridian + longitude, latitude);
    }

    // Newton's method, which keeps its first slope for as long as that is likely to do.
    private (double Longitude, double Latitude) Solve(double east, double north, Tangent tangent)
    {
        var longitude = tangent.Longitude;
        var latitude = tangent.Latitude;
        var reached = tangent.At;
        for (var step = 0; step < MostSteps && Math.Abs(latitude) < Math.PI / 2; step++)
        {
            var (dx, dy) = (east - reached.East, north - reached.North);
            if (Math.Abs(dx) + Math.Abs(dy) < CloseEnough)
            {
                return (longitude, latitude);
            }

            var (eastward, northward) = tangent.Step(dx, dy);
            var isFar = Math.Abs(eastward) + Math.Abs(northward) > LongestStep / 10;
            var room = Math.Min(LongestStep, ((Math.PI / 2) - Math.Abs(latitude)) / 2);
            longitude += Math.Clamp(eastward, -2 * LongestStep, 2 * LongestStep);
            latitude += Math.Clamp(northward, -room, room);
            var isFresh = isFar || step >= StepsOnFirstSlope;
            tangent = isFresh ? TangentAt(longitude, latitude) : tangent;
            reached = isFresh ? tangent.At : formula!(longitude, latitude);
        }

        return (double.NaN, double.NaN);
    }

    private Tangent TangentAt(double longitude, double latitude)
    {
        var at = formula!(longitude, latitude);
        return new Tangent(longitude, latitude, at, Slope(Nudge, 0), Slope(0, Nudge));

        (double, double) Slope(double eastward, double northward)
        {
            var (east, north) = formula(longitude + eastward, latitude + northward);
            return ((east - at.East) / Nudge, (north - at.North) / Nudge);
        }
    }

    /// <summary>The projection's value and derivatives at one place.</summary>
    private sealed record Tangent(
        double Longitude,
        double Latitude,
        (double East, double North) At,
        (double East, double North) ByLongitude,
        (double East, double North) ByLatitude)
    {
        public (double Eastward, double Northward) Step(double east, double north)
        {
            var determinant = (ByLongitude.East * ByLatitude.North) - (ByLatitude.East * ByLongitude.North);
            return (
                ((east * ByLatitude.North) - (north * ByLatitude.East)) / determinant,
                ((north * ByLongitude.East) - (east * ByLongitude.North)) / determinant);
        }
    }
}
