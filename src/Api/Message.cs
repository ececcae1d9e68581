using LangPipe.Language.Diagnostics;

namespace LangPipe;

/// <summary>An error or a warning about a place in a model or a data file.</summary>
public sealed class Message
{
    private readonly Diagnostic diagnostic;

    internal Message(Diagnostic diagnostic) => this.diagnostic = diagnostic;

    /// <summary>False for a warning.</summary>
    public bool IsError => diagnostic.Severity == Severity.Error;

    /// <summary>The stable code, such as PN0123.</summary>
    public string Code => diagnostic.Code;

    /// <summary>The file.</summary>
    public string Path => diagnostic.Location.Path;

    /// <summary>The line or row, from 1.</summary>
    public int Line => diagnostic.Location.Line;

    /// <summary>The column, from 1.</summary>
    public int Column => diagnostic.Location.Column;

    /// <summary>What is wrong.</summary>
    public string Text => diagnostic.Message;

    /// <summary>What to do about it, if that is known.</summary>
    public string? Hint => diagnostic.Hint;

    /// <summary>The message as the command prints it, with the line and a caret.</summary>
    public override string ToString() => DiagnosticText.Render(diagnostic);
}
