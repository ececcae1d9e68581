using System.Text.Json;
using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

public class MapTopologyTests
{
    private const string Ends = """
        assume { failures = independent }
        source s { x = 0 m; y = 0 m }

        """;

    private const string Far = Ends + "receiver r { x = 1000 m; y = 0 m }\n";
    private const string Valves = "import valves from \"v.geojson\" { name = column(\"id\"); snap = 1 m }\n";
    private const string Homes =
        "import receivers from \"c.geojson\" { name = column(\"id\"); attach = pipe; snap = 30 m }\n";

    private static readonly string Main = Line("main", "[0, 0], [1000, 0]");

    [Fact]
    public void An_end_on_a_line_joins_it_there_and_the_pieces_keep_its_name()
    {
        var json = Town(
            Ends + "receiver r { x = 400 m; y = 300 m }\n",
            "snap = 0.5 m; tees = join",
            [Main, Line("branch", "[400, 300], [400, 0.3]")]).Json;
        Assert.Equal(["main/1", "main/2", "branch"], Texts(json, "segments", "name"));
        Assert.Equal(["main", "main", "branch"], Texts(json, "segments", "asset"));
        Assert.Equal((2, 1000), (json.Number("assets.main.piece_count"), json.Number("assets.main.length_m")));
        Near.Equal(400 / 699.7, json.Number("assets.main.share_of_undelivered"), relative: 1e-4);
        Assert.Equal([400, 600, 299.7], json.Numbers("segments", "length_m").Select(metres => Math.Round(metres, 6)));
        Near.Equal(Project.Down(400, 299.7), json.Number("receivers.r.unavailability"));
    }

    [Fact]
    public void An_end_that_touches_a_line_joins_it_without_being_asked()
    {
        var project =
            Town(Ends + "receiver r { x = 400 m; y = 300 m }\n", "", [Main, Line("b", "[400, 300], [400, 0]")]);
        Near.Equal(Project.Down(400, 300), project.Json.Number("receivers.r.unavailability"));
        Assert.Empty(project.Check.Codes.Except(["PN0303"]));
    }

    [Fact]
    public void A_dependency_on_a_line_holds_for_all_its_pieces()
    {
        Near.Equal(Down("tees = apart", "50%"), Down("", "50%"), relative: 1e-4);
        Assert.True(Down("", "50%") > 1.002 * Down("", "0%"));

        static double Down(string tees, string more) => Town(
            Ends + "receiver r { x = 1000 m; y = 50 m }\nconnect s -> node \"other:start\"\n"
                + $"dependency main -> other {{ failure = {more} }}\n",
            $"repair_time = 0.01 yr; {tees}",
            [Main, Line("other", "[0, 50], [1000, 50]"), Line("spur", "[500, 0], [500, -9]")])
            .Json.Number("receivers.r.unavailability");
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("attach = node", false)]
    public void A_home_is_served_from_a_pipe_that_is_much_nearer_than_any_node(string attach, bool isOnPipe)
    {
        var project = Town(
            Ends + $"import receivers from \"c.geojson\" {{ name = column(\"id\"); snap = 90 m; {attach} }}\n",
            "",
            [Main, Line("round", "[0, 0], [0, -500], [1000, -500], [1000, 0]")],
            ("c.geojson", Collection(Utm, Point("h", "[950, 5]"))));
        Near.Equal(
            Project.Down(1000) * (isOnPipe ? 1 : Project.Down(2000)),
            project.Json.Number("receivers.h.unavailability"));
    }

    [Fact]
    public void A_break_beside_its_pipe_needs_no_snap() => Assert.Single(Town(
        "import failures from \"f.csv\" { x = column(\"x\"); y = column(\"y\"); date = column(\"day\")\n"
            + "observed_from = 2000; observed_to = 2020 }\n",
        "",
        [Main],
        ("f.csv", "x,y,day\n100,12,2005-03-01\n100,40,2015-03-01\n")).Model.FailureLog!.Failures);

    [Fact]
    public void Lines_that_merely_cross_do_not_join() => Assert.Equal(
        ["PN0302"],
        Town(Ends + "receiver r { x = 400 m; y = 300 m }\n", "tees = join", [Main, Line("b", "[400, 300], [400, -50]")])
            .Check.Codes);

    [Fact]
    public void A_ring_drawn_as_one_line_closes_and_feeds_from_both_sides()
    {
        var json = Town(
            Ends + "receiver r { x = 500 m; y = 700 m }\n",
            "snap = 0.5 m; tees = join",
            [Line("ring", "[0, 0], [500, 0], [500, 500], [0, 500], [0, 0.2]"), Line("spur", "[500, 500], [500, 700]")])
            .Json;
        var ring = Project.Down(1000) * Project.Down(999.8);
        Near.Equal(1 - ((1 - ring) * (1 - Project.Down(200))), json.Number("receivers.r.unavailability"));
    }

    [Fact]
    public void A_short_stub_gives_no_way_round_its_own_valve()
    {
        var model = Town(
            Ends + "receiver r { x = 400 m; y = 300 m }\n" + Valves,
            "snap = 0.5 m; tees = join",
            [Main, Line("stub", "[400, 0], [400, 0.4]"), Line("branch", "[400, 0.4], [400, 300]")],
            ("v.geojson", Collection(Utm, Point("v", "[400, 0.2]"))));
        Assert.Equal(2, model.Json.At("zones").GetArrayLength());
    }

    [Theory]
    [InlineData("[600, 0.2]", 600)] // Along a line.
    [InlineData("[1000, 0]", 1000)] // Where two lines meet.
    [InlineData("[1000.3, 0]", 1000)]
    public void A_valve_point_parts_two_zones(string place, double upstream)
    {
        var project = Town(
            Ends + Valves + Homes,
            "",
            [Main, Line("next", "[1000, 0], [2000, 0]")],
            ("v.geojson", Collection(Utm, Point("v", place))),
            ("c.geojson", Collection(Utm, Point("near", "[590, 10]"), Point("far", "[1500, -10]"))));
        var json = project.Json;
        Assert.Empty(project.Check.Codes);
        Assert.Equal(
            [upstream, 2000 - upstream], json.Numbers("zones", "length_m").Select(metres => Math.Round(metres, 6)));
        Near.Equal(Project.Down(upstream), json.Number("receivers.near.unavailability"));
    }

    [Fact]
    public void A_rate_for_the_whole_line_is_shared_among_its_pieces()
    {
        var json = Town(
            Far + Valves,
            "failure_rate = 2 /yr; length = 1100 m",
            [Main],
            ("v.geojson", Collection(Utm, Point("v", "[250, 0]")))).Json;
        Assert.Equal([0.5, 1.5], json.Numbers("segments", "failures_per_yr"));
        Assert.Equal([275, 825], json.Numbers("segments", "length_m"));
    }

    [Fact]
    public void Homes_and_buildings_are_out_while_their_pipe_is()
    {
        // The hall's middle is nearer to the side street, but its wall is nearer to the main.
        const string Hall = """
            {"properties": {"id": "hall"}, "geometry": {"type": "Polygon",
             "coordinates": [[[960, 5], [990, 5], [990, 95], [960, 95], [960, 5]]]}}
            """;
        var json = Town(
            Ends + Homes,
            "",
            [Main, Line("side", "[1000, 0], [1000, 200]")],
            ("c.geojson", Collection(
                Utm, Point("a", "[10, 5]"), Point("b", "[900, -5]"), Hall, Point("c", "[1005, 90]"))))
            .Json;
        double[] expected = [Project.Down(1000), Project.Down(1000), Project.Down(1000), Project.Down(1000, 200)];
        Assert.All(
            expected.Zip(json.Numbers("receivers", "unavailability")), pair => Near.Equal(pair.First, pair.Second));
    }

    [Fact]
    public void A_table_may_name_the_pipe_of_each_home() => Near.Equal(
        Project.Down(1000),
        Town(
            Ends + "import receivers from \"c.csv\" { attach = pipe; at = column(\"on\") }\n",
            "",
            [Main, Line("side", "[1000, 0], [1000, 200]")],
            ("c.csv", "on\nmain\nmain\nside\n")).Json.Number("receivers.c-2.unavailability"));

    [Fact]
    public void A_line_between_named_nodes_takes_a_valve_at_the_right_end_however_it_is_drawn()
    {
        var json = new Project(
            """
            import segments from "m.csv" : Iron {
              from = column("a"); to = column("b"); geometry = column("g"); crs = "EPSG:25832"
            }
            source s
            receiver r
            import valves from "v.csv" { x = column("x"); y = column("y") }
            """,
            ("m.csv", "a;b;g\ns;j;LINESTRING (1000 0, 0 0)\nj;r;LINESTRING (1000 0, 1500 0)\n"),
            ("v.csv", "x,y\n100,0\n")).Json;
        Assert.Equal([100, 1400], json.Numbers("zones", "length_m").Select(metres => Math.Round(metres, 6)));
    }

    [Fact]
    public void A_failure_point_goes_to_the_nearest_pipe_that_lay_there_then()
    {
        var log = new Project(
            """
            import segments from "m.csv" : Iron {
              name = column("id"); geometry = column("g"); crs = "EPSG:25832"
              installed = column("laid"); removed = column("gone")
            }
            import valves from "v.csv" { x = column("x"); y = column("y") }
            import failures from "f.csv" {
              x = column("x"); y = column("y"); snap = 10 m; date = column("day")
              observed_from = 2000; observed_to = 2020
            }
            """,
            ("m.csv", "id;g;laid;gone\nnew;LINESTRING (0 0, 900 0);2010;\nold;LINESTRING (0 3, 900 3);1950;2010\n"),
            ("v.csv", "x,y\n500,0\n"),
            ("f.csv", "x,y,day\n100,1,2005-03-01\n100,2,2015-03-01\n700,1,2016-03-01\n700,50,2017-03-01\n"))
            .Model.FailureLog!;
        Assert.Equal([0, 1], log.Failures.Select(failure => failure.Segment));
        Assert.Equal((1, 1), (log.OfRemoved.Length, log.OfUnknownSegments));
    }

    [Theory]
    [InlineData("[0, 1], [1000, 1]", null)]
    [InlineData("[0, 1], [300, 1]", "[1000, 1], [300, 1]")] // The return is split elsewhere than the flow.
    public void Flow_and_return_fail_as_one(string first, string? second)
    {
        var json = Town(
            Ends + "receiver half { x = 500 m; y = 0 m }\nreceiver r { x = 1000 m; y = 0 m }\n",
            "return = column(\"id\") != \"a\" and column(\"id\") != \"b\"",
            [
                Line("a", "[0, 0], [500, 0]"), Line("b", "[500, 0], [1000, 0]"), Line("back", first),
                .. second is null ? [] : new[] { Line("more", second) },
            ]).Json;
        Near.Equal(Project.Down(1000), json.Number("receivers.half.unavailability"));
        Near.Equal(Project.Down(1000, 1000), json.Number("receivers.r.unavailability"));
    }

    [Theory]
    [InlineData("")] // The plant's line touches the end of the flow pipe.
    [InlineData("attach = pipe")]
    public void A_plant_or_substation_may_be_drawn_as_a_short_line(string attach) => Near.Equal(
        Project.Down(2000),
        Town(
            $$"""
            import sources from "s.geojson" { name = column("id") }
            import receivers from "r.geojson" { name = column("id"); {{attach}} }

            """,
            "return = column(\"id\") == \"back\"",
            [Main, Line("back", "[0, 0.5], [1000, 0.5]")],
            ("s.geojson", Collection(Utm, Line("plant", "[0, 0.5], [0, 0]"))),
            ("r.geojson", Collection(Utm, Line("house", "[1000, 0], [1000, 0.5]"))))
            .Json.Number("receivers.house.unavailability"));

    [Theory]
    [InlineData("EPSG:25832", "(0 0, 400 0), (1000 0, 700 0), (400.3 0, 699.9 0)", 1000)]
    [InlineData("EPSG:4326", "(0 0, 0.004 0), (0.004003 0, 0.01 0)", 1113.195)]
    [InlineData("EPSG:2263", "(984000 194000, 984400 194000), (984401.5 194000, 985000 194000)", 304.8)]
    public void The_parts_of_a_line_join_within_snap(string system, string parts, double length)
    {
        Assert.Equal(length, Snapped("0.5 m").Model.Segments[0].Length, tolerance: 0.01);
        Assert.InRange(Snapped("0.2 m").Model.Segments.Sum(part => part.Length), length - 0.5, length - 0.25);

        Project Snapped(string snap) => new(
            $"import segments from \"m.csv\" : Iron {{ geometry = column(\"g\"); crs = \"{system}\"; snap = {snap} }}",
            ("m.csv", $"id;g\na;MULTILINESTRING ({parts})\n"));
    }

    [Fact]
    public void In_a_table_a_return_pairs_with_the_pipe_of_the_same_ends() => Near.Equal(
        Project.Down(2010),
        new Project(
            """
            import segments from "m.csv" : Iron {
              from = column("a"); to = column("b"); length = column("m", m); return = column("back")
            }
            source s
            receiver r
            """,
            ("m.csv", "a,b,m,back\nr,s,1010,yes\ns,r,1000,no\n")).Json.Number("receivers.r.unavailability"));

    /// <summary>A model whose lines, in UTM, are imported with some settings.</summary>
    internal static Project Town(string model, string block, string[] lines, params (string, string)[] files) => new(
        $"{model}import segments from \"m.geojson\" : Iron {{ name = column(\"id\"); {block} }}",
        [("m.geojson", Collection(Utm, lines)), .. files]);

    private static string[] Texts(JsonElement json, string list, string key) =>
        [.. json.At(list).EnumerateArray().Select(row => row.Text(key))];
}
