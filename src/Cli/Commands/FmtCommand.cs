using System.CommandLine;
using LangPipe.Cli.Formatting;
using LangPipe.Cli.Shell;
using LangPipe.Semantics.Sources;

namespace LangPipe.Cli.Commands;

internal static class FmtCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Models, or folders to search for .pnet files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var check = new Option<bool>("--check") { Description = "Change nothing; exit with 1 if a file would change." };
        var command = new Command("fmt", "Lay models out in the one style, keeping their comments.") { paths, check };
        return command.Does(call =>
        {
            var formatter = new FileFormatter(terminal, checkOnly: call.GetValue(check));
            var isClean = true;
            foreach (var path in call.GetRequiredValue(paths))
            {
                var files = Directory.Exists(path) ? ModelSearch.Under(path) : [path];
                if (files.Count == 0)
                {
                    return terminal.WrongCall($"there is no .pnet file under `{path}`");
                }

                files.ForEach(file => isClean &= formatter.Format(file));
            }

            return isClean ? ExitCode.Answer : ExitCode.ModelFault;
        });
    }
}
