using LangPipe.Backend.Foundations;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.GraphModels;

/// <summary>
/// What can be wrong with a user's graph model once it runs. A way is the timed steps from the start.
/// </summary>
internal static class GraphRefusals
{
    public static Refusal EndlessLoop(Machine machine, string way) => Fault(
        machine.Graph,
        "PN0560",
        $"`{machine.Graph.Name}` loops for ever without time passing: {GraphWords.Loop(machine)}, and again",
        $"this happens {way}; give one of these interactions a duration with `after`");

    public static Refusal Deadlock(GraphModel graph, bool[] marking, string way) => Fault(
        graph,
        "PN0561",
        $"`{graph.Name}` comes to a stop: no interaction is running, with {Marked(graph, marking)}",
        $"this happens {way}; add an interaction that leads on from there, start one with `running`, "
        + "or ask `run` for the measures at given times with `--at`");

    public static Refusal SeveralFates(GraphModel graph, string firstWay, string secondWay) => Fault(
        graph,
        "PN0562",
        $"`{graph.Name}` has no one steady state: chance decides between sets of states that it never leaves",
        $"it enters one {firstWay}, and another {secondWay}; add an interaction that leads back, "
        + "or ask for the measures at given times with `--at`");

    public static Refusal FixedDuration(GraphModel graph, in Interaction interaction) => new(
        "PN0563",
        $"`{graph.Name}` is no Markov chain, since `{GraphWords.Cause(graph, interaction)} … "
        + $"{GraphWords.Effect(graph, interaction)}` lasts a fixed time",
        "use `langpipe simulate`, or write `after exponential(1 / TIME)` for a random time of that mean")
    { Declaration = $"graph {graph.DeclaredAs}" };

    public static Refusal NothingToRun() => new(
        "PN0565",
        "the model has neither a network that serves someone nor a graph model with a measure",
        "connect a `source` to a `receiver`, or add a `measure` to a `graph`")
    { IsModelFault = true };

    public static Refusal NoSuchSystem(string name, GraphModel[] systems) => new(
        "PN0566",
        $"no graph model `{name}` runs in this model",
        systems is []
            ? "leave `--graph` out"
            : $"`--graph` takes {GraphWords.Abridged([.. systems.Select(system => $"`{system.Name}`")], " or ")}");

    public static Refusal TooManyEvents(double perYear, double limit) => new(
        "PN0567",
        $"at about {Math.Min(perYear, double.MaxValue):0.0e0} events a year, the simulation would pass the limit of "
        + $"{limit:0e0} events",
        "ask for fewer `--years`, or check the units of the shortest durations");

    /// <summary>Evaluates the measures into <paramref name="values"/>. Null unless one has no value.</summary>
    public static Refusal? OfMeasures(GraphModel graph, bool[] marking, double[] values)
    {
        graph.Evaluate(marking, values);
        return Array.FindIndex(values, double.IsNaN) is >= 0 and var measure
            ? NotANumber(graph, graph.Measures[measure], marking)
            : null;
    }

    private static Refusal NotANumber(GraphModel graph, Measure measure, bool[] marking) => Fault(
        graph,
        "PN0564",
        $"the measure `{measure.Name}` has no value in a state with {Marked(graph, marking)}",
        "look for a division by zero, or the root or logarithm of a number out of range; `if` can guard it");

    private static string Marked(GraphModel graph, bool[] marking) =>
        GraphWords.Marked(graph, marking).Select(name => $"`{name}`").ToList() is [_, ..] names
            ? $"{GraphWords.Abridged(names, ", ")} set"
            : "no indicator set";

    private static Refusal Fault(GraphModel graph, string code, string message, string hint) =>
        new(code, message, hint) { IsModelFault = true, Declaration = $"graph {graph.DeclaredAs}" };
}
