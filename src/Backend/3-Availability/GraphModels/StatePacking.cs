using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.GraphModels;

/// <summary>A tangible state as bits: the marking, then the clocks that are running and can still matter.</summary>
internal sealed class StatePacking
{
    private readonly GraphModel graph;
    private readonly bool[] restarts;

    public StatePacking(GraphModel graph)
    {
        this.graph = graph;
        Clocks =
        [
            .. Enumerable.Range(0, graph.Interactions.Length)
                .Where(i => graph.Interactions[i] is { Timing: Timing.Exponential, Amount: > 0 }),
        ];
        var byEffect = graph.Interactions.ToLookup(interaction => (interaction.Target, interaction.Sets));
        restarts =
            [.. Clocks.Select(i => graph.Interactions[i]).Select(c => Restarts(c, byEffect[(c.Target, !c.Sets)]))];
        Words = Bits.WordsFor(graph.Indicators.Length + Clocks.Length);
    }

    /// <summary>The interactions that end after an exponential time.</summary>
    public int[] Clocks { get; }

    public int Words { get; }

    public bool IsRunning(ReadOnlySpan<ulong> state, int clock) => Bits.Has(state, graph.Indicators.Length + clock);

    public bool IsAnyRunning(ReadOnlySpan<ulong> state)
    {
        for (var clock = 0; clock < Clocks.Length; clock++)
        {
            if (IsRunning(state, clock))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Drops a clock whose target has its value already, if it is sure to run again when that changes.
    /// </summary>
    public void Pack(Machine machine, Span<ulong> state)
    {
        state.Clear();
        var marking = machine.Marking;
        for (var indicator = 0; indicator < marking.Length; indicator++)
        {
            if (marking[indicator])
            {
                Bits.Add(state, indicator);
            }
        }

        for (var clock = 0; clock < Clocks.Length; clock++)
        {
            ref readonly var interaction = ref graph.Interactions[Clocks[clock]];
            if (machine.Running[Clocks[clock]] && !(restarts[clock] && marking[interaction.Target] == interaction.Sets))
            {
                Bits.Add(state, marking.Length + clock);
            }
        }
    }

    public void Unpack(ReadOnlySpan<ulong> state, Machine machine)
    {
        machine.Forget();
        ReadMarking(state, machine.Marking);
        for (var clock = 0; clock < Clocks.Length; clock++)
        {
            machine.Running[Clocks[clock]] = IsRunning(state, clock);
        }
    }

    public static void ReadMarking(ReadOnlySpan<ulong> state, Span<bool> marking)
    {
        for (var indicator = 0; indicator < marking.Length; indicator++)
        {
            marking[indicator] = Bits.Has(state, indicator);
        }
    }

    /// <summary>
    /// The clock starts on the reversal itself, or together with every interaction that brings one about.
    /// </summary>
    private static bool Restarts(Interaction clock, IEnumerable<Interaction> reversers) =>
        (clock.Trigger == clock.Target && clock.OnRise != clock.Sets)
        || reversers.All(other =>
            other.Timing == Timing.Immediate && other.Trigger == clock.Trigger && other.OnRise == clock.OnRise);
}
