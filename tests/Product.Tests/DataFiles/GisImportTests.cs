using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

public class GisImportTests
{
    private const string Points = """
        assume { failures = independent }
        import sources from "s.geojson" { name = column("id") }
        import receivers from "r.geojson" { name = column("id"); snap = 30 m }

        """;

    private static readonly (string, string)[] Layers =
    [
        ("p.geojson", Collection(
            Utm, Line("a", "[0, 0], [300, 400], [600, 0]"), Line("b", "[600.4, 200], [600.4, 0]"))),
        ("s.geojson", Collection(Utm, Point("plant", "[0.2, 0]"))),
        ("r.geojson", Collection(Utm, Point("corner", "[600, 0]"), Point("house", "[620, 210]"))),
    ];

    [Fact]
    public void Ends_within_the_snap_distance_meet_and_points_join_the_nearest_node()
    {
        var json = new Project(Points + "import segments from \"p.geojson\" : Iron { snap = 0.5 m }", Layers).Json;
        Assert.Equal([1000, 200], json.Numbers("segments", "length_m"));
        Near.Equal(Project.Down(1000), json.Number("receivers.corner.unavailability"));
        Near.Equal(Project.Down(1000, 200), json.Number("receivers.house.unavailability"));
    }

    [Fact]
    public void A_gap_wider_than_the_snap_distance_stays_open()
    {
        var check = new Project(Points + "import segments from \"p.geojson\" : Iron { snap = 0.3 m }", Layers).Check;
        Assert.Equal(["PN1213", "PN0302"], check.Codes);
        Assert.Contains("`house`", check.Error);
    }

    [Theory]
    [InlineData(null, "", 1113.19490793)] // A hundredth of a degree of the equator.
    [InlineData(null, "coordinate_unit = 1 km", 10)]
    [InlineData("EPSG:3857", "coordinate_unit = 1 km", 0.01)]
    [InlineData("EPSG:2263", "coordinate_unit = 1 ft", 0.003048)]
    public void Length_follows_the_coordinate_system(string? system, string block, double metres) => Near.Equal(
        metres,
        new Project(
            $"import segments from \"p.geojson\" : Iron {{ {block} }}",
            ("p.geojson", Collection(system, Line("a", "[0, 0], [0.01, 0]"))))
            .Model.Segments[0].Length);
}
