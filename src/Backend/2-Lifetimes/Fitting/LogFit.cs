using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>All that some years of a failure log say: a law for each pipe, and how segments differ from it.</summary>
internal sealed class LogFit
{
    public LogFit(ComposedModel model, FailureLog log, int lastYear)
    {
        Model = model;
        Observations = new Observations(model, log, log.ObservedFrom, lastYear);
        WholeLog = lastYear == log.ObservedTo
            ? Observations
            : new Observations(model, log, log.ObservedFrom, log.ObservedTo);
        Pipes = Array.ConvertAll(PipeSample.Of(model, Observations), sample => new PipeFit(sample, Observations));
        Records = new SegmentRecords(model, Observations, Pipes);
        Repairs = RepairTimes.Of(model, log);
    }

    /// <summary>As it was written, without the fitted laws.</summary>
    public ComposedModel Model { get; }

    public Observations Observations { get; }

    /// <summary>With any years that are held out.</summary>
    public Observations WholeLog { get; }

    /// <summary>Every pipe that has segments, whether or not the model asks for its fit.</summary>
    public PipeFit[] Pipes { get; }

    public SegmentRecords Records { get; }

    public RepairTimes? Repairs { get; }

    public static Outcome<LogFit> Of(ComposedModel model) =>
        model.FailureLog is { } log ? new LogFit(model, log, log.ObservedTo) : FitRefusals.NoLog();
}
