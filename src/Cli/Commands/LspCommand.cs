using System.CommandLine;
using LangPipe.Cli.Shell;
using LangPipe.LanguageServer;

namespace LangPipe.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lsp", "Serve an editor over standard input and output (Language Server Protocol).");

        // Many clients pass this to every server.
        command.Add(new Option<bool>("--stdio") { Hidden = true });
        // As the protocol asks, the exit code is 0 only after a shutdown request.
        return command.Does(_ =>
            Server.Serve(Console.OpenStandardInput(), terminal.Output, terminal.Error, terminal.Interrupt)
                ? ExitCode.Answer
                : ExitCode.ModelFault);
    }
}
