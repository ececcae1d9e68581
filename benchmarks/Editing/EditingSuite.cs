using System.Diagnostics;

namespace LangPipe.Benchmarks.Editing;

/// <summary>How soon the language server answers an edit, and how the front end scales with a model's text.</summary>
internal sealed class EditingSuite : ISuite
{
    private const int Edits = 40;

    public string Name => "editing";

    public void Run(Bench bench)
    {
        MeasureEdits(bench);
        var (small, large) =
            (bench.Scratch.Write("small.pnet", Line(10_000)), bench.Scratch.Write("large.pnet", Line(100_000)));
        foreach (var command in new[] { "check", "fmt" })
        {
            var (few, many) = (Bench.Time(2, command, small), Bench.Time(2, command, large));
            Bench.Print($"`{command}`, 100,000 declarations", $"{many.Seconds:F2} s, {many.PeakMegabytes:F0} MB");
            Bench.Print(
                $"`{command}`, time for 100,000 over 10,000",
                $"{many.Seconds / few.Seconds:F1}",
                "at most 12",
                many.Seconds <= 12 * few.Seconds);
        }
    }

    private static void MeasureEdits(Bench bench)
    {
        var (model, uri) = (Line(1000), new Uri(bench.Scratch.PathOf("edited.pnet")).AbsoluteUri);
        var clock = Stopwatch.StartNew();
        using var server = new LspClient(Bench.Executable, "lsp");
        server.Request("initialize", new { capabilities = new { } });
        server.Notify("textDocument/didOpen", new { textDocument = new { uri, version = 0, text = model } });
        server.Diagnostics(uri, 0);
        Bench.Print("`lsp`, from its start to the diagnostics of 1,000 lines", $"{clock.ElapsedMilliseconds} ms");

        var times = new List<double>();
        for (var version = 1; version <= Edits; version++)
        {
            // Every other edit makes a mistake, and the next mends it.
            var mistakes = version % 2;
            var text = mistakes == 0 ? model : model.Replace("-> town", "-> twon", StringComparison.Ordinal);
            clock.Restart();
            server.Notify(
                "textDocument/didChange",
                new { textDocument = new { uri, version }, contentChanges = new[] { new { text } } });
            var found = server.Diagnostics(uri, version).GetArrayLength();
            times.Add(
                found == mistakes
                    ? clock.Elapsed.TotalMilliseconds
                    : throw new InvalidOperationException($"{found} diagnostics"));
        }

        times.Sort();
        Bench.Print(
            "`lsp`, from an edit of 1,000 lines to its diagnostics, median",
            $"{times[Edits / 2]:F0} ms",
            "100 ms",
            times[Edits / 2] < 100);
        Bench.Print($"The same, the slowest of {Edits}", $"{times[^1]:F0} ms", "100 ms", times[^1] < 100);
    }

    /// <summary>A line of segments, with one declaration a line.</summary>
    private static string Line(int lines)
    {
        var segments = (lines - 4) / 2;
        return string.Join('\n', [
            "pipe Steel { lifetime = weibull(shape: 5.2, scale: 25 yr, per: 100 m); repair_time = 19 h }",
            "source plant",
            "receiver town { benefit = 1e6 USD/yr }",
            .. Enumerable.Range(1, segments).Select(index =>
                $"segment s{index} : Steel {{ length = {50 + (index % 90)} m; age = {index % 20} yr }}"),
            .. Enumerable.Range(1, segments).Select(index =>
                $"connect {(index == 1 ? "plant" : $"s{index - 1}")} -> s{index}"),
            $"connect s{segments} -> town\n",
        ]);
    }
}
