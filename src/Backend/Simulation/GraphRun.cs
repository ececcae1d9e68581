using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Simulation;

/// <summary>One run of a user's graph model.</summary>
internal sealed class GraphRun(GraphModel graph, Run run)
{
    private const int StepsRemembered = 12;

    private readonly Interpreter interpreter = new(graph, run);
    private readonly Tally tally = new(graph.Measures.Length, run.Stretch);
    private readonly double[] values = new double[graph.Measures.Length];
    private readonly Queue<int> latest = new();

    private string Way => (latest.Count > 0 ? $"at {interpreter.Now:G4} yr, " : "") + GraphWords.Way(graph, latest);

    /// <summary>The tally is by measure.</summary>
    public static Outcome<Tally> Of(GraphModel graph, Run run) => new GraphRun(graph, run).Play();

    private Outcome<Tally> Play()
    {
        var machine = interpreter.Machine;
        while (interpreter.Settle())
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (GraphRefusals.OfMeasures(graph, machine.Marking, values) is { } refusal)
            {
                return refusal;
            }

            for (var measure = 0; measure < values.Length; measure++)
            {
                tally.Set(measure, values[measure], interpreter.Now);
            }

            if (interpreter.NextMoment > run.Stretch.End)
            {
                var hasStopped = double.IsInfinity(interpreter.NextMoment) && graph.Interactions is not [];
                return hasStopped ? GraphRefusals.Deadlock(graph, machine.Marking, Way) : tally;
            }

            EndNext();
        }

        return GraphRefusals.EndlessLoop(machine, Way);
    }

    private void EndNext()
    {
        interpreter.AdvanceTo(interpreter.NextMoment);
        do
        {
            var ending = interpreter.TakeNext();
            interpreter.End(ending);
            latest.Enqueue(ending);
            if (latest.Count > StepsRemembered)
            {
                latest.Dequeue();
            }
        }
        while (interpreter.HasMoreNow);
    }
}
