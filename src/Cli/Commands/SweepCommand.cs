using System.CommandLine;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Cli.Studies;
using LangPipe.Language.Diagnostics;
using LangPipe.Reports.Studies;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;

namespace LangPipe.Cli.Commands;

internal sealed class SweepCommand
{
    private const int MostSteps = 1000;

    private readonly Option<string> parameter = Required("--param", "NAME", "The parameter to vary.");
    private readonly Option<string> from = Required("--from", "EXPR", "Its first value, as in --from \"500 USD\".");
    private readonly Option<string> to = Required("--to", "EXPR", "Its last value.");
    private readonly Option<int> steps =
        Choices.Count("--steps", "How many values to try, both ends included.", 11, 2, MostSteps);
    private readonly Option<bool> logarithmic = new("--log") { Description = "Space the values by equal factors." };
    private readonly Terminal terminal;
    private readonly ReportOutput output;
    private readonly ModelOptions model;
    private readonly EngineOptions engine;

    private SweepCommand(Command command, Terminal terminal)
    {
        Array.ForEach<Option>([parameter, from, to, steps, logarithmic], command.Add);
        this.terminal = terminal;
        output = new ReportOutput(command, terminal);
        model = new ModelOptions(command, terminal);
        engine = new EngineOptions(command);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("sweep", "Show how the results change with one parameter.");
        return command.Does(new SweepCommand(command, terminal).Run);
    }

    private static Option<string> Required(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName, Required = true };

    private ExitCode Run(ParseResult call)
    {
        var (name, isLogarithmic) = (call.GetRequiredValue(parameter), call.GetValue(logarithmic));
        var first = LooseExpression.Of(from.Name, call.GetRequiredValue(from));
        var last = LooseExpression.Of(to.Name, call.GetRequiredValue(to));
        terminal.Report([.. first.Diagnostics, .. last.Diagnostics]);
        if (SweepRange.Mistake(first, last, isLogarithmic) is { } mistake)
        {
            return terminal.WrongCall(mistake);
        }

        var written = model.Compile(call);
        if (written.Model is null)
        {
            return ModelOptions.ExitCodeOf(written);
        }

        if (Parameters.Of(written) is var known && !known.Contains(name))
        {
            var hint = Phrases.DidYouMean(name, known)
                ?? (known is [] ? "declare one with `param`" : $"it has {Phrases.List(known, most: 10)}");
            return terminal.WrongCall($"the model has no parameter {Phrases.Quote(name)}; {hint}");
        }

        var range = SweepRange.Of(call.GetRequiredValue(from), first, last, call.GetValue(steps), isLogarithmic);
        var sweep = new Sweep(written.Path, model.Overrides(call), name, range);
        var options = engine.Read(call) with { Cancellation = terminal.Interrupt };
        var trials = terminal.Work("Solving", progress => sweep.Run(options, progress));
        if (!trials.Exists(trial => trial.Exit == ExitCode.Answer))
        {
            return NoneAnswered(trials[0]);
        }

        terminal.Report([.. NewWarnings(trials, written)]);
        var report = SweepReport.Of(name, range.Unit, isLogarithmic, [.. trials.Select(trial => trial.Point)]);
        return output.Write(call, report, written.InputPaths);
    }

    /// <summary>Each once, though many values may draw it.</summary>
    private static IEnumerable<Diagnostic> NewWarnings(List<Trial> trials, Compilation written) => trials
        .SelectMany(trial => trial.Diagnostics)
        .Where(said => said.Severity == Severity.Warning)
        .ExceptBy(written.Diagnostics.Select(said => (said.Code, said.Location)), said => (said.Code, said.Location));

    /// <summary>The first value's errors stand for all. That value came from <c>--from</c>, not <c>--set</c>.</summary>
    private ExitCode NoneAnswered(Trial first)
    {
        var errors = first.Diagnostics.Where(said => said.Severity == Severity.Error);
        terminal.Report([.. errors.Select(error => error.Location.Path == Override.Path
            ? error with { Location = error.Location with { Path = from.Name } }
            : error)]);
        return first.Exit;
    }
}
