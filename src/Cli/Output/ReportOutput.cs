using System.CommandLine;
using System.CommandLine.Parsing;
using LangPipe.Cli.Shell;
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
        "text", "json", "markdown", "csv", "html", "geojson");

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
    }

    public static Action<Stream> AsText(Action<TextWriter> write) => stream =>
    {
        using var writer = Terminal.WriterOn(stream);
        write(writer);
    };

    /// <summary><paramref name="inputPaths"/> are never overwritten.</summary>
    public ExitCode Write(ParseResult call, Report report, IEnumerable<string> inputPaths)
    {
        var path = call.GetValue(output);
        var form = ChosenFormat(call.GetResult(format)) ?? (path is null ? "text" : Destination.FormatOf(path)!);
        if (form == "geojson" && !GeoJsonFormat.CanWrite(report))
        {
            return terminal.WrongCall(report.Model is null
                ? "this report has no network to put on a map; geojson is for `run` and `simulate`"
                : "geojson needs coordinates, and the model has none; give its nodes `x` and `y`, "
                    + "or use --format html");
        }

        if (form == "csv" && path is not null && Destination.IsCsvFolder(path))
        {
            return Destination.Save(terminal, inputPaths, path, [.. Sheet.AllOf(report.Data).Select(sheet =>
                new Draft(Path.Combine(path, sheet.Name + ".csv"), stream => CsvFormat.Write(sheet, stream)))]);
        }

        var write = WriterOf(form, report, new TextStyle(path is null && terminal.OutputHasColour, call.GetValue(top)));
        if (path is not null)
        {
            return Destination.Save(terminal, inputPaths, folder: null, [new Draft(path, write)]);
        }

        write(terminal.Output);
        terminal.Output.Flush();
        return ExitCode.Answer;
    }

    private static string? ChosenFormat(OptionResult? given) => given?.Tokens is [var token] ? token.Value : null;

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

    private Action<Stream> WriterOf(string form, Report report, TextStyle style) => form switch
    {
        "json" => stream => JsonFormat.Write(report, stream),
        "geojson" => stream => GeoJsonFormat.Write(report, stream),
        "csv" => stream => WriteFirstSheet(report, stream),
        "markdown" => AsText(writer => MarkdownFormat.Write(report, writer, style.Top)),
        "html" => AsText(writer => HtmlFormat.Write(report, writer, style.Top)),
        _ => AsText(writer => TextFormat.Write(report, writer, style)),
    };

    private void WriteFirstSheet(Report report, Stream stream)
    {
        var sheets = Sheet.AllOf(report.Data);
        CsvFormat.Write(sheets[0], stream);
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
