using LangPipe.Model;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters.Drafts;

namespace LangPipe.Semantics.Starters;

/// <summary>The declarations of a first model, and what compiling them has shown.</summary>
internal sealed record TriedDraft(string Body, Compilation Compilation)
{
    public Diagnostic[] Errors { get; } = [.. Compilation.Diagnostics.Where(one => one.Severity == Severity.Error)];

    public (Suspect Suspect, Diagnostic Warning)[] Findings { get; } =
        [.. ModelSurvey.Of(Compilation.Model, Compilation.Path)];
}

/// <summary>Tries a model before it is saved, and puts the heading on the one that is.</summary>
internal sealed record StarterText(string Name, string Path, IFileSystem Files)
{
    private const string IgnoreUnsupplied =
        "// Closed or missing links cut some of the network off even when nothing has failed. Reports list what.\n"
        + "assume { unsupplied = ignore }";

    public TriedDraft Try(string body) => new(body, Compile($"{body}\n\n{IgnoreUnsupplied}"));

    /// <summary>With hydraulics turned on, if they can be solved.</summary>
    public TriedDraft TryHydraulics(string body, Func<ComposedModel, bool> solves) =>
        HydraulicStarter.Hydraulics.Select(settings => Try($"{body}\n\n{settings}"))
            .FirstOrDefault(tried => tried.Compilation.Model is { } model && solves(model)) ?? Try(body);

    public StarterModel Finish(TriedDraft tried, LayerUse[] uses, IEnumerable<string> doubts)
    {
        var warnings = tried.Findings.Select(finding => finding.Warning)
            .Concat(tried.Compilation.Diagnostics.Where(one => one.Code == DrawingErrors.DrawnTwiceCode));
        string[] all = [.. warnings.Select(Sentence), .. doubts];
        var needsIgnoring = tried.Compilation.Model is not { Unsupplied: [] };
        var text = Compose(needsIgnoring ? $"{tried.Body}\n\n{IgnoreUnsupplied}" : tried.Body, uses, all);

        // An error must point into the text as it is saved.
        return new StarterModel(text, tried.Errors is [] ? [] : new TriedDraft(text, Compile(text)).Errors)
        {
            Uses = uses,
            Doubts = all,
            Warnings = tried.Compilation.Diagnostics.Count - tried.Errors.Length + tried.Findings.Length,
            Inputs = tried.Compilation.InputPaths,
        };
    }

    public static string Sentence(Diagnostic finding) =>
        $"{Capital(finding.Message)}.{(finding.Hint is { } hint ? $" {Capital(hint)}." : "")}";

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private Compilation Compile(string text) => Compilation.Of(Path, new UnsavedModel(Files, Path, text));

    private string Compose(string body, LayerUse[] uses, string[] doubts)
    {
        var heading = uses.Length < 2
            ? ""
            : "// Each file's part and each column's meaning is guessed from its name and its cells: check them,\n"
                + "// and all that is marked GUESSED or ASSUMED.\n//\n"
                + string.Concat(LayerUse.Table(uses).Select(line => $"//   {Comments.OneLine(line)}\n"))
                + (doubts is [] ? "" : "//\n");
        var title = uses.Length < 2 ? Name : Capital(Name).Replace('_', ' ').Replace('-', ' ');
        var doubted = string.Concat(doubts.Select(doubt => $"{Comments.Of(doubt)}\n"));
        return Comments.Formatted($"{heading}{doubted}network {Comments.Quote(title)}\n\n{body}\n");
    }
}
