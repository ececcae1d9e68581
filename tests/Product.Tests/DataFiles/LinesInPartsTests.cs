namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Rows that are no single drawn line: those in parts, and those that only name their ends.</summary>
public class LinesInPartsTests
{
    private const string Import = """
        import segments from "m.csv" : Iron {
          name = column("id"); geometry = column("g"); crs = "EPSG:25832"; snap = 0.5 m; tees = join

        """;

    /// <summary>`a` is a fork with a stub apart from it, and `b` bridges the gap.</summary>
    private static readonly (string, string) Mains = ("m.csv", """
        id;g
        a;MULTILINESTRING ((0 0, 100 0), (100 0, 100 50), (100 0, 300 0), (400 0, 1000 0))
        b;LINESTRING (300 0, 400 0)
        c;LINESTRING (700 0, 700 30)
        """);

    [Fact]
    public void Parts_that_branch_or_lie_apart_are_pieces_of_one_asset_and_join_where_they_lie()
    {
        var project = new Project(Import + """
            }
            assume { failures = independent }
            source s { x = 0 m; y = 0 m }
            receiver r { x = 1000 m; y = 0 m }
            """, Mains);
        var model = project.Model;

        Assert.Equal(["a", "b", "c"], model.Network.Assets!.Names);
        Assert.Equal(
            ["a/1", "a/2", "a/3", "a/4", "a/5", "b"], Enumerable.Range(0, 6).Select(at => model.Network.Names[at]));
        Assert.Equal([50, 100, 200, 300, 300], model.Segments[..5].Select(piece => Math.Round(piece.Length)).Order());
        Near.Equal(Project.Down(100, 200, 100, 300, 300), project.Json.Number("receivers.r.unavailability"));
    }

    [Fact]
    public void What_is_said_of_the_whole_line_is_shared_among_its_parts()
    {
        var project = new Project(Import + """
              failure_rate = 2 /yr
            }
            import attributes from "r.csv" { segment = column("id"); length = column("m", m) }
            import failures from "f.csv" {
              segment = column("id"); date = column("day"); observed_from = 2020; observed_to = 2020
            }
            """, Mains, ("r.csv", "id,m\na,1900\nb,100\nc,30\n"), ("f.csv", "id,day\na,2020-03-01\n"));

        Assert.Equal(2030, project.Json.Number("network.length_m"), 1e-6);
        Assert.Equal(6, project.Json.Number("summary.failures_per_yr"), 1e-2);
        Assert.Equal("a", project.Model.Network.AssetName(Assert.Single(project.Model.FailureLog!.Failures).Segment));
    }

    [Fact]
    public void So_is_a_rate_that_a_register_gives_it()
    {
        var project = new Project(Import + """
            }
            import attributes from "r.csv" { segment = column("id"); failure_rate = column("breaks", /yr) }
            """, Mains, ("r.csv", "id,breaks\na,1\nb,2\nc,4\n"));

        Assert.Equal(7, project.Json.Number("summary.failures_per_yr"), 1e-2);
        Assert.DoesNotContain("PN1303", project.Check.Codes);
    }

    [Fact]
    public void Between_named_ends_the_parts_are_one_segment_without_the_gap()
    {
        var model = new Project(
            """
            import segments from "m.csv" : Iron {
              from = column("a"); to = column("b"); geometry = column("g"); crs = "EPSG:25832"
            }
            """,
            ("m.csv", "a;b;g\n1;2;MULTILINESTRING ((0 0, 100 0), (150 0, 300 0))\n")).Model;

        Assert.Equal(250, Assert.Single(model.Segments).Length, 1e-6);
    }

    [Fact]
    public void A_straight_segment_is_as_long_as_the_way_between_its_nodes_or_else_as_the_others()
    {
        var project = new Project(
            """
            import segments from "m.csv" : Iron { from = column("a"); to = column("b"); measure = straight }
            import junctions from "n.csv" { name = column("id"); x = column("x", ft); y = column("y", ft) }
            """,
            ("m.csv", "a,b\n1,2\n2,3\n3,4\n"), ("n.csv", "id,x,y\n1,0,0\n2,300,400\n3,300,500\n"));

        Assert.Equal([152.4, 30.48, 91.44], project.Model.Segments.Select(segment => Math.Round(segment.Length, 6)));
        Assert.Equal(["PN1228"], project.Check.Codes);
    }
}
