using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.GraphModels;

/// <summary>The doings of a graph model in the words of the language.</summary>
internal static class GraphWords
{
    private const int LongestList = 12;

    public static string Cause(GraphModel graph, in Interaction interaction) =>
        $"on {(interaction.OnRise ? "rise" : "fall")} {graph.Indicators[interaction.Trigger].Name}";

    public static string Effect(GraphModel graph, in Interaction interaction) =>
        Change(graph, interaction.Target, interaction.Sets);

    public static string Change(GraphModel graph, int indicator, bool sets) =>
        $"{(sets ? "set" : "clear")} {graph.Indicators[indicator].Name}";

    public static IEnumerable<string> Marked(GraphModel graph, bool[] marking) =>
        graph.Indicators.Where((_, indicator) => marking[indicator]).Select(indicator => indicator.Name);

    /// <summary>A list for a sentence, with the middle of a long one left out.</summary>
    public static string Abridged(IReadOnlyList<string> items, string separator)
    {
        var (ends, leftOut) = (LongestList / 2, items.Count - LongestList);
        return string.Join(
            separator, leftOut <= 0 ? items : [.. items.Take(ends), $"({leftOut} more)", .. items.TakeLast(ends)]);
    }

    /// <summary>"after `clear a`, then `set b`", from the timed interactions that have ended.</summary>
    public static string Way(GraphModel graph, IEnumerable<int> ended) =>
        ended.Select(interaction => $"`{Effect(graph, graph.Interactions[interaction])}`").ToList() is [_, ..] steps
            ? $"after {Abridged(steps, ", then ")}"
            : "at the start";

    /// <summary>Once round the loop that a machine which will not settle is caught in.</summary>
    public static string Loop(Machine machine)
    {
        var (marking, running) = (machine.Marking.ToArray(), machine.Running.ToArray());
        var changes = new List<string>();
        for (var step = 0; step < 1000 && machine.IsVanishing; step++)
        {
            machine.Forget();
            machine.Step();
            changes.AddRange(machine.Changed.Select(i => $"`{Change(machine.Graph, i, machine.Marking[i])}`"));
            if (marking.SequenceEqual(machine.Marking) && running.SequenceEqual(machine.Running))
            {
                break;
            }
        }

        return Abridged(changes, ", ");
    }
}
