using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Simulation;

/// <summary>One run of a user's graph model.</summary>
internal static class GraphRun
{
    private const int StepsRemembered = 12;

    /// <summary>The tally is by measure.</summary>
    public static Outcome<Tally> Of(
        GraphModel graph, Stretch stretch, Random random, StepObserver? observer, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(graph, random, observer);
        var (machine, tally, latest) = (interpreter.Machine, new Tally(graph.Measures.Length, stretch), new Queue<int>());
        var values = new double[graph.Measures.Length];
        while (interpreter.Settle())
        {
            cancellation.ThrowIfCancellationRequested();
            if (GraphRefusals.OfMeasures(graph, machine.Marking, values) is { } refusal)
            {
                return refusal;
            }

            for (var measure = 0; measure < values.Length; measure++)
            {
                tally.Set(measure, values[measure], interpreter.Now);
            }

            if (interpreter.NextMoment > stretch.End)
            {
                return double.IsFinite(interpreter.NextMoment) || graph.Interactions is []
                    ? tally
                    : GraphRefusals.Deadlock(graph, machine.Marking, Way());
            }

            EndNext(interpreter, latest);
        }

        return GraphRefusals.EndlessLoop(machine, Way());

        string Way() => (latest.Count > 0 ? $"at {interpreter.Now:G4} yr, " : "") + GraphWords.Way(graph, latest);
    }

    private static void EndNext(Interpreter interpreter, Queue<int> latest)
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
