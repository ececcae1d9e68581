using LangPipe.Backend.Chains;
using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Random;

namespace LangPipe.Backend.Simulation;

/// <param name="Found">Of the network, or of the graph models.</param>
/// <param name="TooRare">The names of what was seen too seldom to tell.</param>
/// <param name="IsTooShort">Repairs take so long that a run may not have forgotten its start.</param>
internal sealed record Simulated<T>(T Found, string[] TooRare, bool IsTooShort = false);

/// <summary>
/// Shares the years among a fixed number of independent runs, each with a random stream of its own, so that a seed
/// gives one result however many cores do the work.
/// </summary>
internal sealed class Simulator(double years, int seed, SolveOptions options)
{
    public const int Runs = 32;

    /// <summary>After this many of the longest mean repair times, a network has forgotten its start.</summary>
    private const int WarmUpSpells = 12;

    /// <summary>A graph model's memory is not known, so this share of a run is added before it instead.</summary>
    private const double WarmUpShare = 0.25;

    public double Years => years;

    public int Seed => seed;

    private Method Method => new(
        "simulation",
        Guarantee.Estimate,
        $"The graph model was run for {years:#,0.#########} years in {Runs} independent runs, from seed {seed}. "
            + "Each range is a 99% confidence interval.");

    public Outcome<Simulated<Availability>> OfNetwork(ComposedModel model, Rates rates)
    {
        var dynamics = new NetworkDynamics(model, rates);
        if (dynamics.Fault is { } fault)
        {
            return fault;
        }

        var (network, spell) = (new SimulatedNetwork(model, rates), LongestRepair(dynamics));
        var stretch = new Stretch(Math.Min(WarmUpSpells * spell, years), years / Runs);
        return Repeat(stretch, run => NetworkRun.Of(network, run)).Then<Simulated<Availability>>(samples =>
            Summarise(model, samples, spell) with { IsTooShort = years < WarmUpSpells * spell });
    }

    public Outcome<Simulated<GraphMeasures>> OfGraphs(IReadOnlyList<GraphModel> systems)
    {
        var stretch = new Stretch(WarmUpShare * years / Runs, years / Runs);
        var bySystem = Outcomes.All(systems, graph => Repeat(stretch, run => GraphRun.Of(graph, run)));
        if (bySystem.IsRefused)
        {
            return bySystem.Refusal;
        }

        List<(Measure Measure, Sample Sample)> found =
            [.. systems.Zip(bySystem.Value).SelectMany(system => system.First.Measures.Zip(system.Second))];
        var values = found.Select(one => new MeasureValue(one.Measure, one.Sample.OfMeasure(one.Measure), []));
        return new Simulated<GraphMeasures>(
            new GraphMeasures(Method, [.. values]),
            [.. found.Where(one => one.Sample.IsTooRare).Select(one => one.Measure.Name)]);
    }

    /// <summary>One run of the network, then of each graph model, from the start. Null unless one cannot run.</summary>
    public Refusal? Trace(ComposedModel model, Rates rates, Func<StepObserver> newObserver)
    {
        if (model.Customers is not [])
        {
            if (new NetworkDynamics(model, rates).Fault is { } fault)
            {
                return fault;
            }

            NetworkRun.Of(new SimulatedNetwork(model, rates), Traced());
        }

        return Outcomes.All(model.Graphs.Systems, graph => GraphRun.Of(graph, Traced())).Refusal;

        Run Traced() => new(new Stretch(0, years), Stream(0), newObserver(), options.Cancellation);
    }

    private static double LongestRepair(NetworkDynamics dynamics)
    {
        var slowest = dynamics.Rates.Repair.ToArray();
        foreach (var dependency in dynamics.Model.Dependencies)
        {
            slowest[dependency.To] *= Math.Min(1, 1 + dependency.Repair);
        }

        return dynamics.Failing.Select(component => 1 / slowest[component]).DefaultIfEmpty().Max();
    }

    private Simulated<Availability> Summarise(ComposedModel model, Sample[] samples, double spell)
    {
        var customers = model.Customers.Length;
        var supplies = samples[..customers].Select(one => new Supply(one.Mean, 1 - one.Mean, one.Events / years));
        var shares = Array.ConvertAll(samples, sample => sample.OfShare(spell / years));
        var (anyDown, (low, high)) = (shares[^1].Value, shares[^1].Bounds!.Value);
        var found = new Availability(Method, [.. supplies.Select(supply => supply.Down)])
        {
            Bounds = [.. shares[..customers].Select(share => share.Bounds!.Value)],
            InterruptionsPerYear = [.. supplies.Select(supply => supply.Interruptions)],
            NoInterruption =
                model.IsMeshed ? null : [.. supplies.Select(supply => supply.NoInterruption(model.Assumptions.Season))],
            GroupUnavailability = shares[customers..^1],
            AllWorking = new Figure(1 - anyDown, Guarantee.Estimate, new Bounds(1 - high, 1 - low)),
        };
        var names = model.Customers.Select(customer => model.Network.Names[customer.Element])
            .Concat(model.Groups.Select(group => group.Name));
        return new(found, [.. names.Where((_, party) => samples[party].IsTooRare)]);
    }

    /// <summary>A sample for each value that the runs tally.</summary>
    private Outcome<Sample[]> Repeat(Stretch stretch, Func<Run, Outcome<Tally>> play)
    {
        var (outcomes, done) = (new Outcome<Tally>[Runs], 0);
        var parallel = new ParallelOptions
        {
            CancellationToken = options.Cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        options.Progress("Simulating");
        Parallel.For(0, Runs, parallel, index =>
        {
            outcomes[index] = play(new Run(stretch, Stream(index), null, options.Cancellation));
            options.Progress($"Simulating: {Interlocked.Increment(ref done)} of {Runs} runs");
        });
        return Outcomes.All(outcomes, outcome => outcome)
            .Then<Sample[]>(runs => Enumerable.Range(0, runs[0].Count).Select(i => new Sample(runs, i)).ToArray());
    }

    private Xoshiro256StarStar Stream(int run)
    {
        var mixed = (((ulong)seed * Runs) + (ulong)run) * 0x9E3779B97F4A7C15;
        return new Xoshiro256StarStar((int)(mixed >> 32), threadSafe: false);
    }
}
