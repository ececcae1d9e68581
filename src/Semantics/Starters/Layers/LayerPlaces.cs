using LangPipe.Data.Cells;
using LangPipe.Data.Gis;
using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using LangPipe.Data.Tables;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>Where a table's rows lie, whether its file holds shapes or its columns hold coordinates.</summary>
internal sealed class LayerPlaces
{
    private readonly Func<int, Shape> shapeOf = _ => Shape.None;

    /// <param name="table">The rows.</param>
    /// <param name="columns">What they hold.</param>
    /// <param name="sample">The rows by which the kind and the extent are judged.</param>
    /// <param name="isNorthFirst">Turns round coordinates whose headers do not say which is which.</param>
    public LayerPlaces(InputTable table, ColumnGuesses columns, int[] sample, bool isNorthFirst = false)
    {
        if (table.Layer is { } layer && layer.Shapes.Any(shape => shape.Corners is not []))
        {
            shapeOf = row => layer.Shapes[row];
            System = layer.IsNotInItsDegrees || layer.IsOffItsGrid
                ? null
                : layer.System ?? (layer.FitsGlobe ? ReferenceSystem.Wgs84 : null);
        }
        else if (ShapesIn(columns) is { } text)
        {
            var (reader, shapes) = (new CellShapes(), new Shape?[table.RowCount]);
            shapeOf = row => shapes[row] ??= reader.Read(text.Column[row].ToString());
            System = CellShapes.SystemOf(text.Cells[0]);
            Properties = [("geometry", text)];
        }
        else if (ColumnPairs.Coordinates(columns) is [_, ..] pairs)
        {
            pairs = isNorthFirst ? Array.ConvertAll(pairs, pair => new ColumnPair(pair.Second, pair.First)) : pairs;
            var corners = Array.ConvertAll(pairs, pair => Reader(table, pair));
            var kind = pairs is [_] ? ShapeKind.Points : ShapeKind.Lines;
            shapeOf = row => Shape.Of(kind, Array.ConvertAll(corners, corner => corner(row)));
            string[] names = pairs is [_] ? ["x", "y"] : ["from_x", "from_y", "to_x", "to_y"];
            Properties = [.. names.Zip(pairs.SelectMany(pair => new[] { pair.First, pair.Second }))];
        }

        Sample = [.. sample.Select(shapeOf).Where(shape => shape.Corners is not [])];
        Kind = Sample is [] ? ShapeKind.None : Sample.CountBy(shape => shape.Kind).MaxBy(count => count.Value).Key;
        Corners = Array.ConvertAll(Sample, shape => shape.Corners[0]);
    }

    /// <summary>That of most rows.</summary>
    public ShapeKind Kind { get; }

    /// <summary>What an import must say to read the places; nothing where the file holds shapes.</summary>
    public (string Name, ColumnProfile Column)[] Properties { get; } = [];

    public Shape[] Sample { get; }

    /// <summary>One from each shape of the sample.</summary>
    public Position[] Corners { get; }

    /// <summary>Null where the file names none.</summary>
    public ReferenceSystem? System { get; }

    public Shape At(int row) => shapeOf(row);

    private static ColumnProfile? ShapesIn(ColumnGuesses columns) =>
        Array.Find(columns.All, column => column.Cells.Take(3).Any(cell => cell is [.., ')' or '}']
            && !CellShapes.IsInDegrees(cell) && new CellShapes().Read(cell).Corners is not []))
        ?? Array.Find(columns.All, column => column is { IsNumeric: false, Cells: [var first, ..] }
            && CellShapes.IsInDegrees(first) && column.Share(CellShapes.IsInDegrees) == 1
            && ColumnPairs.Coordinates(columns) is []);

    private static Func<int, Position> Reader(InputTable table, ColumnPair columns)
    {
        var (east, north) =
            (new NumberReader(table, columns.First.Column), new NumberReader(table, columns.Second.Column));
        return row => new Position(Read(east, row), Read(north, row));

        static double Read(NumberReader reader, int row) =>
            reader.Read(row, out var number) == CellOutcome.Read ? number : double.NaN;
    }
}
