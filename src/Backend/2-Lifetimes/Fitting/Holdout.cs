using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

internal enum RankedBy
{
    Age,
    Law,
    LawAndRecord,
    LawRecordAndSize,
}

internal readonly record struct Prediction(double Predicted, int Observed);

/// <summary>
/// A fit to the earlier years of a log, tried on the later ones for the segments that were laid by then.
/// </summary>
internal sealed class Holdout
{
    private const double RiskiestPart = 0.1;

    private readonly Observations later;

    // By segment and without its factors: what its law expects in the later years.
    private readonly double[] byLaw;
    private readonly int[] tested;

    private Holdout(LogFit fit, FailureLog log, int year)
    {
        (Fit, FirstYear, LastYear) = (fit, year, log.ObservedTo);
        later = new Observations(fit.Model, log, FirstYear, LastYear);
        tested = [.. fit.Pipes.SelectMany(pipe => pipe.Sample.Segments)];
        byLaw = new double[later.Seen.Length];
        ByYear = new Prediction[LastYear - FirstYear + 1];
        ByPipe = Array.ConvertAll(fit.Pipes, Predict);
        var isTested = tested.ToHashSet();
        foreach (var failure in later.Failures.Where(failure => isTested.Contains(failure.Segment)))
        {
            ref var inYear = ref ByYear[(int)failure.Time - FirstYear];
            inYear = inYear with { Observed = inYear.Observed + 1 };
        }
    }

    /// <summary>To the years before <see cref="FirstYear"/> alone.</summary>
    public LogFit Fit { get; }

    public int FirstYear { get; }

    public int LastYear { get; }

    public Prediction[] ByYear { get; }

    /// <summary>In the order of the fit's pipes.</summary>
    public Prediction[] ByPipe { get; }

    public Prediction Total => new(ByPipe.Sum(pipe => pipe.Predicted), ByPipe.Sum(pipe => pipe.Observed));

    /// <summary>The last is the one that a plan would use.</summary>
    public RankedBy[] Rankings =>
    [
        RankedBy.Age, RankedBy.Law, RankedBy.LawAndRecord,
        .. Fit.Records.Sizes.Kept.Length > 0 ? [RankedBy.LawRecordAndSize] : Array.Empty<RankedBy>(),
    ];

    public static Outcome<Holdout> Of(ComposedModel model, int year)
    {
        if (model.FailureLog is not { } log)
        {
            return FitRefusals.NoLog();
        }

        if (year <= log.ObservedFrom || year > log.ObservedTo)
        {
            return FitRefusals.HoldoutOutsideLog(year, log);
        }

        var fit = new LogFit(model, log, year - 1);
        return fit.Pipes.Any(pipe => pipe.Failures > 0)
            ? new Holdout(fit, log, year)
            : FitRefusals.NothingBeforeHoldout(year);
    }

    /// <summary>
    /// Of the later failures, the share in the tenth of the length ranked riskiest; null if there were none.
    /// </summary>
    public double? ShareInRiskiestTenth(RankedBy ranking)
    {
        var segments = Fit.Model.Segments;
        var room = RiskiestPart * tested.Sum(segment => segments[segment].Length);
        var caught = 0.0;

        // Equal risks, to within rounding, share the last of the room, so that the order of the register cannot help.
        var byRisk = tested.GroupBy(segment => (float)Risk(ranking, segment));
        foreach (var equals in byRisk.OrderByDescending(group => group.Key))
        {
            var length = equals.Sum(segment => segments[segment].Length);
            caught += Math.Clamp(room / length, 0, 1) * equals.Sum(segment => later.Seen[segment]);
            room -= length;
        }

        return Total.Observed > 0 ? caught / Total.Observed : null;
    }

    private double Risk(RankedBy ranking, int segment)
    {
        var (records, perMetre) = (Fit.Records, byLaw[segment] / Fit.Model.Segments[segment].Length);
        return ranking switch
        {
            RankedBy.Age => Fit.Observations.ExposureOf(segment).To,
            RankedBy.Law => perMetre,
            RankedBy.LawAndRecord =>
                perMetre * Spread.Factor(
                    records.SpreadAboutLaws, Fit.Observations.Seen[segment], records.Expected[segment]),
            _ => perMetre * records.Factor(segment),
        };
    }

    /// <summary>Also adds the pipe's part to <see cref="byLaw"/> and <see cref="ByYear"/>.</summary>
    private Prediction Predict(PipeFit pipe)
    {
        var (predicted, observed) = (0.0, pipe.Sample.Segments.Sum(segment => later.Seen[segment]));
        if (pipe.Law is not { } law)
        {
            return new Prediction(0, observed);
        }

        foreach (var segment in pipe.Sample.Segments)
        {
            var exposure = Fit.Observations.ExposureOf(segment);
            var factor = Fit.Records.Factor(segment);
            for (var year = 0; year < ByYear.Length; year++)
            {
                var failures = exposure.Weight * Ages.RateAfter(year, law, exposure.To, Ageing.YearMean);
                byLaw[segment] += failures;
                predicted += factor * failures;
                ByYear[year] = ByYear[year] with { Predicted = ByYear[year].Predicted + (factor * failures) };
            }
        }

        return new Prediction(predicted, observed);
    }
}
