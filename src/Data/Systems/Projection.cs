namespace LangPipe.Data.Systems;

internal enum ProjectionMethod
{
    TransverseMercator,
    LambertConformalConic,
    Mercator,

    /// <summary>Mercator's formula for a sphere, applied to latitudes on the ellipsoid, as web maps do.</summary>
    WebMercator,
    ObliqueStereographic,

    /// <summary>The false origin is where the central line meets the equator: EPSG's variant A.</summary>
    HotineFromEquator,

    /// <summary>The false origin is the centre of the projection: EPSG's variant B, and the Swiss grids.</summary>
    HotineFromCentre,
    Albers,
    LambertAzimuthal,
    Cassini,
    Krovak,
}

/// <summary>A map projection's parameters, in degrees and metres. Each method uses some of them.</summary>
internal sealed record Projection(ProjectionMethod Method)
{
    /// <summary>Files round parameters differently. These differences move no point by more than a few mm.</summary>
    private const double SameAngle = 2e-8;
    private const double SameOffset = 2e-3;
    private const double SameScale = 1e-9;

    public double Latitude { get; init; }

    /// <summary>From the datum's prime meridian.</summary>
    public double Longitude { get; init; }

    /// <summary>Negative for a grid whose axes point west and south.</summary>
    public double Scale { get; init; } = 1;

    public double FalseEasting { get; init; }

    public double FalseNorthing { get; init; }

    public double? FirstParallel { get; init; }

    public double? SecondParallel { get; init; }

    public double Azimuth { get; init; }

    /// <summary>From the skew grid to the rectified one; the azimuth if it is not given.</summary>
    public double? Skew { get; init; }

    /// <summary>The standard parallels, of which a tangent cone has one and may leave it unsaid.</summary>
    public (double South, double North) Parallels
    {
        get
        {
            var first = FirstParallel ?? Latitude;
            return (Math.Min(first, SecondParallel ?? first), Math.Max(first, SecondParallel ?? first));
        }
    }

    public bool IsSameAs(Projection other) => Method == other.Method
        && Math.Abs(Scale - other.Scale) < SameScale
        && double.Hypot(FalseEasting - other.FalseEasting, FalseNorthing - other.FalseNorthing) < SameOffset
        && Angles().Zip(other.Angles())
            .All(pair => Math.Abs(Math.IEEERemainder(pair.First - pair.Second, 360)) < SameAngle);

    private double[] Angles() => [Latitude, Longitude, Parallels.South, Parallels.North, Azimuth, Skew ?? Azimuth];
}
