using LangPipe.Model.Topology;
using static LangPipe.Product.Tests.DataFiles.InventedTown;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Habits of real utilities' files that only their values and geometry give away.</summary>
public sealed class NewByShapeTests : NewInAFolder
{
    [Theory]
    [InlineData("20 23 23 23.1 30 60", 0.2)]
    [InlineData("20 25 30 30 40 50", 0.2)]
    [InlineData("20 25 32 32 40 50", 0.02)]
    [InlineData("12 18 24 24 30 36", 0.3048)]
    [InlineData("6 8 8 10 12 12", 0.1524)]
    [InlineData("0.75 0.75 0.75 1 1 8", 0.01905)]
    [InlineData("0.2 0.25 0.3 0.3 0.75 1", 0.2)]
    [InlineData("DN100 DN150 DN150 Ø200 250MM", 0.1)]
    [InlineData("8Inch 6Inch 12Inch", 0.2032)]
    public void Sizes_are_in_the_unit_that_makes_them_standard(string sizes, double first)
    {
        Table("mains", "length_m,size", sizes.Split(' ').Select(size => $"50,{size}"));

        Assert.Equal(first, New().Segments[0].Diameter ?? 0, 1e-9);
    }

    [Fact]
    public void A_main_whose_length_is_a_slip_or_empty_stays_with_the_usual_one()
    {
        Table("mains", "id,length_m", ["a,40", "b,46..27", "c,50", "d,", "e,70"]);

        Assert.Equal([40, 50, 50, 50, 70], New().Segments.Select(main => main.Length));
        Assert.Contains("the usual 50 m in 2 rows", Said);
    }

    [Fact]
    public void A_register_with_points_is_the_mains_and_their_length_is_not_that_of_all_upstream()
    {
        Table("data", "pipe_id,upstream_length,pipe_length,material,size,x,y", Enumerable.Range(1, 30)
            .Select(at => $"{at},{90 * at},{20 + at},PVC,300,0.{at}1,0.{at}7"));
        Table("notes", "a,b", ["1,2"]);

        Assert.Equal(21, New().Segments[0].Length);
    }

    [Fact]
    public void Tables_that_each_count_from_nought_are_joined_to_ends_that_name_their_kind()
    {
        Table("pipes", "from_node,to_node,length_m",
            ["producers-0,forks-0,10", "forks-0,forks-1,20", "forks-0,consumers-1,30", "forks-1,consumers-0,40"]);
        Table("producers", "id", ["0"]);
        Table("consumers", "id", ["0", "1"]);
        var model = New();

        Assert.Equal(["consumers-0", "consumers-1"], NamesOf(model, ElementKind.Receiver));
        Assert.Equal(["producers-0"], NamesOf(model, ElementKind.Source));
    }

    [Fact]
    public void A_models_tables_give_lengths_by_their_nodes_and_sources_by_demands_below_nought()
    {
        Table("pipes", "id,start,end", ["1,w,a", "2,a,b"]);
        Table("junctions", "id,x,y,demand", ["a,1000,1000,1.5", "b,1300,1400,2", "w,1000,900,-3"]);
        var model = New();

        Assert.Equal([100, 500], model.Segments.Select(main => main.Length));
        Assert.Equal(["w"], NamesOf(model, ElementKind.Source));
    }

    [Fact]
    public void A_second_drawing_of_some_mains_does_not_double_them()
    {
        var works = Town.Mains.Rows[..6].Select(
            main => (new object[] { "A" }, new[] { main.Corners[0], Along(main.Corners, 0.9, 14)[0] }));
        Write(Town.Mains, new("laid pipe", ["crew"], [.. works]));

        Assert.Equal(111, New().Segments.Length);
        Assert.Contains("may be another drawing", Said);
    }

    [Fact]
    public void Points_at_dead_ends_are_taps_and_a_layer_of_tanks_may_hold_other_things()
    {
        var stubs = Town.Mains.Rows[..20].ConvertAll(
            main => (Cells: new object[] { "" }, Corners: new[] { main.Corners[0], Along(main.Corners, 0.3, 25)[0] }));
        var taps = stubs.Select((stub, at) =>
            (stub.Cells, at % 2 == 0 ? [stub.Corners[1]] : Along(stub.Corners, 0.5, 0))).ToList();
        taps.AddRange(Town.Mains.Rows[30..37].Select(main => (stubs[0].Cells, Along(main.Corners, 0.5, 0))));
        Write(
            new("pipes", ["note"], [.. Town.Mains.Rows.Select(main => (new object[] { "" }, main.Corners)), .. stubs]),
            new("qq", ["note"], [.. taps]),
            new("tanks", ["kind"], [(["tank"], Town.Works.Rows[0].Corners),
                (["solar array"], Town.Works.Rows[0].Corners)]));
        var model = New();

        Assert.Equal(
            (0, 27, 1), (model.Valves.Length, model.Customers.Length, NamesOf(model, ElementKind.Source).Length));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Valves_that_are_drawn_as_lines_close_their_gaps_and_shut(bool namesEnds)
    {
        List<(object[], (double, double)[])> Links(Func<int, (object[], (double, double)[])> row) =>
            [.. Enumerable.Range(0, 4).Select(row)];
        string[] headers = namesEnds ? ["id", "from", "to", "closed"] : ["id", "p", "q", "closed"];
        Write(
            new("mains", headers, Links(at =>
                ([$"m{at}", $"a{at}", $"b{at}", ""], [At(100 * at), At((100 * at) + 99)]))),
            new("valves", headers, Links(at =>
                ([$"v{at}", $"b{at}", $"a{at + 1}", at == 2 ? "1" : ""],
                    [At((100 * at) + 99), At(100 * (at + 1))]))[..3]),
            new("works", ["name"], [(["w"], [At(0)])]),
            new("customers", ["name"], Links(at => ([$"c{at}"], [At((100 * at) + 50)]))));
        var model = New();

        Assert.Equal((3, 3, 1), (model.Valves.Length, model.Customers.Length, model.Unsupplied.Length));
        Assert.Equal(396, model.Length(), 0.01);
    }

    [Fact]
    public void A_grid_that_would_put_a_layer_far_from_its_land_gives_way_to_that_of_the_place()
    {
        const string Main = "[539000, 4805000], [539400, 4805000]";
        Folder.Write("town/mains.geojson", Features.Collection("EPSG:27700", Features.Line("a", Main)));
        Folder.Write("town/works.geojson", Features.Collection("EPSG:27700", Features.Point("w", "[539000, 4805000]")));
        Folder.Write("town/houses.geojson", Features.Collection(null, Features.Point("h", "[-80.516, 43.397]")));

        Assert.Single(New().Customers);
        Assert.Contains("It is read in WGS 84 / UTM zone 17N", Said);
    }

    [Fact]
    public void Lines_that_only_merge_are_sewers_and_small_strays_get_no_outfall()
    {
        var tree = Enumerable.Range(2, 600).Select(node => $"{node},{node / 2},40");
        Table("pipes", "from,to,length_m", tree.Concat(Enumerable.Range(0, 25).Select(at => $"x{at},y{at},40")));
        var model = New();

        Assert.Equal((NetworkKind.Collecting, 600), (model.Kind, model.Customers.Length));
        Assert.Single(NamesOf(model, ElementKind.Receiver));
    }

    [Fact]
    public void An_outfall_may_be_a_kind_of_manhole()
    {
        Table("sewers", "id,from,to,length_m", ["1,a,b,40", "2,b,c,40", "3,c,d,40"]);
        Table("manholes", "id,type", ["a,Standard", "b,Drop", "c,Standard", "d,Outfall"]);

        Assert.Equal(["d"], NamesOf(New(), ElementKind.Receiver));
    }

    [Theory]
    [InlineData("sewers", 1)]
    [InlineData("pipes", 2)]
    public void Twin_lines_are_told_apart_by_the_column_in_which_they_differ(string name, int pipesInTrench)
    {
        var lines = Town.Mains.Rows.Select(main => (new object[] { "a" }, main.Corners))
            .Concat(Town.Shifted("", 0.3).Rows.Select(main => (new object[] { "b" }, main.Corners)));
        Write(new InventedLayer(name, ["by"], [.. lines]));
        var (model, trench) = (New(), Town.Mains.Rows.Sum(main => (double)main.Cells[^1]));

        Assert.Equal(112, model.Segments.Length);
        Assert.Equal(pipesInTrench * trench, model.Length(), 5.0);
    }

    [Fact]
    public void The_first_day_of_a_calendar_is_no_year_of_laying_but_a_main_of_that_age_is()
    {
        Table("mains", "length_m,laid",
            ["9,1900-01-01", "9,1900-01-01", "9,1950-07-01", "9,1960-07-01", "9,1970-07-01"]);
        Table("more mains", "length_m,laid", ["8,1900-01-01", "8,1900-01-01", "8,1903-07-01", "8,1910-07-01"]);

        Assert.Equal([1900, 1900, 1903, 1910, 1950, 1960, 1960, 1960, 1970], New().Segments
            .Select(main => (int)main.Installed!).Order());
    }

    [Fact]
    public void A_date_that_is_mostly_a_filler_and_a_template_s_column_give_no_year_and_no_material()
    {
        string[] kinds = ["CIP", "TJCI", "STEEL", "MJCI", "TJDCI"];
        Table("mains", "length_m,map date,material,pipe type", Enumerable.Range(0, 20).Select(at =>
            $"9,{(at < 17 ? "1899-12-30" : $"{1900 + (6 * at)}-05-01")},A,{kinds[at % 5]}"));
        var model = New();

        Assert.Equal((null, "CastIron"), (model.Segments[0].Installed, model.Pipes[model.Segments[0].Pipe].Name));
    }

    [Fact]
    public void A_column_of_kinds_says_what_the_pipes_carry_and_leaves_out_those_of_another_network()
    {
        Table("lines", "from,to,length_m,type", ["a,b,9,Sewer pipe", "b,c,9,Sewer pipe", "x,y,9,Water pipe"]);
        var model = New();

        Assert.Equal((NetworkKind.Collecting, 2, 2), (model.Kind, model.Segments.Length, model.Customers.Length));
    }

    [Fact]
    public void A_table_of_surveys_gives_each_sewer_once_with_its_whole_length()
    {
        Table("data", "InspectionID,Pipe_Reference,Upstream_MH,Downstream_MH,Length_Surveyed [m],Total_Length [m]",
            ["1,A,m1,m2,12,50", "2,A,m1,m2,38,51", "3,B,m2,m3,70,70"]);

        Assert.Equal([50, 70], New().Segments.Select(main => main.Length));
    }

    [Fact]
    public void Two_columns_of_manholes_are_the_ends_though_their_numbers_could_be_milliseconds()
    {
        Table("haltungen", "Schacht oben,Länge,Schacht unten", Enumerable.Range(1, 6)
            .Select(at => $"23577909000{at},30,23577909000{at + 1}"));

        Assert.Equal(["235779090007"], [.. New().Network.Names.Where(name => name.EndsWith('7') && name.Length == 12)]);
        Assert.Contains("An outfall is assumed", Said);
    }

    [Fact]
    public void A_site_s_own_plan_that_was_saved_under_a_national_grid_is_measured_as_it_is_drawn()
    {
        Folder.Write(
            "town/conduits.geojson", Features.Collection("EPSG:3879", Features.Line("a", "[60, 200], [90, 160]")));
        Folder.Write("town/outfalls.geojson", Features.Collection("EPSG:3879", Features.Point("o", "[90, 160]")));
        var model = New();

        Assert.Equal((NetworkKind.Collecting, 50), (model.Kind, Math.Round(model.Length(), 6)));
    }

    [Fact]
    public void A_flag_of_the_mains_does_not_join_them_to_a_table_of_something_else()
    {
        Table("mains", "id,length_m,enabled", Enumerable.Range(0, 20).Select(at => $"p{at},9,{Math.Sign(at)}"));
        Table("census", "district,projects", ["North,0", "South,1", "East,2"]);
        New();

        Assert.Contains("census.csv  not used", Said);
    }

    [Fact]
    public void The_few_nodes_with_a_demand_are_found_among_thousands()
    {
        Table("pipes", "from,to,length_m", Enumerable.Range(0, 2000).Select(at => $"n{at},n{at + 1},9"));
        Table("junctions", "id,demand", Enumerable.Range(1, 2000).Select(at => $"n{at},{(at == 2 ? 1 : 0)}"));
        Table("reservoirs", "id", ["n0"]);

        Assert.Single(New().Customers);
    }

    [Fact]
    public void A_main_that_does_not_name_an_end_stays()
    {
        Table("sewers", "id,from,to,length_m", ["1,a,b,40", "2,,b,50", "3,,b,60", "4,b,c,70", "5,c,d,9", "6,,,"]);
        var model = New();

        Assert.Equal((229, 5), (model.Length(), model.Customers.Length));
        Assert.Equal(6, NamesOf(model, ElementKind.Junction).Length);
    }

    [Fact]
    public void Lines_join_by_their_places_where_names_of_their_ends_are_missing()
    {
        var rows = Enumerable.Range(0, 6).Select(at =>
            (new object[] { $"m{at}", at == 2 ? "" : $"m{at + 1}" }, new[] { At(50 * at), At(50 * (at + 1)) }));
        Write(new InventedLayer("sewers", ["from", "to"], [.. rows]));

        Assert.Single(NamesOf(New(), ElementKind.Receiver));
    }

    [Fact]
    public void The_one_node_from_which_all_mains_lead_away_is_the_source()
    {
        Table("pipes", "from,to,length_m", Enumerable.Range(2, 30).Select(node => $"n{node / 2},n{node},40"));
        Table("customers", "node", ["n30", "n31"]);

        Assert.Equal(["n1"], NamesOf(New(), ElementKind.Source));
    }

    private static (double, double) At(double metres) => (310_000 + metres, 60_000);
}
