using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>Told of the start and of every step after it, with the variables that the step changed.</summary>
internal delegate void StepObserver(double years, Machine machine, ReadOnlySpan<int> changed);

/// <summary>Discrete-event simulation of a graph model, with a future event list of its timed activities.</summary>
internal sealed class Interpreter
{
    /// <summary>Fixed durations that add up to the same moment, but for rounding, end together.</summary>
    private const double SameMoment = 1e-14;

    /// <summary>Withdrawn entries of slow rules pile up, and are swept out past this many an activity.</summary>
    private const int Clutter = 8;

    private readonly PriorityQueue<(int Activity, int Version), double> queue = new();
    private readonly Random random;
    private readonly StepObserver? observer;
    private readonly double[] amounts;

    /// <summary>
    /// The activities that stand for repairs whose length is not exponential, and when each is due to end.
    /// </summary>
    private readonly Dictionary<int, (RepairLaw Law, double Due)> repairs = [];

    /// <summary>By activity. An entry of the queue with an older version has been withdrawn.</summary>
    private readonly int[] versions;

    /// <summary>
    /// By activity, what rounding took from the moment of its end. It is carried into the next duration, so that
    /// 8,760 hours in a row still end together with one year.
    /// </summary>
    private readonly double[] residues;
    private double residue;
    private int scheduled;
    private int observed;

    public Interpreter(GraphModel graph, Replication run)
    {
        random = run.Random;
        observer = run.Observer;
        Machine = new Machine(graph);
        amounts = [.. graph.Interactions.Select(interaction => interaction.Amount)];
        versions = new int[graph.ActivityCount];
        residues = new double[graph.ActivityCount];
        Observe();
    }

    public Machine Machine { get; }

    /// <summary>In years.</summary>
    public double Now { get; private set; }

    /// <summary>When the next activity ends; infinity if none ever will.</summary>
    public double NextMoment
    {
        get
        {
            while (queue.TryPeek(out var entry, out var moment))
            {
                if (entry.Version == versions[entry.Activity])
                {
                    return moment;
                }

                queue.Dequeue();
            }

            return double.PositiveInfinity;
        }
    }

    public double RateOf(int activity) => amounts[activity];

    /// <summary>Gives an exponential activity another law, with the same mean.</summary>
    public void SetLaw(int activity, RepairLaw law) => repairs[activity] = (law, 0);

    public bool IsExponential(int activity) => !repairs.ContainsKey(activity);

    /// <summary>Moves the clock on, and starts afresh the machine's list of changes.</summary>
    public void AdvanceTo(double moment)
    {
        Now = moment;
        residue = queue.TryPeek(out var next, out _) ? residues[next.Activity] : 0;
        Machine.Forget();
        scheduled = observed = 0;
    }

    /// <summary>Goes back to the start, with the random stream running on.</summary>
    public void Restart()
    {
        queue.Clear();
        AdvanceTo(0);
        Machine.Restart();
    }

    /// <summary>Takes the next activity off the queue.</summary>
    public int TakeNext() => queue.Dequeue().Activity;

    /// <summary>Whether another fixed duration ends at this very moment.</summary>
    public bool HasMoreNow => NextMoment <= Now * (1 + SameMoment)
        && Machine.Graph.TimingOf(queue.Peek().Activity) == Timing.Fixed;

    /// <summary>Makes a running activity end in the next step, whenever it was due.</summary>
    public void End(int activity)
    {
        versions[activity]++;
        Machine.End(activity);
    }

    /// <summary>
    /// An exponential time has no memory, so what is left of it can be drawn afresh at the new rate. What is left of
    /// any other is done at the new pace.
    /// </summary>
    public void SetRate(int activity, double rate)
    {
        if (amounts[activity] != rate)
        {
            var left = repairs.TryGetValue(activity, out var repair) && repair.Due > Now
                ? (repair.Due - Now) * amounts[activity] / rate
                : default(double?);
            amounts[activity] = rate;
            if (Machine.Running[activity])
            {
                Schedule(activity, left);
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

    private double Draw(int activity, double rate) => repairs.TryGetValue(activity, out var repair)
        ? new RepairDuration(1 / rate, repair.Law).OutlastedWith(Math.Max(double.Epsilon, random.NextDouble()))
        : Exponential.Sample(random, rate);

    private void Schedule(int activity, double? left = null)
    {
        var version = ++versions[activity];
        var isRule = activity >= amounts.Length;
        var amount = isRule ? Machine.AmountOfRule(activity) : amounts[activity];
        var isFixed = Machine.Graph.TimingOf(activity) == Timing.Fixed;
        if (isRule ? Machine.Running[activity] && (isFixed || amount > 0) : amount > 0)
        {
            var duration = isFixed ? amount + residue : left ?? Draw(activity, amount);
            var moment = Now + duration;
            if (repairs.TryGetValue(activity, out var repair))
            {
                repairs[activity] = repair with { Due = moment };
            }

            residues[activity] = isFixed ? duration - (moment - Now) : 0;
            queue.Enqueue((activity, version), moment);
        }

        if (queue.Count > Clutter * (versions.Length + 1))
        {
            var live = queue.UnorderedItems.Where(at => at.Element.Version == versions[at.Element.Activity])
                .ToList();
            queue.Clear();
            queue.EnqueueRange(live);
        }
    }
}
