using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports;
using LangPipe.Reports.Content.Planning;
using LangPipe.Reports.Document;
using LangPipe.Reports.Hydraulics;
using LangPipe.Semantics;

namespace LangPipe.Questions;

/// <summary>What can be asked of one model: the way from it, through a back end, to a report.</summary>
internal sealed class Question(Func<ComposedModel, SolveOptions, Outcome<Report>> answer)
{
    public const double UsualSimulatedYears = 10_000;

    /// <summary>Past this, a moment no longer has the digits for a short repair.</summary>
    public const double MostSimulatedYears = 1e9;

    public static Question Run { get; } = new((model, options) => Solver.Run(model, options).Map(RunReport.Of));

    public static Question FitFromEveryYear { get; } =
        new((model, options) => RollingOrigin.Of(model, options).Map(FitReport.Of));

    public static Question RunAsOf(int year) => new((model, options) =>
        PlanBacktest.Of(model, year, options).Map(test => BacktestContent.AddTo(RunReport.Of(test.Result), test)));

    public static Question Fit(int? holdoutYear) => new((model, _) => holdoutYear is { } year
        ? Holdout.Of(model, year).Map(FitReport.Of)
        : LogFit.Of(model).Map(FitReport.Of));

    public static bool CanSimulate(double years) => years is >= 1 / MostSimulatedYears and <= MostSimulatedYears;

    public static Question Simulate(double years, int seed) => new((model, options) =>
        SimulationResult.Of(model, new Simulator(years, seed, options), options).Map(SimulationReport.Of));

    public static Question Shutdown(ShutdownQuestion what) =>
        new((model, options) => Shutdowns.Of(model, what, options).Map(ShutdownReport.Of));

    public Reply Ask(Compilation compilation, SolveOptions options)
    {
        if (compilation.Model is not { } model)
        {
            return new Reply(Reply.EndingOf(compilation), []);
        }

        var outcome = answer(model, options);
        return outcome.IsRefused ? Reply.Refused(outcome.Refusal, compilation) : Reply.Of(outcome.Value);
    }
}
