using LangPipe.Backend.Availability.Chains.Building;
using LangPipe.Backend.Availability.Chains.Solving;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Foundations;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.Chains;

/// <summary>The chain of any graph model: its reachable tangible states, found by running it.</summary>
internal sealed class GraphChain
{
    /// <summary>By state, the one it was first reached from and the interaction that ended there.</summary>
    private readonly List<(int From, int Ended)> arrivals;

    private GraphChain(GraphModel graph, Chain chain, List<(int From, int Ended)> arrivals) =>
        (Graph, Chain, this.arrivals) = (graph, chain, arrivals);

    public GraphModel Graph { get; }

    public Chain Chain { get; }

    public static Outcome<GraphChain> Of(GraphModel graph, SolveOptions options)
    {
        var timed = Array.FindIndex(graph.Interactions, interaction => interaction.Timing == Timing.Fixed);
        if (timed >= 0)
        {
            return GraphRefusals.FixedDuration(graph, graph.Interactions[timed]);
        }

        var machine = new Machine(graph);
        return machine.Settle()
            ? Explore(machine, options)
            : GraphRefusals.EndlessLoop(machine, GraphWords.Way(graph, []));
    }

    /// <summary>The value of every indicator in a state, written into <paramref name="room"/> if it is given.</summary>
    public bool[] Marking(int state, bool[]? room = null)
    {
        room ??= new bool[Graph.Indicators.Length];
        StatePacking.ReadMarking(Chain.States[state], room);
        return room;
    }

    /// <summary>States that the model passes through only at first have probability 0.</summary>
    public Outcome<StationaryDistribution> Steady(SolveOptions options)
    {
        var generator = Chain.Generator;
        var packing = new StatePacking(Graph);
        for (var state = 0; state < generator.StateCount && Graph.Interactions is not []; state++)
        {
            if (generator.Targets(state).IsEmpty && !packing.IsAnyRunning(Chain.States[state]))
            {
                return GraphRefusals.Deadlock(Graph, Marking(state), Way(Graph, arrivals, state));
            }
        }

        var (closed, another) = ClosedClasses.Of(generator);
        if (another is not null)
        {
            return GraphRefusals.SeveralFates(Graph, Way(Graph, arrivals, closed[0]), Way(Graph, arrivals, another[0]));
        }

        return SteadyState.Of(ClosedClasses.Restrict(generator, closed), options).Then<StationaryDistribution>(within =>
        {
            var probabilities = new double[generator.StateCount];
            foreach (var (state, probability) in closed.Zip(within.Probabilities))
            {
                probabilities[state] = probability;
            }

            return within with { Probabilities = probabilities };
        });
    }

    private static Outcome<GraphChain> Explore(Machine machine, SolveOptions options)
    {
        var (graph, packing) = (machine.Graph, new StatePacking(machine.Graph));
        var (state, next) = (new ulong[packing.Words], new ulong[packing.Words]);
        packing.Pack(machine, state);
        var builder = new ChainBuilder(state, options);
        List<(int From, int Ended)> arrivals = [(-1, -1)];
        while (builder.Next(state))
        {
            for (var clock = 0; clock < packing.Clocks.Length; clock++)
            {
                if (!packing.IsRunning(state, clock))
                {
                    continue;
                }

                var ended = packing.Clocks[clock];
                packing.Unpack(state, machine);
                machine.End(ended);
                if (!machine.Settle())
                {
                    arrivals.Add((builder.Current, ended));
                    return GraphRefusals.EndlessLoop(machine, Way(graph, arrivals, arrivals.Count - 1));
                }

                packing.Pack(machine, next);
                builder.Add(next, graph.Interactions[ended].Amount);
                if (builder.StateCount > arrivals.Count)
                {
                    arrivals.Add((builder.Current, ended));
                }
            }
        }

        return builder.Finish().Then<GraphChain>(chain => new GraphChain(graph, chain, arrivals));
    }

    private static string Way(GraphModel graph, List<(int From, int Ended)> arrivals, int state)
    {
        var ended = new Stack<int>();
        for (; state > 0; state = arrivals[state].From)
        {
            ended.Push(arrivals[state].Ended);
        }

        return GraphWords.Way(graph, ended);
    }
}
