using System.Text.Json;

namespace LangPipe.Benchmarks.Reports;

/// <summary>What each format adds to a run, and how large a city's page is.</summary>
internal sealed class ReportsSuite : ISuite
{
    private const int Segments = 50_000;

    public string Name => "reports";

    public void Run(Bench bench)
    {
        var tree = WriteTree(bench.Scratch);
        var text = Bench.Time(3, "run", tree).Seconds;
        Bench.Print($"Tree of {Segments:N0} segments, as text", $"{text:0.00} s");
        foreach (var format in new[] { "json", "csv", "html" })
        {
            var timing = Bench.Time(2, "run", tree, "--format", format, "--output", bench.Scratch.PathOf(format));
            Bench.Print($"The same as {format}", $"{timing.Seconds / text:0.0} × ({timing.PeakMegabytes:0} MB)");
        }

        if (Repository.HasPublicData)
        {
            var page = bench.Scratch.PathOf("city.html");
            Bench.Time(1, "run", WriteCity(bench.Scratch), "--output", page);
            var megabytes = new FileInfo(page).Length / 1e6;
            Bench.Print("The page for BWSN_Network_2", $"{megabytes:0.0} MB", "< 10 MB", megabytes < 10);
            CompareTurns(bench);
        }
    }

    /// <summary>The turns that a plan of ten years foresees for the next twenty, against a plan of thirty.</summary>
    private static void CompareTurns(Bench bench)
    {
        var model = File.ReadAllText(Repository.PublicModel("kitchener-projects"));
        JsonElement.ArrayEnumerator Planned(int years)
        {
            var path = bench.Scratch.Write($"turns{years}.pnet", model.Replace("= 20 yr", $"= {years} yr"));
            return Bench.Time(1, "run", path, "--format", "json").Json.GetProperty("segments").EnumerateArray();
        }

        static double Number(JsonElement row, string key) =>
            row.TryGetProperty(key, out var value) ? value.GetDouble() : double.PositiveInfinity;
        var misses = Planned(10).Zip(Planned(30))
            .Where(pair => Number(pair.First, "left_out_turn") < 2053)
            .Select(pair => (
                Length: Number(pair.First, "length_m"),
                Years: Math.Abs(Number(pair.Second, "replace_year") - Number(pair.First, "left_out_turn"))))
            .ToList();
        var length = misses.Sum(miss => miss.Length);
        double Within(int years) => misses.Where(miss => miss.Years <= years).Sum(miss => miss.Length) / length;
        Bench.Print(
            $"Kitchener: of {length / 1000:0} km left out, renewed within 1 and 5 years of its turn",
            $"{Within(1):0%} and {Within(5):0%}");
    }

    /// <summary>It has no coordinates, so its page pays for a layout.</summary>
    private static string WriteTree(TempFolder scratch)
    {
        var rows = Enumerable.Range(1, Segments).Select(node => $"s{node},n{node / 2},n{node},{20 + (node % 90)}");
        scratch.Write("tree.csv", string.Join('\n', rows.Prepend("id,from,to,length")));
        return scratch.Write("tree.pnet", """
            pipe Steel { failure_rate = 0.1 /km/yr; repair_time = 12 h; repair_cost = 4000 EUR }
            source n0
            import segments from "tree.csv" : Steel {
              name = column("id"); from = column("from"); to = column("to"); length = column("length", m)
            }
            import receivers from "tree.csv" { name = column("to"); benefit = 1e4 EUR/yr }
            """);
    }

    private static string WriteCity(TempFolder scratch) => scratch.Write("city.pnet", $$"""
        assume { unsupplied = ignore }
        pipe Iron { failure_rate = 0.2 /km/yr; repair_time = 12 h }
        import epanet from "{{Repository.PublicData("epanet/BWSN_Network_2.inp").Replace('\\', '/')}}" : Iron {
          tanks = sources
        }
        """);
}
