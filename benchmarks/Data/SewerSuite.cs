using System.Text;

namespace LangPipe.Benchmarks.Data;

/// <summary>How the search for a sewer's directions and overflows scales, on a made-up SWMM file.</summary>
internal sealed class SewerSuite : ISuite
{
    private const int Conduits = 100_000;
    private const int ManholesPerOverflow = 100;

    public string Name => "sewer";

    public void Run(Bench bench)
    {
        var (small, large) = (Check(bench, Conduits / 10), Check(bench, Conduits));
        var ratio = large.Seconds / small.Seconds;
        var found = large.Json.GetProperty("read").GetProperty("closed").GetInt32();
        Bench.Print($"`check`, {Conduits:N0} conduits from SWMM", $"{large.Seconds:F2} s, {large.PeakMegabytes:F0} MB");
        Bench.Print("the same against a tenth of the size", $"{ratio:F1} times", "12 times", ratio <= 12);
        const int Built = Conduits / ManholesPerOverflow;
        Bench.Print("overflows found", $"{found:N0}", $"{Built:N0}", found == Built);
    }

    // A binary tree, with every third conduit drawn uphill.
    private static Timing Check(Bench bench, int conduits)
    {
        var text = new StringBuilder("[OPTIONS]\nFLOW_UNITS LPS\n[OUTFALLS]\nn0 0 FREE\n");
        Section("OUTFALLS", ManholesPerOverflow, node => $"river{node} 0 FREE");
        Section("JUNCTIONS", 1, node => $"n{node} {1 + int.Log2(node)} 3");
        Section("CONDUITS", 1, node =>
            $"c{node} {(node % 3 == 0 ? $"n{node / 2} n{node}" : $"n{node} n{node / 2}")} 50 0.013 0 0");
        Section("WEIRS", ManholesPerOverflow, node => $"w{node} n{node} river{node} TRANSVERSE 1 1.8");
        Section("DWF", 1, node => $"n{node} FLOW 0.1");
        bench.Scratch.Write("sewer.inp", text.ToString());
        var model = "pipe P { failure_rate = 0.2 /km/yr; repair_time = 12 h }\nimport swmm from \"sewer.inp\" : P\n";
        return Bench.Time(2, "check", bench.Scratch.Write("model.pnet", model), "--format", "json");

        void Section(string name, int step, Func<int, string> line)
        {
            var lines = Enumerable.Range(1, conduits / step).Select(index => line(index * step));
            text.AppendJoin('\n', [$"[{name}]", .. lines, ""]);
        }
    }
}
