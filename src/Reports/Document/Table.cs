using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Reports.Document;

/// <summary>A named value. <paramref name="Key"/> is for scripts and <paramref name="Label"/> for people.</summary>
internal sealed record Field(string Key, string Label, Quantity Quantity, Cell Value)
{
    /// <summary>Where the label names a setting of one run, such as a year: one that is true of any run.</summary>
    public string? GeneralLabel { get; init; }

    /// <summary>With KEY_bounds and KEY_guarantee, for a figure with a guarantee of its own.</summary>
    public Field[] WithDoubt() =>
    [
        this,
        new($"{Key}_bounds", $"{Label}, range", Quantity, Cell.Interval((Value.Content as Doubt)?.Bounds)),
        new($"{Key}_guarantee", $"{Label}, guarantee", Quantity.Text, Cell.Caveat((Value.Content as Doubt)?.Guarantee)),
    ];
}

/// <summary>Cells are computed on demand, so a table of a million rows costs nothing until it is written.</summary>
internal sealed record Column(string Key, string Label, Quantity Quantity, Func<int, Cell> At)
{
    /// <summary>One of the user's own columns, whose name is its label.</summary>
    public bool IsKept { get; init; }

    /// <summary>Scripts rely on it, but it would mislead a reader, so workbooks hide it.</summary>
    public bool IsForScripts { get; init; }

    /// <summary>The planner writes in it, so a sheet or a layer has it even while it is empty.</summary>
    public bool IsFilledIn { get; init; }

    /// <summary>By row, a title and the segments that its cell counts, for a page to mark on its map.</summary>
    public Func<int, (string Title, IEnumerable<int> Segments)>? Picks { get; init; }

    public bool HasValueIn(int rowCount) => Enumerable.Range(0, rowCount).Any(row => !At(row).IsEmpty);
}

internal sealed class Table(string key, int rowCount)
{
    /// <summary>Layers for a GIS have these columns besides a table's.</summary>
    private static readonly string[] ReservedKeys = ["fid", "geom", "kind"];

    private readonly List<Column> columns = [];

    public string Key { get; } = key;

    public int RowCount { get; } = rowCount;

    /// <summary>The network's element that a row describes, which puts the table on maps.</summary>
    public Func<int, int>? ElementOf { get; set; }

    /// <summary>Its rows are the report's <see cref="Report.Projects"/>.</summary>
    public bool HoldsProjects { get; set; }

    public IReadOnlyList<Column> Columns => columns;

    public Column? this[string columnKey] => columns.Find(column => column.Key == columnKey);

    /// <summary>A table only to be shown, of columns that the data has elsewhere.</summary>
    public static Table Of(int rowCount, IEnumerable<Column> shown) => new Table(string.Empty, rowCount).With(shown);

    /// <summary>Rows of several tables as one, with every column that any of them has.</summary>
    public static Table Stacked(IReadOnlyList<(Table Table, int Row)> rows) => Of(
        rows.Count,
        rows.Select(row => row.Table).Distinct().SelectMany(table => table.Columns).DistinctBy(column => column.Key)
            .Select(column => column with { At = at => rows[at].Table[column.Key]?.At(rows[at].Row) ?? default }));

    /// <summary>Shows what kind of cells a column has; empty if it has none.</summary>
    public Cell FirstValue(Column column) =>
        Enumerable.Range(0, RowCount).Select(column.At).FirstOrDefault(cell => !cell.IsEmpty);

    /// <summary>A view of every column that the table has so far.</summary>
    public TableView Whole() => new(this, [.. columns.Select(column => column.Key)]);

    public Table With(params IEnumerable<Column> more)
    {
        columns.AddRange(more);
        return this;
    }

    public Table With(string columnKey, string label, Quantity quantity, Func<int, Cell> at) =>
        With(new Column(columnKey, label, quantity, at));

    /// <summary>
    /// The user's own columns that say something of these rows. Each has its own name for a key, unless that is taken
    /// in some letter case, so add them last.
    /// </summary>
    public Table WithKept(IEnumerable<KeptColumn> kept, Func<KeptColumn, Func<int, Cell>> cellsOf)
    {
        foreach (var own in kept)
        {
            var name = own.Name;
            var isTaken = columns.Select(column => column.Key).Concat(ReservedKeys)
                .Contains(name, StringComparer.OrdinalIgnoreCase);
            var column = new Column(isTaken ? $"attributes_{name}" : name, name, Quantity.Text, cellsOf(own));
            if (column.HasValueIn(RowCount))
            {
                columns.Add(column with { IsKept = true });
            }
        }

        return this;
    }

    /// <summary>The same for a table whose rows are elements. A column of plain numbers stays one.</summary>
    public Table WithKept(IEnumerable<KeptColumn> kept) => WithKept(kept, own =>
    {
        var numbers = own.HoldsAmounts() ? own.Numbers : null;
        return row => Cell.AsWritten(own.Texts[ElementOf!(row)], numbers?[ElementOf!(row)]);
    });

    /// <summary>Figures with guarantees of their own: KEY, and unless exact KEY_bounds and KEY_guarantee.</summary>
    public Table WithFigures(string columnKey, string label, Quantity quantity, Func<int, Metric?> at) =>
        With(columnKey, label, quantity, row => Cell.Of(at(row)))
            .With($"{columnKey}_bounds", $"{label}, range", quantity, row => Cell.Interval(at(row)?.Bounds))
            .With($"{columnKey}_guarantee", "Guarantee", Quantity.Text, row => Cell.Caveat(at(row)?.Guarantee));
}
