using System.CommandLine;
using System.Text;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Cli.Files;
using LangPipe.Cli.Shell;
using LangPipe.Reports.Document;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters;

namespace LangPipe.Cli.Commands;

internal static class NewCommand
{
    private const string Extension = ".pnet";
    private const string StandardOutput = "-";

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A folder of GIS layers or tables, some such files, or an .inp file. "
                + "Without any, a small example is written.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var output = new Option<string?>("--output", "-o")
        {
            Description = "Where to write the model, or `-` for standard output. By default here, named after PATH.",
            HelpName = "FILE",
        };
        var command = new Command("new", "Write a first model for your data. It never overwrites.") { paths, output };
        return command.Does(call => Write(call.GetValue(paths) ?? [], call.GetValue(output), terminal));
    }

    private static ExitCode Write(string[] paths, string? output, Terminal terminal)
    {
        if (paths.Append(output).Any(path => path is "" || path?.Contains('\0') == true))
        {
            return terminal.WrongCall("a path cannot be empty");
        }

        if (Array.Find(paths, path => path.StartsWith('-')) is { } option)
        {
            return terminal.WrongCall($"`new` has no option `{option}`");
        }

        var models = Array.FindAll(paths, path => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase));
        if (models is not [] && paths.Length > 1)
        {
            return terminal.WrongCall(
                $"`{models[0]}` is no data file; to name the model, write `--output {models[0]}`");
        }

        var files = new DiskFileSystem();
        var isBlank = paths.Length == models.Length;
        var path = output ?? models.FirstOrDefault()
            ?? (isBlank ? "model" : StarterModel.NameFor(paths, files)) + Extension;
        if (path != StandardOutput && Path.Exists(path))
        {
            return terminal.WrongCall(
                $"`{path}` exists already, and is left as it is; choose another name with `--output`");
        }

        var starter = isBlank ? StarterModel.Blank : StarterModel.For(paths, path, files, Shutdowns.CanSolve);
        return Save(starter, path, terminal);
    }

    private static ExitCode Save(StarterModel starter, string path, Terminal terminal)
    {
        var uses = string.Concat(LayerUse.Table(starter.Uses).Select(line => $"{ControlCharacters.Line(line)}\n"));
        terminal.Report(starter.Errors);
        if (starter.Text is not { } text)
        {
            terminal.Error.Write(uses);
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
            terminal.Print($"{uses}{(uses is "" ? "" : "\n")}Wrote {path}. {NextSteps(starter, path)}\n");
        }

        return starter.Errors.Count > 0 ? ExitCode.ModelFault : ExitCode.Answer;
    }

    private static string NextSteps(StarterModel starter, string path)
    {
        var quoted = path.Contains(' ') ? $"\"{path}\"" : path;
        var first = starter.Errors.Count > 0 ? "Put the errors right" : "Its figures are assumptions: put in your own";
        var check = starter.Warnings > 0
            ? $"  langpipe check {quoted}  # for {Spelling.Count(starter.Warnings, "warning")} about the data\n"
            : "";
        return $"{first}, then:\n{check}  langpipe run {quoted}";
    }
}
