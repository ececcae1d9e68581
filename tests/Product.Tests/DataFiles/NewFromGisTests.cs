using System.Text.Json;
using System.Text.RegularExpressions;
using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>From whole folders of GIS layers, against what is known of them.</summary>
public sealed class NewFromGisTests : IDisposable
{
    private static readonly string Wrenfield = Repository.PathOf("examples/wrenfield");

    private readonly TempFolder folder = new();

    private string ModelPath => folder.PathOf("new.pnet");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_gis_town_is_found_from_its_layers_alone()
    {
        var answers =
            JsonDocument.Parse(File.ReadAllText($"{Repository.GisTown}/answers.json")).RootElement;
        New(Repository.GisTown);
        var model = Compile();

        // The answers are for one rate, which no layer holds, and without each main's own record.
        var text = Regex.Replace(File.ReadAllText(ModelPath), @"(?s)import failures.*", "assume { year = 2026 }");
        text = Regex.Replace(text, "lifetime += fitted", "failure_rate = 0.4 /km/yr").Replace("12 h", "10 h");
        var json = Langpipe.JsonOfFile(folder.Write("new.pnet", text));

        Assert.Equal(answers.Number("length_m"), json.Number("network.length_m"), 2.0);
        Assert.Equal(answers.Number("zones"), json.At("zones").GetArrayLength());
        Assert.Equal(40, json.At("receivers").GetArrayLength());
        Assert.All(json.At("receivers").EnumerateArray(), home => Assert.Equal(
            1, home.Number("outage_h_per_yr") / answers.Number($"outage_h_per_yr.{home.Text("name")}"), 0.01));
        Assert.Equal(
            answers.At("logged_failures").EnumerateObject().Select(main => (main.Name, main.Value.GetInt32())),
            model.FailureLog!.Failures.CountBy(failure => model.Network.AssetName(failure.Segment))
                .Select(main => (main.Key, main.Value)).Order());
    }

    [SharedFact]
    public void A_lone_shapefile_of_sewers_becomes_a_collecting_tree()
    {
        New(Repository.PublicData("sewer-shapefile"));
        var json = Langpipe.JsonOfFile(ModelPath);

        Assert.Equal(("collecting", 65), (json.Text("network.kind"), json.At("segments").GetArrayLength()));
        Assert.Equal(4950, json.Number("network.length_m"), 5.0);
    }

    [SharedFact]
    [Trait("Speed", "Slow")]
    public void Kitchener_gets_a_plan_with_street_names_and_a_map()
    {
        New(Repository.PublicData("kitchener"));
        var model = Compile();

        Assert.Equal((1997, 2022), (model.FailureLog!.ObservedFrom, model.FailureLog.ObservedTo));

        // 31 mains have no road, and the roads of 59 have no coordinates.
        Assert.Equal(15_903 - 31 - 59, model.Network.Geometry.Paths.Count);
        Assert.Matches(@"^[A-Z ]+, .+ to ", Langpipe.JsonOfFile(ModelPath).Text("schedule.years.0.projects.0.name"));
    }

    [Fact]
    public void Sewers_drain_as_they_are_drawn_to_where_they_end()
    {
        folder.Write("sewers.geojson", Collection(
            Utm, Line("a", "[500000,5500000],[501000,5500000]"), Line("b", "[501000,5500000],[503000,5500000]")));
        New(folder.Root);
        var json = Langpipe.JsonOfFile(ModelPath);

        // A kilometre is out for 2.4 h a year, and what enters the first sewer needs both.
        Assert.Equal(("into a", "into b"), (json.Text("sources.0.name"), json.Text("sources.1.name")));
        Assert.Equal(7.2, json.Number("sources.0.outage_h_per_yr"), 0.01);
        Assert.Equal(4.8, json.Number("sources.1.outage_h_per_yr"), 0.01);
    }

    [Fact]
    public void A_drawn_return_fails_as_one_with_its_flow_and_a_shut_valve_is_closed()
    {
        folder.Write("pipes.csv", """
            id,circuit,wkt
            f,Flow,"LINESTRING (1000 0, 2000 0)"
            r,Return,"LINESTRING (2000 0.4, 1000 0.4)"
            spare,Flow,"LINESTRING (1000 0, 1500 900, 2000 0)"
            """);
        folder.Write("valves.csv", "id,x,y,position\nv1,1005,9,closed\nv2,1995,9,open\n");
        folder.Write("plant.csv", "name,x,y\nplant,1000,0\n");
        folder.Write("buildings.csv", "name,x,y\nschool,1990,-20\n");
        New(folder.Root);

        // The flow and return, with 10.3 m of the spare at either end, share one zone.
        Assert.Equal(2.4 * 2.0206, Langpipe.JsonOfFile(ModelPath).Number("receivers.0.outage_h_per_yr"), 0.01);
        var network = Compile().Network;
        Assert.Equal(["v1"], network.Names.Where((_, at) => network.Closed[at]));
    }

    [GdalFact]
    public void One_geopackage_of_all_the_layers_gives_the_same_network_as_their_folder()
    {
        var package = folder.PathOf("all.gpkg");
        foreach (var file in new[] { "mains.shp", "valves.gpkg", "works.geojson", "customers.csv", "breaks.csv" })
        {
            Gdal.Run("ogr2ogr", "-append", "-f", "GPKG", package, Path.Combine(Wrenfield, file));
        }

        New(Wrenfield);
        var expected = Summary();
        File.Delete(ModelPath);
        New(package);

        Assert.Equal(expected, Summary());
        Assert.Equal((419, 691, 370), (expected.Valves, expected.Customers, expected.Breaks));

        (int Segments, int Valves, int Customers, int Breaks) Summary() => Compile() is var model
            ? (model.Segments.Length, model.Valves.Length, model.Customers.Length, model.FailureLog!.Failures.Length)
            : default;
    }

    private void New(string path) => Langpipe.Call("new", path, "--output", ModelPath).Succeeded();

    private Model.ComposedModel Compile() =>
        LangPipe.Semantics.Compilation.Of(ModelPath, new LangPipe.Semantics.Sources.DiskFileSystem()).Model!;
}
