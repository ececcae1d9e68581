using System.CommandLine;
using LangPipe.Cli.Lsp;
using LangPipe.Cli.Shell;

namespace LangPipe.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lsp", "Serve an editor over standard input and output (Language Server Protocol).");

        // Many clients pass this to every server.
        command.Add(new Option<bool>("--stdio") { Hidden = true });
        return command.Does(_ => LanguageServer.Serve(Console.OpenStandardInput(), terminal));
    }
}
