using System.Globalization;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports;
using LangPipe.Reports.Formats;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Sources;

namespace LangPipe;

/// <summary>The library's entry point: what <c>langpipe run</c> does, inside your own program.</summary>
public static class Compiler
{
    /// <summary>Compiles and solves a model. Mistakes in it come back as messages, not as exceptions.</summary>
    /// <param name="path">The <c>.pnet</c> file.</param>
    /// <param name="parameters">
    /// Expressions that override parameters, as <c>--set</c> does: "price" to "950 USD".
    /// </param>
    /// <param name="cancellation">Stops long work with an <see cref="OperationCanceledException"/>.</param>
    public static Answer Run(
        string path, IReadOnlyDictionary<string, string>? parameters = null, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var overrides = parameters?.Select(parameter => new Override(parameter.Key, parameter.Value)) ?? [];

        // Results are the same in any locale, and only the command line can choose its own.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Solve(
                Compilation.Of(path, new DiskFileSystem(), overrides),
                new SolveOptions { Cancellation = cancellation });
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static Answer Solve(Compilation compilation, SolveOptions options)
    {
        var messages = compilation.Diagnostics.Select(diagnostic => new Message(diagnostic));
        if (compilation.Model is null)
        {
            return new Answer(AnswerStatus.ModelFault, [.. messages]);
        }

        var outcome = Solver.Run(compilation.Model, options);
        if (outcome.IsRefused)
        {
            var status = outcome.Refusal.IsModelFault ? AnswerStatus.ModelFault : AnswerStatus.NoAnswer;
            return new Answer(status, [.. messages, new Message(outcome.Refusal.ToDiagnostic(compilation))]);
        }

        var report = RunReport.Of(outcome.Value);
        using var json = new MemoryStream();
        using var text = new StringWriter { NewLine = "\n" };
        JsonFormat.Write(report, json);
        TextFormat.Write(report, text, new TextStyle());
        return new Answer(
            AnswerStatus.Answered, [.. messages], System.Text.Encoding.UTF8.GetString(json.ToArray()), text.ToString());
    }
}
