using LangPipe.Model.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.GraphModels;

/// <summary>
/// The rules of a graph model, a step at a time. When a timed interaction ends is for the caller to say.
/// </summary>
internal sealed class Machine
{
    /// <summary>
    /// Beyond what it takes to cross the whole model a few times, this many steps in no time are a loop.
    /// </summary>
    private const int SpareSteps = 10_000;

    private readonly Interaction[] interactions;
    private readonly Adjacency startedByChange;
    private readonly int[] votes;
    private readonly List<int> due = [];
    private readonly List<int> votedOn = [];

    public Machine(GraphModel graph)
    {
        Graph = graph;
        interactions = graph.Interactions;
        startedByChange = Adjacency.Of(2 * graph.Indicators.Length, add =>
        {
            for (var i = 0; i < interactions.Length; i++)
            {
                add(Change(interactions[i].Trigger, interactions[i].OnRise), i);
            }
        });
        votes = new int[graph.Indicators.Length];
        Marking = [.. graph.Indicators.Select(indicator => indicator.Initial)];
        Running = new bool[interactions.Length];
        for (var i = 0; i < interactions.Length; i++)
        {
            if (interactions[i].RunsAtStart)
            {
                Start(i);
            }
        }
    }

    public GraphModel Graph { get; }

    /// <summary>By indicator.</summary>
    public bool[] Marking { get; }

    /// <summary>By interaction.</summary>
    public bool[] Running { get; }

    /// <summary>The timed interactions that have started since <see cref="Forget"/>.</summary>
    public List<int> Started { get; } = [];

    /// <summary>The indicators that have changed since <see cref="Forget"/>, in order.</summary>
    public List<int> Changed { get; } = [];

    public bool IsVanishing => due.Count > 0;

    public void Forget()
    {
        Started.Clear();
        Changed.Clear();
    }

    /// <summary>Makes a running interaction end in the next step.</summary>
    public void End(int interaction) => due.Add(interaction);

    /// <summary>Gives an indicator a value, as the world outside does to a port.</summary>
    public void Drive(int indicator, bool value)
    {
        if (Marking[indicator] == value)
        {
            return;
        }

        Marking[indicator] = value;
        Changed.Add(indicator);
        foreach (var interaction in startedByChange[Change(indicator, value)])
        {
            Start(interaction);
        }
    }

    /// <summary>Ends all that is due. Each indicator follows the majority, and a tie changes nothing.</summary>
    public void Step()
    {
        foreach (var ending in due)
        {
            ref readonly var interaction = ref interactions[ending];
            Running[ending] = false;
            votes[interaction.Target] += interaction.Sets ? 1 : -1;
            votedOn.Add(interaction.Target);
        }

        due.Clear();
        foreach (var indicator in votedOn)
        {
            if (votes[indicator] != 0)
            {
                Drive(indicator, votes[indicator] > 0);
                votes[indicator] = 0;
            }
        }

        votedOn.Clear();
    }

    /// <summary>Steps until the state is tangible. False if it never will be.</summary>
    public bool Settle(Action? afterStep = null)
    {
        for (var left = SpareSteps + (4L * votes.Length); IsVanishing && left > 0; left--)
        {
            Step();
            afterStep?.Invoke();
        }

        return !IsVanishing;
    }

    private static int Change(int indicator, bool rises) => (2 * indicator) + (rises ? 1 : 0);

    private void Start(int interaction)
    {
        if (!Running[interaction])
        {
            Running[interaction] = true;
            (interactions[interaction].Timing == Timing.Immediate ? due : Started).Add(interaction);
        }
    }
}
