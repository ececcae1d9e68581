using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

internal enum Finding
{
    NoFailures,

    /// <summary>The log cannot settle a shape, so the rate is taken as constant.</summary>
    NoShape,
    FallsWithAge,

    /// <summary>The interval of the shape includes 1.</summary>
    NoClearWearOut,
    WearsOut,
}

/// <summary>Observed against fitted failures over a span of ages or calendar years.</summary>
internal readonly record struct Tally(int From, int To, double KilometreYears, int Observed, double Fitted);

/// <summary>The Weibull law that fits one pipe's failures best.</summary>
internal sealed class PipeFit
{
    public const double Per = 1000;
    public const int LeastFailuresForShape = 5;
    public const int LeastFailuresForConfidence = 30;

    private readonly WeibullLikelihood? likelihood;
    private readonly bool hasShape;
    private readonly Observations observations;

    public PipeFit(PipeSample sample, Observations observations)
    {
        (Sample, this.observations) = (sample, observations);
        if (Failures > 0)
        {
            likelihood = new WeibullLikelihood(sample.Cohorts, [.. sample.Failures.Select(failure => failure.Age)]);
            var shape = Failures >= LeastFailuresForShape ? likelihood.BestShape() : null;
            hasShape = shape is not null;
            Law = FailureLaw.Weibull(shape ?? 1, likelihood.BestScale(shape ?? 1), Per);
        }
    }

    public PipeSample Sample { get; }

    public int Failures => Sample.Failures.Length;

    /// <summary>Null where nothing failed.</summary>
    public FailureLaw? Law { get; }

    public double KilometreYears => Sample.Cohorts.Sum(cohort => cohort.WeightedYears);

    /// <summary>Nineteen in twenty of the logged failures came by this age.</summary>
    public double WellSeenAge => Sample.Failures.Select(failure => failure.Age).Order().ElementAt(Failures * 19 / 20);

    public double Expected(Exposure exposure) => Law is { } law ? exposure.Expected(law.Shape, law.Scale) : 0;

    /// <summary>How sure the law is, given the spread 1/κ between segments.</summary>
    public Confidence Assess(double spread)
    {
        if (Law is not { } law || !hasShape)
        {
            return new Confidence(
                Law is null ? Finding.NoFailures : Finding.NoShape, null, likelihood?.ScaleIntervalAt(1));
        }

        var shapes = likelihood!.ShapeInterval(law.Shape, spread);
        var finding =
            shapes.Low > 1 ? Finding.WearsOut : shapes.High < 1 ? Finding.FallsWithAge : Finding.NoClearWearOut;
        return new Confidence(finding, shapes, likelihood.ScaleInterval(law.Shape, spread));
    }

    public Tally[] ByAge()
    {
        var oldest = Sample.Cohorts.Select(cohort => cohort.To).DefaultIfEmpty().Max();
        var width = oldest > 60 ? 10 : oldest > 20 ? 5 : 2;
        return
        [
            .. Enumerable.Range(0, (int)(oldest / width) + 1)
                .Select(band => TallyOf(
                    band * width,
                    (band + 1) * width,
                    Sample.Failures.Count(failure => (int)(failure.Age / width) == band),
                    cohort => cohort.Between(band * width, (band + 1) * width)))
                .Where(tally => tally.KilometreYears > 0 || tally.Observed > 0),
        ];
    }

    public Tally[] ByYear() =>
    [
        .. Enumerable.Range(observations.FirstYear, observations.LastYear - observations.FirstYear + 1)
            .Select(year => TallyOf(
                year,
                year + 1,
                Sample.Failures.Count(failure => failure.Year == year),
                cohort => cohort.Between(AgeIn(year, cohort), AgeIn(year + 1, cohort)))),
    ];

    /// <summary>
    /// Of the failures that the law expects in a year, the share due to its rise past <see cref="WellSeenAge"/>.
    /// </summary>
    public double ExtrapolatedShare(int year)
    {
        if (Law is not { WearsOut: true } law)
        {
            return 0;
        }

        var seen = WellSeenAge;
        double Total(double cap) => Sample.Cohorts.Sum(
            cohort => cohort.Weight * Math.Pow(Math.Clamp(AgeIn(year, cohort), 0, cap) / seen, law.Shape - 1));
        var rising = Total(double.MaxValue);
        return rising > 0 ? 1 - (Total(seen) / rising) : 0;
    }

    private double AgeIn(int year, Exposure cohort) => cohort.To + (year - (observations.LastYear + 1));

    private Tally TallyOf(int from, int to, int observed, Func<Exposure, Exposure> part)
    {
        var parts = Array.ConvertAll(Sample.Cohorts, cohort => part(cohort));
        return new Tally(from, to, parts.Sum(exposure => exposure.WeightedYears), observed, parts.Sum(Expected));
    }
}

/// <summary>What a fit shows, with 95% intervals where it has them.</summary>
internal sealed record Confidence(Finding Finding, Bounds? Shape, Bounds? Scale);
