using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Chains.Networks;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Random;

namespace LangPipe.Backend.Availability.Simulation;

/// <param name="Found">Of the network, or of the graph models.</param>
/// <param name="TooRare">The names of what was seen too seldom to tell.</param>
/// <param name="IsTooShort">Repairs take so long that a run may not have forgotten its start.</param>
internal sealed record Simulated<T>(T Found, string[] TooRare, bool IsTooShort = false)
{
    /// <summary>The variables that changed too slowly for the runs to forget their start, or never did.</summary>
    public string[] TooSlow { get; init; } = [];

    /// <summary>Null for graph models.</summary>
    public Interruptions? Interruptions { get; init; }
}

/// <summary>
/// The method of independent replications. The years are shared among a fixed number of runs, each with a random stream
/// of its own, so that a seed gives one result however many cores do the work.
/// </summary>
internal sealed class Simulator(double years, int seed, SolveOptions options)
{
    public const int Runs = 32;

    /// <summary>After this many of the longest mean repair times, a network has forgotten its start.</summary>
    private const int WarmUpSpells = 12;

    public double Years => years;

    public int Seed => seed;

    private Method Method => new(
        "simulation",
        Exactness.Estimate,
        $"The graph model was run for {years:#,0.#########} years in {Runs} independent runs, from seed {seed}. "
            + "Each range is a 99% confidence interval.");

    public Outcome<Simulated<AvailabilityResult>> OfNetwork(
        ComposedModel model, Rates rates, PartSupply? partSupply = null)
    {
        var dynamics = new NetworkDynamics(model, rates);
        if (dynamics.Fault is { } fault)
        {
            return fault;
        }

        var network = new SimulatedNetwork(model, rates, partSupply);
        var spells = LongestRepairsFirst(dynamics);
        var longest = spells.FirstOrDefault().Years;
        var period = new MeasuredPeriod(Math.Min(WarmUpSpells * longest, years), years / Runs);
        return Repeat(_ => period, run => NetworkRun.Of(network, run)).Then<Simulated<AvailabilityResult>>(runs =>
        {
            var result = Summarise(model, runs, longest, Unseen(spells));
            return result with
            {
                IsTooShort = years < WarmUpSpells * longest,
                Interruptions = SpellTally.Summarise(model, [.. runs.Select(run => run.Spells)], result.Found, years),
            };
        });
    }

    public Outcome<Simulated<GraphMeasures>> OfGraphs(IReadOnlyList<GraphModel> systems) =>
        Outcomes.All(systems, OfGraph).Then<Simulated<GraphMeasures>>(parts => new Simulated<GraphMeasures>(
            new GraphMeasures(Method, [.. parts.SelectMany(part => part.Found)]),
            [.. parts.SelectMany(part => part.TooRare)])
        {
            TooSlow = [.. parts.SelectMany(part => part.TooSlow).Distinct()],
        });

    /// <summary>Each history of all the sewers uses up <paramref name="span"/> of the years.</summary>
    public SimulatedGrades OfGrades(GradeFit fit, int span)
    {
        var each = (int)Math.Ceiling(years / span / Runs);
        var histories = new GradeHistories(fit, span);
        return histories.Summarise(
            Cores.Map(Runs, run => histories.Draw(each, Stream(run), options.Cancellation)),
            Method with
            {
                Description = $"The grades of all sewers were drawn {each * Runs:N0} times, from seed {seed}. Each "
                    + "range is a 99% confidence interval.",
            });
    }

    /// <summary>One run of the network, then of each graph model, from the start. Null unless one cannot run.</summary>
    public Refusal? Trace(ComposedModel model, Rates rates, Func<StepObserver> newObserver)
    {
        var ofNetwork = model.Customers is []
            ? null
            : new NetworkDynamics(model, rates).Fault
                ?? NetworkRun.Of(new SimulatedNetwork(model, rates), Traced()).Refusal;
        return ofNetwork ?? Outcomes.All(model.Graphs.Systems, graph => GraphRun.Of(graph, Traced())).Refusal;

        Replication Traced() => new(new MeasuredPeriod(0, years), Stream(0), newObserver(), options.Cancellation);
    }

    /// <summary>Each component's mean repair time at its slowest, and how often it fails.</summary>
    private static (double Years, double Rate)[] LongestRepairsFirst(NetworkDynamics dynamics)
    {
        var slowest = dynamics.Rates.Repair.ToArray();
        foreach (var dependency in dynamics.Model.Dependencies)
        {
            slowest[dependency.To] *= Math.Min(1, 1 + dependency.Repair);
        }

        var spells = dynamics.Failing.Select(component => (1 / slowest[component], dynamics.Rates.Failure[component]));
        return [.. spells.OrderDescending()];
    }

    private Outcome<Simulated<MeasureValue[]>> OfGraph(GraphModel graph)
    {
        return Repeat(PeriodOf, run => GraphRun.Of(graph, run))
            .Map(runs => new GraphEstimates(graph, runs).Summarise());

        // With fixed durations, runs measured from one moment would all cut the same part of a cycle, and agree.
        MeasuredPeriod PeriodOf(Random random) =>
            new((1 + random.NextDouble()) * GraphEstimates.WarmUpShare * years / Runs, years / Runs);
    }

    /// <summary>
    /// The share of the time that long repairs could take although the runs met none: those from some length up are
    /// limited both by how many can go unseen and by how often they are due. Those met often are in the runs' spread.
    /// </summary>
    private double Unseen((double Years, double Rate)[] longestFirst)
    {
        var met = 0.0;
        var due = 0.0;
        var most = 0.0;
        foreach (var (length, rate) in longestFirst)
        {
            met = met + (rate * years);
            due = due + (rate * length);
            if (met >= Sample.EnoughEvents)
            {
                break;
            }

            most = Math.Max(most, Math.Min(due, Sample.MostUnseen * length / years));
        }

        return most;
    }

    private Simulated<AvailabilityResult> Summarise(
        ComposedModel model, OutageWatch[] runs, double spell, double unseen)
    {
        var samples = Sample.AllOf([.. runs.Select(run => run.Tally)]);
        var spells = Array.ConvertAll(runs, run => run.Spells);
        var customers = model.Customers.Length;
        var supplies = samples[..customers].Select((one, customer) =>
            new UpDown(1 - one.Mean, one.Mean, SpellTally.InterruptionsAmong(one.Events, spells, customer) / years));
        var shares = Array.ConvertAll(samples, sample => sample.OfShare(spell / years, unseen));
        var anyDown = shares[^1].Value;
        var (low, high) = shares[^1].Bounds!.Value;
        var found = new AvailabilityResult(Method, [.. supplies.Select(supply => supply.Down)])
        {
            Bounds = [.. shares[..customers].Select(share => share.Bounds!.Value)],
            InterruptionsPerYear = [.. supplies.Select(supply => supply.Frequency)],
            NoInterruption =
                model.IsMeshed ? null : [.. supplies.Select(supply => supply.NoInterruption(model.Assumptions.Season))],
            GroupUnavailability =
                [.. model.Groups.Select((group, at) =>
                    group.Members.Prepend(customers + at).Select(one => shares[one]).MaxBy(share => share.Value))],
            AllWorking = new Metric(1 - anyDown, Exactness.Estimate, new Bounds(1 - high, 1 - low)),
        };
        var names = model.Customers.Select(customer => model.Network.Names[customer.Element])
            .Concat(model.Groups.Select(group => group.Name));
        return new(found, [.. names.Where((_, party) => samples[party].IsTooRare)]);
    }

    private Outcome<T[]> Repeat<T>(Func<Random, MeasuredPeriod> periodOf, Func<Replication, Outcome<T>> play)
        where T : class
    {
        options.Progress("Simulating");
        var outcomes = Cores.Map(
            Runs, Play, done => options.Progress($"Simulating: {done} of {Runs} runs"),
            cancellation: options.Cancellation);
        return Outcomes.All(outcomes, outcome => outcome);

        Outcome<T> Play(int run)
        {
            var random = Stream(run);
            return play(new Replication(periodOf(random), random, null, options.Cancellation));
        }
    }

    private Xoshiro256StarStar Stream(int run)
    {
        var mixed = (((ulong)seed * Runs) + (ulong)run) * 0x9E3779B97F4A7C15;
        return new Xoshiro256StarStar((int)(mixed >> 32), threadSafe: false);
    }
}
