using LangPipe.Backend.Lifetimes.Effects;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Tests.Fitting;

public class CovariateTests
{
    private const int Count = 3000;

    private static readonly SyntheticCity City = new(Count, 2) { RemovedAtBreak = null };

    [Fact]
    public void Text_and_numbers_that_matter_are_kept_with_their_effects_and_noise_is_not()
    {
        static double Pressure(int segment) => 300 + (segment * 37 % 401);
        var random = new Random(1);
        var model =
            (City with { Site = at => (at % 3 == 0 ? 1.8 : 0.6) * Math.Exp((Pressure(at) - 500) / 400) }).Draw(1);

        var trials = Trials(
            model,
            Numbers("Noise", _ => random.NextDouble()),
            Texts("Street", _ => $"{random.Next(300)} Street"),
            Texts("Soil", segment => segment % 3 == 0 ? "clay" : "sand"),
            Numbers("Pressure", Pressure));

        Assert.Equal([false, false, true, true], trials.Select(trial => trial.Verdict == CovariateVerdict.Kept));
        var soils = Assert.IsType<CategoryEffect>(trials[2].Effect).Categories;
        Near.Equal(3, soils[0].Factor / soils[1].Factor, 0.12);
        Near.Equal(1 / 400.0, Assert.IsType<TrendEffect>(trials[3].Effect).Slope, 0.2);
    }

    [Fact]
    public void Numbers_that_are_codes_are_taken_as_text()
    {
        var model = (City with { Site = segment => segment % 5 == 2 ? 3 : 0.5 }).Draw(2);

        Assert.IsType<CategoryEffect>(Trials(model, Numbers("Zone", segment => segment % 5)).Single().Effect);
    }

    [Fact]
    public void A_score_made_from_the_breaks_is_caught_but_not_one_that_knows_the_true_rate()
    {
        static double Truth(int segment) => Math.Exp((segment % 100 / 20.0) - 3.4);
        var model = (City with { Site = Truth, SegmentSpread = 0, VintageSpread = 0 }).Draw(3);
        var (breaks, random) = (model.FailureLog!.Failures.ToLookup(failure => failure.Segment), new Random(3));

        var trials = Trials(
            model,
            Numbers("Score", segment => 10 - Math.Min(5, 2 * breaks[segment].Count()) - (2 * random.NextDouble())),
            Texts("Has broken", segment => breaks.Contains(segment) ? "yes" : "no"),
            Numbers("Oracle", segment => Math.Log(Truth(segment))));

        Assert.Equal(
            [CovariateVerdict.ComputedFromFailures, CovariateVerdict.ComputedFromFailures, CovariateVerdict.Kept],
            trials.Select(trial => trial.Verdict));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Neighbours_count_where_bad_ground_comes_in_patches(bool byPlace, bool hasPatches)
    {
        var model = (City with { Site = segment => !hasPatches ? 1 : segment / 30 % 4 == 0 ? 3.1 : 0.3 }).Draw(4);
        var segments = Enumerable.Range(0, Count);
        var paths = segments.ToDictionary(at => at, at => new[] { new Point(40 * at, 0), new Point(40 * (at + 1), 0) });
        var network = byPlace
            ? model.Network with { Geometry = Geometry.None with { Paths = paths } }
            : model.Network with { Links = [.. segments.Skip(1).Select(at => new Link(at - 1, at, TwoWay: true))] };

        var trial = Trials(model with { Network = network }).Single();

        Assert.Equal(hasPatches, trial.Effect is TrendEffect { Slope: > 0.3 });
    }

    private static CovariateTrial[] Trials(ComposedModel model, params KeptColumn[] columns) =>
        LogFit.Of(model with { FailureLog = model.FailureLog! with { Covariates = columns } })
            .Value!.Records.Covariates;

    private static KeptColumn Texts(string name, Func<int, string> value) =>
        new(name, [.. Enumerable.Range(0, Count).Select(value)], null);

    private static KeptColumn Numbers(string name, Func<int, double> value)
    {
        double[] numbers = [.. Enumerable.Range(0, Count).Select(value)];
        return new(name, Array.ConvertAll(numbers, number => $"{number}"), numbers);
    }
}
