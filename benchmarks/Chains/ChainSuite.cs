using System.Text;

namespace LangPipe.Benchmarks.Chains;

/// <summary>The chain engine on the line of J segments, and on a large tree with dependencies.</summary>
internal sealed class ChainSuite : ISuite
{
    private const double ListedAvailability = 0.952191342405;

    public string Name => "chains";

    public void Run(Bench bench)
    {
        foreach (var count in new[] { 10, 16 })
        {
            Bench.Print($"`--engine chain`, J = {count}", Cost(Chain(Line(bench, count), runs: 3)));
        }

        var line = Line(bench, 20);
        var chain = Chain(line, runs: 3);
        var error = Math.Abs(
            chain.Json.GetProperty("receivers")[0].GetProperty("availability").GetDouble() - ListedAvailability);
        Bench.Print(
            "`--engine chain`, J = 20", Cost(chain), "5 s, 500 MB", chain is { Seconds: < 5, PeakMegabytes: < 500 });
        Bench.Print($"Its distance from {ListedAvailability}", $"{error:0.0e0}", "1e-12", error < 1e-12);
        var ratio = Bench.Time(9, "run", line).Seconds / Bench.Time(9, "check", line).Seconds;
        Bench.Print(
            "The default engine at J = 20, against `check`",
            $"{ratio:F2} times",
            "about 1, at most 1.25",
            ratio <= 1.25);

        string[] assumptions = ["simultaneous = 1", "simultaneous = 2", "failures = interrupted; simultaneous = 2"];
        foreach (var assumption in assumptions)
        {
            var run = Bench.Time(2, "run", Tree(bench, assumption), "--format", "json");
            var guarantee = run.Json.GetProperty("method").GetProperty("guarantee").GetString();
            Bench.Print($"500 segments, 20 dependencies, `{assumption}`", $"{Cost(run)}, {guarantee}", "works", true);
        }

        Bench.Print("`simulate`, J = 20, 100,000 years", Cost(Bench.Time(2, "simulate", line, "--years", "100000")));
    }

    private static Timing Chain(string model, int runs) =>
        Bench.Time(runs, "run", model, "--engine", "chain", "--format", "json");

    private static string Cost(Timing timing) => $"{timing.Seconds:F2} s, {timing.PeakMegabytes:F0} MB";

    private static string Line(Bench bench, int count)
    {
        var segments = Enumerable.Range(1, count).ToList();
        return bench.Scratch.Write($"line-{count}.pnet", string.Join('\n',
        [
            "source plant",
            "receiver town",
            .. segments.Select(j =>
                $"segment s{j} {{ failure_rate = {0.5 + (0.05 * j)} /yr; repair_rate = {300 + (10 * j)} /yr }}"),
            $"connect plant -> {string.Join(" -> ", segments.Select(j => $"s{j}"))} -> town",
        ]));
    }

    private static string Tree(Bench bench, string assumption)
    {
        var (random, text) = (new Random(1), new StringBuilder($"source r0\nassume {{ {assumption} }}\n"));
        for (var index = 1; index <= 500; index++)
        {
            var (failure, repair) = (0.05 + (0.5 * random.NextDouble()), random.Next(300, 900));
            text.Append(
                $"segment s{index} {{ failure_rate = {failure} /yr; repair_rate = {repair} /yr }}\nreceiver r{index}\n")
                .Append($"connect r{random.Next(Math.Max(0, index - 20), index)} -> s{index} -> r{index}\n");
        }

        for (var pair = 1; pair <= 20; pair++)
        {
            text.Append(
                $"dependency s{(7 * pair) + 3} -> s{7 * pair} "
                    + $"{{ failure = {(pair % 5 == 0 ? 1 : 0.5)}; repair = -0.3 }}\n");
        }

        return bench.Scratch.Write("tree.pnet", text.ToString());
    }
}
