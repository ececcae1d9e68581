using System.CommandLine;
using LangPipe.Cli.Lsp;
using LangPipe.Cli.Shell;

namespace LangPipe.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        // Many clients pass this to every server.
        var stdio = new Option<bool>("--stdio") { Hidden = true };
        return new Command("lsp", "Serve an editor over standard input and output (Language Server Protocol).") { stdio }
            .Does(_ => LanguageServer.Serve(Console.OpenStandardInput(), terminal));
    }
}
