namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Pipes are not lost, doubled or read in another unit without a word.</summary>
public sealed class NewWithoutSilenceTests : NewInAFolder
{
    private string Text => File.ReadAllText(Folder.PathOf("new.pnet"));

    private string ToCheck => Said[Said.IndexOf("To check:", StringComparison.Ordinal)..];

    [Fact]
    public void A_register_is_not_parted_by_what_its_pipes_are_for()
    {
        string[] uses = ["TRUNK", "DIST", "WELL", "DIST"];
        Table("qq", "use_type,length_m,diameter_mm", Rows(40, at => $"{uses[at % 4]},{50 + at},150"));

        Assert.Equal(40, New().Segments.Length);
    }

    [Theory]
    [InlineData("Dia_Inch", "39 54 61 78 81", "in", null)]
    [InlineData("Diameter (inches)", "66 72 78 84 96", "in", null)]
    [InlineData("diameter", "24 36 54 60 72", "in", null)]
    [InlineData("diameter（cm）", "100 100 120 120 120", "cm", null)]
    [InlineData("diameter", "100 150 150 200 300", "mm", null)]
    [InlineData("diameter", "20 30 60 60 90", "cm", "nothing in the file says its unit")]
    [InlineData("diameter", "8 10 10 15 20", "in", "nothing in the file says its unit")]
    [InlineData("diameter_in", "100 150 150 200 300", "mm", "the file says in")]
    public void Sizes_are_in_the_unit_that_they_show_and_a_doubt_is_said(
        string header, string sizes, string unit, string? doubt)
    {
        Table("mains", $"id,length_m,{header}", Rows(40, at => $"P{at},{50 + at},{sizes.Split(' ')[at % 5]}"));
        New();

        Assert.Contains($"column(\"{header}\", {unit})", Text);
        Assert.Equal(doubt is not null, Said.Contains($"is read in {unit}; {doubt}"));
    }

    [Fact]
    public void A_short_main_can_be_planned_where_nothing_joins_it_to_others()
    {
        Table("mains", "id,length_m,laid", Rows(200, at => $"P{at},{(at < 10 ? 30 : 120)},{1950 + (at % 50)}"));
        Table("breaks", "id,date", Rows(60, at => $"P{at % 10},{2006 + (at % 20)}-{1 + (at % 12):00}-10"));
        New();

        var first = Langpipe.JsonOfFile(Folder.PathOf("new.pnet")).At("schedule.years.0.projects.0");
        Assert.Equal(30, first.Number("length_m"));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(12, false)]
    public void Leaks_of_one_survey_do_not_pass_for_a_log(int months, bool isSaid)
    {
        Table("mains", "id,length_m,laid", Rows(40, at => $"P{at},120,{1950 + at}"));
        Table("leaks", "id,date", Rows(12, at => $"P{at},2022-{1 + (at % months):00}-10"));
        New();

        Assert.Equal(isSaid, Said.Contains("from less than three months"));
    }

    [Fact]
    public void Return_pipes_that_are_in_two_layers_count_once()
    {
        var back = Town.Shifted("return", 0.6);
        Write(Town.Mains with { Name = "heat flow" }, back);
        var once = New().Segments.Length;
        File.Delete(Folder.PathOf("new.pnet"));
        Write(back with { Name = "return 2" });

        Assert.Equal(once, New().Segments.Length);
        Assert.Contains("a copy", Said);
    }

    [Theory]
    [InlineData("")]
    [InlineData("note")]
    public void A_table_of_the_drawn_pipes_is_no_more_of_them(string extra)
    {
        var rows = Town.Mains.Rows.Select(
            (main, at) => (new object[] { $"N{at}", $"N{at + 1}", 90 + at }, main.Corners));
        var pipes = new InventedLayer("pipes", ["from", "to", "length"], [.. rows]);
        Write(pipes);
        Table("pipe list", $"from,to,length,{extra}", Rows(112, at => $"N{at},N{at + 1},{90 + at}.00,"));

        Assert.Equal(112, New().Segments.Length);
        Assert.DoesNotContain("may be pipes too", Said);
    }

    [Fact]
    public void A_sketch_has_the_lengths_of_its_column()
    {
        Folder.Write("town/pipes.geojson", Features.Collection("EPSG:4326", [.. Rows(5, at => $$$"""
            {"type":"Feature","properties":{"length":{{{20 + (9 * at)}}}},
            "geometry":{"type":"LineString","coordinates":[[{{{at}}},1],[{{{at + 1}}},1]]}}
            """)]));
        New();

        Assert.Contains("column(\"length\", m)", Text);
        Assert.Contains("does not agree with the lines", ToCheck);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    public void One_malformed_line_is_left_out_and_said(int row)
    {
        Table("mains", "id;wkt", Rows(30, at =>
            $"P{at};LINESTRING ({5000 + (80 * at)} 7000, {5080 + (80 * at)} 7000{(at == row ? "" : ")")}"));

        Assert.Equal(29, New().Segments.Length);
        Assert.Contains("1 row whose shape is no line", ToCheck);
    }

    [Theory]
    [InlineData("zone 2 pipes", 20, true)]
    [InlineData("zone 2 pipes", 1, false)]
    [InlineData("roads", 20, false)]
    public void Lines_that_may_be_pipes_and_do_not_count_are_said_with_their_length(string name, int count, bool isSaid)
    {
        var rows = Enumerable.Range(0, count).Select(at => 320_000.0 + (100 * at))
            .Select(x => (new object[] { 100 }, new[] { (x, 60_000.0), (x + 100, 60_000.0) }));
        Write(Town.Mains, new(name, [name == "roads" ? "speed" : "diameter"], [.. rows]));

        Assert.Equal(111, New().Segments.Length);
        Assert.Equal(isSaid, ToCheck.Contains(name));
        Assert.Equal(isSaid, ToCheck.Contains("(2.0 km)"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(15, true)]
    public void Many_rows_that_are_not_in_use_are_said_with_their_length(int planned, bool isSaid)
    {
        Table("mains", "id,length_m,status", Rows(40, at => $"P{at},100,{(at < planned ? "Planned" : "Active")}"));
        New();

        Assert.Equal(isSaid, ToCheck.Contains("it leaves out"));
        Assert.Equal(isSaid, ToCheck.Contains("1.5 km of pipe: 15 rows marked Planned"));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(40, false)]
    public void Short_dead_ends_under_one_code_are_pointed_out(double metres, bool isSaid)
    {
        var lines = Town.Mains.Rows.ConvertAll(main => main.Corners);
        Write(new InventedLayer("mains", ["k"],
        [
            .. lines.Select(line => (new object[] { 1 }, line)),
            .. lines.Select(line => (new object[] { 7 },
                new[] { InventedTown.Along(line, 0.5, 0)[0], InventedTown.Along(line, 0.5, metres)[0] })),
        ]));
        New();

        Assert.Equal(isSaid, ToCheck.Contains("the 112 rows with `7` in k"));
    }

    [Fact]
    public void A_spreadsheet_s_error_in_one_duration_does_not_lose_the_log()
    {
        Write(Town.Mains);
        Table("breaks", "date,main_id,duration_h", Town.Breaks.Rows.Select(
            (row, at) => $"{row.Cells[1]},{row.Cells[2]},{(at == 0 ? "#DIV/0!" : 6)}"));

        Assert.NotNull(New().FailureLog);
        Assert.Contains("the usual 6 h in 1 row", ToCheck);
    }

    [Fact]
    public void Junctions_on_drawn_mains_are_the_customers_if_they_have_demands()
    {
        Write(Town.Mains, Town.Works, new("junctions", ["demand"], [.. Town.Valves.Rows.Select((valve, at) =>
            (new object[] { at % 20 == 0 ? 3 + (4 * at) : 0 }, valve.Corners))]));

        Assert.Equal(6, New().Customers.Length);
        Assert.DoesNotContain("for the diameter", Said);
    }

    [Theory]
    [InlineData(2027, 1930)]
    [InlineData(2033, 2030)]
    public void The_present_year_is_written_into_the_model_and_places_years_of_two_digits(int year, int laid)
    {
        Table("mains", "id,length_m,installed", Rows(30, at => $"P{at},100,15/06/{(at == 0 ? 30 : 50 + at)}"));
        var model = New(year);

        Assert.Contains($"assume {{ year = {year} }}", Text);
        Assert.Equal(laid, (int)model.Segments[0].Installed!.Value);
    }

    private static IEnumerable<string> Rows(int count, Func<int, string> row) => Enumerable.Range(0, count).Select(row);
}
