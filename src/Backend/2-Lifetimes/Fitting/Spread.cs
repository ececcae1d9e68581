using MathNet.Numerics.RootFinding;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>
/// How much segments differ beyond what their laws say: the variance 1/κ of a hidden factor on each one's rate,
/// which makes its count of failures negative binomial.
/// </summary>
internal static class Spread
{
    private const int LeastFailures = 10;
    private const double Least = 1e-3;
    private const double Greatest = 100;

    /// <summary>
    /// The most likely spread; 0 where the counts vary no more than chance would have it, or are too few.
    /// </summary>
    public static double Of(int[] seen, double[] expected)
    {
        var counted = Enumerable.Range(0, seen.Length).Where(segment => expected[segment] > 0).ToArray();
        if (counted.Sum(segment => seen[segment]) < LeastFailures)
        {
            return 0;
        }

        double Slope(double logSpread) => SlopeByKappa(Math.Exp(-logSpread), counted, seen, expected);
        var (low, high) = (Math.Log(Least), Math.Log(Greatest));
        return Slope(low) >= 0 ? 0
            : Slope(high) <= 0 ? Greatest
            : Math.Exp(Brent.FindRoot(Slope, low, high, accuracy: 1e-7, maxIterations: 500));
    }

    /// <summary>(κ + seen)/(κ + expected).</summary>
    public static double Factor(double spread, int seen, double expected) =>
        (1 + (spread * seen)) / (1 + (spread * expected));

    /// <summary>The derivative of the negative binomial log-likelihood.</summary>
    private static double SlopeByKappa(double kappa, int[] counted, int[] seen, double[] expected)
    {
        var slope = 0.0;
        foreach (var segment in counted)
        {
            var mean = expected[segment];
            slope += ((mean - seen[segment]) / (kappa + mean)) - Math.Log(1 + (mean / kappa));
            for (var earlier = 0; earlier < seen[segment]; earlier++)
            {
                slope += 1 / (kappa + earlier);
            }
        }

        // Scaled so that it keeps its size as κ grows, which the root finder needs.
        return slope * kappa * (1 + kappa) / counted.Length;
    }
}
