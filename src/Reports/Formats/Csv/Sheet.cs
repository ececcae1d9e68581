using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Csv;

/// <summary>A flat table: each cell is a number, a text, a flag or empty.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<string> Header, IEnumerable<IEnumerable<Cell>> Rows)
{
    /// <summary>Every table, each list or table inside one as a sheet of its own, and last the single values.</summary>
    public static List<Sheet> AllOf(DataNode data) =>
    [
        .. Walk(data, "").SelectMany(at => at.Node.Tables.SelectMany(table => Of(table, at.Path.Replace('.', '_')))),
        new Sheet("summary", ["key", "value"], Walk(data, "").SelectMany(at => at.Node.Fields.SelectMany(
            field => Values(at.Path + field.Key, field.Value)))),
    ];

    private static IEnumerable<(string Path, DataNode Node)> Walk(DataNode node, string path) =>
        node.Children.SelectMany(child => Walk(child, $"{path}{child.Key}.")).Prepend((path, node));

    private static IEnumerable<IEnumerable<Cell>> Values(string key, Cell value) => value.Content switch
    {
        double[] ends => [[key + "_low", ends[0]], [key + "_high", ends[1]]],
        IReadOnlyList<string> names => names.Select(name => new Cell[] { key, name }),
        _ => [[key, value]],
    };

    private static IEnumerable<Sheet> Of(Table table, string prefix)
    {
        var rows = Enumerable.Range(0, table.RowCount);
        var flat = FlatColumns(table).ToList();
        if (flat is [])
        {
            yield break;
        }

        yield return new Sheet(
            prefix + table.Key,
            [.. flat.Select(column => column.Key)],
            rows.Select(row => flat.Select(column => column.At(row))));
        foreach (var column in table.Columns.Where(column => table.FirstValue(column).IsNested))
        {
            var inner = rows.Select(row => AsTable(column.Key, column.At(row)));
            List<string> keys = [.. inner.SelectMany(FlatColumns).Select(innerColumn => innerColumn.Key).Distinct()];
            yield return new Sheet(
                $"{prefix}{table.Key}_{column.Key}",
                [keys.Contains(flat[0].Key) ? $"{table.Key}_{flat[0].Key}" : flat[0].Key, .. keys],
                inner.SelectMany((part, row) => NestedRows(flat[0].At(row), part, keys)));
        }
    }

    private static IEnumerable<IEnumerable<Cell>> NestedRows(Cell owner, Table part, List<string> keys)
    {
        var columns = FlatColumns(part).ToDictionary(column => column.Key);
        return Enumerable.Range(0, part.RowCount).Select(row =>
            keys.Select(key => columns.TryGetValue(key, out var column) ? column.At(row) : default).Prepend(owner));
    }

    /// <summary>An interval becomes two columns, and a column without values none.</summary>
    private static IEnumerable<Column> FlatColumns(Table table) =>
        table.Columns.SelectMany(IEnumerable<Column> (column) => table.FirstValue(column) switch
        {
            { IsEmpty: true } or { IsNested: true } => [],
            { Content: double[] } => [End(column, "_low", 0), End(column, "_high", 1)],
            _ => [column],
        });

    private static Column End(Column interval, string suffix, int end) =>
        interval with { Key = interval.Key + suffix, At = row => (interval.At(row).Content as double[])?[end] };

    private static Table AsTable(string key, Cell cell) => cell.Content switch
    {
        Table table => table,
        IReadOnlyList<string> names => new Table(key, names.Count).With(key, key, Quantity.Text, row => names[row]),
        _ => new Table(key, 0),
    };
}
