namespace LangPipe.Language.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>One message to the user. Each code has one named factory and one entry in the docs.</summary>
internal sealed record Diagnostic(Severity Severity, string Code, Location Location, string Message, string? Hint)
{
    /// <summary>A second place that the hint speaks of, such as an earlier declaration.</summary>
    public Location? HintLocation { get; init; }

    /// <summary>A warning that could change the answer, which every report on the model therefore repeats.</summary>
    public bool IsCaveat { get; private init; }

    public static Diagnostic Caveat(string code, Location at, string message, string? hint = null) =>
        Warning(code, at, message, hint) with { IsCaveat = true };

    public static Diagnostic Error(string code, Location at, string message, string? hint = null) =>
        new(Severity.Error, code, at, message, hint);

    public static Diagnostic Warning(string code, Location at, string message, string? hint = null) =>
        new(Severity.Warning, code, at, message, hint);
}
