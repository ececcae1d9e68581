namespace LangPipe.Product.Tests.DataFiles;

/// <summary>A cell means what Excel shows, and a name stays a name on its way out.</summary>
public class CellMeaningTests
{
    private const string Rate = "length = 1 km; failure_rate = column(\"x\", %) * 1 /km/yr";
    private const string Hours = "length = column(\"x\", h) * 1 m/h";

    [Theory]
    [InlineData("0.05", "0.0%")]
    [InlineData("0.05", "0.0%_)")]
    [InlineData("0.05", "0.0%_);(0.0%)")]
    [InlineData("0.05", "0.0%;-0.0%;\"-\"")]
    [InlineData("0.05", "0.0% \"p.a.\"")]
    [InlineData("0.05", "[Blue]%0.0")]
    [InlineData("5", "0.0\"%\"")]
    [InlineData("5", "0.0_%")]
    [InlineData("5", "\"a;b\"0")]
    public void A_cell_that_shows_five_percent_is_that(string stored, string format)
    {
        var json = Run(Rate, $"id,x\na,{stored}", new() { Format = format }).Json;
        Near.Equal(0.05, json.Number("segments.a.failures_per_yr"), 1e-4);
    }

    [Theory]
    [InlineData("1.25", "[h]:mm", null, 30)]
    [InlineData("0.25", "h:mm", null, 6)]
    [InlineData("0.25", "h:mm", "1", 6)]
    [InlineData("0.0625", "[mm]:ss", "true", 1.5)]
    [InlineData("1.25", "h:mm", null, 6)]
    [InlineData("30:15", "@", null, 30.25)]
    public void A_duration_is_the_hours_that_it_shows(string stored, string format, string? date1904, double hours)
    {
        var call = Run(Hours, $"id,x\na,{stored}", new() { Format = format, Date1904 = date1904 });
        Near.Equal(hours, call.Json.Number("network.length_m"));
        Assert.Equal(stored == "1.25" && hours == 6 ? ["PN1420"] : [], call.Codes);
    }

    [Fact]
    public void A_format_that_hides_thousands_is_named_in_the_report() => Assert.Contains(
        "is read in full, as 1500",
        Run("length = column(\"x\", m)", "id,x\na,1500", new() { Format = "#,##0.0," }).Json.Text("notes.0"));

    [Fact]
    public void A_row_of_data_above_the_header_is_named_in_the_report() => Assert.Contains(
        "above the header", Csv("length = column(\"x\", m)", "a,1\nid,x\nb,2\n").Json.Text("notes.0"));

    // Day 35,000 is 28 October 1995, or 29 October 1999 when counted from 1904.
    [Theory]
    [InlineData("yyyy-mm-dd", null, "1995-10-28")]
    [InlineData("General", "false", "1995-10-28")]
    [InlineData("yyyy-mm-dd", "1", "1999-10-29")]
    [InlineData("yyyy-mm-dd", "true", "1999-10-29")]
    [InlineData("General", "1", "1999-10-29")]
    public void A_day_counts_from_the_start_of_its_date_system(string format, string? date1904, string day) =>
        Assert.Equal(
            1,
            Run(
                $"length = if column(\"x\") == date(\"{day}\") then 1 m else 2 m",
                "id,x\na,35000",
                new() { Format = format, Date1904 = date1904 }).Json.Number("network.length_m"));

    [Theory]
    [InlineData("id,x,y\na,1,1\nb,10,1\nc,,1", "B3:B4", 3, 24)]
    [InlineData("id,x,y\na,10,\nb,,\nc,1,1", "B2:C3", 3, 42)]
    [InlineData("id,x,y\na,10,1\n,,\nb,1,1", "A2:A3 B2:B3 C2:C3", 2, 13)]
    [InlineData("Register,,\nid,x,y\n,m,m\na,10,1\nTotal,,1", "A1:C1 A2:A3 A5:B5", 1, 11)]
    [InlineData("id,Lengths,\n,x,y\na,10,1", "A1:A2 B1:C1", 1, 11)]
    public void A_merged_cell_gives_its_value_to_all_that_it_covers(string lines, string merged, int rows, double sum)
    {
        var json = Run("length = column(\"x\", m) + column(\"y\", m)", lines, new() { Merged = merged }).Json;
        Assert.Equal((rows, sum), (json.GetProperty("segments").GetArrayLength(), json.Number("network.length_m")));
    }

    [Fact]
    public void A_word_for_no_value_is_an_empty_cell_among_numbers_and_text_elsewhere()
    {
        const string Rows = "id,dn,region\na,150,NA\nb,NA,NA\nc,<Null>,\nd,N/A,EU\n";
        Assert.Equal(["PN0424"], Csv("length = 1 m; diameter = column(\"dn\", mm)", Rows).Check.Succeeded().Codes);
        var lengths =
            Csv("length = if has(\"dn\") then column(\"dn\", m) else if has(\"region\") then 2 m else 1 m", Rows);
        Assert.Equal([150, 2, 1, 2], lengths.Model.Segments.Select(segment => segment.Length));
    }

    [Theory]
    [InlineData("8\"", 8)]
    [InlineData("\"8\"\"\"", 8)]
    [InlineData("8 in", 8)]
    [InlineData("8''", 8)]
    [InlineData("3/4\"", 0.75)]
    [InlineData("1-1/2\"", 1.5)]
    [InlineData("1¼″", 1.25)]
    public void Inches_are_read_as_they_are_typed(string cell, double inches) => Assert.All(
        Csv("length = column(\"x\", in)", $"id,x,note\na,{cell},one\nb,{cell},two\n").Model.Segments,
        segment => Near.Equal(0.0254 * inches, segment.Length));

    [Theory]
    [InlineData("TRUE", "'TRUE")]
    [InlineData("5%", "'5%")]
    [InlineData("$1", "'$1")]
    [InlineData("(12)", "'(12)")]
    [InlineData("1 1/2", "'1 1/2")]
    [InlineData("2 PM", "'2 PM")]
    [InlineData("1.2.2020", "'1.2.2020")]
    [InlineData("\"1,234\"", "\"'1,234\"")]
    [InlineData("a\u001B[2Jb", "a\\u001B[2Jb")]
    [InlineData("12", "12")]
    [InlineData("P-5%", "P-5%")]
    public void A_name_stays_text_in_csv(string cell, string written)
    {
        using var folder = new TempFolder();
        folder.Write("p.csv", $"id,x\n{cell},1\n");
        var call = Langpipe.In(folder, Project.Iron + Import("p.csv", "length = 1 km"), "run", "--format", "csv");
        Assert.Contains($"\r\n{written},", call.Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_legal_name_keeps_its_label_in_PRISM_and_the_rest_can_be_told_apart()
    {
        var output = Langpipe.On(
            Project.Iron + """
            source S
            receiver "J-1", J_1, "Ёж", "Як"
            segment a : Iron { length = 1 km }
            connect S -> a -> "J-1" -> J_1 -> "Ёж" -> "Як"
            """,
            "emit prism").Succeeded().Output;
        Assert.Contains("3=\"up_J_1_3\" 4=\"up_J_1\" 5=\"up_u0401u0436\" 6=\"up_u042Fu043A\"", output);
    }

    private static string Import(string file, string block) =>
        $"import segments from \"{file}\" : Iron {{ name = column(\"id\"); {block} }}";

    private static Project Csv(string block, string rows) => new(Import("p.csv", block), ("p.csv", rows));

    private static Call Run(string block, string lines, WorkbookStyle style)
    {
        using var folder = new TempFolder();
        folder.Write("p.xlsx", Workbooks.Of(style, ("Pipes", lines)));
        return Langpipe.In(folder, Project.Iron + Import("p.xlsx", block), "run", "--format", "json");
    }
}
