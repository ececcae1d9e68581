namespace LangPipe.Benchmarks.Chains;

/// <summary>The <c>tandem</c> and <c>cluster</c> benchmarks of QVBS, as the examples write them.</summary>
internal sealed class GraphModelSuite : ISuite
{
    private const double Accuracy = 1e-8;

    public string Name => "graphs";

    public void Run(Bench bench)
    {
        var tandem = Repository.PathOf("examples/tandem.pnet");
        var small = Solve(3, tandem, "c=255");
        Bench.Print("`tandem`, c = 255 (130,816 states)", Cost(small), "1 s", small.Seconds < 1);
        PrintError("255.82809698", small, 255.82809698);

        var large = Solve(1, tandem, "c=1023");
        Bench.Print(
            "`tandem`, c = 1023 (2,096,128 states)",
            Cost(large),
            "30 s, 2 GB",
            large is { Seconds: < 30, PeakMegabytes: < 2000 });
        PrintError("a direct solve of the states that matter", large, 1023.8294381413921);

        var cluster = Solve(2, Repository.PathOf("examples/cluster.pnet"), "n=64");
        Bench.Print("`cluster`, N = 64 (151,060 states)", Cost(cluster));
        var ratio = Bench.Time(5, "check", tandem, "--set", "c=100").Seconds / Bench.Time(5, "check", tandem).Seconds;
        Bench.Print("`check` of 20,301 states, against 66", $"{ratio:F2} times");
        Bench.Print("`simulate`, `tandem`, 100 years", Cost(Bench.Time(2, "simulate", tandem, "--years", "100")));
    }

    private static Timing Solve(int runs, string model, string setting) =>
        Bench.Time(runs, "run", model, "--set", setting, "--max-states", "3000000", "--format", "json");

    private static void PrintError(string from, Timing run, double expected)
    {
        var error = Math.Abs((run.Json.GetProperty("measures")[0].GetProperty("value").GetDouble() / expected) - 1);
        Bench.Print($"Its relative distance from {from}", $"{error:0.0e0}", $"{Accuracy:0e0}", error < Accuracy);
    }

    private static string Cost(Timing timing) => $"{timing.Seconds:F2} s, {timing.PeakMegabytes:F0} MB";
}
