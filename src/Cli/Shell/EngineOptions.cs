using System.CommandLine;
using LangPipe.Backend.Foundations;

namespace LangPipe.Cli.Shell;

/// <summary><c>--engine</c> and <c>--max-states</c>.</summary>
internal sealed class EngineOptions
{
    private readonly Option<string> engine =
        Choices.Of(
            "--engine", "`chain` solves the whole Markov chain; `auto` picks the quickest method.", "auto", "chain");

    private readonly Option<int> maxStates =
        Choices.Count("--max-states", "The most states that a Markov chain may have.", SolveOptions.DefaultMaxStates);

    public EngineOptions(Command command, bool choosesEngine = true)
    {
        if (choosesEngine)
        {
            command.Add(engine);
        }

        command.Add(maxStates);
    }

    public SolveOptions Read(ParseResult call) => new()
    {
        Engine = call.GetValue(engine) == "chain" ? EngineChoice.Chain : EngineChoice.Auto,
        MaxStates = call.GetValue(maxStates),
    };
}
