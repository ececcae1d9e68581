using System.Text;
using LangPipe.Data.Gis;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Tests;

public class CurveTests
{
    /// <summary>With the length of each in closed form, and its parts.</summary>
    private static readonly (string Wkt, double Length, ShapeKind Kind, int Parts)[] Samples =
    [
        ("CIRCULARSTRING (0 0, 50 50, 100 0)", 50 * Math.PI, ShapeKind.Lines, 1),
        ("CIRCULARSTRING (0 0, 50 -50, 50 50)", 75 * Math.PI, ShapeKind.Lines, 1),
        ("CIRCULARSTRING Z (0 0 7, 50 50 7, 100 0 7, 110 -10 7, 120 0 7)", 60 * Math.PI, ShapeKind.Lines, 1),
        ("CIRCULARSTRING (0 0, 30 40, 60 80)", 100, ShapeKind.Lines, 1),
        ("COMPOUNDCURVE ((0 -20, 0 0), CIRCULARSTRING (0 0, 5 5, 10 0))", 20 + (5 * Math.PI), ShapeKind.Lines, 1),
        ("MULTICURVE (COMPOUNDCURVE ((0 0, 100 0)))", 100, ShapeKind.Lines, 1),
        ("MULTICURVE ZM ((0 0 1 2, 0 -9 1 2), CIRCULARSTRING ZM (0 0 1 2, 5 5 1 2, 10 0 1 2))",
            9 + (5 * Math.PI), ShapeKind.Lines, 2),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 20 0, 0 0))", 20 * Math.PI, ShapeKind.Outline, 1),
        ("MULTISURFACE (((0 0, 3 0, 3 4, 0 0)), CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (9 0, 10 1, 11 0), "
            + "(11 0, 9 0))))", 14 + Math.PI, ShapeKind.Outline, 2),
    ];

    [Fact]
    public void Curves_in_text_have_their_true_lengths() =>
        AssertSamples([.. Samples.Select(sample => new CellShapes().Read(sample.Wkt))]);

    [GdalFact]
    public void Curves_in_a_geopackage_have_their_true_lengths()
    {
        using var folder = new TempFolder();
        var table = folder.Write("c.csv", "id,WKT\n" + string.Concat(Samples.Select(one => $"1,\"{one.Wkt}\"\n")));
        Gdal.Run(mayWarn: true, "ogr2ogr", folder.PathOf("c.gpkg"), table);
        var read = GeoPackageReader.Read(File.ReadAllBytes(folder.PathOf("c.gpkg")), new TableRequest(), _ => { });
        AssertSamples(read!.Layer!.Shapes);
    }

    [Theory]
    [InlineData("""{"c": [[100, 0], [50, 50]]}""", 50 * Math.PI)]
    [InlineData("""{"a": [[50, 50], [50, 0], 1, 1]}""", 25 * Math.PI)]
    [InlineData("""{"a": [[50, 50], [50, 0], 0, 0]}, [50, 60]""", 10 + (75 * Math.PI))]
    [InlineData("""{"b": [[100, 0], [0, 100], [100, 100]]}""", 200)]
    public void Esris_curves_have_their_true_lengths(string steps, double length) =>
        Near.Equal(length, new Ruler(1).Length(Esri(steps).Line!), relative: 2e-4);

    [Fact]
    public void What_is_no_curve_or_cannot_be_followed_is_told()
    {
        Assert.Equal(ShapeKind.Ellipses, Esri("""{"a": [[50, 50], [50, 0], 1, 1, 0.5, 60, 0.8]}""").Kind);
        Assert.All(
            [
                Esri("""{"c": [[100, 0]]}"""), Esri("\"c\""), new CellShapes().Read("CIRCULARSTRING (0 0, 5 5)"),
                new CellShapes().Read("MULTICURVE ((0 0, 5 5)"), new CellShapes().Read("CIRCULARSTRING (0 0, 5 5, 9"),
            ],
            shape => Assert.Equal(ShapeKind.Malformed, shape.Kind));
    }

    // A tee on a bend joins only within `snap`, which is 1 cm unless it is set.
    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(400, 1)]
    [InlineData(0.004, 111_000)]
    public void Edges_keep_within_3_mm_of_their_arc(double radius, double metresPerUnit)
    {
        var line = new CellShapes().Read($"CIRCULARSTRING ({-radius} 0, 0 {radius}, {radius} 0)").Line!;
        Assert.All(line.Zip(line.Skip(1), (from, to) => from.Towards(to, 0.5)), middle =>
            Assert.InRange(metresPerUnit * (radius - double.Hypot(middle.X, middle.Y)), 0, 0.003));
    }

    private static Shape Esri(string steps) => GeoJsonReader.Read(
        Encoding.UTF8.GetBytes($$$"""{"features": [{"geometry": {"curvePaths": [[[0, 0], {{{steps}}}]]}}]}"""),
        new TableRequest(),
        _ => { })!.Layer!.Shapes[0];

    private static void AssertSamples(IReadOnlyList<Shape> shapes) => Assert.All(Samples, (sample, index) =>
    {
        var shape = shapes[index];
        Assert.Equal((sample.Kind, sample.Parts), (shape.Kind, shape.Parts.Count()));
        Near.Equal(sample.Length, shape.Parts.Sum(part => new Ruler(1).Length([.. part])), relative: 2e-4);
    });
}
