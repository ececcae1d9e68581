using System.CommandLine;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;

namespace LangPipe.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Find the mistakes in a model and its data, and say what was read.");
        var format = Choices.Of("--format", "`json` lists the diagnostics on standard output.", "text", "json");
        command.Add(format);
        var model = new ModelOptions(command, terminal);
        return command.Does(call =>
        {
            var compilation = GraphFindings.AddTo(
                model.CompileQuietly(call.GetRequiredValue(model.Model), model.Overrides(call)), terminal.Interrupt);
            if (call.GetValue(format) == "json")
            {
                CheckOutput.WriteJson(compilation, terminal.Output);
                return ModelOptions.ExitCodeOf(compilation);
            }

            terminal.Report(compilation.Diagnostics);
            terminal.Print(CheckOutput.Text(compilation));
            return ModelOptions.ExitCodeOf(compilation);
        });
    }
}
