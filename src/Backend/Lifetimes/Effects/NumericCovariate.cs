using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Lifetimes.Effects;

/// <summary>The logarithm of the rate rises by <see cref="Slope"/> for each unit of a number.</summary>
internal sealed class TrendEffect(double[] unscaled, Counts counts, double slope, Bounds usual)
    : Effect(unscaled, counts)
{
    public double Slope { get; } = slope;

    /// <summary>Values beyond these count as these.</summary>
    public Bounds Usual { get; } = usual;
}

/// <summary>A number, by negative binomial regression with a logarithmic link. NaN stands for no value.</summary>
internal sealed class NumericCovariate(double[] values) : Covariate
{
    /// <summary>Cut from each end, so that a slip or a 9999 for "unknown" cannot set the slope.</summary>
    private const double OutlyingShare = 0.01;

    /// <summary>
    /// Over the usual values. Without a limit, a value that no failed segment has would get a rate of 0.
    /// </summary>
    private const double GreatestLogRatio = 6;

    public static Bounds UsualRangeOf(IEnumerable<double> known)
    {
        double[] sorted = [.. known.Order()];
        var cut = (int)(OutlyingShare * sorted.Length);
        return sorted is [] ? default : new Bounds(sorted[cut], sorted[^(cut + 1)]);
    }

    public override Effect Fit(Counts counts)
    {
        int[] known =
            [.. Enumerable.Range(0, values.Length).Where(at => counts.Expected[at] > 0 && double.IsFinite(values[at]))];
        var usual = UsualRangeOf(known.Select(segment => values[segment]));
        var width = usual.High - usual.Low;
        if (width == 0)
        {
            return new TrendEffect(Array.ConvertAll(values, _ => 1.0), counts, 0, usual);
        }

        var scaled = Array.ConvertAll(values, value => (Math.Clamp(value, usual.Low, usual.High) - usual.Low) / width);
        var mean = known.Sum(at => counts.Expected[at] * scaled[at]) / known.Sum(at => counts.Expected[at]);
        var offsets = Array.ConvertAll(scaled, value => double.IsNaN(value) ? 0 : value - mean);
        TrendEffect At(double logRatio) =>
            new(Array.ConvertAll(offsets, offset => Math.Exp(logRatio * offset)), counts, logRatio / width, usual);

        var logRatio = 0.0;
        for (var step = 0; step < ScoringStep.MostSteps; step++)
        {
            var next = Math.Clamp(
                logRatio + Change(counts.Times(At(logRatio).Factors), offsets), -GreatestLogRatio, GreatestLogRatio);
            if (Math.Abs(next - logRatio) < ScoringStep.Settled)
            {
                break;
            }

            logRatio = next;
        }

        return At(logRatio);
    }

    private static double Change(Counts counts, double[] offsets)
    {
        var scoring = new ScoringStep(withFirst: true, withSecond: false);
        foreach (var pipe in counts.Pipes)
        {
            foreach (var segment in pipe.Sample.Segments)
            {
                var mean = counts.Expected[segment];
                var weight = counts.Weight(segment);
                scoring.AddSegment(offsets[segment], 0, weight * mean, weight * (counts.Seen[segment] - mean));
            }

            scoring.EndPipe();
        }

        return Math.Clamp(scoring.Solve()?.Changes[0] ?? 0, -ScoringStep.Longest, ScoringStep.Longest);
    }
}
