using System.Text.Json;

namespace LangPipe.Product.Tests.Reports;

/// <summary>What a report warns of reaches its reader in every format and through every command.</summary>
public class NoteTests
{
    private const string LeftOut = "Every figure leaves out 1 receiver cut off even while all works: farm.";

    private const string Plan = "strategy schedule { start = 2030; horizon = 5 yr; ";

    private const string Ageing = """
        source plant
        segment street {
          lifetime = weibull(shape: 3, scale: 15 yr, per: 100 m); length = 100 m; age = 50 yr
          repair_time = 12 h; repair_cost = 1000 EUR; replacement_cost = 100 EUR/m
        }
        receiver town { benefit = 1e5 EUR/yr }
        connect plant -> street -> town

        """;

    private static readonly string Stranded =
        Models.Line.Replace("independent", "independent; unsupplied = ignore")
        + "receiver farm { benefit = 1 EUR/yr; x = 0 m; y = 50 m }\n";

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    [InlineData("html")]
    [InlineData("json")]
    [InlineData("geojson")]
    public void Every_format_has_the_notes(string format) =>
        Assert.Contains(LeftOut, Langpipe.On(Stranded, "run", "--format", format).Succeeded().Output);

    [Fact]
    public void A_folder_of_tables_has_them_in_its_summary()
    {
        using var folder = new TempFolder();
        var tables = Path.Combine(folder.Root, "tables");

        Langpipe.In(folder, Stranded, "run", "--format", "csv", "--output", tables).Succeeded();

        Assert.Contains($"notes,{LeftOut}", File.ReadAllLines(Path.Combine(tables, "summary.csv")));
    }

    [Fact]
    public void A_single_table_leaves_them_and_a_weaker_guarantee_on_standard_error()
    {
        var exact = Langpipe.On(Stranded, "run", "--format", "csv").Succeeded();
        var simulated = Langpipe.On(Models.Line, "simulate", "--years", "100", "--format", "csv").Succeeded();

        Assert.Contains($"Note: {LeftOut}", exact.Error);
        Assert.DoesNotContain("not exact", exact.Error);
        Assert.Contains("their guarantee is `estimate`", simulated.Error);
    }

    [Fact]
    public void A_report_with_nothing_to_warn_of_has_no_notes() =>
        Assert.False(Langpipe.JsonOf(Models.Line).Has("notes"));

    [Fact]
    public void A_sweep_says_once_what_holds_of_every_run()
    {
        var json = Langpipe.On(
            Stranded, "sweep", "--param=price", "--from=1 EUR", "--to=3 EUR", "--steps=3", "--format=json").Json;

        Assert.Equal([LeftOut], NotesOf(json));
        Assert.Equal([LeftOut], NotesOf(json.At("points.2")));
    }

    [Fact]
    public void A_comparison_says_which_alternative_a_note_is_of()
    {
        using var folder = new TempFolder();
        var served = folder.Write("served.pnet", Stranded + "segment lane : Iron\nconnect school -- lane -- farm");

        var json = Langpipe.Call("compare", served, folder.Write("stranded.pnet", Stranded), "--format=json").Json;

        Assert.Equal([$"With stranded.pnet: {LeftOut}"], NotesOf(json));
        Assert.False(json.At("alternatives.0").Has("notes"));
    }

    [Fact]
    public void Many_notes_follow_the_answer_and_none_is_lost()
    {
        using var folder = new TempFolder();
        var farms = Enumerable.Range(1, 7).Select(number => $"farm{number}").ToList();
        var models = farms.Select(farm => folder.Write($"{farm}.pnet", Stranded.Replace("farm", farm)));

        var text = Langpipe.Call(["compare", .. models, "--format=markdown"]).Succeeded().Output;

        Assert.Contains("The runs have 2 more notes.", text);
        Assert.All(farms, farm => Assert.Contains($"With {farm}.pnet: {LeftOut.Replace("farm", farm)}", text));
    }

    [Theory]
    [InlineData(Plan + "discount_rate = 3% }", Plan + "discount_rate = 6% }", "5 years from 2030, discounted at 6%")]
    [InlineData("strategy stationary", "", "b.pnet has a year at today's ages")]
    [InlineData("", "assume { season = 200 d }", "the season is 365 days in a.pnet and 200 days in b.pnet")]
    [InlineData(Plan + "discount_rate = 3% }", Plan + "discount_rate = 3%; budget = 1 EUR/yr }", null)]
    [InlineData("strategy stationary", "strategy stationary { budget = 900 EUR/yr }", null)]
    public void A_comparison_says_when_it_is_not_like_for_like(string first, string second, string? words)
    {
        using var folder = new TempFolder();
        var (a, b) = (folder.Write("a.pnet", Ageing + first), folder.Write("b.pnet", Ageing + second));

        var text = Langpipe.Call("compare", a, b, "--format=markdown").Succeeded().Output;

        Assert.Equal(words is not null, text.Contains("not like for like"));
        Assert.Contains(words ?? "With b.pnet", text);
    }

    private static string[] NotesOf(JsonElement json) =>
        [.. json.At("notes").EnumerateArray().Select(note => note.GetString()!)];
}
