using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Backend.Tests.Chains;
using LangPipe.Backend.Tests.Connectivity;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Customers;

/// <summary>The lengths of spells, against a chain that is written out, on small trees, meshes and zones.</summary>
public class InterruptionTests
{
    private const int Trials = 25;

    [Theory]
    [InlineData("Independent")]
    [InlineData("Interrupted")]
    public void A_small_network_is_exact(string failures)
    {
        foreach (var network in Networks())
        {
            var assumed = network.Assumptions with { Failures = Enum.Parse<FailureMode>(failures) };
            var model = WithNeeds(network with { Assumptions = assumed }, _ => new CustomerNeeds(Reserve: 0.05));
            var chain = new WrittenOutChain(model);

            var found = Solver.Run(model, new()).Value!.Interruptions!;

            Assert.Equal(Exactness.Exact, found.BeyondReserve!.Guarantee);
            Assert.DoesNotContain(false, found.IsUnbrokenExact);
            for (var customer = 0; customer < model.Customers.Length; customer++)
            {
                var (frequency, share) = chain.Outlasting(customer, 0.05);
                Assert.Equal(
                    chain.Staying(customer, isSupplied: true, assumed.Season)[0], found.UnbrokenSeason[customer], 1e-9);
                Assert.Equal(frequency * assumed.Season, found.BeyondReserve.Count[customer], 1e-9);
                Assert.Equal(share * assumed.Season, found.BeyondReserve.YearsBeyond[customer], 1e-9);
            }
        }
    }

    [Fact]
    public void Lasting_cuts_come_within_one_percent_at_everyday_rates()
    {
        foreach (var model in Networks().Select(Everyday))
        {
            var (rates, chain) = (ModelSketch.RatesOf(model), new WrittenOutChain(model));
            var length = 8 / Assumptions.HoursPerYear;

            var found = LastingCuts.Solve(Engines.For(model, new()).Value!, rates, LastingCuts.GridFor([length], rates))
                .Value!.Over(length, 1, Exactness.Estimate);

            for (var customer = 0; customer < model.Customers.Length; customer++)
            {
                var (frequency, share) = chain.Outlasting(customer, length);
                Assert.Equal(frequency, found.Count[customer], (0.01 * frequency) + 1e-15);
                Assert.Equal(share, found.YearsBeyond[customer], (0.01 * share) + 1e-15);
            }
        }
    }

    [Fact]
    public void A_grid_of_lengths_stands_for_a_whole_climate()
    {
        var model = Heated(Everyday(Meshes.Random(3, mostNodes: 6)));
        var (rates, reserves) = (ModelSketch.RatesOf(model), Reserves.Of(model)!);
        var engine = Engines.For(model, new()).Value!;
        var grid = LastingCuts.GridFor(reserves.Lengths, rates);

        var found = LastingCuts.Solve(engine, rates, grid).Value!;

        Assert.False(grid.IsExact);
        Assert.All(Enumerable.Range(0, model.Customers.Length), customer => Near.Equal(
            model.Harm.Climate.Where(band => band.Temperature < 12)
                .Sum(band => band.Years * FrequencyAt(customer, band)),
            found.Frequency.Over(reserves)[customer],
            2e-3));

        double FrequencyAt(int customer, ClimateBand band)
        {
            var ratio = (20 - band.Temperature) / (12 - band.Temperature);
            var reserve = model.Customers[customer].Needs!.CoolingTime!.Value * Math.Log(ratio);
            return engine.Solve(LastingCuts.Lowered(rates, reserve)).Value!.InterruptionsPerYear![customer];
        }
    }

    [Fact]
    public void The_priced_engine_differentiates_what_it_prices()
    {
        foreach (var network in Networks().Select(Everyday))
        {
            var model =
                WithNeeds(network, one => one % 2 == 0 ? new CustomerNeeds(Reserve: (4 + one) / 8760.0) : null) with
                {
                    Harm = new HarmAssumptions { PricesBeyondReserve = true },
                };
            var rates = ModelSketch.RatesOf(model);
            var engine = OutageCosts.ByPaths(model).Priced(Engines.For(model, new()).Value!)!;
            double[] weights = [.. model.Customers.Select((_, customer) => 1.0 + customer)];

            var slopes = engine.Differentiate(rates, weights).Value!.ByFailureRate;

            Assert.All(Enumerable.Range(0, slopes.Length).Where(one => rates.Failure[one] > 0), component =>
                Assert.Equal((Cost(component, 0.01) - Cost(component, -0.01)) / 0.02, slopes[component], 1e-9));

            double Cost(int component, double change) => engine
                .Solve(rates with
                {
                    Failure =
                    [.. rates.Failure.Select((rate, one) => one == component ? rate + change : rate)]
                })
                .Value!.Priced.Zip(weights, (share, weight) => share * weight).Sum();
        }
    }

    private static IEnumerable<ComposedModel> Networks() =>
        Enumerable.Range(0, Trials).Select(seed => Meshes.Random(seed, mostNodes: 5, mostFallible: 4))
            .Append(new ModelSketch().Source("s").Segment("a", 2, 9).Segment("b", 1, 30).Segment("c", 3, 5)
                .Receiver("x").Receiver("y").OneWay("s", "a", "b", "x").OneWay("a", "c", "y").Build())
            .Where(model => model.Customers.Length > 0 && ModelSketch.RatesOf(model).Failure.Sum() > 0);

    /// <summary>Repairs of 9 to 45 hours.</summary>
    private static ComposedModel Everyday(ComposedModel model)
    {
        return model with
        {
            Segments = Array.ConvertAll(model.Segments, one => one with { RepairRate = Quick(one.RepairRate) }),
            Valves = Array.ConvertAll(model.Valves, one => one with { RepairRate = Quick(one.RepairRate) }),
        };

        static double Quick(double rate) => rate > 0 ? 200 + (4 * rate) : 0;
    }

    private static ComposedModel Heated(ComposedModel model) =>
        WithNeeds(model, customer => new CustomerNeeds(CoolingTime: (20 + (15 * customer)) / 8760.0)) with
        {
            Harm = new HarmAssumptions
            {
                Indoor = 20,
                LowestIndoor = 12,
                Climate = [.. Enumerable.Range(0, 500).Select(band => new ClimateBand(-30 + (0.09 * band), 0.001))],
            },
        };

    private static ComposedModel WithNeeds(ComposedModel model, Func<int, CustomerNeeds?> needsOf) =>
        model with
        {
            Customers =
            [.. model.Customers.Select((customer, index) => customer with { Needs = needsOf(index) })]
        };
}
