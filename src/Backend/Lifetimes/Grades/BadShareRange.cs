using LangPipe.Backend.Foundations;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// The 90% range of the bad share of a network that is left alone. Its variance is that of chance, sewer by sewer,
/// plus that among other fits that the surveys allow. Both are found for a few years, and interpolated between them.
/// </summary>
internal static class BadShareRange
{
    private const int MostSewersSampled = 600;
    private const int YearsBetweenKnots = 10;

    public static Bounds[] Of(GradeFit fit, int start, double[] expected)
    {
        int[] knots = [.. Enumerable.Range(0, expected.Length)
            .Where(year => year % YearsBetweenKnots == 0 || year == expected.Length - 1)];
        var years = Array.ConvertAll(knots, knot => start + knot);
        double[] spreads =
            [.. years.Zip(VariancesOfFit(fit, years), (year, ofFit) => Math.Sqrt(ofFit + VarianceOfChance(fit, year)))];
        var quantile = Normal.InvCDF(0, 1, 0.95);
        return [.. expected.Select((share, year) =>
        {
            var next = Array.FindIndex(knots, knot => knot >= year);
            var margin = quantile * (knots[next] == year ? spreads[next] : double.Lerp(
                spreads[next - 1], spreads[next], (double)(year - knots[next - 1]) / (knots[next] - knots[next - 1])));
            return new Bounds(Math.Max(0, share - margin), Math.Min(1, share + margin));
        })];
    }

    /// <summary>The pieces of a line have one grade.</summary>
    private static double VarianceOfChance(GradeFit fit, int year)
    {
        var spreads = fit.Graded.AggregateBy(
            segment => fit.Model.Network.Assets?.Of(segment) ?? segment,
            0.0,
            (sum, segment) => fit.ChanceBadIn(year, segment) is var chance
                ? sum + (fit.Model.Segments[segment].Length * Math.Sqrt(chance * (1 - chance)))
                : sum);
        return spreads.Sum(line => line.Value * line.Value) / Math.Pow(fit.GradedLength, 2);
    }

    private static double[] VariancesOfFit(GradeFit fit, int[] years)
    {
        var segments = fit.Model.Segments;
        var fitted = Array.FindAll(fit.Graded, segment => segments[segment] is { Grading.Stays: null, Length: > 0 });
        if (fitted is [])
        {
            return new double[years.Length];
        }

        var random = new Random(1);
        var share = fitted.Sum(segment => segments[segment].Length) / fit.GradedLength;
        random.Shuffle(fitted);
        int[] sample = [.. fitted.Take(MostSewersSampled)];
        double[][] drawn =
            [.. Enumerable.Range(0, DrawnFit.Draws).Select(_ => BadShares(fit, sample, years, new(fit, random)))];
        return [.. years.Select((_, year) => share * share * drawn.Select(shares => shares[year]).Variance())];
    }

    private static double[] BadShares(GradeFit fit, int[] sample, int[] years, DrawnFit other)
    {
        var lengths = Array.ConvertAll(sample, segment => fit.Model.Segments[segment].Length);
        var chances = Array.ConvertAll(sample, segment => other.ChancesBad(segment, years));
        return [.. years.Select((_, year) => lengths.Zip(chances, (length, bad) => length * bad[year]).Sum()
            / lengths.Sum())];
    }
}
