using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports;
using LangPipe.Reports.Content.Grades;
using LangPipe.Reports.Content.Planning;
using LangPipe.Reports.Document;
using LangPipe.Reports.Hydraulics;
using LangPipe.Semantics;

namespace LangPipe.Questions;

/// <summary>What can be asked of one model.</summary>
internal static class Question
{
    public const double UsualSimulatedYears = 10_000;

    /// <summary>Past this, a moment no longer has the digits for a short repair.</summary>
    public const double MostSimulatedYears = 1e9;

    public static Question<SolvedModel> Run { get; } =
        new(Solver.Run, (result, hasCharts) => RunReport.Of(For(result, hasCharts)));

    public static Question<FitFindings<SelfTest>> Fit { get; } = new(
        (model, options) => FitFindings.Of(model, options, SelfTest.Of, _ => Array.Empty<GradeHoldout>()),
        (found, _) => SurveyFitReport.Of(found, FitReport.Begin));

    public static Question<FitFindings<RollingOrigin>> FitFromEveryYear { get; } = new(
        (model, options) => FitFindings.Of(
            model,
            options,
            settled => RollingOrigin.Of(settled, options),
            fit => GradeHoldout.All(fit, options.Cancellation)),
        (found, _) => SurveyFitReport.Of(found, FitReport.Begin));

    public static Question<PlanBacktest> RunAsOf(int year) => new(
        (model, options) => PlanBacktest.Of(model, year, options),
        (test, hasCharts) => RunReport.Of(test with { Result = For(test.Result, hasCharts) }));

    public static Question<FitFindings<Holdout>> FitBefore(int year) => new(
        (model, options) => FitFindings.Of(
            model,
            options,
            settled => Holdout.Of(settled, year),
            fit => GradeHoldout.Of(fit, year, options.Cancellation).Map(test => new[] { test })),
        (found, _) => SurveyFitReport.Of(found, FitReport.Begin));

    public static bool CanSimulate(double years) => years is >= 1 / MostSimulatedYears and <= MostSimulatedYears;

    public static Question<SimulationResult> Simulate(double years, int seed) => new(
        (model, options) => SimulationResult.Of(model, new Simulator(years, seed, options), options),
        (result, _) => SimulationReport.Of(result));

    public static Question<ShutdownStudy> Shutdown(ShutdownQuestion what) =>
        new((model, options) => Shutdowns.Of(model, what, options), (result, _) => ShutdownReport.Of(result));

    private static SolvedModel For(SolvedModel result, bool hasCharts) => hasCharts ? result.WithBudgetCurve() : result;
}

/// <summary>How a back end answers a question, and how its answer is shown with or without charts.</summary>
internal sealed class Question<TFound>(
    Func<ComposedModel, SolveOptions, Outcome<TFound>> answer, Func<TFound, bool, Report> show)
    where TFound : class
{
    public (Reply Reply, TFound? Found) Ask(Compilation compilation, SolveOptions options)
    {
        if (compilation.Model is not { } model)
        {
            return (new Reply(Reply.EndingOf(compilation), []), null);
        }

        var outcome = answer(model, options);
        return outcome.IsRefused
            ? (Reply.Refused(outcome.Refusal, compilation), null)
            : (Reply.Of(hasCharts => show(outcome.Value, hasCharts)), outcome.Value);
    }
}
