using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LangPipe.Cli;
using LangPipe.Cli.Shell;

namespace LangPipe.Product.Tests;

/// <summary>What one call of the command gave.</summary>
internal sealed record Call(int Exit, string Output, string Error)
{
    /// <summary>The codes of its diagnostics, in order.</summary>
    public string[] Codes =>
        [.. Regex.Matches(Error, @": (?:error|warning) (PN\d{4}):").Select(match => match.Groups[1].Value)];

    public JsonElement Json => JsonDocument.Parse(Succeeded().Output).RootElement;

    public Call Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}:\n{Error}");
        return this;
    }
}

/// <summary>Runs the real command line in this process.</summary>
internal static class Langpipe
{
    /// <summary>The built program, for the tests that need a process of their own: <c>dotnet</c> runs it.</summary>
    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "langpipe.dll");

    static Langpipe() => Environment.SetEnvironmentVariable("LANGPIPE_DEBUG", "1");

    public static Call Call(params string[] arguments) => CallIn(2026, arguments);

    /// <summary>With the clock stopped in a year, so that no test depends on the date.</summary>
    public static Call CallIn(int year, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var exit = CommandLine.Run(arguments, new Terminal(output, error) { Clock = new StoppedClock(year) });
        var call = new Call((int)exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
        ProducedCodes.Record(call.Codes);
        return call;
    }

    /// <summary>Saves the text as model.pnet and calls a command on it, such as "run" or "emit chain".</summary>
    public static Call On(string model, string command = "run", params string[] options)
    {
        using var folder = new TempFolder();
        return In(folder, model, command, options);
    }

    /// <summary>The same, beside the files already in a folder, whose path is taken out of what is printed.</summary>
    public static Call In(TempFolder folder, string model, string command = "run", params string[] options)
    {
        var call = Call([.. command.Split(' '), folder.Write("model.pnet", model), .. options]);
        var prefix = folder.Root + Path.DirectorySeparatorChar;
        return call with { Output = call.Output.Replace(prefix, ""), Error = call.Error.Replace(prefix, "") };
    }

    public static JsonElement JsonOf(string model, params string[] options) =>
        On(model, "run", ["--format", "json", .. options]).Json;

    public static JsonElement JsonOfFile(string path, params string[] options) =>
        Call(["run", path, "--format", "json", .. options]).Json;

    private sealed class StoppedClock(int year) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(year, 7, 1, 0, 0, 0, TimeSpan.Zero);
    }
}
