using System.CommandLine;
using System.Text;
using LangPipe.Cli.Files;
using LangPipe.Cli.Shell;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters;

namespace LangPipe.Cli.Commands;

internal static class NewCommand
{
    private const string Extension = ".pnet";
    private const string StandardOutput = "-";

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE")
        {
            Description = "An .inp file, or a table or GeoJSON file of pipes. Without one, a small example is written.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string?>("--output")
        {
            Description = "Where to write the model, or `-` for standard output. By default here, named after FILE.",
            HelpName = "PATH",
        };
        var command = new Command("new", "Write a first model for a data file. It never overwrites.") { file, output };
        return command.Does(call => Write(call.GetValue(file), call.GetValue(output), terminal));
    }

    private static ExitCode Write(string? file, string? output, Terminal terminal)
    {
        if (file is "" || output is "")
        {
            return terminal.WrongCall("a path cannot be empty");
        }

        var namesModel = file?.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) == true;
        var path = output ?? (namesModel ? file! : Path.GetFileNameWithoutExtension(file ?? "model") + Extension);
        if (path != StandardOutput && Path.Exists(path))
        {
            return terminal.WrongCall(
                $"`{path}` exists already, and is left as it is; choose another name with `--output`");
        }

        var starter = file is null || namesModel
            ? StarterModel.Blank
            : StarterModel.For(file, path, new DiskFileSystem());
        terminal.Report(starter.Errors);
        if (starter.Text is not { } text)
        {
            return ExitCode.ModelFault;
        }

        if (path == StandardOutput)
        {
            terminal.Print(text);
        }
        else if (AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text))) is { } problem)
        {
            return terminal.WrongCall($"cannot write `{path}`: {problem}");
        }
        else
        {
            var next = starter.Errors.Count > 0
                ? "Put the errors right"
                : "Its figures are assumptions: put in your own";
            terminal.Print(
                $"Wrote {path}. {next}, then:\n  langpipe run {(path.Contains(' ') ? $"\"{path}\"" : path)}\n");
        }

        return starter.Errors.Count > 0 ? ExitCode.ModelFault : ExitCode.Answer;
    }
}
