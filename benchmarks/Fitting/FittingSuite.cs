using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Benchmarks.Planning;
using LangPipe.Model;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Benchmarks.Fitting;

/// <summary>How the fit grows with the register, and how its forecasts fare on Kitchener's own later years.</summary>
internal sealed class FittingSuite : ISuite
{
    private static readonly int[] Cuts = [2005, 2008, 2011, 2014, 2017, 2020];

    public string Name => "fitting";

    public void Run(Bench bench)
    {
        var kitchener = Repository.HasPublicData ? Repository.PublicModel("kitchener") : null;
        var mains = kitchener is null ? RegisterFiles.Generated() : RegisterFiles.Of(Compile(kitchener));
        var name = $"{(kitchener is null ? "Generated register" : "Kitchener")}, {mains.Length:N0} segments";
        var once = RegisterFiles.Write(bench.Scratch, "once", mains);
        var tenfold = RegisterFiles.Write(bench.Scratch, "tenfold", mains, copies: 10);
        var (small, large) = (Bench.Time(3, "fit", once), Bench.Time(2, "fit", tenfold));
        PrintGrowth($"{name}: `fit` at ten times the size", small.Seconds, large.Seconds);
        PrintGrowth("The fit alone, without reading", SecondsToFit(Compile(once)), SecondsToFit(Compile(tenfold)));
        var all = Bench.Time(1, "fit", kitchener ?? once, "--holdout", "all", "--format", "json");
        Bench.Print("`fit --holdout all` against `fit`", $"{all.Seconds / small.Seconds:0.0} × ({all.Seconds:0.0} s)");
        if (kitchener is null)
        {
            return;
        }

        var tests = all.Json.GetProperty("holdouts").EnumerateArray()
            .ToDictionary(test => test.GetProperty("from").GetInt32());
        double Of(int cut, string key) => tests[cut].GetProperty(key).GetDouble();
        double MeanError(string key) => Cuts.Average(cut => Math.Abs(Of(cut, key)));
        Bench.Print(
            "Kitchener: mean error from 2005, 2008, … 2020",
            $"{MeanError("error"):0.0%} ({MeanError("error_without_vintages"):0.0%} without vintages)",
            "≤ 7%",
            MeanError("error") <= 0.07);
        var share = Of(2017, "riskiest_tenth_share");
        Bench.Print("Kitchener: breaks from 2017 in the riskiest tenth", $"{share:0.0%}", "≥ 45%", share >= 0.45);
        var covered = Cuts.Sum(cut => Of(cut, "years_in_interval")) / Cuts.Sum(cut => Of(cut, "years_tested"));
        Bench.Print("Kitchener: years within their 90% interval, from the same cuts", $"{covered:0%}");
    }

    private static ComposedModel Compile(string path) => Compilation.Of(path, new DiskFileSystem()).Model!;

    private static void PrintGrowth(string what, double small, double large) =>
        Bench.Print(what, $"{large / small:0.0} × ({large:0.00} s)", "≤ 12 ×", large <= 12 * small);

    private static double SecondsToFit(ComposedModel model) => Enumerable.Range(0, 5).Min(_ =>
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        LogFit.Of(model).Then(LifetimeFit.Of);
        return clock.Elapsed.TotalSeconds;
    });
}
