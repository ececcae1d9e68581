using System.CommandLine;
using LangPipe.Backend.Runs;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Cli.Studies;
using LangPipe.Language.Diagnostics;
using LangPipe.Reports.Studies;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;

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

    private static IEnumerable<Diagnostic> Mismatches(List<Compilation> all)
    {
        var priced = all.FindAll(one => one.Model!.Currency is not null);
        var inOtherMoney = priced.Where(one => one.Model!.Currency != priced[0].Model!.Currency);
        var ofOtherKind = all.Where(one => one.Model!.Kind != all[0].Model!.Kind);
        return inOtherMoney.Select(odd => StudyErrors.OtherCurrency(odd, priced[0]))
            .Concat(ofOtherKind.Select(odd => StudyErrors.OtherKind(odd, all[0])));
    }

    private ExitCode Run(ParseResult call)
    {
        var paths = call.GetRequiredValue(models);
        if (paths.Length < 2)
        {
            return terminal.WrongCall(
                "`compare` needs two models or more, as in `langpipe compare now.pnet ring.pnet`");
        }

        var all = Compile(paths, model.Overrides(call));
        terminal.Report([.. all.SelectMany(one => one.Diagnostics).Distinct()]);
        if (all.Find(one => one.Model is null) is { } faulty)
        {
            return ModelOptions.ExitCodeOf(faulty);
        }

        List<Diagnostic> mismatches = [.. Mismatches(all)];
        terminal.Report(mismatches);
        return mismatches is [] ? Solve(call, all) : ExitCode.ModelFault;
    }

    /// <summary>
    /// A setting goes to the models that have its parameter; one that none has is the first model's to refuse.
    /// </summary>
    private List<Compilation> Compile(string[] paths, IReadOnlyList<Override> overrides)
    {
        List<Compilation> written = [.. paths.Select(path => model.CompileQuietly(path, []))];
        var known = written.SelectMany(Parameters.Of).ToHashSet();
        return [.. written.Select(one => OwnOf(one) is [_, ..] own ? model.CompileQuietly(one.Path, own) : one)];

        List<Override> OwnOf(Compilation one) =>
        [
            .. overrides.Where(set =>
                known.Contains(set.Name) ? Parameters.Of(one).Contains(set.Name) : one == written[0]),
        ];
    }

    private ExitCode Solve(ParseResult call, List<Compilation> all)
    {
        var options = engine.Read(call) with { Cancellation = terminal.Interrupt };
        var namesDiffer = all.DistinctBy(one => Path.GetFileName(one.Path)).Count() == all.Count;
        var alternatives = new List<Alternative>();
        foreach (var one in all)
        {
            var name = namesDiffer ? Path.GetFileName(one.Path) : one.Path;
            var outcome = terminal.Work($"Solving {name}", _ =>
                Solver.Run(one.Model!, options).Then<Alternative>(result => Alternative.Of(name, result)));
            if (outcome.IsRefused)
            {
                return model.Refuse(outcome.Refusal, one);
            }

            alternatives.Add(outcome.Value);
        }

        return output.Write(call, ComparisonReport.Of(alternatives), all.SelectMany(one => one.InputPaths));
    }
}
