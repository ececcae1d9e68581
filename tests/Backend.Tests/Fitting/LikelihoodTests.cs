using System.Globalization;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Fitting;

public class LikelihoodTests
{
    [SharedFact]
    public void Transformer_lifetimes_give_the_values_that_ReLife_publishes()
    {
        var rows = File.ReadLines(Repository.PublicData("lifetimes/power_transformer.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToArray();
        var likelihood = new WeibullLikelihood(
            [.. rows.Select(row =>
                new Exposure(From: row[2], To: row[0]))], [.. rows.Where(row => row[1] == 1).Select(row => row[0])]);

        var shape = likelihood.BestShape()!.Value;

        Near.Equal(3.46597, shape, 2e-6);
        Near.Equal(0.0122785, 1 / likelihood.BestScale(shape), 5e-6);
    }

    [Fact]
    public void One_unit_watched_from_new_gives_the_closed_form_of_the_power_law_process()
    {
        double[] ages = [7, 15, 22, 26, 31, 33, 38, 39];
        var likelihood = new WeibullLikelihood([new Exposure(0, 40)], ages);
        var shape = ages.Length / ages.Sum(age => Math.Log(40 / age));

        Near.Equal(shape, likelihood.BestShape()!.Value);
        Near.Equal(40 / Math.Pow(ages.Length, 1 / shape), likelihood.BestScale(shape));
    }

    [Fact]
    public void Intervals_end_where_a_search_of_the_likelihood_finds_it_down_by_1_92()
    {
        double[] ages = [15, 22, 26, 31, 33, 36, 38, 39, 39, 42, 44, 45, 47, 48, 49, 49];
        var likelihood = new WeibullLikelihood([new Exposure(10, 40, 2), new Exposure(25, 50, 3)], ages);
        double Log(double a, double g) => ages.Sum(t => Math.Log(a / g * Math.Pow(t / g, a - 1)))
            - (2 * (Math.Pow(40 / g, a) - Math.Pow(10 / g, a))) - (3 * (Math.Pow(50 / g, a) - Math.Pow(25 / g, a)));
        var grid = Enumerable.Range(0, 20_000).Select(step => Math.Exp(-9 + (step * 7e-4))).ToArray();
        var shape = likelihood.BestShape()!.Value;
        var peak = Log(shape, likelihood.BestScale(shape));
        var (shapes, scales) = (likelihood.ShapeInterval(shape, 0), likelihood.ScaleInterval(shape, 0)!.Value);

        Assert.All([shapes.Low, shapes.High], end =>
            Near.Equal(1.92073, peak - grid.Max(scale => Log(end, scale)), 2e-3));
        Assert.All([scales.Low, scales.High], end =>
            Near.Equal(1.92073, peak - grid.Max(trial => Log(trial, end)), 5e-3));
    }

    [Fact]
    public void Scant_and_lopsided_logs_give_finite_laws_inside_their_intervals()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var laid = Enumerable.Range(0, random.Next(1, 5)).Select(_ => 2020 - Math.Pow(150, random.NextDouble()));
            var segments = laid.Select(year => SyntheticLog.Laid(year, Math.Pow(1e4, random.NextDouble()))).ToArray();
            var lean = Math.Pow(10, (2 * random.NextDouble()) - 1);
            var failures = Enumerable.Range(0, random.Next(1, 4) == 1 ? 150 : random.Next(1, 15)).Select(_ =>
            {
                var segment = random.Next(segments.Length);
                var from = Math.Max(2000, segments[segment].Installed!.Value);
                return new Failure(segment, from + ((2019.999 - from) * Math.Pow(random.NextDouble(), lean)), null);
            });

            var fit = LogFit.Of(SyntheticLog.Register(segments, failures)).Value!;

            var (law, confidence) = (fit.Pipes[0].Law!.Value, fit.Assess(fit.Pipes[0]));
            Assert.InRange(law.Shape, confidence.Shape?.Low ?? 1, confidence.Shape?.High ?? 1);
            Assert.InRange(law.Scale, confidence.Scale?.Low ?? 0, confidence.Scale?.High ?? double.MaxValue);
            Assert.All(fit.Records.Expected, (_, segment) => Assert.InRange(fit.Records.Factor(segment), 1e-30, 1e30));
        }
    }

    [Theory]
    [InlineData(3.0, 45.0, null, 300)]
    [InlineData(3.0, 45.0, 0.7, 300)]
    [InlineData(1.5, 40.0, null, 120)]
    [InlineData(0.7, 2.0, 2.0, 200)]
    public void Intervals_cover_the_true_law_about_95_times_in_100(
        double shape, double scale, double? kappa, int segments)
    {
        const int Trials = 300;
        var log = new SyntheticLog(segments, shape, scale) { Kappa = kappa };
        var results = Enumerable.Range(0, Trials).Select(seed => LogFit.Of(log.Draw(seed)).Value!)
            .Select(fit => fit.Assess(fit.Pipes[0])).ToArray();

        Assert.InRange(
            results.Count(r => r.Shape is { } s && s.Low <= shape && shape <= s.High) / (double)Trials, 0.92, 0.98);
        Assert.InRange(
            results.Count(r => r.Scale is not { } s || (s.Low <= scale && scale <= s.High)) / (double)Trials,
            0.92,
            0.98);
    }
}
