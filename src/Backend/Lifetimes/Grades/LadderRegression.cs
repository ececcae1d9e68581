using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>The likeliest parameters, and the normal approximation to their posterior.</summary>
/// <param name="Layout">What each one is.</param>
/// <param name="At">The mode.</param>
/// <param name="Information">The inverse of their covariance.</param>
/// <param name="LogEvidence">Laplace's approximation to the likelihood, averaged over the prior.</param>
internal sealed record LadderPosterior(
    LadderParameters Layout, double[] At, DenseCholesky Information, double LogEvidence)
{
    public bool IsSettled { get; init; }
}

/// <summary>
/// Maximises the likelihood of the surveys times the prior, by the method of Berndt, Hall, Hall and Hausman: Newton's,
/// with the sum of the squared scores for the information.
/// </summary>
internal sealed class LadderRegression
{
    private const int MostSteps = 200;
    private const int MostHalvings = 20;
    private const double LongestStep = 1;

    /// <summary>A step must gain this share of what its slope promises, or it may leap across the top.</summary>
    private const double LeastGain = 0.25;

    /// <summary>The squared distance to the top, in standard errors, at which it has been reached.</summary>
    private const double Settled = 1e-2;

    /// <summary>The step of the difference quotients that give the scores.</summary>
    private const double Nudge = 1e-6;

    /// <summary>Records are pooled where their ages at each survey agree to this share of a year.</summary>
    private const double Grain = 0.1;

    /// <summary>More records than this are first fitted by a sample, which leaves few steps for them all.</summary>
    private const int MostUnsampled = 4000, OneIn = 8;

    private static readonly EqualityComparer<double[]> ByContent = EqualityComparer<double[]>.Create(
        (a, b) => a!.SequenceEqual(b!), all => all.Aggregate(0, HashCode.Combine));

    private readonly LadderParameters layout;
    private readonly (SurveyRecord Record, int Count)[] pooled;
    private readonly double[][] prior;
    private readonly double[] priorMean;
    private readonly int[] logits;

    private LadderRegression(LadderParameters layout, SurveyRecord[] records)
    {
        this.layout = layout;
        (prior, priorMean, logits) = (layout.PriorPrecision(), layout.PriorMean, layout.LogitsInUse);
        pooled = [.. records.GroupBy(KeyOf, ByContent).Select(alike => (alike.First(), alike.Count()))];
    }

    /// <summary><paramref name="start"/> is a fit that lacks only a quirk, or the last covariate.</summary>
    public static LadderPosterior Fit(
        LadderParameters layout, SurveyRecord[] records, LadderPosterior? start, CancellationToken cancellation)
    {
        if (start is null && records.Length > MostUnsampled)
        {
            start = Fit(layout, [.. records.Where((_, index) => index % OneIn == 0)], null, cancellation);
        }

        var regression = new LadderRegression(layout, records);
        var at = layout.PriorMean;
        start?.At.CopyTo(at, 0);
        for (var step = 0; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (value, gradient, information) = regression.Expand(at);
            var distance = information.InverseForm(gradient);
            if (distance < Settled || step == MostSteps
                || regression.Climb(at, value, information.Solve(gradient), slope: distance) is not { } next)
            {
                var volume = (new DenseCholesky(regression.prior).LogDeterminant - information.LogDeterminant) / 2;
                return new(layout, at, information, value + volume) { IsSettled = step < MostSteps };
            }

            at = next;
        }
    }

    public static double LogLikelihoodAt(double[] at, LadderParameters layout, SurveyRecord[] records) =>
        records.Sum(new Point(layout, at).LogLikelihoodOf);

    private double[] KeyOf(SurveyRecord record)
    {
        var since = record.Laid ?? record.Readings[0].Time;
        List<double> key = [record.Pipe, record.Laid is null ? 0 : 1];
        Array.ForEach(layout.Covariates, one => key.AddRange(one.Terms[record.Row].Slot, one.Terms[record.Row].Value));
        Array.ForEach(record.Readings, one => key.AddRange(Math.Round((one.Time - since) / Grain), one.Grade));
        return [.. key];
    }

    /// <summary>Null where no step along the direction gains enough.</summary>
    private double[]? Climb(double[] from, double value, double[] direction, double slope)
    {
        var length = Math.Min(1, LongestStep / direction.Max(Math.Abs));
        for (var halvings = 0; halvings < MostHalvings; halvings++, length /= 2)
        {
            double[] at = [.. from.Zip(direction, (old, change) => old + (length * change))];
            var point = new Point(layout, at);
            var sums = Cores.InParts(pooled.Length, (first, end) =>
                pooled[first..end].Sum(one => one.Count * point.LogLikelihoodOf(one.Record)));
            if (sums.Sum() + Prior(at).Value > value + (LeastGain * length * slope))
            {
                return at;
            }
        }

        return null;
    }

    private (double Value, double[] Gradient) Prior(double[] at)
    {
        double[] off = [.. at.Zip(priorMean, (own, mean) => own - mean)];
        var gradient = Array.ConvertAll(prior, row => -row.Zip(off, (weight, by) => weight * by).Sum());
        return (gradient.Zip(off, (slope, by) => slope * by).Sum() / 2, gradient);
    }

    private (double Value, double[] Gradient, DenseCholesky Information) Expand(double[] at)
    {
        // A record depends on one cohort only, so one nudge serves the same stay of them all.
        var nudged = Enumerable.Range(0, logits.Length + layout.Steps).Select(own =>
            new Point(layout, [.. at.Select((old, place) =>
                layout.Cohorts.Any(pipe => PlaceOf(own, pipe) == place) ? old + Nudge : old)]));
        Point[] points = [.. nudged, new(layout, at)];
        var (value, gradient) = Prior(at);
        var information = Array.ConvertAll(prior, row => row.ToArray());
        var results = new double[pooled.Length][];
        Cores.InParts(pooled.Length, (first, end) =>
        {
            for (var index = first; index < end; index++)
            {
                var record = pooled[index].Record;
                results[index] = Array.ConvertAll(points, one => one.LogLikelihoodOf(record));
            }
        });
        var scores = new List<(int Place, double Score)>();
        foreach (var ((record, count), logs) in pooled.Zip(results))
        {
            ScoresOf(record, logs, scores);
            value += count * logs[^1];
            foreach (var (row, score) in scores)
            {
                gradient[row] += count * score;
                foreach (var (column, other) in scores)
                {
                    information[row][column] += count * score * other;
                }
            }
        }

        return (value, gradient, new DenseCholesky(information));
    }

    /// <summary>A faster pace is the same as all stays being shorter.</summary>
    private void ScoresOf(SurveyRecord record, double[] logs, List<(int Place, double Score)> scores)
    {
        scores.Clear();
        var ofPace = 0.0;
        for (var own = 0; own < logs.Length - 1; own++)
        {
            scores.Add((PlaceOf(own, record.Pipe), (logs[own] - logs[^1]) / Nudge));
            ofPace -= own < logits.Length ? 0 : scores[^1].Score;
        }

        for (var covariate = 0; covariate < layout.Covariates.Length; covariate++)
        {
            var (slot, value) = layout.Covariates[covariate].Terms[record.Row];
            scores.Add((layout.FirstOfCovariate(covariate) + slot, value * ofPace));
        }
    }

    private int PlaceOf(int own, int pipe) =>
        own < logits.Length ? logits[own] : layout.FirstOfPipe(pipe) + own - logits.Length;

    private sealed class Point(LadderParameters layout, double[] at)
    {
        private readonly SurveyProcess process = layout.ProcessAt(at);

        private readonly Dictionary<int, GradeLadder> ladders =
            layout.Cohorts.ToDictionary(pipe => pipe, pipe => layout.LadderAt(at, pipe));

        public double LogLikelihoodOf(SurveyRecord record) => process.Follow(
            record,
            ladders[record.Pipe],
            Math.Exp(layout.LogPaceAt(at, record.Row)),
            stackalloc double[layout.Steps + 1]);
    }
}
