using LangPipe.Data.Systems;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Schemas;

/// <summary>What an import may say of where its rows lie, and of how they join on the map.</summary>
internal static class MapProperties
{
    public static readonly PropertySpec Layer =
        new("layer", "The layer of a GeoPackage, or the shapefile in a zip archive.", DataType.Text);

    public static readonly PropertySpec Crs =
        new("crs", "The reference system of coordinates that do not name theirs.", DataType.Text)
        {
            Range = new(
                "a reference system that langpipe knows, such as \"EPSG:25832\"",
                value => SystemReader.Read(value.Text).IsUnderstood,
                "for another, leave `crs` out, give every layer in that system, and state its `coordinate_unit`"),
        };

    public static readonly PropertySpec Geometry =
        new("geometry", "The row's shape as well-known text, such as `LINESTRING (0 0, 5 5)`.", DataType.Text);

    public static readonly PropertySpec FromX = Coordinate("from_x", "The start of the line, eastwards.");

    public static readonly PropertySpec FromY = Coordinate("from_y", "The start of the line, northwards.");

    public static readonly PropertySpec ToX = Coordinate("to_x", "The end of the line, eastwards.");

    public static readonly PropertySpec ToY = Coordinate("to_y", "The end of the line, northwards.");

    public static readonly PropertySpec Tees =
        new("tees", "Whether lines `join` where one ends on another or they share a vertex, or stay `apart`.",
            DataType.Text)
        { Words = ["join", "apart"] };

    public static readonly PropertySpec Measure =
        new("measure", "With `straight`, a segment is as long as the way between its ends' places.", DataType.Text)
        { Words = ["straight"] };

    public static readonly PropertySpec Attach =
        new("attach", "Whether a point is served from the nearest `node` or the nearest `pipe`.", DataType.Text)
        { Words = ["node", "pipe"] };

    public static readonly PropertySpec Return =
        new("return", "True for a return pipe, which fails as one with the flow pipe beside it.", DataType.Boolean);

    public static readonly PropertySpec[] LineEnds = [FromX, FromY, ToX, ToY];

    public static readonly PropertySpec[] PointCoordinates = [NodeProperties.X, NodeProperties.Y];

    private static PropertySpec Coordinate(string name, string summary) =>
        new(name, summary, Dimension.Length, Dimension.None);
}
