using System.Text.Json;

namespace LangPipe.Product.Tests.DataFiles;

public sealed class PlaceJoinTests : IDisposable
{
    private const string Mains = """
        pipe P { failure_rate = 1 /km/yr; repair_cost = 1000 EUR }
        import segments from "mains.csv" : P { name = column("id"); geometry = column("wkt"); coordinate_unit = 1 m }

        """;

    private const string ByShape = """import attributes from "layer.csv" { geometry = column("wkt"); """;

    private readonly TempFolder folder = new();

    /// <summary>The high street runs east, a side street goes north from its end, and a lane lies apart.</summary>
    public PlaceJoinTests() => folder.Write("mains.csv", """
        id;wkt
        high;LINESTRING (1000 1000, 1200 1000)
        side;LINESTRING (1200 1000, 1200 1200)
        lane;LINESTRING (1500 1500, 1520 1500)
        """);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_main_is_in_the_area_that_holds_most_of_it_and_not_in_one_with_a_hole_there()
    {
        const string Hole = "(1400 1400, 1600 1400, 1600 1600, 1400 1600, 1400 1400)";
        var json = Join(
            $"""
            ward;wkt
            West;POLYGON ((900 900, 1060 900, 1060 1900, 900 1900, 900 900))
            East;POLYGON ((1060 900, 1900 900, 1900 1900, 1060 1900, 1060 900), {Hole})
            """,
            """keep = ["ward"]""").Json;

        Assert.Equal(["East", "East", null], Each(json, "attributes", cell => cell.Text("ward")));
    }

    [Fact]
    public void A_main_takes_the_road_that_it_follows_and_a_side_street_does_not()
    {
        var json = Join("road;wkt\nA1;LINESTRING (900 1008, 1100 1008, 1400 1008)", "damage = 5000 EUR").Json;

        Assert.Equal([5000, null, null], Damages(json));
    }

    [Fact]
    public void A_main_has_the_name_of_the_nearest_point_and_the_greatest_damage_in_reach()
    {
        var json = Join(
            "what;harm;wkt\nschool;10;POINT (1050 1010)\nhospital;70;POINT (1090 1099)",
            """snap = 100 m; keep = ["what"]; damage = column("harm", EUR) }"""
                + $"\n{ByShape} snap = 115 m; damage = 20 EUR").Json;

        Assert.Equal(["school", null, null], Each(json, "attributes", cell => cell.Text("what")));
        Assert.Equal([70, 20, null], Damages(json));
    }

    [Fact]
    public void A_layer_in_degrees_meets_mains_on_a_grid()
    {
        // On its zone's central meridian, 52° N lies at the northing 5,761,038 m.
        folder.Write("mains.csv", "id;wkt\nnear;LINESTRING (499900 5761058, 500100 5761058)\n"
            + "far;LINESTRING (499900 5761068, 500100 5761068)");
        folder.Write("sites.csv", "lon,lat\n9,52");

        var json = Langpipe.In(
            folder,
            Mains.Replace("coordinate_unit = 1 m", "crs = \"EPSG:25832\"") + """
                import attributes from "sites.csv" {
                  x = column("lon"); y = column("lat"); crs = "EPSG:4326"; damage = 9 EUR
                }
                """,
            "run", "--format", "json").Json;

        Assert.Equal([9, null], Damages(json));
    }

    [Theory]
    [InlineData("POINT (1050 1010)\nb;POINT (5000 5000)", "", "PN1305")]
    [InlineData("LINESTRING (5000 5000, 6000 6000)", "", "PN1305")]
    [InlineData("POINT (1050 1010)\nb;", "", "PN1306")]
    [InlineData("POINT (1050 1010)", "}\nsegment undrawn : P { length = 5 m", "PN1307")]
    [InlineData("POINT (1050", "", "PN0445")]
    public void What_cannot_be_joined_is_named(string cells, string more, string code) =>
        Assert.Contains(code, Join($"id;wkt\na;{cells}", $"damage = 1 EUR {more}").Codes);

    private static List<double?> Damages(JsonElement json) => Each<double?>(json, "damage", cell => cell.GetDouble());

    private static List<T?> Each<T>(JsonElement json, string key, Func<JsonElement, T> read) =>
        [.. json.At("segments").EnumerateArray()
            .Select(row => row.TryGetProperty(key, out var at) ? read(at) : default)];

    private Call Join(string layer, string settings)
    {
        folder.Write("layer.csv", layer);
        return Langpipe.In(folder, $"{Mains}{ByShape}{settings} }}", "run", "--format", "json");
    }
}
