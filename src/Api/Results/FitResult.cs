using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Content.Planning;

namespace LangPipe.Results;

/// <summary>The failure laws that a log gives. The figures of a test are null unless years were held out.</summary>
public sealed class FitResult
{
    private FitResult(LogFit? log, Holdout? holdout, GradeFit? grades)
    {
        Laws = [.. log?.Pipes.Select(pipe => new FittedLaw(new FittedPipe(log, pipe))) ?? []];
        var ladders = grades?.Ladders;
        YearsInGrade = (ladders?.Layout.Cohorts ?? []).ToDictionary(
            pipe => pipe < 0 ? "" : grades!.Model.Pipes[pipe].Name,
            IReadOnlyList<Figure> (pipe) => [.. ladders!.StaysOf(pipe).Select((stay, grade) =>
                Figure.Of(new Metric(stay, Exactness.Estimate, ladders.IntervalOf(pipe, grade)))!)]);
        PredictedFailures = Figure.Of(Metric.Of(holdout?.Total.Predicted, Exactness.Estimate));
        ObservedFailures = holdout?.Total.Observed;
        RiskiestTenthShare = holdout?.ShareInRiskiestTenth(holdout.Rankings[^1]);
    }

    /// <summary>One for each pipe.</summary>
    public IReadOnlyList<FittedLaw> Laws { get; }

    /// <summary>By surveyed pipe, its fitted mean time in each grade but the worst.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Figure>> YearsInGrade { get; }

    /// <summary>In the years held out.</summary>
    public Figure? PredictedFailures { get; }

    /// <summary>In the same years.</summary>
    public int? ObservedFailures { get; }

    /// <summary>The share of those on the tenth of the length that the fit ranked riskiest.</summary>
    public double? RiskiestTenthShare { get; }

    internal static FitResult Of(FitFindings<SelfTest> found) => new(found.OfLog?.Fit, null, found.Grades);

    internal static FitResult Of(FitFindings<Holdout> found) => new(found.OfLog?.Fit, found.OfLog, found.Grades);
}

/// <summary>One pipe's Weibull law. Its figures are null if the pipe has not failed.</summary>
public sealed class FittedLaw
{
    internal FittedLaw(FittedPipe pipe)
    {
        var law = pipe.Fit.Law;
        Pipe = pipe.Name;
        Failures = pipe.Fit.Failures;
        Shape = Figure.Of(Metric.Of(law?.Shape, Exactness.Estimate, pipe.Intervals.Shape));
        ScaleYears = Figure.Of(Metric.Of(law?.Scale, Exactness.Estimate, pipe.Intervals.Scale));
        PerMetres = law is null ? null : Exposure.Per;
    }

    /// <summary>Its name.</summary>
    public string Pipe { get; }

    /// <summary>Those that the fit used.</summary>
    public int Failures { get; }

    /// <summary>Above 1 the pipe wears out. The range is its confidence interval.</summary>
    public Figure? Shape { get; }

    /// <summary>For a length of <see cref="PerMetres"/>.</summary>
    public Figure? ScaleYears { get; }

    /// <summary>The length that the scale is for.</summary>
    public double? PerMetres { get; }
}
