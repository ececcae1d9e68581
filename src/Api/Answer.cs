namespace LangPipe;

/// <summary>
/// How a question ended. The values are the command's exit codes, but for a mistake in a parameter, which the command
/// counts as a wrong call (2).
/// </summary>
public enum AnswerStatus
{
    /// <summary>There is a report.</summary>
    Answered = 0,

    /// <summary>The model, its data or a parameter has a mistake.</summary>
    ModelFault = 1,

    /// <summary>The question is infeasible, is past a limit, or did not converge.</summary>
    NoAnswer = 3,
}

/// <summary>What <see cref="Compiler.Run"/> found.</summary>
public sealed class Answer
{
    internal Answer(AnswerStatus status, IReadOnlyList<Message> messages, string? json = null, string? text = null)
    {
        Status = status;
        Messages = messages;
        Json = json;
        Text = text;
    }

    /// <summary>Whether there is a report, and if not, why.</summary>
    public AnswerStatus Status { get; }

    /// <summary>The errors and warnings.</summary>
    public IReadOnlyList<Message> Messages { get; }

    /// <summary>The report as <c>--format json</c> writes it; null without an answer.</summary>
    public string? Json { get; }

    /// <summary>The report as <c>--format text</c> writes it; null without an answer.</summary>
    public string? Text { get; }
}
