using System.Text;
using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Tests;

public class GeoJsonTests
{
    private const string Features = """
        {"type": "FeatureCollection", "bbox": [0, 0, 9, 9], "features": [
          {"type": "Feature", "id": 7, "properties": {"Size": 1.234, "note": null},
           "geometry": {"type": "LineString", "bbox": [0, 0, 3, 4], "coordinates": [[0, 0, 5], [3, 4, 5]]}},
          {"geometry": {"coordinates": [[[0, 0], [1, 0]], [[1, 0], [1, 1]]], "type": "MultiLineString"},
           "properties": {"id": "b", "note": "caf\u00e9"}},
          {"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [8, 9]}},
          {"type": "Feature", "properties": {}, "geometry": null}
        ]}
        """;

    [Fact]
    public void Properties_are_columns_and_each_feature_has_its_shape()
    {
        var read = Read(Features, "id", "size", "note");
        var layer = read.Table!.Layer!;
        Assert.Empty(read.Problems);
        Assert.Equal("7|1.234| / b||café / || / ||", read.Cells);
        Assert.Equal([2, 4, 6, 7], read.Table.Lines);
        Assert.Equal([new(0, 0), new(3, 4)], layer.LineAt(0)!);
        Assert.Equal([new(0, 0), new(1, 0), new(1, 1)], layer.LineAt(1)!);
        Assert.Equal(new Position(8, 9), layer.PointAt(2));
        Assert.Equal((null, null, "no geometry"), (layer.LineAt(2), layer.PointAt(0), layer.Describe(3)));
        Assert.True(layer.System.IsGeographic);
    }

    [Fact]
    public void A_file_cut_short_anywhere_is_refused()
    {
        for (var length = 0; length < Features.Length; length += 7)
        {
            var read = Read(Features[..length], "id");
            Assert.Null(read.Table);
            Assert.Equal(ProblemKind.Unreadable, read.Problems[^1].Kind);
        }
    }

    [Theory]
    [InlineData("""{"type": "LineString", "coordinates": [[0, 0]]}""")]
    [InlineData("""{"type": "LineString", "coordinates": [1, 2]}""")]
    [InlineData("""{"type": "Point", "coordinates": ["a", "b"]}""")]
    [InlineData("""{"type": "Point", "coordinates": [1e308, 0]}""")]
    [InlineData("""{"type": "Curve"}""")]
    public void A_malformed_geometry_is_reported_at_its_feature(string geometry) =>
        Assert.Equal(
            2, Read($"{{\"features\": [\n{{\"geometry\": {geometry}}}]}}").Only(ProblemKind.BadLine).Place.Line);

    [Theory]
    [InlineData(null, true, true)]
    [InlineData(null, false, false)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", true, true)]
    [InlineData("EPSG:4258", true, true)]
    [InlineData("urn:ogc:def:crs:EPSG::25832", true, false)]
    [InlineData("EPSG:3857", false, true)]
    public void Degrees_are_told_from_a_plane(string? name, bool fitsGlobe, bool isGeographic) =>
        Assert.Equal(isGeographic, new CoordinateSystem(name, fitsGlobe).IsGeographic);

    [Fact]
    public void Web_mercator_is_turned_into_degrees()
    {
        var corner = new CoordinateSystem("EPSG:3857", false).Place(20037508.342789244, 20037508.342789244);
        Near.Equal(180, corner.X);
        Near.Equal(85.0511287798, corner.Y);
    }

    [Theory]
    [InlineData(0, 0, 0, 90, 10_001_965.729)] // The quarter meridian.
    [InlineData(179.5, 0, -179.5, 0, 111_319.491)] // A degree of the equator.
    [InlineData(144.42486788889, -37.95103341667, 143.92649552778, -37.65282113889, 54_972.271)] // Flinders Peak.
    public void Lengths_on_the_globe_are_geodesic(double x1, double y1, double x2, double y2, double metres) =>
        Assert.Equal(metres, Ruler.Globe.Distance(new(x1, y1), new(x2, y2)), tolerance: 1e-3);

    [Fact]
    public void Near_ends_become_one_node_but_a_short_line_keeps_both_its_ends()
    {
        double[] ends = [0, 10, 10.1, 10.6, 10.7, 20, 21.5, 30];
        Site[] sites = [.. ends.Select((x, end) => new Site(new Position(x, 0), Snap: 1, Line: end / 2))];
        var clusters = Snapper.Cluster(sites, new Ruler(1));
        Assert.Equal([0, 1, 1, 3, 3, 5, 6, 7], clusters.Select(cluster => Array.IndexOf(clusters, cluster)));
    }

    [Fact]
    public void On_the_globe_the_snap_distance_is_in_metres_both_ways()
    {
        // At 60 degrees north a hundred-thousandth of a degree is 0.56 m eastwards and 1.11 m northwards.
        var snapper = new Snapper([new(10.00001, 60), new(10, 60.00001)], Ruler.Globe);
        Assert.Equal([0], snapper.Within(new Position(10, 60), 0.6).Select(near => near.Index));
    }

    private static Reads Read(string text, params string[] columns) =>
        Reads.File("t.geojson", Encoding.UTF8.GetBytes(text), new TableRequest(columns));
}
