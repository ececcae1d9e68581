using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>Told of the start and of every step after it, with the indicators that the step changed.</summary>
internal delegate void StepObserver(double years, Machine machine, ReadOnlySpan<int> changed);

/// <summary>Runs a graph model in time, with a queue of the moments at which its timed interactions will end.</summary>
internal sealed class Interpreter
{
    /// <summary>Fixed durations that add up to the same moment, but for rounding, end together.</summary>
    private const double SameMoment = 1e-14;

    private readonly PriorityQueue<(int Interaction, int Version), double> queue = new();
    private readonly Random random;
    private readonly StepObserver? observer;
    private readonly double[] amounts;

    /// <summary>By interaction. An entry of the queue with an older version has been withdrawn.</summary>
    private readonly int[] versions;

    /// <summary>
    /// By interaction, what rounding took from the moment of its end. It is carried into the next duration, so that
    /// 8,760 hours in a row still end together with one year.
    /// </summary>
    private readonly double[] residues;
    private double residue;
    private int scheduled;
    private int observed;

    public Interpreter(GraphModel graph, Replication run)
    {
        (random, observer) = (run.Random, run.Observer);
        Machine = new Machine(graph);
        amounts = [.. graph.Interactions.Select(interaction => interaction.Amount)];
        versions = new int[amounts.Length];
        residues = new double[amounts.Length];
        Observe();
    }

    public Machine Machine { get; }

    /// <summary>In years.</summary>
    public double Now { get; private set; }

    /// <summary>When the next interaction ends; infinity if none ever will.</summary>
    public double NextMoment
    {
        get
        {
            while (queue.TryPeek(out var entry, out var moment))
            {
                if (entry.Version == versions[entry.Interaction])
                {
                    return moment;
                }

                queue.Dequeue();
            }

            return double.PositiveInfinity;
        }
    }

    public double RateOf(int interaction) => amounts[interaction];

    /// <summary>Moves the clock on, and starts afresh the machine's list of changes.</summary>
    public void AdvanceTo(double moment)
    {
        (Now, residue) = (moment, queue.TryPeek(out var next, out _) ? residues[next.Interaction] : 0);
        Machine.Forget();
        (scheduled, observed) = (0, 0);
    }

    /// <summary>Takes the next interaction off the queue.</summary>
    public int TakeNext() => queue.Dequeue().Interaction;

    /// <summary>Whether another fixed duration ends at this very moment.</summary>
    public bool HasMoreNow => NextMoment <= Now * (1 + SameMoment)
        && Machine.Graph.Interactions[queue.Peek().Interaction].Timing == Timing.Fixed;

    /// <summary>Makes a running interaction end in the next step, whenever it was due.</summary>
    public void End(int interaction)
    {
        versions[interaction]++;
        Machine.End(interaction);
    }

    /// <summary>An exponential time has no memory, so what is left of it can be drawn afresh at the new rate.</summary>
    public void SetRate(int interaction, double rate)
    {
        if (amounts[interaction] != rate)
        {
            amounts[interaction] = rate;
            if (Machine.Running[interaction])
            {
                Schedule(interaction);
            }
        }
    }

    /// <summary>Takes all the steps that are due now. False if they never end.</summary>
    public bool Settle()
    {
        if (observed < Machine.Changed.Count)
        {
            Observe();
        }

        var settled = Machine.Settle(observer is null ? null : Observe);
        for (; scheduled < Machine.Started.Count; scheduled++)
        {
            Schedule(Machine.Started[scheduled]);
        }

        return settled;
    }

    private void Observe()
    {
        observer?.Invoke(Now, Machine, CollectionsMarshal.AsSpan(Machine.Changed)[observed..]);
        observed = Machine.Changed.Count;
    }

    private void Schedule(int interaction)
    {
        var (version, amount) = (++versions[interaction], amounts[interaction]);
        if (amount > 0)
        {
            var isFixed = Machine.Graph.Interactions[interaction].Timing == Timing.Fixed;
            var duration = isFixed ? amount + residue : Exponential.Sample(random, amount);
            var moment = Now + duration;
            residues[interaction] = isFixed ? duration - (moment - Now) : 0;
            queue.Enqueue((interaction, version), moment);
        }
    }
}
