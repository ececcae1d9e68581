using System.Text.Json;

namespace LangPipe.Product.Tests.Reports;

/// <summary>What a report warns of reaches its reader in every format and through every command.</summary>
public class NoteTests
{
    private const string LeftOut = "Every figure leaves out 1 receiver cut off even while all works: farm.";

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

    private static string[] NotesOf(JsonElement json) =>
        [.. json.At("notes").EnumerateArray().Select(note => note.GetString()!)];
}
