using System.CommandLine;
using System.Text;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Cli.Files;
using LangPipe.Cli.Shell;
using LangPipe.Language.Syntax;
using LangPipe.Reports.Document;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters;
using LangPipe.Semantics.Starters.Roles;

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
        LayerRole[] roles =
            [LayerRole.Mains, LayerRole.Breaks, LayerRole.Valves, LayerRole.Customers, LayerRole.Sources];
        var layers = roles.ToDictionary(role => role, role => new Option<string[]>(Casting.FlagOf(role))
        {
            Description = $"The file, sheet or layer of {role.Noun()}. Repeat it for several"
                + (role == LayerRole.Mains ? "." : $", or write `{StarterOptions.None}`."),
            HelpName = "LAYER",
        });
        var currency = new Option<string?>("--currency")
        {
            Description = "The currency of the assumed prices. By default EUR.",
            HelpName = "CODE",
        };
        var start = new Option<int?>("--start")
        {
            Description = "The first year of the plan. By default the year after the records end, or this one.",
            HelpName = "YEAR",
        };
        Array.ForEach<Option>([.. layers.Values, currency, start], command.Add);
        return command.Does(call =>
        {
            var options = new StarterOptions(terminal.Clock.GetLocalNow().Year)
            {
                Layers = roles.Where(role => call.GetValue(layers[role]) is [_, ..])
                    .ToDictionary(role => role, role => call.GetValue(layers[role])!),
                Start = call.GetValue(start),
                Solves = Shutdowns.CanSolve,
            };
            options = options with { Currency = call.GetValue(currency)?.ToUpperInvariant() ?? options.Currency };
            return Write(call.GetValue(paths) ?? [], call.GetValue(output), options, terminal);
        });
    }

    private static ExitCode Write(string[] paths, string? output, StarterOptions options, Terminal terminal)
    {
        if (!UnitNames.IsCurrency(options.Currency))
        {
            return terminal.WrongCall("`--currency` takes a code of three letters, such as USD");
        }

        if (options.Start is < 1900 or > 2200)
        {
            return terminal.WrongCall("`--start` takes a year, such as 2027");
        }

        var named = options.Layers.Values.SelectMany(names => names).Except([StarterOptions.None]).ToArray();
        paths = paths is [] ? named : paths;
        if (paths.Concat(named).Append(output).Any(path => path is "" || path?.Contains('\0') == true))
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

        var files = new RememberedFiles();
        var isBlank = paths.Length == models.Length;
        var path = output ?? models.FirstOrDefault()
            ?? (isBlank ? "model" : StarterModel.NameFor(paths, files)) + Extension;
        if (path != StandardOutput && Path.Exists(path))
        {
            return terminal.WrongCall(
                $"`{path}` exists already, and is left as it is; choose another name with `--output`");
        }

        // A model that is only printed has no place for converted layers to lie beside it.
        using var gdal = new GdalConversions(path, terminal.Interrupt);
        options = path == StandardOutput ? options : options with { Convert = gdal.Convert };
        var starter = isBlank ? StarterModel.Blank : StarterModel.For(paths, path, files, options);
        return Save(starter with { Doubts = [.. gdal.Keep(starter.Inputs), .. starter.Doubts] }, path, terminal);
    }

    private static ExitCode Save(StarterModel starter, string path, Terminal terminal)
    {
        var uses = Paragraph(LayerUse.Table(starter.Uses));
        var doubts = Paragraph(
            starter.Doubts is [] ? [] : starter.Doubts.Select(doubt => $"- {doubt}").Prepend("To check:"));
        terminal.Report(starter.Errors);
        if (starter.Text is not { } text)
        {
            terminal.Error.Write(uses);
            return ExitCode.ModelFault;
        }

        if (path == StandardOutput)
        {
            terminal.Print(text);
            terminal.Error.Write(doubts);
        }
        else if (AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text))) is { } problem)
        {
            return terminal.WrongCall($"cannot write `{path}`: {problem}");
        }
        else
        {
            terminal.Print($"{uses}{doubts}Wrote {path}. {NextSteps(starter, path)}\n");
        }

        return starter.Errors.Count > 0 ? ExitCode.ModelFault : ExitCode.Answer;
    }

    private static string Paragraph(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => $"{ControlCharacters.Line(line)}\n")) is [_, ..] text ? $"{text}\n" : "";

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
