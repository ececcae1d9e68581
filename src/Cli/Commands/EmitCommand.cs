using System.CommandLine;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Language.Printing;
using LangPipe.Model;
using LangPipe.Reports.Content;
using LangPipe.Reports.Formats;
using LangPipe.Reports.Stages;
using LangPipe.Semantics;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Reports.Formats.ReportFormat;

namespace LangPipe.Cli.Commands;

internal sealed class EmitCommand
{
    /// <summary>The formats of each stage; the first is its default.</summary>
    private static readonly Dictionary<string, string[]> Formats = new()
    {
        ["ast"] = ["text", "json"],
        ["graph"] = ["text", "json", "dot"],
        ["chain"] = ["text", "json", "dot"],
        ["prism"] = ["text"],
        ["zones"] = ["dot"],
    };

    private readonly Command command = new("emit", "Print one stage of the compiler.");
    private readonly Terminal terminal;
    private readonly ModelOptions model;
    private readonly EngineOptions limits;

    private readonly Argument<string> stage = new("stage")
    {
        Description = "ast (the syntax tree), graph (the composed graph model), chain (its Markov chain), "
            + "prism (that chain as PRISM's explicit files) or zones (the graph of valve zones).",
    };

    private readonly Option<string> format =
        Choices.Of("--format", "The form of the stage, where it has several.", "text", "json", "dot");

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "Write to this file instead of standard output; for prism, to PATH.tra, PATH.sta and PATH.lab.",
        HelpName = "PATH",
    };

    private readonly Option<string> graph = new("--graph")
    {
        Description = "Take the chain of this graph model, not of the network or the first graph model.",
        HelpName = "NAME",
    };

    private EmitCommand(Terminal terminal)
    {
        this.terminal = terminal;
        stage.Validators.Add(given =>
        {
            if (given.Tokens is [var word] && !Formats.ContainsKey(word.Value))
            {
                given.AddError($"the stage is {Phrases.List(Formats.Keys, "or")}, not `{word.Value}`");
            }
        });
        command.Add(stage);
        command.Add(format);
        command.Add(output);
        command.Add(graph);
        model = new ModelOptions(command, terminal);
        limits = new EngineOptions(command, choosesEngine: false);
    }

    public static Command Create(Terminal terminal)
    {
        var emit = new EmitCommand(terminal);
        return emit.command.Does(emit.Run);
    }

    private ExitCode Run(ParseResult call)
    {
        var asked = call.GetRequiredValue(stage);
        var extension = Path.GetExtension(call.GetValue(output))?.TrimStart('.');
        var form = call.GetResult(format)?.Tokens is [var given]
            ? given.Value
            : Array.Find(Formats[asked], known => known == extension) ?? Formats[asked][0];
        if (!Formats[asked].Contains(form))
        {
            return terminal.WrongCall($"`emit {asked}` has no format `{form}`, only {Phrases.List(Formats[asked])}");
        }

        if (call.GetValue(output) is { } path && (string.IsNullOrWhiteSpace(path) || path.Contains('\0')))
        {
            return terminal.WrongCall("`--output` takes the path of a file");
        }

        return asked switch
        {
            "ast" => Ast(call, form),
            "zones" => Zones(call),
            "graph" => Graph(call, form),
            _ => Chain(call, asked == "prism" ? asked : form),
        };
    }

    /// <summary>A file that parses has a tree, whatever else is wrong with it.</summary>
    private ExitCode Ast(ParseResult call, string form)
    {
        var compilation = model.Compile(call).Compilation;
        if (compilation.Trees is not [{ Diagnostics.IsEmpty: true } tree, ..])
        {
            return ModelOptions.ExitCodeOf(compilation);
        }

        var printed = form == "json" ? AstPrinter.ToJson(tree) : AstPrinter.ToText(tree);
        var written = Write(call, compilation, AsText(text => text.Write(printed)));
        return written == ExitCode.Answer ? ModelOptions.ExitCodeOf(compilation) : written;
    }

    private ExitCode Zones(ParseResult call)
    {
        var compilation = model.Compile(call).Compilation;
        return compilation.Model is { } composed
            ? Write(call, compilation, AsText(dot => ZoneDot.Write(composed, dot)))
            : ModelOptions.ExitCodeOf(compilation);
    }

    private ExitCode Graph(ParseResult call, string form) => model.Solve(
        call,
        limits.Read(call),
        GraphView.Of,
        (view, compilation) => Write(call, Warned(compilation, view.Model), form switch
        {
            "json" => stream => JsonFormat.Write(GraphData.Of(view), stream),
            "dot" => AsText(dot => GraphDot.Write(view, dot)),
            _ => AsText(text => GraphText.Write(view, text)),
        }));

    private ExitCode Chain(ParseResult call, string form) => model.Solve(
        call,
        limits.Read(call),
        (composed, options) => ChainView.Of(composed, call.GetValue(graph), options),
        (view, compilation) => form == "prism"
            ? Prism(call, view, Warned(compilation, view.Network))
            : Write(call, Warned(compilation, view.Network), form switch
            {
                "json" => stream => JsonFormat.Write(ChainStage.Data(view), stream),
                "dot" => AsText(dot => ChainStage.WriteDot(view, dot)),
                _ => AsText(text => ChainStage.WriteText(view, text)),
            }));

    /// <summary>Says what a graph or a chain of the network cannot hold.</summary>
    private Compilation Warned(Compilation compilation, ComposedModel? network)
    {
        if (network is { HasRepairLaws: true } or { HasSeasonalFailures: true } or { Load.Plants: not [] })
        {
            terminal.Report(CustomerErrors.NotEmitted(compilation.Locate(declaration: null)));
        }

        return compilation;
    }

    private ExitCode Prism(ParseResult call, ChainView view, Compilation compilation)
    {
        var name = Path.GetFileNameWithoutExtension(compilation.Path);
        if (call.GetValue(output) is not { } path)
        {
            return Write(call, compilation, AsText(text => PrismFiles.WriteAll(view, name, text)));
        }

        var folder = Path.EndsInDirectorySeparator(path) || Directory.Exists(path) ? path : null;
        var stem = folder is not null ? Path.Combine(folder, name)
            : path.EndsWith(".tra", StringComparison.Ordinal) ? Path.ChangeExtension(path, null)
            : path;
        var files = PrismFiles.All.Select(part =>
            new PendingFile($"{stem}.{part.Extension}", AsText(text => part.Write(view, text))));
        return Destination.Save(terminal, compilation.InputPaths, folder, [.. files]);
    }

    private ExitCode Write(ParseResult call, Compilation compilation, Action<Stream> write)
    {
        if (call.GetValue(output) is { } path)
        {
            return Destination.Save(terminal, compilation.InputPaths, folder: null, [new PendingFile(path, write)]);
        }

        write(terminal.Output);
        return ExitCode.Answer;
    }
}
