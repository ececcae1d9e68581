using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Prediction;

/// <summary>How the fit to the log before one year fared on all the rest.</summary>
internal sealed record HoldoutScore(int Year, PredictedCount Count, int YearsTested, int YearsInInterval)
{
    public PredictedCount ByMeanOfPastYears { get; init; }

    /// <summary>Null where no pipe's vintages differ.</summary>
    public double? PredictedWithoutVintages { get; init; }

    /// <summary>Of the later failures, in the riskiest tenth of the length. Null where there were none.</summary>
    public double? ByFit { get; init; }

    public double? ByWorstFirst { get; init; }

    public double? ByAge { get; init; }
}

/// <summary>Evaluation on a rolling origin: a holdout from every year that has a failure before it.</summary>
internal sealed record RollingOrigin(LogFit Fit, HoldoutScore[] Scores)
{
    public static Outcome<RollingOrigin> Of(ComposedModel model, SolveOptions options) => LogFit.Of(model).Then(fit =>
    {
        var log = fit.Register.Log;
        var first = fit.Pipes.SelectMany(pipe => pipe.Sample.Failures).Min(failure => (int?)failure.Year) + 1;
        if (log.ObservedFrom == log.ObservedTo || !(first <= log.ObservedTo))
        {
            return log.ObservedFrom == log.ObservedTo
                ? FitRefusals.HoldoutOutsideLog(log.ObservedTo, log)
                : FitRefusals.NothingBeforeHoldout(log.ObservedTo);
        }

        var years = log.ObservedTo - first.Value + 1;
        var tests = Cores.Map(
            years,
            year => Holdout.Of(model, first.Value + year).Map(Score),
            done => options.Progress($"Testing from each year: {done} of {years}"),
            cancellation: options.Cancellation);
        return Outcomes.All(tests, test => test).Map(scores => new RollingOrigin(fit, scores));
    });

    private static HoldoutScore Score(Holdout holdout)
    {
        var covered = holdout.Intervals().Zip(holdout.ByYear)
            .Count(year => year.First.Low <= year.Second.Observed && year.Second.Observed <= year.First.High);
        return new HoldoutScore(holdout.Period.FirstYear, holdout.Total, holdout.ByYear.Length, covered)
        {
            ByMeanOfPastYears = holdout.ByMeanOfPastYears,
            PredictedWithoutVintages =
                holdout.Fit.Records.HasVintages ? holdout.WithoutVintages().Total.Predicted : null,
            ByFit = holdout.ShareInRiskiestTenth(holdout.Rankings[^1]),
            ByWorstFirst = holdout.ShareInRiskiestTenth(RankedBy.WorstFirst),
            ByAge = holdout.ShareInRiskiestTenth(RankedBy.Age),
        };
    }
}
