namespace LangPipe.Product.Tests.DataFiles;

public class AttributeJoinTests
{
    private const string Inp = """
        [JUNCTIONS]
        A 0 1
        B 0 1
        C 0 1
        [RESERVOIRS]
        R 50
        [PIPES]
        1 R A 1000 100 100 0 Open
        2 A B 3000 100 100 0 Open
        3 B C 500 100 100 0 Open
        [TAGS]
        LINK 1 WM-1
        LINK 2 wm-1
        LINK 3 WM-2
        [OPTIONS]
        Units LPS
        """;

    private const string Register = "gis,rate,len,Street\nWM-1,2,2000,High St\nWM-2,3,100,Low St\n";

    [Fact]
    public void A_register_is_joined_on_tags_with_many_segments_to_a_row()
    {
        var project = OnTags("""failure_rate = column("rate") * 1 /km/yr; keep = ["Street"]""");

        Assert.Empty(project.Check.Succeeded().Codes);
        Assert.Equal([2, 6, 1.5], Of(project, "failures_per_yr"));
        Assert.Equal("High St", project.Json.Text("segments.1.attributes.Street"));
    }

    [Fact]
    public void A_row_shares_its_length_out_by_the_lengths_of_its_segments() =>
        Assert.Equal([500, 1500, 100], Of(OnTags("""length = column("len", m)"""), "length_m"));

    [Fact]
    public void A_rate_for_a_whole_segment_that_goes_to_several_is_noted_in_the_report()
    {
        var project = OnTags("""failure_rate = column("rate") * 1 /yr""");

        Assert.Equal(["PN1303"], project.Check.Codes);
        Assert.Contains("each of its 2 segments", project.Json.Text("notes.0"));
    }

    [Fact]
    public void A_table_may_be_joined_on_a_column_that_an_earlier_one_brought()
    {
        var project = OnTags("""
            keep = ["Street"] }
            import attributes from "s.csv" { match = "street"; segment = column("name"); keep = ["Ward"]
            """);

        // That the table has a street without mains, and lacks one with a main, changes no figure.
        Assert.Empty(project.Check.Succeeded().Codes);
        Assert.Contains("2 segments matched; 1 row without a segment, 1 segment without a row", project.Check.Output);
        Assert.Equal("North", project.Json.Text("segments.0.attributes.Ward"));
    }

    [Fact]
    public void Only_a_kept_column_can_be_matched()
    {
        var project = OnTags("");
        var call = (project with { Text = project.Text.Replace("\"tag\"", "\"ZONE\"") }).Check;

        Assert.Equal(["PN1302"], call.Codes);
        Assert.Contains("keep = [\"ZONE\"]", call.Error);
    }

    [Theory]
    [InlineData("r.csv", """
        from_x = column("x1"); from_y = column("y1"); to_x = column("x2"); to_y = column("y2"); crs = "EPSG:25832"
        """)]
    [InlineData("r.geojson", "")]
    public void A_table_of_roads_puts_a_register_on_the_map_and_leaves_its_lengths(string file, string geometry)
    {
        var model = new Project(
            $$"""
            import segments from "p.csv" : Iron { name = column("id"); length = column("len", m); keep = ["road"] }
            import attributes from "{{file}}" { match = "road"; segment = column("id"); {{geometry}} }
            """,
            ("p.csv", "id,len,road\na,10,7\nb,20,7\nc,30,8\n"),
            ("r.csv", "id,x1,y1,x2,y2\n7,500000,5500000,500100,5500000\n"),
            ("r.geojson", Features.Collection(Features.Utm, Features.Line("7", "[500000,5500000],[500100,5500000]"))))
            .Model;

        var map = model.Network.Geometry;
        Assert.Equal([10, 20, 30], model.Segments.Select(segment => segment.Length));
        Assert.Equal([0, 1], map.Paths.Keys.Order());
        Assert.Equal((500100, 25832), (map.Paths[1][1].X, map.System!.Epsg));
    }

    private static Project OnTags(string more) => new(
        $$"""
        import epanet from "n.inp" : Iron
        import attributes from "g.csv" { match = "tag"; segment = column("gis"); {{more}} }
        """,
        ("n.inp", Inp), ("g.csv", Register), ("s.csv", "name,Ward\nHigh St,North\nNew St,South\n"));

    private static double[] Of(Project project, string key) =>
        [.. project.Json.At("segments").EnumerateArray().Select(segment => Math.Round(segment.Number(key), 9))];
}
