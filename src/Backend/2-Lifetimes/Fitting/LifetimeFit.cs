using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>The failure laws that the log gives. <paramref name="Model"/> has them in place of <c>fitted</c>.</summary>
internal sealed record LifetimeFit(ComposedModel Model, LogFit Log)
{
    /// <summary>
    /// By segment, what its size and its own record multiply its rate by until it is replaced; null for 1.
    /// </summary>
    public double[]? RecordFactors { get; init; }

    /// <summary>What a run needs of the log: fitted laws, each segment's own record, logged repair times.</summary>
    public static Outcome<LifetimeFit> ForRun(ComposedModel model, SolveOptions options)
    {
        options.Progress("Fitting the failure log");
        return LogFit.Of(model).Then(log => WithLaws(log)
            .Map(fitted => new LifetimeFit(fitted, log).WithRecordFactors()));
    }

    /// <summary>
    /// The failures that a segment's law in force, fitted or declared, expects in the years of the log.
    /// </summary>
    public double ExpectedOf(int index)
    {
        ref readonly var segment = ref Model.Segments[index];
        var exposure = Log.Observations.ExposureOf(index);
        return segment.Law.Kind == LawKind.Weibull
            ? exposure.Expected(segment.Law.Shape, segment.Law.Scale) * PipeFit.Per / segment.Law.Per
            : FailureRates.AtAge(segment, 0, Ageing.YearMean) * (exposure.To - exposure.From);
    }

    /// <summary>
    /// Of a segment as it is or once replaced. Sizes are measured against one law per metre for a whole pipe, so they
    /// would count twice on a rate that is given for the segment, or that is its own.
    /// </summary>
    public double SizeFactor(int index, in Segment segment)
    {
        var followsPipe = Log.Model.Segments[index].Law.Kind == LawKind.Fitted
            || (segment.Pipe >= 0 && segment.Law == Model.Pipes[segment.Pipe].Law);
        return followsPipe && segment.Law.Kind != LawKind.Constant ? Log.Records.SizeFactor(index, segment.Pipe) : 1;
    }

    private LifetimeFit WithRecordFactors() => Log.Records is { Kappa: null, Sizes.Kept: [] } ? this : this with
    {
        RecordFactors =
        [
            .. Model.Segments.Select((segment, index) =>
                Log.Records.Factor(index, ExpectedOf(index), SizeFactor(index, segment))),
        ],
    };

    private static Outcome<ComposedModel> WithLaws(LogFit log)
    {
        var model = log.Model;
        var laws = log.Pipes.ToDictionary(pipe => pipe.Sample.Pipe, pipe => pipe.Law);
        var segments = new Segment[model.Segments.Length];
        for (var index = 0; index < segments.Length; index++)
        {
            var segment = model.Segments[index];
            if ((segment.Law.Kind == LawKind.Fitted ? laws[segment.Pipe] : segment.Law) is not { } law)
            {
                return FitRefusals.NoFailures(model, index);
            }

            var repairRate = segment.RepairRate > 0 ? segment.RepairRate : 1 / log.Repairs?.MeanFor(segment.Pipe) ?? 0;
            segments[index] = segment with { Law = law, RepairRate = repairRate };
            if (FaultOf(model, segments[index], index) is { } fault)
            {
                return fault;
            }
        }

        var pipes = model.Pipes.Select((pipe, index) => pipe with
        {
            Law = pipe.Law?.Kind == LawKind.Fitted ? laws.GetValueOrDefault(index) ?? pipe.Law : pipe.Law,
            RepairRate = pipe.RepairRate ?? 1 / log.Repairs?.MeanFor(index),
        });
        return model with { Segments = segments, Pipes = [.. pipes] };
    }

    private static Refusal? FaultOf(ComposedModel model, in Segment segment, int index)
    {
        var startsNew = segment.Pinned is not null || segment.Age == 0;
        if (segment.Law is { Kind: LawKind.Weibull, Shape: < 1 } && startsNew
            && model.Assumptions.Ageing == Ageing.YearStart)
        {
            return FitRefusals.EndlessRateWhenNew(model, index, segment.Law.Shape);
        }

        var fails = segment.Law.Kind == LawKind.Weibull || segment.Law.Rate > 0;
        return fails && segment.RepairRate == 0 && model.Kind != NetworkKind.Register
            ? FitRefusals.NoRepairTime(model, index)
            : null;
    }
}
