using LangPipe.Backend.Foundations;
using LangPipe.Model;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// The 90% range of the bad share of a network that is left alone. Its variance is that of chance, sewer by sewer,
/// plus that among other fits that the surveys allow. Both are found for a few years, and interpolated between them.
/// </summary>
internal static class BadShareRange
{
    private const int Draws = 100;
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
        double[][] drawn = [.. Enumerable.Range(0, Draws).Select(_ => BadShares(fit, sample, years, random))];
        return [.. years.Select((_, year) => share * share * drawn.Select(shares => shares[year]).Variance())];
    }

    private static double[] BadShares(GradeFit fit, int[] sample, int[] years, Random random)
    {
        var other = fit.Ladders!.Drawn(random);
        var ladders = new Dictionary<int, GradeLadder>();
        var (shares, length) = (new double[years.Length], sample.Sum(segment => fit.Model.Segments[segment].Length));
        foreach (var index in sample)
        {
            var segment = fit.Model.Segments[index];
            if (!ladders.TryGetValue(segment.Pipe, out var ladder))
            {
                var unseen = other.Layout.Cohorts.Contains(segment.Pipe) ? 0 : LadderParameters.VarianceOfCohort;
                var factor = Math.Exp(Normal.Sample(random, 0, Math.Sqrt(unseen)));
                ladders[segment.Pipe] = ladder =
                    new(Array.ConvertAll(other.StaysOf(segment.Pipe), stay => factor * stay));
            }

            var pace = Math.Exp(other.LogPaceOf(index));
            var (since, chances) = fit.LastKnown(index, ladder, pace, other.Misreading);
            for (var year = 0; year < years.Length; year++)
            {
                ladder.Advance(chances, pace * Math.Max(0, years[year] - since));
                since = Math.Max(since, years[year]);
                shares[year] += segment.Length / length * chances.Skip(fit.Book.Bad).Sum();
            }
        }

        return shares;
    }
}
