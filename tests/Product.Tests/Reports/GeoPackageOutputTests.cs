using System.Text.Json;

namespace LangPipe.Product.Tests.Reports;

public sealed class GeoPackageOutputTests : IDisposable
{
    private const string Text = """"
        pipe Iron { failure_rate = 1 /km/yr; repair_time = 1 h }
        import segments from "p.csv" : Iron {
          name = column("id"); from = column("from"); to = column("to"); length = column("len", m)
          keep = ["Street ""name""", "ZONE", "fid"]
        }
        source S { x = 0 m; y = 0 m }
        junction J { x = 100 m; y = 0 m }
        receiver R { x = 100 m; y = 200 m }
        import valves from "v.csv" { segment = column("on"); at = column("at") }
        """";

    private readonly TempFolder folder = new();

    public GeoPackageOutputTests()
    {
        folder.Write("p.csv", "id,from,to,len,\"Street \"\"name\"\"\",ZONE,fid\n"
            + "007,S,J,100,Główna,a,9\nb,J,R,200,,b,9\nc,J,Q,5,,b,9\n");
        folder.Write("v.csv", "on,at\nb,J\n");
    }

    private string Package => folder.PathOf("plan.gpkg");

    public void Dispose() => folder.Dispose();

    [GdalFact]
    public void Gdal_reads_each_layer_with_the_figures_of_the_json()
    {
        Write();
        var json = Langpipe.In(folder, Text, "run", "--format", "json").Json;
        var (segments, receivers, zones) = (Features("segments"), Features("receivers"), Features("zones"));

        Assert.Equal(
            ("007", "Główna"), (segments.Text("0.properties.name"), segments.Text("0.properties.Street \"name\"")));
        Assert.Equal(
            ("a", 9), (segments.Text("0.properties.attributes_ZONE"), segments.Number("0.properties.attributes_fid")));
        Assert.Equal(
            (100, 200), (segments.Number("1.geometry.coordinates.1.0"), segments.Number("1.geometry.coordinates.1.1")));
        Assert.Equal(JsonValueKind.Null, segments.At("2.geometry").ValueKind);
        Near.Equal(json.Number("receivers.0.outage_h_per_yr"), receivers.Number("0.properties.outage_h_per_yr"));
        Assert.Equal(
            ("007, c", "MultiLineString"), (zones.Text("0.properties.segments"), zones.Text("0.geometry.type")));
        Assert.Equal("b@J", Features("valves").Text("0.properties.name"));
        Assert.Contains("method.guarantee,,exact", Gdal.Run("ogr2ogr", "-f", "CSV", "/vsistdout/", Package, "summary"));
    }

    [GdalFact]
    public void A_project_and_its_main_lie_on_the_ground_where_the_input_lay()
    {
        folder.Write("m.geojson", DataFiles.Features.Collection(
            DataFiles.Features.Utm,
            DataFiles.Features.Line("old", "[500000,5500000],[500200,5500000]"),
            DataFiles.Features.Line("branch", "[500100,5500000],[500100,5500050]")));
        Langpipe.In(folder, """
            pipe Iron { failure_rate = 1 /km/yr; repair_cost = 1 EUR; replacement_cost = 9 EUR/m }
            import segments from "m.geojson" : Iron {
              name = column("id"); age = 9 yr; tees = join; site = column("id") + " street"
              replace_in = if column("id") == "old" then 2031 else 2030
            }
            strategy schedule { start = 2030; horizon = 2 yr }
            """, "run", "--output", Package).Succeeded();

        var (projects, assets) = (Features("projects"), Features("assets"));
        Assert.Equal(("old street", 2031), (projects.Text("1.properties.name"), projects.Number("1.properties.year")));
        Assert.Equal(2, projects.At("1.geometry.coordinates").GetArrayLength());
        Assert.Equal(
            ("old", 500200), (assets.Text("0.properties.name"), assets.Number("0.geometry.coordinates.1.1.0")));

        // 500,000 m east is the zone's central meridian.
        var onGlobe = Gdal.Run("ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", Package, "projects");
        Near.Equal(9, JsonDocument.Parse(onGlobe).RootElement.Number("features.1.geometry.coordinates.0.0.0"));
    }

    [Fact]
    public void The_same_model_gives_the_same_bytes()
    {
        var first = Write();

        Assert.Equal(first, Write());
    }

    [Fact]
    public void Without_coordinates_there_is_none()
    {
        var call = Langpipe.Call("run", Repository.PathOf("examples/bridge.pnet"), "--output", Package);

        Assert.Equal((2, false), (call.Exit, File.Exists(Package)));
        Assert.Contains("gpkg needs coordinates", call.Error);
    }

    private byte[] Write()
    {
        Langpipe.In(folder, Text, "run", "--output", Package).Succeeded();
        return File.ReadAllBytes(Package);
    }

    private JsonElement Features(string layer) =>
        JsonDocument.Parse(Gdal.Run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", Package, layer))
            .RootElement.At("features");
}
