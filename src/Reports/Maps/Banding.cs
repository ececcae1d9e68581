using LangPipe.Reports.Document;

namespace LangPipe.Reports.Maps;

/// <summary>
/// Parts values into the few bands that colours can tell apart. A band is known by its greatest value.
/// </summary>
internal static class Banding
{
    private const int MostBands = 5;

    /// <summary>Values below this share of the greatest get no band of their own.</summary>
    private const double Negligible = 1e-3;

    /// <summary>Bands that hold about as many each, for years and cycles.</summary>
    public static double[] Even(double[] sorted) => Few(sorted) ?? [.. At(sorted, 0.2, 0.4, 0.6, 0.8, 1).Distinct()];

    /// <summary>
    /// Most of the harm lies with a few, so these bands narrow towards the worst. Their limits are round.
    /// </summary>
    public static double[] Skewed(double[] sorted)
    {
        double[] telling = [.. sorted.Where(value => value >= Negligible * sorted[^1])];
        var limits = At(telling, 0.2, 0.55, 0.8, 0.95).Select(Round)
            .Where(limit => limit >= sorted[0] && limit < sorted[^1])
            .Append(sorted[^1]);
        return Few(sorted) ?? [.. limits.DistinctBy(limit => sorted.Count(value => value <= limit))];
    }

    /// <summary>A band for each value, where they are few enough. Differences of rounding do not count.</summary>
    private static double[]? Few(double[] sorted)
    {
        double[] distinct = [.. sorted.Where((value, at) =>
            at == sorted.Length - 1 || sorted[at + 1] - value > 1e-6 * Math.Abs(value))];
        return distinct.Length <= MostBands ? distinct : null;
    }

    private static IEnumerable<double> At(double[] sorted, params double[] shares) =>
        shares.Select(share => sorted[(int)(share * (sorted.Length - 1))]);

    private static double Round(double value) => Digits.Nearest(value, 2);
}
