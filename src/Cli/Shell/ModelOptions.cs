using System.CommandLine;
using LangPipe.Backend.Foundations;
using LangPipe.Semantics;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Sources;

namespace LangPipe.Cli.Shell;

/// <summary>The MODEL and <c>--set</c> of a command, and the way from them to a checked model.</summary>
internal sealed class ModelOptions
{
    private readonly Terminal terminal;

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Override a parameter, as in --set price=\"950 USD\". Repeatable.",
        HelpName = "NAME=EXPR",
    };

    /// <summary>A command that takes several models adds its own argument.</summary>
    public ModelOptions(Command command, Terminal terminal, bool takesOneModel = true)
    {
        this.terminal = terminal;
        set.Validators.Add(given =>
        {
            if (given.Tokens.FirstOrDefault(token => token.Value.IndexOf('=') < 1) is { } token)
            {
                given.AddError($"`--set` takes NAME=EXPR, not `{token.Value}`");
            }
        });
        command.Add(set);
        if (takesOneModel)
        {
            command.Add(Model);
        }
    }

    public Argument<string> Model { get; } = new("model") { Description = "The .pnet file." };

    public IReadOnlyList<Override> Overrides(ParseResult call) =>
        [.. (call.GetValue(set) ?? []).Select(given => given.Split('=', 2)).Select(parts =>
            new Override(parts[0].Trim(), parts[1]))];

    /// <summary>Prints nothing.</summary>
    public Compilation CompileQuietly(string path, IEnumerable<Override> overrides) =>
        terminal.Work("Reading the model", _ => Compilation.Of(path, new DiskFileSystem(), overrides));

    /// <summary>Prints the diagnostics.</summary>
    public Compilation Compile(ParseResult call)
    {
        var compilation = CompileQuietly(call.GetRequiredValue(Model), Overrides(call));
        terminal.Report(compilation.Diagnostics);
        return compilation;
    }

    /// <summary>Compiles, solves with progress, and hands the answer on; or prints why there is none.</summary>
    public ExitCode Solve<T>(
        ParseResult call,
        SolveOptions options,
        Func<Model.ComposedModel, SolveOptions, Outcome<T>> solve,
        Func<T, Compilation, ExitCode> show)
        where T : class
    {
        var compilation = Compile(call);
        if (compilation.Model is not { } model)
        {
            return ExitCodeOf(compilation);
        }

        var outcome = terminal.Work("Solving", progress =>
            solve(model, options with { Cancellation = terminal.Interrupt, Progress = progress }));
        return outcome.IsRefused ? Refuse(outcome.Refusal, compilation) : show(outcome.Value, compilation);
    }

    public ExitCode Refuse(Refusal refusal, Compilation compilation)
    {
        terminal.Report(refusal.ToDiagnostic(compilation));
        return refusal.IsModelFault ? ExitCode.ModelFault : ExitCode.NoAnswer;
    }

    /// <summary>A mistake in <c>--set</c> is the call's, not the model's.</summary>
    public static ExitCode ExitCodeOf(Compilation compilation) => compilation.Model is not null ? ExitCode.Answer
        : compilation.Diagnostics.Any(diagnostic => diagnostic.Location.Path == Override.Path) ? ExitCode.WrongCall
        : ExitCode.ModelFault;
}
