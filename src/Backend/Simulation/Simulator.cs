using LangPipe.Backend.Chains;
using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Random;

namespace LangPipe.Backend.Simulation;

/// <summary>What a simulation found of the network or of the graph models, and what it saw too seldom to tell.</summary>
internal sealed record Simulated<T>(T Found, string[] TooRare, bool IsTooShort);

/// <summary>
/// Shares the years among a fixed number of independent runs, each with a random stream of its own, so that a seed
/// gives one result however many cores do the work.
/// </summary>
internal sealed class Simulator(double years, int seed, SolveOptions options)
{
    public const int Runs = 32;

    /// <summary>A run is measured only after this many of the longest mean repair times, when its start is forgotten.</summary>
    private const int WarmUpSpells = 12;

    /// <summary>A graph model's memory is not known, so this share of a run is added before it instead.</summary>
    private const double WarmUpShare = 0.25;

    public double Years => years;

    public int Seed => seed;

    private double RunLength => years / Runs;

    private Method Method => new(
        "simulation",
        Guarantee.Estimate,
        $"The graph model was run for {years:#,0.######} years in {Runs} independent runs, from seed {seed}. Each range is a 99% confidence interval.");

    public Outcome<Simulated<Availability>> OfNetwork(ComposedModel model, Rates rates)
    {
        var dynamics = new NetworkDynamics(model, rates);
        if (dynamics.Fault is { } fault)
        {
            return fault;
        }

        var (network, spell) = (new FlatNetwork(model, rates), LongestRepair(dynamics));
        var stretch = new Stretch(Math.Min(WarmUpSpells * spell, Runs * RunLength), RunLength);
        return Repeat(random => NetworkRun.Of(model, rates, network, stretch, random, null, options.Cancellation))
            .Then<Simulated<Availability>>(runs => Summarise(model, runs, spell) with { IsTooShort = stretch.From < WarmUpSpells * spell });
    }

    public Outcome<Simulated<GraphMeasures>> OfGraphs(IEnumerable<GraphModel> systems) => Outcomes
        .All(systems, graph =>
            Repeat(random => GraphRun.Of(graph, new Stretch(WarmUpShare * RunLength, RunLength), random, null, options.Cancellation))
                .Then<(Measure Measure, Sample Sample)[]>(runs => graph.Measures.Select((m, i) => (m, new Sample(runs, i))).ToArray()))
        .Then<Simulated<GraphMeasures>>(bySystem =>
        {
            var samples = bySystem.SelectMany(system => system).ToList();
            var values = samples.Select(found => new MeasureValue(
                found.Measure, found.Sample.OfMeasure(found.Measure.IsTruthValue), []));
            return new Simulated<GraphMeasures>(
                new GraphMeasures(Method, [.. values]),
                [.. samples.Where(found => found.Sample.IsTooRare).Select(found => found.Measure.Name)],
                IsTooShort: false);
        });

    /// <summary>One run of the network, then of each graph model, from the very start. Null unless one cannot run.</summary>
    public Refusal? Trace(ComposedModel model, Rates rates, Func<StepObserver> newObserver)
    {
        var whole = new Stretch(0, years);
        if (model.Customers is not [])
        {
            if (new NetworkDynamics(model, rates).Fault is { } fault)
            {
                return fault;
            }

            NetworkRun.Of(model, rates, new FlatNetwork(model, rates), whole, Stream(0), newObserver(), options.Cancellation);
        }

        return Outcomes.All(model.Graphs.Systems, graph => GraphRun.Of(graph, whole, Stream(0), newObserver(), options.Cancellation)).Refusal;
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

    private Simulated<Availability> Summarise(ComposedModel model, Tally[] runs, double spell)
    {
        var customers = model.Customers.Length;
        Sample[] samples = [.. Enumerable.Range(0, customers + model.Groups.Length + 1).Select(i => new Sample(runs, i))];
        var shares = Array.ConvertAll(samples, sample => sample.OfShare(spell / years));
        var anyDown = shares[^1].Bounds!.Value;
        var found = new Availability(Method, [.. shares[..customers].Select(share => share.Value)])
        {
            Bounds = [.. shares[..customers].Select(share => share.Bounds!.Value)],
            InterruptionsPerYear = [.. samples[..customers].Select(sample => sample.Events / years)],
            NoInterruption = model.IsMeshed ? null :
            [
                .. samples[..customers].Select(s => new Supply(s.Mean, 1 - s.Mean, s.Events / years).NoInterruption(model.Assumptions.Season)),
            ],
            GroupUnavailability = shares[customers..^1],
            AllWorking = new Figure(1 - shares[^1].Value, Guarantee.Estimate, new Bounds(1 - anyDown.High, 1 - anyDown.Low)),
        };
        var names = model.Customers.Select(c => model.Network.Names[c.Element]).Concat(model.Groups.Select(group => group.Name));
        return new(found, [.. names.Where((_, party) => samples[party].IsTooRare)], IsTooShort: false);
    }

    private Outcome<Tally[]> Repeat(Func<Random, Outcome<Tally>> run)
    {
        var (outcomes, done) = (new Outcome<Tally>[Runs], 0);
        var parallel = new ParallelOptions
        {
            CancellationToken = options.Cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, Runs, parallel, index =>
        {
            outcomes[index] = run(Stream(index));
            lock (outcomes)
            {
                options.Progress($"simulating: {++done} of {Runs} runs");
            }
        });
        return Outcomes.All(outcomes, outcome => outcome);
    }

    private Xoshiro256StarStar Stream(int run)
    {
        var mixed = (((ulong)seed * Runs) + (ulong)run) * 0x9E3779B97F4A7C15;
        return new Xoshiro256StarStar((int)(mixed >> 32), threadSafe: false);
    }
}
