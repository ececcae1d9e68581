using System.CommandLine;
using LangPipe.Cli.Shell;

namespace LangPipe.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("new", "Not built yet.").Does(_ => terminal.WrongCall("this command is not built yet"));
}
