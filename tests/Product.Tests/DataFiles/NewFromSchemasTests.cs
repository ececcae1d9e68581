using LangPipe.Model;
using LangPipe.Model.Topology;
using static LangPipe.Product.Tests.DataFiles.InventedTown;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>What the usual schemas, field surveys and open-data portals put in and beside a layer of mains.</summary>
public sealed class NewFromSchemasTests : NewInAFolder
{
    [Theory]
    [InlineData("water pipes and services", 10, 112)]
    [InlineData("water pipes", 60, 224)]
    [InlineData("heat pipes", 10, 224)]
    public void Short_laterals_are_no_mains_unless_they_carry_heat(string name, double metres, int mains)
    {
        Write(new InventedLayer(name, ["class", "material", "size"],
        [
            .. Town.Mains.Rows.Select(main => (new object[] { "Main", "Steel", 150 }, main.Corners)),
            .. Town.Mains.Rows.Select(main => (new object[] { "Lateral", "Steel", 25 }, Lead(main.Corners, metres))),
        ]));
        var model = New();

        Assert.Equal(mains, model.Network.Assets?.Count ?? model.Segments.Length);
        Assert.Equal(metres == 10, Said.Contains("Lateral"));
    }

    [Fact]
    public void Many_short_small_pipes_in_a_layer_of_their_own_are_no_mains()
    {
        Write(Town.Mains with { Name = "qq" }, Town.Mains with
        {
            Name = "zz",
            Rows = [.. Town.Mains.Rows.SelectMany(main => Enumerable.Range(9, 6).Select(metres =>
                ((object[])[.. main.Cells[..3], 25, .. main.Cells[4..]], Lead(main.Corners, metres))))],
        });

        Assert.Equal(111, New().Segments.Length);
    }

    [Fact]
    public void A_hydrant_s_valve_does_not_shut_the_main_beside_it()
    {
        var ofHydrants = Town.Points("H", 2, 0.4, 0.8).Rows.Concat(Town.Points("G", 4, 0.7, 3).Rows);
        Write(Town.Mains, Town.Works, Town.Customers, Town.Valves with { Rows = [.. Town.Valves.Rows, .. ofHydrants] });

        Assert.Equal(111, New().Valves.Length);
    }

    [Fact]
    public void Structures_are_told_by_their_kinds_and_a_bulk_meter_is_not_all_the_customers()
    {
        string[] kinds = ["Treatment Plant", "Enclosed Storage Facility", "Meter Station", "Pump Station"];
        Write(Town.Mains, Town.Customers, new("wNetworkStructure", ["STRUCTTYPE"],
            [.. kinds.Select((kind, at) => (new object[] { kind }, Town.Mains.Rows[9 * at].Corners[..1]))]));
        var model = New();

        Assert.Equal((2, 111), (NamesOf(model, ElementKind.Source).Length, model.Customers.Length));
    }

    [Theory]
    [InlineData("Tanks_Mapping", 28)]
    [InlineData("qq", 0)]
    public void What_was_all_recorded_in_one_season_is_no_log(string name, int sources)
    {
        Write(Town.Mains, Town.Customers, new(name, ["day"], [.. Town.Points("", 4, 0.5, 9).Rows
            .Select((row, at) => (new object[] { $"2024-05-{at + 1:00}" }, row.Corners))]));
        var model = New();

        Assert.Equal((null, sources), (model.FailureLog, NamesOf(model, ElementKind.Source).Length));
    }

    [Theory]
    [InlineData("abandoned valves")]
    [InlineData("gas_valves")]
    [InlineData("electric meters")]
    [InlineData("reclaimed mains")]
    public void What_is_out_of_use_or_of_another_trade_is_left_out(string name)
    {
        Write([.. Town.Layers, name.EndsWith("mains", StringComparison.Ordinal)
            ? Town.Shifted(name, 30)
            : Town.Points(name, 2, 0.7, 0)]);
        var model = New();

        Assert.Equal((111, 111, 111), (model.Network.Assets!.Count, model.Valves.Length, model.Customers.Length));
    }

    [Fact]
    public void Sanitary_sewers_come_before_storm_drains_and_a_cleanout_is_no_outfall()
    {
        var line = Town.Mains.Rows[0].Corners;
        Write(
            new("ssGravityMain", ["id"], [(["a"], line)]),
            Town.Shifted("swGravityMain", 4) with { Headers = ["id"] },
            new("ssCleanOut", ["id"], [(["c"], line[..1]), (["d"], line[1..])]));
        var model = New();

        Assert.Equal((1, 1), (model.Segments.Length, NamesOf(model, ElementKind.Receiver).Length));
    }

    [Theory]
    [InlineData("abandoned", "N,,Y,N")]
    [InlineData("ACTIVEFLAG", "1,,0,1")]
    [InlineData("type", ",,Abandoned main,")]
    [InlineData("en_service", "O,O,N,O")]
    [InlineData("status", "Operational,Operational,Not-Operational,Operational")]
    public void A_flag_with_gaps_still_says_what_is_in_use(string header, string cells)
    {
        Table("mains", $"length_m,{header}", cells.Split(',').Select((cell, at) => $"{10 + at},{cell}"));

        Assert.Equal([10, 11, 13], New().Segments.Select(main => main.Length));
    }

    [Theory]
    [InlineData("length_ft", 150, 2_000_000, 30.48)]
    [InlineData("length_m", 6, 2_000_000, 100)]
    [InlineData("Shape_Leng", 6, 2_000_000, 30.48)]
    [InlineData("Shape_Leng", 6, 500_000, 100)]
    [InlineData("Shape_Leng", 150, 2_000_000, 100)]
    public void A_grid_without_a_name_is_in_the_unit_that_lengths_or_sizes_show(
        string header, int size, int east, double metres)
    {
        Table("mains", $"{header},size,wkt", [$"100,{size},\"LINESTRING ({east} 700000, {east} 700100)\""]);

        Assert.Equal(metres, New().Length(), 1e-6);
    }

    [Theory]
    [InlineData("\"\"")]
    [InlineData("'")]
    public void A_portal_s_table_has_its_lines_as_json(string quote)
    {
        var line = "{'coordinates': [[0.5, 0], [0.501, 0]], 'type': 'LineString'}".Replace("'", quote);
        Table("mains", "id,Geom", [$"a,\"{line}\""]);

        Assert.Equal(111.32, New().Length(), 0.01);
    }

    [Theory]
    [InlineData("1899-12-30 1899-12-30 1900-01-01 1900-01-01 1900-01-01", 1960)]
    [InlineData("2041-05-01", 1960)]
    public void Fillers_and_slips_far_ahead_are_no_years_of_laying(string odd, int year)
    {
        Table("mains", "length_m,laid", $"{odd} 1950-07-01 1960-07-01 1970-07-01".Split(' ').Select(day => $"9,{day}"));
        var model = New();

        Assert.All(model.Segments.SkipLast(3), main => Assert.Equal(year, (int)main.Installed!));
    }

    [Fact]
    public void Years_of_two_digits_are_not_in_the_future()
    {
        Table("mains", "id,length_m,laid", ["a,900,7/21/31", "b,800,7/21/99", "c,700,7/21/05"]);
        Table("breaks", "main_id,date", Enumerable.Range(10, 10).Select(year => $"a,7/21/{year}"));

        Assert.Equal([1931, 1999, 2005], New().Segments.Select(main => (int)main.Installed!));
    }

    [Theory]
    [InlineData("1 1 1990 2000")]
    [InlineData("0.0 0.0 0.0 0.0 0.0 0.0 0.0 2000")]
    public void A_year_may_be_known_for_few_mains(string years)
    {
        Table("mains", "length_m,YEAR", years.Split(' ').Select(year => $"9,{year}"));

        Assert.Equal(2000, (int)New().Segments[^1].Installed!);
    }

    [Fact]
    public void Pieces_of_a_line_that_share_its_id_and_its_length_all_count()
    {
        Write(new InventedLayer("mains", ["PIPEID", "LENGTH"], [.. Enumerable.Range(0, 6).Select(at =>
            (new object[] { $"p{at / 3}", 150 }, new[] { (31e4 + (50 * at), 6e4), (310_050 + (50 * at), 6e4) }))]));

        Assert.Equal(300, New().Length(), 1e-6);
    }

    [Fact]
    public void A_register_of_sewers_with_ages_and_grades_is_one_survey_of_each()
    {
        Table("data", "PipeID,Age,Diameter,Slope,Length,Class", Enumerable.Range(1, 60)
            .Select(at => $"p{at},{at},200,0.5,{30 + at},{(at % 7 * at > 90 ? "Very bad" : "Good")}"));

        Assert.IsType<ScheduleStrategy>(New().Strategy);
    }

    [Fact]
    public void Mains_may_be_kept_in_a_layer_for_each_size_beside_a_list_of_the_worst()
    {
        var rows = Town.Mains.Rows.ConvertAll(main => (new[] { main.Cells[3] }, main.Corners));
        Write(new("aa", ["dia"], rows[..50]), new("bb", ["dia"], rows[75..]), new("cc", ["dia"], rows[50..75]));
        Folder.Write("town/worst pipes.csv", "material,diameter,installed,length_m\nCI,100,1950,70\nCI,150,1960,90");

        Assert.Equal(112, New().Segments.Length);
    }

    [Fact]
    public void Force_mains_without_named_ends_join_sewers_with_them()
    {
        Write(
            new("gravity sewers", ["id", "from", "to"], [(["a", "m1", "m2"], [(31e4, 6e4), (310_050, 6e4)]),
                (["b", "m3", "m4"], [(310_150, 6e4), (310_200, 6e4)])]),
            new("sewer force mains", ["id"], [(["f"], [(310_050, 6e4), (310_150, 6e4)])]));
        var model = New();

        Assert.Equal((200, 1), (Math.Round(model.Length()), NamesOf(model, ElementKind.Receiver).Length));
    }

    [Fact]
    public void A_well_at_every_house_is_no_source_and_a_main_drawn_twice_is_said()
    {
        Write(
            Town.Mains with { Rows = [.. Town.Mains.Rows, Town.Mains.Rows[0]] },
            Town.Works,
            Town.Customers,
            Town.Points("wells", 2, 0.3, 20));

        Assert.Single(NamesOf(New(), ElementKind.Source));
        Assert.Contains("is drawn on top of", Said);
    }

    [Fact]
    public void A_log_of_many_kinds_of_work_loses_its_services_and_a_cost_is_no_date()
    {
        Table("mains", "id,length_m,construction cost", ["a,900,31000", "b,800,42000"]);
        Table("breaks", "main_id,date,type", Enumerable.Range(10, 16)
            .Select(at => $"a,20{at}-07-01,{(at % 4 == 0 ? "Service" : "Main")} {(char)('A' + at)}"));
        var model = New();

        Assert.Equal((12, null), (model.FailureLog!.Failures.Length, model.Segments[0].Installed));
    }

    [Fact]
    public void One_slip_does_not_lose_a_column_and_a_unit_may_stand_in_the_cells()
    {
        Table("mains", "id,from,to,length", ["p,a,b,100 ft", "q,b,c,200 ft"]);
        Table("works", "node", ["a"]);
        Table("customers", "name,node,demand (L/s)", ["x,b,2", "y,c,ca. 3", "z,c,0"]);
        Table("breaks", "main_id,date,repair_hours", ["p,2010-03-20,4", "q,2011-08-20,long", "q,2012-10-20,4"]);
        var model = New();

        Assert.Equal((91.44, 2), (Math.Round(model.Length(), 6), model.Customers.Length));
        Assert.Contains("the usual 2 L/s in 1 row", Said);
        Assert.Contains("the usual 4 h in 1 row", Said);
    }

    [Fact]
    public void Valves_may_be_one_kind_among_fittings()
    {
        var others = Town.Points("", 2, 0.6, 0).Rows.Select(row => (new object[] { "Vidange" }, row.Corners));
        Write(Town.Mains, Town.Works, Town.Customers, new("qq", ["fn"],
            [.. Town.Valves.Rows.Select(row => (new object[] { "Vanne" }, row.Corners)), .. others]));

        Assert.Equal(111, New().Valves.Length);
    }

    [Fact]
    public void Any_column_may_say_what_each_pipe_carries_and_a_sign_shows_a_size()
    {
        Table("pipes", "length_m,state,a,b", Enumerable.Range(0, 12)
            .Select(at => $"9,{Math.Sign(at)},{(at % 4 == 3 ? "Wastewater" : "Water supply")},DN{25 << (at % 2)}"));
        var model = New();

        Assert.Equal((9, 0.025), (model.Segments.Length, model.Segments[0].Diameter));
    }

    [Theory]
    [InlineData("breaks/20", 2)]
    [InlineData("qq 20", 12)]
    public void A_log_may_have_a_file_for_each_year_and_its_degrees_in_one_cell(string name, int months)
    {
        Table("mains", "id,wkt", ["a,\"LINESTRING (10.5 50.5, 10.52 50.5)\""]);
        foreach (var year in Enumerable.Range(18, 3))
        {
            Table($"{name}{year}", "date,where", Enumerable.Range(1, months)
                .Select(month => $"20{year}-{month:00}-20,\"(50.50001, 10.5100)\""));
        }

        Assert.Equal(3 * months, New().FailureLog!.Failures.Length);
    }

    [Fact]
    public void A_folder_s_name_may_show_sewers_and_their_populations_give_the_inflows()
    {
        Folder.Write("our sewers/pipes.csv", "id,from,to,length_m,population\n1,a,b,40,30\n2,b,c,40,10\n");
        var model = Langpipe.Call("new", Folder.PathOf("our sewers"), "--output", "-").Succeeded().Output;

        Assert.Matches(@"(?s)directed += true.*flow += max\(column\(.population.\), 1\)", model);
    }

    [Fact]
    public void A_few_customers_that_are_cut_off_are_said()
    {
        Table("pipes", "from,to,length_m", ["a,b,40", "c,d,40"]);
        Table("works", "node", ["a"]);
        Table("customers", "node", ["b", "d"]);
        New();

        Assert.Contains("cut off 1 of 2 customers", Said);
    }

    [Fact]
    public void A_valve_that_is_a_line_shuts_the_link_of_its_name_in_an_epanet_file()
    {
        Folder.Write("town/net.inp", """
            [JUNCTIONS]
            j 0 0
            k 0 0
            l 0 1
            [RESERVOIRS]
            r 60
            [PIPES]
            a r j 100 200 100
            b k l 100 150 100
            [VALVES]
            v j k 150 TCV 1
            [COORDINATES]
            r 310000 60000
            j 310100 60000.1
            k 310101 60000.1
            l 310201 60000
            """);
        Write(
            new("mains", ["id"], [(["a"], [(31e4, 6e4), (310_100, 6e4)]), (["b"], [(310_101, 6e4), (310_201, 6e4)])]),
            new("valves", ["id"], [(["v"], [(310_100, 6e4), (310_101, 6e4)])]));

        Assert.Equal(["valve-v"], NamesOf(New(), ElementKind.Valve));
    }

    [Fact]
    public void A_remark_of_disuse_and_a_copy_with_lines_of_its_own_are_said()
    {
        var rows = Town.Mains.Rows.Select((main, at) => (new object[] { at == 3 ? "abandoned?" : "" }, main.Corners));
        Write(new("mains", ["note"], [.. rows.Take(80)]), new("mains old", ["note"], [.. rows]));

        Assert.Equal(80, New().Segments.Length);
        Assert.Matches(@"(?s)It has other lines too.*all count: abandoned\? \(1\)", Said);
    }

    private static (double, double)[] Lead((double, double)[] main, double metres) =>
        [.. Along(main, 0.5, 0), .. Along(main, 0.5, metres)];
}
