using System.CommandLine;
using LangPipe.Cli.Shell;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats;

namespace LangPipe.Cli.Output;

/// <summary>The options that say how and where a report is written.</summary>
internal sealed class ReportOutput
{
    private readonly Terminal terminal;
    private readonly Option<string> format = Choices.Of("--format", "The form of the report.", "text", "json");

    public ReportOutput(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(format);
    }

    /// <summary><paramref name="inputPaths"/> are never overwritten.</summary>
    public ExitCode Write(ParseResult call, Report report, IEnumerable<string> inputPaths)
    {
        if (call.GetValue(format) == "json")
        {
            JsonFormat.Write(report, terminal.Output);
            return ExitCode.Answer;
        }

        using var writer = Terminal.WriterOn(terminal.Output);
        TextFormat.Write(report, writer, new TextStyle(terminal.OutputHasColour));
        return ExitCode.Answer;
    }
}
