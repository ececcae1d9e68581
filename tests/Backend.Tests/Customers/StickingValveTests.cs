using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Valves;
using LangPipe.Backend.Tests.Connectivity;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Customers;

/// <summary>Against every combination of valves that stick, from the declared links alone.</summary>
public class StickingValveTests
{
    private const int MostSticking = 5;

    [Fact]
    public void Each_repair_cuts_off_whom_enumeration_says()
    {
        var added = 0.0;
        foreach (var model in Networks())
        {
            var rates = ModelSketch.RatesOf(model);
            double[] stakes = [.. model.Customers.Select((_, customer) => 1.0 + customer)];
            var sticking = new StickingValves(model, new());

            var byCustomer = sticking.LossByCustomer(rates.Failure, rates);

            Assert.All(Added(model).Zip(byCustomer), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
            Assert.Equal(Dot(byCustomer, stakes), Dot(sticking.LossByComponent(stakes, rates), rates.Failure), 1e-9);
            added += byCustomer.Sum();
        }

        Assert.True(added > 1);
    }

    [Fact]
    public void A_valve_is_ranked_by_what_mending_it_saves()
    {
        foreach (var model in Networks())
        {
            double[] stakes = [.. model.Customers.Select((_, customer) => 1.0 + customer)];
            var before = Dot(Added(model), stakes);

            var saved = new StickingValves(model, new()).SavedByMending(ModelSketch.RatesOf(model).Failure, stakes);

            foreach (var valve in Enumerable.Range(0, saved.Length).Where(valve => model.Valves[valve].Sticking > 0))
            {
                Valve[] mended =
                    [.. model.Valves.Select((one, index) => index == valve ? one with { Sticking = 0 } : one)];
                Assert.Equal(before - Dot(Added(model with { Valves = mended }), stakes), saved[valve], 1e-3);
            }
        }
    }

    /// <summary>A repair k zones away reaches a customer upstream if the k valves between them all stick.</summary>
    [Fact]
    public void A_long_line_is_sampled_without_bias()
    {
        const int Zones = 3000;
        const double Sticking = 0.3;
        var sketch = new ModelSketch().Source("r0");
        for (var zone = 1; zone <= Zones; zone++)
        {
            sketch.Valve($"v{zone}", new Valve { Sticking = Sticking }).Segment($"s{zone}", 0.01, 1000)
                .Receiver($"r{zone}")
                .BothWays($"r{zone - 1}", $"v{zone}", $"s{zone}", $"r{zone}");
        }

        var model = sketch.Build(new Assumptions { Isolation = IsolationMode.Valves });
        var rates = ModelSketch.RatesOf(model);
        var sticking = new StickingValves(model, new());

        var added = sticking.LossByCustomer(rates.Failure, rates)[..^20];

        Assert.NotNull(sticking.SamplingError(rates.Failure));
        Near.Equal(0.01 * Sticking / (1 - Sticking), added.Average(), 5e-3);
    }

    [Fact]
    public void The_corrected_engine_differentiates_what_it_solves()
    {
        foreach (var network in Networks().Take(8))
        {
            var rates = ModelSketch.RatesOf(network);
            rates = rates with { Repair = Array.ConvertAll(rates.Repair, rate => 100 * rate) };
            var engine = OutageCosts.Of(network, new()).Value!.Lost(Engines.For(network, new()).Value!);
            var weights = Array.ConvertAll(network.Customers, customer => customer.Weight);

            var slopes = engine.Differentiate(rates, weights).Value!.ByFailureRate;

            Assert.All(Enumerable.Range(0, slopes.Length).Where(one => rates.Failure[one] > 0), component =>
                Assert.Equal((Lost(component, 1e-4) - Lost(component, -1e-4)) / 2e-4, slopes[component], 1e-9));

            double Lost(int component, double change) => Dot(weights, engine
                .Solve(rates with
                {
                    Failure =
                    [.. rates.Failure.Select((rate, one) => one == component ? rate + change : rate)]
                })
                .Value!.Unavailability);
        }
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

    private static IEnumerable<ComposedModel> Networks() =>
        from seed in Enumerable.Range(0, 60)
        let model = Meshes.Random(seed, mostNodes: 5, mostFallible: 4)
        where model is { Assumptions.Isolation: IsolationMode.Valves, Customers: [_, ..] }
        let random = new Random(seed)
        let chosen =
            Enumerable.Range(0, model.Valves.Length).Where(v => !model.Network.Closed[model.Segments.Length + v])
            .OrderBy(_ => random.Next()).Take(MostSticking).ToList()
        select model with
        {
            Valves = [.. model.Valves.Select((valve, index) =>
                valve with { Sticking = chosen.Contains(index) ? Math.Min(1, 0.1 + (1.2 * random.NextDouble())) : 0 })],
        };

    /// <summary>By customer, Σ failure rate × the chance that sticking alone cuts it off.</summary>
    private static double[] Added(ComposedModel model)
    {
        var rates = ModelSketch.RatesOf(model);
        var supply = new Enumeration(model, rates with { Repair = new double[rates.Repair.Length] });
        var first = model.Segments.Length;
        int[] doubtful =
            [.. Enumerable.Range(first, model.Valves.Length).Where(v => model.Valves[v - first].Sticking > 0)];
        var added = new double[model.Customers.Length];
        foreach (var component in Enumerable.Range(0, rates.Failure.Length).Where(one => rates.Failure[one] > 0))
        {
            var asPlanned = supply.Supplied(supply.OutWith(component));
            for (var set = 0; set < 1 << doubtful.Length; set++)
            {
                var stuck = doubtful.Where((_, bit) => (set >> bit & 1) != 0).ToList();
                var chance = doubtful.Aggregate(1.0, (all, valve) =>
                    all * (stuck.Contains(valve)
                        ? model.Valves[valve - first].Sticking
                        : 1 - model.Valves[valve - first].Sticking));
                var supplied = supply.Supplied(Spread(model, supply.OutWith(component), component, stuck));
                for (var customer = 0; customer < added.Length; customer++)
                {
                    added[customer] += asPlanned[customer] && !supplied[customer]
                        ? chance * rates.Failure[component]
                        : 0;
                }
            }
        }

        return added;
    }

    private static HashSet<int> Spread(ComposedModel model, HashSet<int> taken, int repaired, List<int> stuck)
    {
        for (var before = 0; before < taken.Count;)
        {
            before = taken.Count;
            foreach (var (from, to, _) in model.Network.Links.Where(link => IsOpen(link.From) && IsOpen(link.To)))
            {
                taken.UnionWith(taken.Contains(from) || taken.Contains(to) ? [from, to] : []);
            }
        }

        return taken;

        bool IsOpen(int element) => element < model.Segments.Length || element >= model.Network.ComponentCount
            || (element != repaired && stuck.Contains(element));
    }
}
