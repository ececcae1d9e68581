using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Foundations;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>One run of a user's graph model.</summary>
internal sealed class GraphRun(GraphModel graph, Replication run)
{
    private const int StepsRemembered = 12;

    private readonly Interpreter interpreter = new(graph, run);
    private readonly double[] values = new double[graph.Measures.Length];
    private readonly Queue<int> latest = new();

    private string Way => (latest.Count > 0 ? $"at {interpreter.Now:G4} yr, " : "") + GraphWords.Way(graph, latest);

    public Tally Measures { get; } = new(graph.Measures.Length, run.Stretch);

    public Tally Indicators { get; } = new(graph.Indicators.Length, run.Stretch);

    /// <summary>By timed interaction, whether it ended while the run was measured.</summary>
    public bool[] HasEnded { get; } = new bool[graph.Interactions.Length];

    public static Outcome<GraphRun> Of(GraphModel graph, Replication run) => new GraphRun(graph, run).Play();

    /// <summary>Whether an interaction was still running at the end, and would have changed its target.</summary>
    public bool Awaits(int interaction) => graph.Interactions[interaction] is { Amount: > 0 } awaited
        && interpreter.Machine.Running[interaction] && interpreter.Machine.Marking[awaited.Target] != awaited.Sets;

    private Outcome<GraphRun> Play()
    {
        var machine = interpreter.Machine;
        for (var indicator = 0; indicator < Indicators.Count; indicator++)
        {
            Note(indicator);
        }

        for (var events = 1L; interpreter.Settle(); events++)
        {
            if ((run.AfterEvent(events, interpreter.Now) ?? GraphRefusals.OfMeasures(graph, machine.Marking, values))
                is { } refusal)
            {
                return refusal;
            }

            for (var measure = 0; measure < values.Length; measure++)
            {
                Measures.Set(measure, values[measure], interpreter.Now);
            }

            foreach (var indicator in machine.Changed)
            {
                Note(indicator);
            }

            if (interpreter.NextMoment > run.Stretch.End)
            {
                var hasStopped = double.IsInfinity(interpreter.NextMoment) && graph.Interactions is not [];
                return hasStopped ? GraphRefusals.Deadlock(graph, machine.Marking, Way) : this;
            }

            EndNext();
        }

        return GraphRefusals.EndlessLoop(machine, Way);
    }

    private void Note(int indicator) =>
        Indicators.Set(indicator, interpreter.Machine.Marking[indicator] ? 1 : 0, interpreter.Now);

    private void EndNext()
    {
        interpreter.AdvanceTo(interpreter.NextMoment);
        do
        {
            var ending = interpreter.TakeNext();
            interpreter.End(ending);
            HasEnded[ending] |= interpreter.Now > run.Stretch.From;
            latest.Enqueue(ending);
            if (latest.Count > StepsRemembered)
            {
                latest.Dequeue();
            }
        }
        while (interpreter.HasMoreNow);
    }
}
