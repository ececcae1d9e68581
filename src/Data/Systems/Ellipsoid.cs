namespace LangPipe.Data.Systems;

/// <summary>The figure of the earth. Angles are in radians.</summary>
/// <param name="Radius">At the equator, in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
internal sealed record Ellipsoid(double Radius, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 298.257223563);

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double Eccentricity => Math.Sqrt(EccentricitySquared);

    /// <summary>ν, the radius of curvature from west to east.</summary>
    public double PrimeVerticalRadius(double latitude) =>
        Radius / Math.Sqrt(1 - (EccentricitySquared * Math.Sin(latitude) * Math.Sin(latitude)));

    public double ParallelRadius(double latitude) => PrimeVerticalRadius(latitude) * Math.Cos(latitude);

    /// <summary>
    /// ψ, which grows northwards as longitude grows eastwards, so that maps made from it keep angles.
    /// </summary>
    public double IsometricLatitude(double latitude)
    {
        var sin = Math.Sin(latitude);
        var e = Eccentricity;
        return Math.Atanh(sin) - (e * Math.Atanh(e * sin));
    }

    /// <summary>q, which is in proportion to the area between the equator and a parallel.</summary>
    public double AuthalicArea(double latitude)
    {
        var sin = Math.Sin(latitude);
        var e = Eccentricity;
        return e == 0 ? 2 * sin : (1 - (e * e)) * ((sin / (1 - (e * e * sin * sin))) + (Math.Atanh(e * sin) / e));
    }
}
