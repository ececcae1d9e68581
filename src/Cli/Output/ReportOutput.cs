using System.CommandLine;
using System.CommandLine.Parsing;
using LangPipe.Backend.Foundations;
using LangPipe.Cli.Shell;
using LangPipe.Questions;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats;
using LangPipe.Reports.Formats.Csv;
using LangPipe.Semantics.Messages;

namespace LangPipe.Cli.Output;

/// <summary>The options that say how and where a report is written.</summary>
internal sealed class ReportOutput
{
    private readonly Terminal terminal;

    private readonly Option<string> format = Choices.Of(
        "--format",
        "The form of the report. With --output it follows the extension.",
        [.. ReportFormat.All.Select(form => form.Name)]);

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "Write to this file, or for csv into this folder, instead of standard output.",
        HelpName = "PATH",
    };

    private readonly Option<int?> top = new("--top")
    {
        Description = "How many rows of each table to show, or `all`. Data formats always have all.",
        HelpName = "N",
        CustomParser = ParseTop,
    };

    public ReportOutput(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(format);
        command.Add(output);
        command.Add(top);

        // Said now, rather than after a long solve.
        output.Validators.Add(given =>
        {
            if (given.Tokens is [var path]
                && Destination.Mistake(path.Value, ChosenFormat(given.GetResult(format))) is { } mistake)
            {
                given.AddError(mistake);
            }
        });
        format.Validators.Add(given =>
        {
            if (ChosenFormat(given) is { IsBinary: true } form && given.GetResult(output) is null)
            {
                given.AddError(
                    $"{form.Name} is no text to print; name a file, as in `--output plan{form.Extensions[0]}`");
            }
        });
    }

    public ExitCode Answer<TFound>(
        ParseResult call, CompiledModel model, Question<TFound> question, SolveOptions? options = null)
        where TFound : class => Answer(
        call, model.Compilation.InputPaths, options ?? new(), given => question.Ask(model.Compilation, given).Reply);

    /// <summary>Asks, showing progress, and writes the report or prints why there is none.</summary>
    public ExitCode Answer(
        ParseResult call, IEnumerable<string> inputPaths, SolveOptions options, Func<SolveOptions, Reply> ask)
    {
        var form = ChosenFormat(call.GetResult(format))
            ?? (call.GetValue(output) is { } path ? Destination.FormatOf(path)! : ReportFormat.Text);
        var (reply, report) = terminal.Work("Solving", progress =>
        {
            var given = ask(options with { Cancellation = terminal.Interrupt, Progress = progress });
            return (given, given.Report?.Invoke(form.HasCharts));
        });
        var exit = terminal.End(reply);
        return report is null ? exit : Write(call, report, form, inputPaths);
    }

    /// <summary><paramref name="inputPaths"/> are never overwritten.</summary>
    private ExitCode Write(ParseResult call, Report report, ReportFormat form, IEnumerable<string> inputPaths)
    {
        var path = call.GetValue(output);
        if (form.Obstacle(report) is { } obstacle)
        {
            return terminal.WrongCall(obstacle);
        }

        if (form == ReportFormat.Csv && path is not null && Destination.IsCsvFolder(path))
        {
            return Destination.Save(terminal, inputPaths, path, [.. Sheet.AllOf(report.Data).Select(sheet =>
                PendingFile.Of(Path.Combine(path, sheet.Name + ".csv"), sheet))]);
        }

        if (path is not null)
        {
            var file = form == ReportFormat.GeoPackage
                ? PendingFile.Of(path, GeoPackageFormat.LayersOf(report))
                : form == ReportFormat.Csv ? PendingFile.Of(path, Sheet.AllOf(report.Data)[0]) with { Write = WriteTo }
                : new PendingFile(path, WriteTo, form);
            return WithNotes(Destination.Save(terminal, inputPaths, folder: null, [file]));
        }

        WriteTo(terminal.Output);
        terminal.Output.Flush();
        return WithNotes(ExitCode.Answer);

        void WriteTo(Stream stream) =>
            form.Write(report, stream, new TextStyle(path is null && terminal.OutputHasColour, call.GetValue(top)));

        ExitCode WithNotes(ExitCode exit)
        {
            if (form == ReportFormat.Csv && exit == ExitCode.Answer)
            {
                SayWhatOneTableLacks(report);
            }

            return exit;
        }
    }

    private static ReportFormat? ChosenFormat(OptionResult? given) =>
        given?.Tokens is [var token] ? ReportFormat.Named(token.Value) : null;

    private static int? ParseTop(ArgumentResult given)
    {
        var word = given.Tokens[0].Value;
        if (word == "all")
        {
            return int.MaxValue;
        }

        if (!int.TryParse(word, out var rows) || rows < 1)
        {
            given.AddError($"`--top` takes a number of rows or `all`, not `{word}`");
        }

        return rows;
    }

    private void SayWhatOneTableLacks(Report report)
    {
        var sheets = Sheet.AllOf(report.Data);
        if (sheets.Count > 1)
        {
            terminal.Error.WriteLine($"This is the table `{sheets[0].Name}`. To get "
                + $"{Phrases.List(sheets.Skip(1).Select(sheet => sheet.Name))} too, use --format csv --output FOLDER.");
        }

        // One table has no room for what must not be missed.
        if (report.Data.Child("method")["guarantee"]?.Value.Content is string guarantee and not "exact")
        {
            terminal.Error.WriteLine($"Note: These figures are not exact; their guarantee is `{guarantee}`.");
        }

        foreach (var note in report.Notes)
        {
            terminal.Error.WriteLine($"Note: {ControlCharacters.Line(note)}");
        }
    }
}
