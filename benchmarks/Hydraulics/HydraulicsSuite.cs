using System.Text.Json;

namespace LangPipe.Benchmarks.Hydraulics;

/// <summary>
/// Every pipe shut for 12 h, in cities of two sizes and beside EPANET; and a whole run on the largest network.
/// </summary>
internal sealed class HydraulicsSuite : ISuite
{
    private const int Hours = 12;
    private const int Step = 900;
    private const int SampleSize = 30;

    /// <summary>20 psi, in metres.</summary>
    private const double Required = 14.0614;

    private const double MostMegabytes = 2000;

    public string Name => "hydraulics";

    public void Run(Bench bench)
    {
        Cities(bench);
        if (!Repository.HasPublicData || !Oracle.IsInstalled)
        {
            Bench.Print("Skipped", "needs the public data, and `npm ci --prefix tests/Oracles`");
            return;
        }

        Shutdowns(bench, "ky4", timesFaster: 10);
        Shutdowns(bench, "Net6", timesFaster: 400);
        var run = Bench.Time(1, "run", ModelOf(bench, "Net6"), "--format", "json");
        Bench.Print(
            "`run` on Net6",
            $"{run.Seconds:0.0} s, {run.PeakMegabytes:0} MB",
            "13 s, 2 GB",
            run.Seconds <= 13 && run.PeakMegabytes <= MostMegabytes);
    }

    private static void Cities(Bench bench)
    {
        var (small, large) = (CityOf(37), CityOf(117));
        string[] shutdown = ["shutdown", "--for", $"{Hours} h", "--format", "json"];
        foreach (var call in new[] { shutdown, ["run", "--format", "json"] })
        {
            var (first, second) = (Bench.Time(3, [.. call, small]), Bench.Time(3, [.. call, large]));
            Bench.Print(
                $"`{call[0]}` on cities of 2,000 and 20,000 pipes",
                $"{first.Seconds:0.00} s and {second.Seconds:0.00} s: {second.Seconds / first.Seconds:0.0} times, "
                    + $"{second.Seconds / Bench.Time(3, "check", large).Seconds:0.0}× `check`, "
                    + $"{second.PeakMegabytes:0} MB",
                "30 times",
                second.Seconds <= 30 * first.Seconds);
            if (Bench.OnOneCore(() => Bench.Time(1, [.. call, large])) is { } alone)
            {
                var isSame = alone.Output == second.Output;
                Bench.Print("The larger on one core", $"{alone.Seconds:0.00} s", "The same bytes", isSame);
            }
        }

        string CityOf(int side) => bench.Scratch.Write(
            $"city{side}.pnet", InpModel.Of(bench.Scratch.Write($"city{side}.inp", StreetGrid.Of(side))));
    }

    private static string PathOf(string network) => Repository.PublicData($"epanet/{network}.inp").Replace('\\', '/');

    private static string ModelOf(Bench bench, string network) => bench.Scratch.Write($"{network}.pnet", $$"""
        pipe Iron { failure_rate = 0.2 /km/yr; repair_time = 12 h }
        import epanet from "{{PathOf(network)}}" : Iron
        assume { supply = hydraulic; required_pressure = 20 psi }
        """);

    private static double Metric(JsonElement row, string key) => row.GetProperty(key).GetDouble();

    /// <summary>Ours is the whole program, on all cores. EPANET's is its solver alone, on one.</summary>
    private static void Shutdowns(Bench bench, string network, int timesFaster)
    {
        var timing = Bench.Time(
            1, "shutdown", ModelOf(bench, network), "--for", $"{Hours} h", "--step", $"{Step} s", "--format", "json");
        var ours = timing.Json.GetProperty("shutdowns").EnumerateArray()
            .ToDictionary(row => row.GetProperty("name").GetString()!, row => Metric(row, "undelivered_m3"));
        var pipes = ours.Keys.Where((_, index) => index % (ours.Count / SampleSize) == 0);
        var study = new { path = PathOf(network), Required, Hours, Step, pipes };
        var theirs = Oracle.Ask("shutdowns.mjs", new[] { study })[0].EnumerateArray()
            .Where(row => row.GetProperty("flaw").GetString() != "unbalanced").ToList();
        var peer = theirs.Average(row => Metric(row, "seconds")) * ours.Count;
        Bench.Print(
            $"{network}: {ours.Count:N0} shutdowns of {Hours} h, against epanet-js on {theirs.Count} of them",
            $"{timing.Seconds:0.0} s against {peer:0} s: {peer / timing.Seconds:0} times faster, "
                + $"{timing.PeakMegabytes:0} MB",
            $"{timesFaster} times, 2 GB",
            peer >= timesFaster * timing.Seconds && timing.PeakMegabytes <= MostMegabytes);

        var largest = ours.Values.Max();
        var worst = theirs.Where(row => row.GetProperty("flaw").GetString() == "").Max(row =>
            Math.Abs(ours[row.GetProperty("name").GetString()!] - Metric(row, "undelivered"))
            / ((0.03 * Metric(row, "undelivered")) + (0.002 * largest)));
        Bench.Print($"{network}: the worst difference on those", $"{worst:P0} of what is allowed", "100%", worst <= 1);
    }
}
