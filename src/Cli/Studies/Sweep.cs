using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Cli.Shell;
using LangPipe.Language.Diagnostics;
using LangPipe.Reports.Studies;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Sources;

namespace LangPipe.Cli.Studies;

/// <summary>
/// One value's run: its point of the report, what was said on the way, and how <c>run</c> would have ended.
/// </summary>
internal sealed record Trial(SweepPoint Point, IReadOnlyList<Diagnostic> Diagnostics, ExitCode Exit);

/// <summary>Compiles and solves a model once for each value, since a parameter may reach any part of it.</summary>
internal sealed record Sweep(string Path, IReadOnlyList<Override> Overrides, string Parameter, SweepRange Range)
{
    /// <summary>Stops if the first value is of the wrong kind for the parameter, for then all are.</summary>
    public List<Trial> Run(SolveOptions options, Action<string> progress)
    {
        var trials = new List<Trial>();
        foreach (var value in Range.Values.TakeWhile(_ => trials is not [{ Exit: ExitCode.WrongCall }]))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            progress($"Solving {trials.Count + 1} of {Range.Values.Length}: {Parameter} = {Range.Expression(value)}");
            trials.Add(Try(value, options));
        }

        return trials;
    }

    private static Trial Unanswered(double value, IReadOnlyList<Diagnostic> diagnostics, ExitCode exit)
    {
        var error = diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error);
        return new Trial(new SweepPoint(value, null, $"{error.Code}: {error.Message}"), diagnostics, exit);
    }

    private Trial Try(double value, SolveOptions options)
    {
        var compilation = Compilation.Of(
            Path, new DiskFileSystem(), [.. Overrides, new Override(Parameter, Range.Expression(value))]);
        if (compilation.Model is null)
        {
            return Unanswered(value, compilation.Diagnostics, ModelOptions.ExitCodeOf(compilation));
        }

        var outcome = Solver.Run(compilation.Model, options);
        return outcome.IsRefused
            ? Unanswered(
                value,
                [.. compilation.Diagnostics, outcome.Refusal.ToDiagnostic(compilation)],
                outcome.Refusal.IsModelFault ? ExitCode.ModelFault : ExitCode.NoAnswer)
            : new Trial(new SweepPoint(value, RunSummary.Of(outcome.Value)), compilation.Diagnostics, ExitCode.Answer);
    }
}
