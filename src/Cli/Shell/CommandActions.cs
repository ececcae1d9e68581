using System.CommandLine;

namespace LangPipe.Cli.Shell;

internal static class CommandActions
{
    /// <summary>Makes <paramref name="action"/> what the command does.</summary>
    public static Command Does(this Command command, Func<ParseResult, ExitCode> action)
    {
        command.SetAction(call => (int)action(call));
        return command;
    }
}
