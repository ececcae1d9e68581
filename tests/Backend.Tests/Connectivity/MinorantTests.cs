using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Connectivity;

public sealed class MinorantTests
{
    private static readonly WorkLimits NeverExact = new() { ExactSteps = 0, ExactStepsPerVertex = 0 };

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.03, false)]
    [InlineData(1e-4, false)]
    [InlineData(1, true)]
    [InlineData(0.03, true)]
    public void The_plane_is_below_the_loss_of_trying_all_states_at_any_lower_rates(double scale, bool isCorrected)
    {
        var random = new Random(1);
        foreach (var (model, most, weights) in Cases(scale))
        {
            var truth = new Enumeration(model, ModelSketch.RatesOf(model));
            var limits = random.Next(2) == 0 ? NeverExact : new WorkLimits();
            var correction = RandomCorrection(model, isCorrected ? most.Failure.Length : 0, random);
            var paths = new ConnectivityEngine(model, new SolveOptions(), limits).UpTo(most);
            var plane = new CorrectedEngine(model, paths, correction).Below(most, Renewed(most, random), weights)!;
            foreach (var rates in Enumerable.Range(0, 6).Select(_ => Renewed(most, random)).Append(most))
            {
                var shifts = correction.LossByCustomer(rates.Odds(), rates);
                var loss = weights.Select((weight, customer) => weight * Math.Max(
                    0, double.Lerp(truth.Unavailability(rates, customer), 1, Math.Min(1, shifts[customer])))).Sum();

                Assert.InRange(At(plane, rates), double.MinValue, (loss * (1 + 1e-9)) + 1e-15);
            }
        }
    }

    [Fact]
    public void At_everyday_rates_it_is_close_where_one_component_is_renewed()
    {
        var random = new Random(1);
        foreach (var (model, most, weights) in Cases(1e-4))
        {
            var truth = new Enumeration(model, ModelSketch.RatesOf(model));
            var near = most with { Failure = [.. most.Failure] };
            near.Failure[random.Next(near.Failure.Length)] /= 10;
            var loss = weights.Select((weight, customer) => weight * truth.Unavailability(near, customer)).Sum();

            Near.Equal(loss, At(new ConnectivityEngine(model, new(), new()).Below(most, near, weights), near), 0.01);
        }
    }

    private static IEnumerable<(ComposedModel Model, Rates Most, double[] Weights)> Cases(double scale) =>
        from seed in Enumerable.Range(0, 100)
        let model = Meshes.Random(seed)
        where model.Customers.Length > 0
        let rates = ModelSketch.RatesOf(model)
        select (
            model,
            rates with { Failure = Array.ConvertAll(rates.Failure, rate => scale * rate) },
            model.Customers.Select((_, customer) => 1.0 + customer).ToArray());

    private static double At(OddsPlane plane, Rates rates) =>
        plane.Constant + plane.PerOdds.Zip(rates.Odds(), (slope, odds) => slope * odds).Sum();

    private static Rates Renewed(Rates most, Random random) =>
        most with { Failure = Array.ConvertAll(most.Failure, rate => rate * Math.Min(1, 2 * random.NextDouble())) };

    /// <summary>Hydraulics may find that a customer loses less than paths say, as well as more.</summary>
    private static SparseCorrection RandomCorrection(ComposedModel model, int components, Random random) => new(
        "",
        model.Customers.Length,
        [
            .. Enumerable.Range(0, components).Select(component => new OutageEffect(
                [component], default, [new(random.Next(model.Customers.Length), (2 * random.NextDouble()) - 1, 0)])),
        ]);
}
