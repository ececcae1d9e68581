using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>What multiplies a segment's law until it is replaced.</summary>
/// <param name="Vintage">For its year of laying.</param>
/// <param name="Size">For its diameter and length.</param>
/// <param name="Surroundings">For its covariates and its neighbours' failures.</param>
/// <param name="Record">For its own failures.</param>
internal readonly record struct SegmentFactors(double Vintage, double Size, double Surroundings, double Record)
{
    /// <summary>The same for all of its pipe: what keeps the pipe's total once the others are calibrated.</summary>
    public double OfPipe { get; init; } = 1;

    public double Product => OfPipe * Vintage * Size * Surroundings * Record;

    /// <summary>It has failed more than was expected, and its rate is that many times its law's or more.</summary>
    public bool HasBadRecord(double times) => Record > 1 && Product >= times;
}

/// <summary>The failure laws that the log gives. <paramref name="Model"/> has them in place of <c>fitted</c>.</summary>
internal sealed record LifetimeFit(ComposedModel Model, LogFit Log)
{
    /// <summary>The whole model, without the fitted laws.</summary>
    private ComposedModel Written { get; init; } = Log.Model;

    /// <summary>By segment; null where the log sets no segment apart from its law.</summary>
    public SegmentFactors[]? Factors { get; private init; }

    /// <summary>By segment, the product of its <see cref="Factors"/>.</summary>
    public double[]? TotalFactors { get; private init; }

    /// <summary>By pipe that has vintages, the factor of one that the log has not seen.</summary>
    private Dictionary<int, double> FactorsOfNewPipe { get; init; } = [];

    /// <summary>What a run needs of the log: fitted laws, each segment's own record, logged repair times.</summary>
    public static Outcome<LifetimeFit> ForRun(ComposedModel model, SolveOptions options)
    {
        options.Progress("Fitting the failure log");
        return options.Once(InputsOf(model), LogFit.Of).Then(log => Of(log, model));
    }

    public static Outcome<LifetimeFit> Of(LogFit log) => Of(log, log.Model);

    /// <summary>The same model, fitted as if all years of laying were alike.</summary>
    public Outcome<LifetimeFit> WithoutVintages() => Of(Log.WithoutVintages(), Written);

    /// <summary>
    /// By segment that holds a record, the failures that its law in force, fitted or declared, expects in the log.
    /// </summary>
    public double[] Expected()
    {
        var register = Log.Register;
        var expected = new double[Log.Register.Count];
        for (var index = 0; index < expected.Length; index++)
        {
            var holder = register.HolderOf(index);
            var segment = InForce(index);
            var exposure = Log.Observations.ExposureOf(holder);
            expected[holder] += segment.Law.Kind switch
            {
                LawKind.Fitted => Log.Records.Expected[index],
                _ when segment.Law.Deterioration is { } wear => segment.RateFactor * segment.Length / segment.Law.Per
                    * (exposure.To > exposure.From ? wear.FailuresBy(exposure.To) - wear.FailuresBy(exposure.From) : 0),
                _ => FailureRates.AtAge(segment, 0, Ageing.YearMean) * (exposure.To - exposure.From),
            };
        }

        return expected;
    }

    /// <summary>For a segment's site and for its being new, once <paramref name="successor"/> is laid.</summary>
    public double FactorWhenRenewed(int index, in Segment successor)
    {
        var (pipe, calibration) = (Log.FittedPipeOf(successor.Pipe), Log.Records.Calibration);
        var factor = Log.Records.SiteFactor(index, pipe) * FactorsOfNewPipe.GetValueOrDefault(pipe, 1);
        return FollowsPipe(index, successor) ? calibration.ScaleOf(pipe) * calibration.Shrunk(factor) : 1;
    }

    /// <summary>
    /// Size and site are measured against one law per metre for a whole pipe, so they would count twice on a rate that
    /// is given for the segment, or that is its own.
    /// </summary>
    private bool FollowsPipe(int index, in Segment segment) => segment.Law.Kind != LawKind.Constant
        && (Log.Register.Segments[index].Law.Kind == LawKind.Fitted
            || (segment.Pipe >= 0 && segment.Law == Model.Pipes[segment.Pipe].Law));

    /// <summary>A removed segment is left as it was written.</summary>
    private Segment InForce(int index) =>
        index < Model.Segments.Length ? Model.Segments[index] : Log.Register.Segments[index];

    private LifetimeFit WithTotalFactors()
    {
        if (Log.Records is { Kappa: null, Sizes.Kept: [], HasVintages: false, HasCovariates: false })
        {
            return this;
        }

        var (register, records) = (Log.Register, Log.Records);
        double Site(int index) => FollowsPipe(index, InForce(index)) ? records.SiteFactor(index) : 1;
        double[] expected = [.. Expected().Select((failures, index) => failures * Site(index))];
        var vintages = Array.ConvertAll(expected, _ => 1.0);
        var ofNewPipe = new Dictionary<int, double>();
        foreach (var pipe in Log.Pipes.Where(pipe => pipe.HasVintages))
        {
            var ofPipe = records.VintagesOf(pipe, expected);
            ofPipe.WriteTo(vintages, pipe);
            ofNewPipe[pipe.Sample.Pipe] = ofPipe.FactorOfNewPipe;
        }

        var counts = (records.Counts with { Expected = expected }).Times(vintages);
        SegmentFactors FactorsOf(int holder)
        {
            var segment = Model.Segments[holder];
            var size = FollowsPipe(holder, segment) ? records.SizeFactor(holder) : 1;
            var isNew = segment.Installed >= Log.Observations.Period.End;
            var vintage = isNew ? ofNewPipe.GetValueOrDefault(segment.Pipe, 1) : vintages[holder];
            var calibration = records.Calibration;
            return register.HasOwnLaw(holder) ? new(1, 1, 1, 1) : new(
                calibration.Shrunk(vintage),
                calibration.Shrunk(size),
                calibration.Shrunk(Site(holder) / size),
                calibration.Shrunk(counts.OwnFactor(holder)))
            { OfPipe = calibration.ScaleOf(segment.Pipe) };
        }

        SegmentFactors[] factors =
            [.. Enumerable.Range(0, Model.Segments.Length).Select(register.HolderOf).Select(FactorsOf)];
        return this with
        {
            Factors = factors,
            TotalFactors = Array.ConvertAll(factors, segment => segment.Product),
            FactorsOfNewPipe = ofNewPipe,
        };
    }

    private static Outcome<LifetimeFit> Of(LogFit log, ComposedModel written) =>
        WithLaws(log, written).Map(fitted => new LifetimeFit(fitted, log) { Written = written }.WithTotalFactors());

    /// <summary>The fit depends on no price, customer or strategy, so runs that differ in those share it.</summary>
    private static ComposedModel InputsOf(ComposedModel model)
    {
        var log = model.FailureLog;
        return model.Bare() with
        {
            Segments = Array.ConvertAll(model.Segments, Unpriced),
            Pipes = Array.ConvertAll(model.Pipes, pipe =>
                pipe with { RepairCost = null, ReplacementCost = null, Damage = null, Loss = null }),
            Assumptions = model.Assumptions with { ValueOfSupply = null },
            FailureLog = log is null ? null : log with
            {
                Removed = Array.ConvertAll(log.Removed, gone => gone with { Segment = Unpriced(gone.Segment) }),
            },
        };

        static Segment Unpriced(Segment one) =>
            one with { RepairCost = 0, ReplacementCost = 0, ReliningCost = 0, Damage = 0, Loss = 0 };
    }

    private static Outcome<ComposedModel> WithLaws(LogFit log, ComposedModel model)
    {
        var laws = log.Pipes.ToDictionary(pipe => pipe.Sample.Pipe, log.LawOf);
        var segments = new Segment[model.Segments.Length];
        for (var index = 0; index < segments.Length; index++)
        {
            var segment = model.Segments[index];
            if ((segment.Law.Kind == LawKind.Fitted ? laws[segment.Pipe] : segment.Law) is not { } law)
            {
                return FitRefusals.NoFailures(model, index);
            }

            var repair = (segment.RepairRate > 0 ? null : log.Repairs?.PaceFor(segment.Pipe))
                ?? new RepairPace(segment.RepairRate, segment.RepairLaw);
            segments[index] = segment with { Law = law, RepairRate = repair.Rate, RepairLaw = repair.Law };
            if (FaultOf(model, segments[index], index) is { } fault)
            {
                return fault;
            }
        }

        var pipes = model.Pipes.Select((pipe, index) => pipe with
        {
            Law = pipe.Law?.Kind == LawKind.Fitted
                ? laws.GetValueOrDefault(log.FittedPipeOf(index)) ?? pipe.Law
                : pipe.Law,
            RepairRate = pipe.RepairRate ?? log.Repairs?.PaceFor(log.FittedPipeOf(index)).Rate,
            RepairLaw =
                (pipe.RepairRate is null ? log.Repairs?.PaceFor(log.FittedPipeOf(index)).Law : null) ?? pipe.RepairLaw,
        });
        return model with { Segments = segments, Pipes = [.. pipes] };
    }

    private static Refusal? FaultOf(ComposedModel model, in Segment segment, int index)
    {
        var startsNew = segment.Pinned is not null || segment.Age == 0;
        if (segment.Law.Deterioration is WeibullLaw { Shape: < 1 } law && startsNew
            && model.Assumptions.Ageing == Ageing.YearStart)
        {
            return FitRefusals.EndlessRateWhenNew(model, index, law.Shape);
        }

        var fails = segment.Law.Kind == LawKind.ByAge || segment.Law.Rate > 0;
        return fails && segment.RepairRate == 0 && model.Kind != NetworkKind.Register
            ? FitRefusals.NoRepairTime(model, index)
            : null;
    }
}
