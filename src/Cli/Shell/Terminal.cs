using System.Text;
using LangPipe.Language.Diagnostics;
using LangPipe.Reports.Document;

namespace LangPipe.Cli.Shell;

/// <summary>
/// Where a command writes: results to <paramref name="Output"/>, all else to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(Stream Output, TextWriter Error, CancellationToken Interrupt = default)
{
    private const int MostDiagnostics = 100;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public bool OutputHasColour { get; init; }

    public bool ErrorHasColour { get; init; }

    /// <summary>Someone is watching standard error, so long work shows its progress there.</summary>
    public bool IsWatched { get; init; }

    /// <summary>Only <c>new</c> asks it, for the year that it writes into a model.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static Terminal OfProcess(CancellationToken interrupt)
    {
        var wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var output = Open(Console.OpenStandardOutput, Console.IsOutputRedirected, WindowsConsole.Output);
        var error = Open(Console.OpenStandardError, Console.IsErrorRedirected, WindowsConsole.Error);
        var errorWriter = new StreamWriter(error.Stream, Utf8) { AutoFlush = true, NewLine = "\n" };
        return new Terminal(output.Stream, errorWriter, interrupt)
        {
            OutputHasColour = wantsColour && output.ObeysEscapeCodes,
            ErrorHasColour = wantsColour && error.ObeysEscapeCodes,
            IsWatched = error.ObeysEscapeCodes,
        };
    }

    /// <summary>UTF-8 with the same line ends everywhere. Disposing it flushes, and leaves the stream open.</summary>
    public static StreamWriter WriterOn(Stream stream) =>
        new(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public void Print(string text)
    {
        using var writer = WriterOn(Output);
        writer.Write(text);
    }

    public void Report(params IReadOnlyList<Diagnostic> diagnostics)
    {
        // Errors go first where there are too many to show, so that warnings cannot hide them.
        var shown = diagnostics.Count <= MostDiagnostics
            ? diagnostics
            : diagnostics.OrderByDescending(diagnostic => diagnostic.Severity).Take(MostDiagnostics);
        foreach (var diagnostic in shown)
        {
            Error.WriteLine(DiagnosticText.Render(diagnostic, ErrorHasColour));
        }

        if (diagnostics.Count > MostDiagnostics)
        {
            var hidden = diagnostics.Count - MostDiagnostics;
            Error.WriteLine($"{hidden:N0} more are not shown; `langpipe check --format json` lists all.");
        }
    }

    /// <summary>For a mistake in the command line itself, which has no place in a file.</summary>
    public ExitCode WrongCall(string message)
    {
        Error.WriteLine($"langpipe: {ControlCharacters.Line(message)}");
        return ExitCode.WrongCall;
    }

    private static (Stream Stream, bool ObeysEscapeCodes) Open(Func<Stream> open, bool isRedirected, int windowsStream)
    {
        var isCapable = !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return OperatingSystem.IsWindows() && !isRedirected
            ? (WindowsConsole.Open(open), isCapable && WindowsConsole.TryEnableEscapeCodes(windowsStream))
            : (open(), isCapable);
    }
}
