using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Formulas;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Connectivity;

public sealed class EnumerationTests
{
    private const int Networks = 250;

    private static readonly WorkLimits NeverExact = new() { ExactSteps = 0, ExactStepsPerVertex = 0 };

    private static readonly (ComposedModel Model, Rates Rates, Enumeration Truth)[] Cases =
    [
        .. from seed in Enumerable.Range(0, Networks)
           let model = Meshes.Random(seed)
           where model.Customers.Length > 0
           let rates = ModelSketch.RatesOf(model)
           select (model, rates, new Enumeration(model, rates)),
    ];

    [Fact]
    public void Every_exact_figure_is_that_of_trying_all_states()
    {
        foreach (var (model, rates, truth) in Cases)
        {
            var found = Solve(model, rates, new WorkLimits());
            Assert.Equal(Exactness.Exact, found.Method.Guarantee);
            for (var customer = 0; customer < model.Customers.Length; customer++)
            {
                Near.Equal(truth.Unavailability(rates, customer), found.Unavailability[customer]);
                Near.Equal(1 - truth.Unavailability(rates, customer), found.AvailabilityOf(customer));
                Near.Equal(truth.Interruptions(rates, customer), found.InterruptionsPerYear![customer]);
                Near.Equal(truth.NoInterruption(rates, customer), found.NoInterruption![customer]);
            }

            foreach (var (group, figure) in model.Groups.Zip(found.GroupUnavailability!))
            {
                AssertHolds(
                    truth.Unavailability(rates, group.Members), figure.Bounds ?? new(figure.Value, figure.Value));
            }
        }
    }

    [Fact]
    public void Derivatives_are_Birnbaums_importance()
    {
        foreach (var (model, rates, truth) in Cases)
        {
            var weights = model.Customers.Select((_, customer) => 1.0 + customer).ToArray();
            var found = ConnectivityEngine.For(model, new SolveOptions()).Value!.Differentiate(rates, weights).Value!;
            for (var component = 0; component < rates.Failure.Length; component++)
            {
                var expected = truth.Derivative(rates, weights, component);
                Assert.Equal(expected, found.ByFailureRate[component], 1e-12 + (1e-9 * expected));
            }
        }
    }

    [Theory]
    [InlineData(0, 0, double.PositiveInfinity)]
    [InlineData(1, 0, double.PositiveInfinity)]
    [InlineData(0, 150, double.PositiveInfinity)]
    [InlineData(0, 1_000_000, 1e-3)]
    [InlineData(20_000, 0, 0.5)]
    public void Bounds_hold_the_exact_value_whatever_the_effort(long cutSteps, long prunedSteps, double widest)
    {
        var bounded = 0;
        foreach (var (model, rates, truth) in Cases)
        {
            var found =
                Solve(model, rates, NeverExact with { CutStepsPerVertex = cutSteps, PrunedSteps = prunedSteps });
            foreach (var (customer, bounds) in (found.Bounds ?? []).Index())
            {
                bounded++;
                Assert.Equal(Exactness.Bounded, found.Method.Guarantee);
                AssertHolds(truth.Unavailability(rates, customer), bounds);
                AssertHolds(found.Unavailability[customer], bounds);
                AssertHolds(truth.NoInterruption(rates, customer), found.NoInterruptionBounds![customer]);
                Assert.False(bounds.High - bounds.Low > 4 * widest * bounds.High, $"{bounds} is too wide");
            }

            foreach (var (group, figure) in model.Groups.Zip(found.GroupUnavailability!))
            {
                AssertHolds(
                    truth.Unavailability(rates, group.Members), figure.Bounds ?? new(figure.Value, figure.Value));
            }
        }

        Assert.True(bounded > Networks);
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(0, 5_000)]
    public void Bounds_hold_the_exact_value_on_networks_too_large_to_enumerate(long cutSteps, long prunedSteps)
    {
        foreach (var model in Enumerable.Range(0, 150).Select(seed => Meshes.Random(seed, 30, int.MaxValue)))
        {
            var rates = ModelSketch.RatesOf(model);
            rates = rates with { Failure = Array.ConvertAll(rates.Failure, rate => rate / 100) };
            var exact = Solve(model, rates, new WorkLimits());
            var found =
                Solve(model, rates, NeverExact with { CutStepsPerVertex = cutSteps, PrunedSteps = prunedSteps });
            Assert.Equal(Exactness.Exact, exact.Method.Guarantee);
            foreach (var (customer, bounds) in (found.Bounds ?? []).Index())
            {
                AssertHolds(exact.Unavailability[customer], bounds);
                AssertHolds(exact.NoInterruption![customer], found.NoInterruptionBounds![customer]);
            }
        }
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(1, 0, 0.01)]
    [InlineData(0, 150, 1)]
    [InlineData(0, 150, 0.01)]
    [InlineData(20_000, 0, 0.01)]
    public void One_listing_bounds_the_network_at_other_rates(long cutSteps, long prunedSteps, double scale)
    {
        var random = new Random(1);
        var effort = NeverExact with { CutStepsPerVertex = cutSteps, PrunedSteps = prunedSteps };
        foreach (var (model, rates, truth) in Cases)
        {
            var most = rates with { Failure = Array.ConvertAll(rates.Failure, rate => scale * rate) };
            var engine = new ConnectivityEngine(model, new SolveOptions(), effort).UpTo(most);

            // Past its cap an engine may say little, but must not be wrong.
            foreach (var factor in new[] { 1.0, 1, 5 })
            {
                var other = most with
                {
                    Failure = Array.ConvertAll(most.Failure, rate => factor * random.NextDouble() * rate),
                };
                foreach (var (customer, bounds) in (engine.Solve(other).Value!.Bounds ?? []).Index())
                {
                    AssertHolds(truth.Unavailability(other, customer), bounds);
                }
            }
        }
    }

    [Fact]
    public void Any_outages_together_cut_off_those_whom_a_search_finds()
    {
        var random = new Random(1);

        // Meshes of up to 64 pieces are searched in another way than larger ones.
        foreach (var model in Enumerable.Range(0, Networks).Select(seed => Meshes.Random(seed, seed % 2 == 0 ? 7 : 90)))
        {
            var truth = new Enumeration(model, new Rates([], new double[model.Network.ComponentCount]));
            var finder = new CutOffFinder(model, OutageUnits.For(model));
            for (var count = 0; count < 20; count++)
            {
                int[] down = [.. Enumerable.Range(0, count % 8).Select(_ => random.Next(model.Network.ComponentCount))];
                finder.TakeOut([], down);
                Assert.Equal(
                    truth.Supplied([.. down.SelectMany(truth.OutWith)]),
                    model.Customers.Select(customer => finder.IsSupplied(customer.Element)));
            }
        }
    }

    [Fact]
    public void Outage_units_are_shared_by_just_those_models_that_have_the_same()
    {
        var model = Cases.Select(one => one.Model).First(one =>
            one.Assumptions.Isolation == IsolationMode.Valves && one.Valves.Any(valve => valve.Leaks));
        var units = OutageUnits.For(model);
        var blocking = model with { Valves = Array.ConvertAll(model.Valves, valve => valve with { Leaks = false }) };
        var bySegment = blocking with { Assumptions = model.Assumptions with { Isolation = IsolationMode.Segment } };

        Assert.Same(units, OutageUnits.For(model with { Segments = [.. model.Segments] }));
        Assert.NotSame(units, OutageUnits.For(blocking));
        Assert.Null(OutageUnits.For(bySegment).Zones);
    }

    [Fact]
    public void One_outage_cuts_off_those_whom_a_search_finds()
    {
        foreach (var (model, rates, truth) in Cases)
        {
            var isolation = Isolation.Of(model, rates);
            var customers = Enumerable.Range(0, model.Customers.Length).ToArray();
            var spared = Enumerable.Range(0, model.Network.ComponentCount).Select(c => truth.Supplied(truth.OutWith(c)))
                .ToArray();
            foreach (var (component, supplied) in spared.Index())
            {
                Assert.Equal(
                    customers.Where(c => !supplied[c]), isolation.CutOffs.CustomersOf(isolation.Units.Of(component)));
            }

            foreach (var customer in customers)
            {
                var fatal =
                    Enumerable.Range(0, spared.Length).Where(component => !spared[component][customer]).ToArray();
                var points = fatal.Where(component => rates.Failure[component] > 0).Select(isolation.Units.Of)
                    .Distinct().Order();
                Assert.Equal(points, isolation.SinglePoints[customer].ToArray());
                Assert.Equal(points.Count(), isolation.SinglePointCounts[customer]);
                var needed =
                    (double)fatal.Count(component => component < model.Segments.Length) / model.Segments.Length;
                Assert.Equal(1 - needed, isolation.Maintainability![customer], 1e-12);
            }
        }
    }

    [Fact]
    public void A_formula_gives_the_exact_availability()
    {
        var withParallelWays = 0;
        foreach (var (model, rates, truth) in Cases)
        {
            var isolation = Isolation.Of(model, rates);
            for (var customer = 0; customer < model.Customers.Length; customer++)
            {
                if (isolation.Formulas.Of(customer) is { } formula)
                {
                    withParallelWays += formula is Formula.InParallel ? 1 : 0;
                    Near.Equal(1 - truth.Unavailability(rates, customer), ValueOf(formula, isolation.Chances));
                }
            }
        }

        Assert.True(withParallelWays > Networks / 10);
    }

    private static double ValueOf(Formula term, UpDown[] units) => term switch
    {
        Formula.UnitWorks works => units[works.Unit].Up,
        Formula.InSeries series => series.Parts.Aggregate(1.0, (all, part) => all * ValueOf(part, units)),
        _ => 1 - ((Formula.InParallel)term).Parts.Aggregate(1.0, (none, part) => none * (1 - ValueOf(part, units))),
    };

    private static AvailabilityResult Solve(ComposedModel model, Rates rates, WorkLimits effort) =>
        new ConnectivityEngine(model, new SolveOptions(), effort).Solve(rates).Value!;

    private static void AssertHolds(double expected, Bounds bounds) =>
        Assert.InRange(expected, bounds.Low * (1 - 1e-10), bounds.High * (1 + 1e-10));
}
