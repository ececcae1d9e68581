using System.CommandLine;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Questions;

namespace LangPipe.Cli.Commands;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("fit", "Fit failure laws to a model's failure log, and grades to its surveys.");
        var output = new ReportOutput(command, terminal);
        var model = new ModelOptions(command, terminal);
        var holdout = new Option<string>("--holdout")
        {
            Description = "Fit the years before this one, and test the fit on the rest; `all` tries every year.",
            HelpName = "YEAR",
        };
        command.Add(holdout);
        return command.Does(call => call.GetValue(holdout) switch
        {
            null => output.Answer(call, model.Compile(call), Question.Fit),
            "all" => output.Answer(call, model.Compile(call), Question.FitFromEveryYear),
            var given => int.TryParse(given, out var year)
                ? output.Answer(call, model.Compile(call), Question.FitBefore(year))
                : terminal.WrongCall($"`--holdout` takes a year, such as 2017, or `all`, not `{given}`"),
        });
    }
}
