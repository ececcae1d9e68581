using System.CommandLine;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Questions;

namespace LangPipe.Cli.Commands;

internal sealed class CompareCommand
{
    private readonly Argument<string[]> models = new("models")
    {
        Description = "Two .pnet files or more. The others are compared with the first.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Terminal terminal;
    private readonly ReportOutput output;
    private readonly ModelOptions model;
    private readonly EngineOptions engine;

    private CompareCommand(Command command, Terminal terminal)
    {
        command.Add(models);
        this.terminal = terminal;
        output = new ReportOutput(command, terminal);
        model = new ModelOptions(command, terminal, takesOneModel: false);
        engine = new EngineOptions(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("compare", "Set alternatives side by side: who gains, who loses and what it costs.");
        return command.Does(new CompareCommand(command, terminal).Run);
    }

    private ExitCode Run(ParseResult call)
    {
        var paths = call.GetRequiredValue(models);
        if (paths.Length < 2)
        {
            return terminal.WrongCall(
                "`compare` needs two models or more, as in `langpipe compare now.pnet ring.pnet`");
        }

        var all = terminal.Work("Reading the models", _ => Comparison.Compile(paths, model.Overrides(call)));
        terminal.Report([.. all.SelectMany(one => one.Diagnostics).Distinct()]);
        return output.Answer(
            call, all.SelectMany(one => one.InputPaths), engine.Read(call), options => Comparison.Ask(all, options));
    }
}
