using LangPipe.Data.Gis;
using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>The shape of each row of an import: from the columns that it names, or else from its file.</summary>
internal sealed class ImportShapes
{
    private readonly ImportRows rows;
    private readonly BoundProperty? text;
    private readonly BoundProperty[] coordinates;
    private readonly CellShapes? cells;

    /// <param name="rows">The import.</param>
    /// <param name="columns">The properties that may hold its coordinates, x before y.</param>
    /// <param name="mayBeDegrees">No earlier layer was said to be on a local plane.</param>
    public ImportShapes(ImportRows rows, PropertySpec[] columns, bool mayBeDegrees)
    {
        var import = rows.Import;
        this.rows = rows;
        text = import[MapProperties.Geometry];
        cells = text is null ? null : new CellShapes();
        coordinates = [.. columns.Select(spec => import[spec]).OfType<BoundProperty>()];
        Exist = text is not null || coordinates is not [] || rows.Table.Layer is not null;
        var mayUseCrs = import[NodeProperties.X] is null;
        Layer = text is not null ? ImportedLayer.OfColumns(import, SystemInCells())
            : coordinates is not [] ? ImportedLayer.OfColumns(import, areLengths: IsLength(coordinates[0]))
            : rows.Table.Layer is { } file ? ImportedLayer.OfFile(import, file, mayUseCrs, mayBeDegrees)
            : new ImportedLayer(import);
    }

    public bool Exist { get; }

    public ImportedLayer Layer { get; }

    public static bool IsLength(BoundProperty coordinate) => coordinate.Bound.Type == Dimension.Length;

    /// <summary>Of the present row, in the layer's own coordinates.</summary>
    public Shape Current()
    {
        if (text is null && coordinates is [])
        {
            return rows.Table.Layer?.Shapes[rows.Row] ?? Shape.None;
        }

        var shape = text is null
            ? FromCoordinates()
            : rows.Optional(text)?.Text is { } cell ? cells!.Read(cell) : Shape.None;
        Layer.FitsGlobe &= Array.TrueForAll(shape.Corners, corner => corner.FitsGlobe);
        return shape;
    }

    public void ReportWrong(Shape shape, string wanted) =>
        rows.Report("shape", text ?? coordinates.FirstOrDefault(), at => ImportErrors.WrongShape(at, shape, wanted));

    private Shape FromCoordinates()
    {
        var corners = new Position[coordinates.Length / 2];
        for (var corner = 0; corner < corners.Length; corner++)
        {
            if (Read(coordinates[2 * corner]) is not { } x || Read(coordinates[(2 * corner) + 1]) is not { } y)
            {
                return Shape.None;
            }

            corners[corner] = new Position(x, y);
        }

        return Shape.Of(corners.Length == 1 ? ShapeKind.Points : ShapeKind.Lines, corners);
    }

    private double? Read(BoundProperty coordinate) => rows.Optional(coordinate)?.Number is { } number
        ? IsLength(coordinate) && Layer.Unit is { } unit ? ImportedLayer.InUnits(number, unit) : number
        : null;

    private ReferenceSystem? SystemInCells() => rows.Import.Scope.ColumnIn(text!.Span)?.Column is { } column
        ? Enumerable.Range(0, column.Count).Where(row => !column[row].IsEmpty).Take(1)
            .Select(row => CellShapes.SystemOf(column[row].ToString())).FirstOrDefault()
        : null;
}
