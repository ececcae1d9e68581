using System.CommandLine;
using LangPipe.Cli.Commands;
using LangPipe.Cli.Shell;
using LangPipe.Reports.Document;

namespace LangPipe.Cli;

internal static class CommandLine
{
    public static RootCommand Commands(Terminal terminal) =>
        new("Reliability and replacement planning for heating, water and sewer networks.")
        {
            RunCommand.Create(terminal),
            CheckCommand.Create(terminal),
            NewCommand.Create(terminal),
            FitCommand.Create(terminal),
            SweepCommand.Create(terminal),
            CompareCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ShutdownCommand.Create(terminal),
            EmitCommand.Create(terminal),
            FmtCommand.Create(terminal),
            LspCommand.Create(terminal),
        };

    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        // A name may start with @, so nothing is read as a response file.
        var call = Commands(terminal).Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (CallMistakes.In(call) is { } mistake)
        {
            return terminal.WrongCall(mistake);
        }

        var exitCode = Invoke(call, terminal);
        return arguments.Length == 0 ? ExitCode.WrongCall : exitCode;
    }

    private static ExitCode Invoke(ParseResult call, Terminal terminal)
    {
        try
        {
            using var output = Terminal.WriterOn(terminal.Output);
            return (ExitCode)call.Invoke(new InvocationConfiguration
            {
                Output = output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception) when (terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Error.WriteLine("langpipe: interrupted");
            return ExitCode.Interrupted;
        }
        catch (Exception problem) when (Environment.GetEnvironmentVariable("LANGPIPE_DEBUG") is null)
        {
            terminal.Error.WriteLine(problem.GetBaseException() switch
            {
                OutOfMemoryException => "langpipe: there is not enough memory for this model",
                IOException { Message: var cause } =>
                    $"langpipe: the result could not be written: {ControlCharacters.Line(cause)}",
                _ => "langpipe: there is no answer because of a fault in langpipe itself, not in your model. "
                    + "Please report it, with what LANGPIPE_DEBUG=1 prints.",
            });
            return ExitCode.NoAnswer;
        }
    }
}
