using System.CommandLine;
using LangPipe.Cli.Shell;

namespace LangPipe.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("compare", "Not built yet.").Does(_ => terminal.WrongCall("this command is not built yet"));
}
