namespace LangPipe.Data.Problems;

internal enum ProblemKind
{
    /// <summary>Binary, damaged, cut short, empty, or of another format.</summary>
    Unreadable,
    TooLarge,
    MissingSheet,
    SeveralSheets,
    MissingColumn,
    RepeatedColumn,
    LongRow,
    ShortRow,
    SkippedRow,
    GuessedEncoding,
    BadLine,
    UnknownId,
    RepeatedId,
    IgnoredLine,
    AssumedUnits,
}

/// <summary>What a reader found wrong. Problems of one kind and <paramref name="Topic"/> are alike.</summary>
internal sealed record DataProblem(ProblemKind Kind, Place Place, string Message, string Topic = "")
{
    /// <summary>What was asked for and not found, where that is the problem.</summary>
    public string? Wanted { get; init; }

    /// <summary>What the file has in its place.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public static DataProblem Unreadable(string message, Place? at = null) =>
        new(ProblemKind.Unreadable, at ?? Place.Start, message);
}
