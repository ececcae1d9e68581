namespace LangPipe.Model.Hydraulics;

/// <summary>Straight lines through two or more points of rising x, carried on beyond both ends.</summary>
internal sealed record Polyline(double[] X, double[] Y)
{
    public Polyline Inverse() => new(Y, X);

    public double At(double x) => WithSlopeAt(x).Value;

    public (double Value, double Slope) WithSlopeAt(double x)
    {
        var end = 1;
        while (end < X.Length - 1 && X[end] < x)
        {
            end++;
        }

        var slope = (Y[end] - Y[end - 1]) / (X[end] - X[end - 1]);
        return (Y[end - 1] + (slope * (x - X[end - 1])), slope);
    }
}
