using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Effects;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>All that a period of a failure log says: a law for each pipe, and how segments differ from it.</summary>
internal sealed class LogFit
{
    /// <summary>The laws and the spread between segments each depend a little on the other.</summary>
    private const int Refits = 2;

    private readonly Lazy<LogFit> withoutVintages;

    /// <summary>Uses the log up to the calendar time <paramref name="end"/>.</summary>
    public LogFit(ComposedModel model, FailureLog log, double end)
    {
        Register = new Register(model, log);
        WholeLog = new Observations(Register, log.Period);
        Observations = end >= log.Period.End ? WholeLog : new Observations(Register, log.Period with { End = end });
        (Pipes, Years) = FitLaws(Observations);
        Records = new SegmentRecords(Observations, WholeLog, Pipes);
        Repairs = RepairTimes.Of(Register);
        var alike = model.Assumptions with { IgnoreVintages = true, IgnoreNeighbours = true };
        withoutVintages = new(() => new LogFit(model with { Assumptions = alike }, log, end));
    }

    public Register Register { get; }

    /// <summary>Without the fitted laws. In a run it holds only what the fit depends on.</summary>
    public ComposedModel Model => Register.Model;

    public Observations Observations { get; }

    /// <summary>With any years that are held out.</summary>
    public Observations WholeLog { get; }

    /// <summary>Every pipe that has segments, whether or not the model asks for its fit.</summary>
    public PipeFit[] Pipes { get; }

    public SegmentRecords Records { get; }

    public RepairTimes? Repairs { get; }

    public YearEffects Years { get; }

    public static Outcome<LogFit> Of(ComposedModel model) =>
        model.FailureLog is { } log ? new LogFit(model, log, log.Period.End) : FitRefusals.NoLog();

    /// <summary>Its own, or for a pipe that has not failed the pooled one; null where nothing failed at all.</summary>
    public FailureLaw? LawOf(PipeFit pipe) =>
        pipe.Law is { } law ? FailureLaw.ByAge(law, Exposure.Per)
        : PooledRate(pipe) is { } rate ? FailureLaw.Weibull(1, 1 / rate, Exposure.Per)
        : null;

    /// <summary>
    /// Failures per km and year of a pipe that has not failed: the whole log's rate, as the mean of an exponential
    /// prior, lowered by the time that the pipe has been watched.
    /// </summary>
    public double? PooledRate(PipeFit pipe) => pipe.Law is null && Pipes.Sum(other => other.Failures) is > 0 and var all
        ? 1 / ((Pipes.Sum(other => other.KilometreYears) / all) + pipe.KilometreYears)
        : null;

    /// <summary>
    /// Whose fit a pipe follows: its own, or if it is <c>fitted</c> and has no segments that of the pipe it extends.
    /// </summary>
    public int FittedPipeOf(int pipe)
    {
        while (pipe >= 0 && Model.Pipes[pipe] is { Law.Kind: LawKind.Fitted, Base: >= 0 and var extended }
            && Model.Pipes[extended].Law?.Kind == LawKind.Fitted && !HasSample(pipe))
        {
            pipe = extended;
        }

        return pipe;

        bool HasSample(int one) => Array.Exists(Pipes, fit => fit.Sample.Pipe == one);
    }

    public LawIntervals Assess(PipeFit pipe) => pipe.Assess(Records.SpreadAboutLaws);

    /// <summary>The same period, fitted as if all years of laying were alike.</summary>
    public LogFit WithoutVintages() => withoutVintages.Value;

    private static (PipeFit[], YearEffects) FitLaws(Observations observations)
    {
        var samples = PipeSample.Of(observations);
        var pipes = Array.ConvertAll(samples, sample => new PipeFit(sample));
        var usesVintages = !observations.Register.Model.Assumptions.IgnoreVintages;
        var hasRemovals = observations.Register.Log.Removed.Length > 0;
        ConditionalLikelihood[] timings = [];
        YearEffects? years = null;
        for (var refit = 0; refit < Refits; refit++)
        {
            var (byLaws, vintages) = SegmentRecords.WithinVintages(observations, pipes);
            var counts = byLaws.Times(vintages);
            if (years is null || hasRemovals)
            {
                timings = Array.ConvertAll(samples, sample => new ConditionalLikelihood(
                    hasRemovals ? sample.Depleted(observations, counts.OwnFactor) : sample, usesVintages));
                years = new YearEffects(observations.Period, timings);
            }

            pipes =
            [
                .. timings.Zip(years.Inflations, (timing, inflation) => usesVintages
                    ? new PipeFit(timing, inflation, counts.Spread)
                    : new PipeFit(timing.Sample, inflation)),
            ];
        }

        return (pipes, years!);
    }
}
