using System.Diagnostics;
using System.Text.Json;

namespace LangPipe.Product.Tests.Reports;

public sealed class OutputTests : IDisposable
{
    private const string Imported = """
        import segments from "segments.csv" { name = column("id"); failure_rate = column("rate", /yr) }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("report.txt", "text")]
    [InlineData("report.JSON", "json")]
    [InlineData("report.md", "markdown")]
    [InlineData("report.html", "html")]
    [InlineData("report.geojson", "geojson")]
    [InlineData("report.csv", "csv")]
    public void The_extension_chooses_the_format(string name, string format)
    {
        var call = Run(Models.Line, "--output", folder.PathOf(name)).Succeeded();

        Assert.Empty(call.Output);
        Assert.Equal(
            Run(Models.Line, "--format", format).Output.TrimStart('\uFEFF'), File.ReadAllText(folder.PathOf(name)));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void Another_process_in_another_locale_writes_the_same_page()
    {
        var here = Run(Models.Grid(3) + "\ncrews { max_wait = 1.5 h }", "--format", "html");
        string[] arguments = [Langpipe.Assembly, "run", folder.PathOf("model.pnet"), "-o", folder.PathOf("there.html")];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true };
        start.Environment["LC_ALL"] = "de_DE.UTF-8";

        using var process = Process.Start(start)!;
        process.WaitForExit();

        Assert.Contains("laid out automatically", here.Succeeded().Output);
        Assert.Equal(here.Output, File.ReadAllText(folder.PathOf("there.html")));
    }

    [Fact]
    public void A_format_that_is_given_wins_over_the_extension()
    {
        Run(Models.Line, "--output", folder.PathOf("report.dat"), "--format", "json").Succeeded();

        Assert.StartsWith("{", File.ReadAllText(folder.PathOf("report.dat")));
    }

    [Fact]
    public void Csv_gives_a_file_for_each_table_with_the_numbers_of_the_json()
    {
        Run(Models.Zoned, "--format", "csv", "--output", folder.PathOf("new/tables")).Succeeded();

        string[][] rows =
            [.. File.ReadAllLines(folder.PathOf("new/tables/receivers.csv")).Select(line => line.Split(','))];
        var column = Array.IndexOf(rows[0], "unavailability");
        Assert.Equal(
            Langpipe.JsonOf(Models.Zoned).Numbers("receivers", "unavailability"),
            rows[1..].Select(row => double.Parse(row[column])));
        Assert.Contains("Z2,farm", File.ReadAllLines(folder.PathOf("new/tables/zones_cuts_off.csv")));
        Assert.Contains("method.guarantee,exact", File.ReadAllLines(folder.PathOf("new/tables/summary.csv")));
    }

    [Theory]
    [InlineData("segments.csv")]
    [InlineData("model.pnet")]
    [InlineData(".")]
    [InlineData("link/segments.csv")]
    public void An_input_is_never_overwritten(string target)
    {
        const string table = "id,rate\na,2\n";
        folder.Write("segments.csv", table);
        Directory.CreateSymbolicLink(folder.PathOf("link"), folder.Root);

        var call = Run(Imported, "--format", "csv", "--output", folder.PathOf(target));

        Assert.Equal(2, call.Exit);
        Assert.Contains("would be overwritten", call.Error);
        Assert.Equal(table, File.ReadAllText(folder.PathOf("segments.csv")));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void A_run_that_fails_leaves_the_old_report()
    {
        var path = folder.Write("report.json", "old");

        Assert.Equal(1, Run("source", "--output", path).Exit);
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("--output", "report.pdf", "`.pdf` is no format")]
    [InlineData("--output", "no-such-folder/report.html", "there is no folder")]
    [InlineData("--output", "", "takes the path")]
    [InlineData("--top", "0", "a number of rows or `all`")]
    [InlineData("--format", "geojson", "needs coordinates")]
    public void A_wrong_call_is_explained(string option, string value, string message)
    {
        var call = Run(Models.Zoned, option, value);

        Assert.Equal((2, ""), (call.Exit, call.Output));
        Assert.Contains(message, call.Error);
    }

    [Fact]
    public void Top_sets_the_rows_of_every_table()
    {
        Assert.Contains("10 of 24 rows shown", Run(Models.Grid(4)).Output);
        Assert.Contains("3 of 15 rows shown", Run(Models.Grid(4), "--top", "3", "--format", "markdown").Output);
        Assert.DoesNotContain("rows shown", Run(Models.Grid(4), "--top", "all").Output);
    }

    [Fact]
    public void Geojson_has_each_thing_where_it_lies_with_its_results()
    {
        var features =
            Run(Models.Line + "segment stub : Iron\nconnect school -- stub", "--format", "geojson").Json.At("features");

        Assert.Equal(
            """{"type":"LineString","coordinates":[[100,0],[100,100]]}""", Named("spur").At("geometry").GetRawText());
        Assert.Equal("""{"type":"Point","coordinates":[100,100]}""", Named("school").At("geometry").GetRawText());
        Assert.Equal(JsonValueKind.Null, Named("stub").At("geometry").ValueKind);
        Assert.Equal("source", Named("plant").Text("properties.kind"));
        Near.Equal(0.0199, Named("school").Number("properties.unavailability"));

        JsonElement Named(string name) =>
            features.EnumerateArray().Single(feature => feature.Text("properties.name") == name);
    }

    private Call Run(string model, params string[] options) => Langpipe.In(folder, model, "run", options);
}
