using LangPipe.Questions;

namespace LangPipe.Cli.Shell;

internal static class Replies
{
    /// <summary>Prints what a reply has to say, other than its report, and gives its exit code.</summary>
    public static ExitCode End(this Terminal terminal, Reply reply)
    {
        terminal.Report(reply.Diagnostics);
        return reply.Mistake is { } mistake ? terminal.WrongCall(mistake) : (ExitCode)reply.Ending;
    }
}
