using LangPipe.Data.Problems;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>One import's file, as messages point into it.</summary>
internal sealed class DataFile(string path, DiagnosticBag diagnostics)
{
    public const int MaxBytes = 1 << 30;

    public string Path { get; } = path;

    /// <summary>Its reader has reported an error.</summary>
    public bool IsFaulty { get; private set; }

    public Location Locate(Place place)
    {
        var excerpt = place.Excerpt();
        return new Location(Path, place.Line, excerpt.Column, excerpt.Length, excerpt.Text);
    }

    public void Report(DataProblem problem)
    {
        var errorsBefore = diagnostics.ErrorCount;
        diagnostics.AddAlike(
            (this, problem.Kind, problem.Topic),
            () => FileErrors.Of(problem, Locate(problem.Place)),
            counted: problem.Kind != ProblemKind.Unreadable);
        IsFaulty |= diagnostics.ErrorCount > errorsBefore;
    }

    /// <summary>All of one <paramref name="kind"/> in this file become one message with a count.</summary>
    public void Report(object kind, Func<Diagnostic> create) => diagnostics.AddAlike((this, kind), create);
}
