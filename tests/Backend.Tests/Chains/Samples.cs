using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Tests.Trees;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Chains;

internal static class Samples
{
    public static SolveOptions WholeChain { get; } = new() { Engine = EngineChoice.Chain };

    public static ComposedModel Line(FailureMode failures, params (double Failure, double Repair)[] rates)
    {
        var sketch = new ModelSketch().Source("plant").Receiver("town");
        foreach (var (index, (failure, repair)) in rates.Index())
        {
            sketch.Segment($"s{index}", failure, repair);
        }

        return sketch.OneWay(["plant", .. rates.Select((_, index) => $"s{index}"), "town"])
            .Build(new Assumptions { Failures = failures });
    }

    public static ComposedModel ThreeSegments(FailureMode failures) => Line(failures, (2, 30), (3, 20), (5, 45));

    public static ComposedModel Tree(
        Random random,
        int size,
        FailureMode failures,
        (double Low, double High) failure,
        (double Low, double High) repair) =>
        random.Tree(size, _ => new Segment
        {
            Length = 100,
            Law = FailureLaw.Constant(random.Spread(failure.Low, failure.High)),
            RepairRate = random.Spread(repair.Low, repair.High),
        }).Build(new Assumptions { Failures = failures });

    /// <summary>A quarter of the dependencies are total, and some run both ways or in chains.</summary>
    public static ComposedModel WithDependencies(this ComposedModel model, Random random, int count)
    {
        var repair = ModelSketch.RatesOf(model).Repair;
        var fallible = Enumerable.Range(0, repair.Length).Where(component => repair[component] > 0).ToArray();
        var pairs = fallible.SelectMany(from => fallible.Where(to => to != from).Select(to => (from, to))).ToArray();
        random.Shuffle(pairs);
        return model with
        {
            Dependencies =
            [
                .. pairs.Take(count).Select(pair => new Dependency(
                    pair.from, pair.to, random.Next(4) == 0
                        ? 1
                        : random.NextDouble(), (1.5 * random.NextDouble()) - 0.7)),
            ],
        };
    }

    public static ComposedModel With(
        this ComposedModel model, FailureMode failures, int simultaneous = 1, double window = 1 / 8760.0) =>
        model with
        {
            Assumptions = model.Assumptions with { Failures = failures, Simultaneous = simultaneous, Window = window },
        };

    public static Outcome<AvailabilityResult> TrySolve(this ComposedModel model, SolveOptions options) =>
        new ChainEngine(Engines.PlainModelOf(model, options), options).Solve(ModelSketch.RatesOf(model));

    public static AvailabilityResult Solve(this ComposedModel model, SolveOptions options) =>
        model.TrySolve(options).Found();

    public static T Found<T>(this Outcome<T> outcome)
        where T : class
    {
        Assert.False(outcome.IsRefused, outcome.Refusal?.Message);
        return outcome.Value;
    }

    public static void AllNear(IEnumerable<double> expected, IEnumerable<double> actual, double relative)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (wanted, found) in expected.Zip(actual))
        {
            // A component that is held down leaves dust where the answer is 0.
            Near.Equal(wanted + 1e-80, found + 1e-80, relative);
        }
    }
}
