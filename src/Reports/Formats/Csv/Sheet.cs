using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Csv;

internal sealed record Heading(string Key, string Label, Quantity Quantity)
{
    public bool IsForScripts { get; init; }

    public static Heading Of(Column column) =>
        new(column.Key, column.Label, column.Quantity) { IsForScripts = column.IsForScripts };
}

/// <summary>A flat table: each cell is a number, a text, a flag or empty.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<Heading> Headings, IEnumerable<IEnumerable<Cell>> Rows)
{
    public IEnumerable<string> Header => Headings.Select(heading => heading.Key);

    /// <summary>The tables, and last the single values.</summary>
    public static List<Sheet> AllOf(DataNode data) =>
    [
        .. TablesOf(data),
        new Sheet(
            "summary",
            [new("key", "Key", Quantity.Text), new("value", "Value", Quantity.Number)],
            ValuesOf(data).Select(field => new[] { field.Key, field.Value })),
    ];

    /// <summary>Every table, and each list or table inside one as a sheet of its own.</summary>
    public static IEnumerable<Sheet> TablesOf(DataNode data) =>
        from at in Walk(data, "")
        from table in at.Node.Tables
        where FlatColumns(table).Any()
        from sheet in Of(at.Path.Replace('.', '_') + table.Key, [], [new Part([], table)])
        select sheet;

    public static Sheet Of(string name, Table table) => Of(name, [], [new Part([], table)]).First();

    /// <summary>Every single value, keyed by its path. A range or a list gives one for each of its parts.</summary>
    public static IEnumerable<Field> ValuesOf(DataNode data) => Walk(data, "").SelectMany(
        at => at.Node.Fields.SelectMany(field => Flat(field with { Key = at.Path + field.Key })));

    /// <summary>An interval or a list of numbers becomes a column for each, and other lists none.</summary>
    public static IEnumerable<Column> FlatColumns(Table table) =>
        table.Columns.SelectMany(IEnumerable<Column> (column) => table.FirstValue(column) switch
        {
            _ when column.IsFilledIn => [column],
            { IsEmpty: true } or { IsNested: true } => [],
            { Content: double[] } => [End(column, "low", 0), End(column, "high", 1)],
            { Content: NumberList list } => list.Values.Select((_, place) => new Column(
                $"{column.Key}_{place + 1}",
                $"{column.Label} {place + 1}",
                column.Quantity,
                row => (column.At(row).Content as NumberList)?.Values[place])),
            _ => [column],
        });

    private static IEnumerable<(string Path, DataNode Node)> Walk(DataNode node, string path) =>
        node.Children.SelectMany(child => Walk(child, $"{path}{child.Key}.")).Prepend((path, node));

    private static IEnumerable<Field> Flat(Field field) => field.Value.Content switch
    {
        double[] ends => [End(field, "low", ends[0]), End(field, "high", ends[1])],
        IReadOnlyList<string> names => names.Select(name => field with { Value = name }),
        _ => [field],
    };

    /// <summary>One sheet of tables that are alike, each row led by the first cells of the rows that hold it.</summary>
    private static IEnumerable<Sheet> Of(string name, (string Table, Heading First)[] owners, IEnumerable<Part> parts)
    {
        List<Heading> own =
            [.. parts.SelectMany(part => FlatColumns(part.Table)).DistinctBy(column => column.Key).Select(Heading.Of)];
        var keys = own.Select(heading => heading.Key).ToHashSet();
        var leading = owners.Select(owner =>
            keys.Add(owner.First.Key) ? owner.First : owner.First with { Key = $"{owner.Table}_{owner.First.Key}" });
        yield return new Sheet(name, [.. leading, .. own], parts.SelectMany(part => part.Rows(own)));

        foreach (var key in own is [] ? [] : parts.SelectMany(part => part.NestedKeys).Distinct().ToList())
        {
            var inner = parts.SelectMany(part => part.Inner(key, own[0].Key));
            foreach (var sheet in Of($"{name}_{key}", [.. owners, (parts.First().Table.Key, own[0])], inner))
            {
                yield return sheet;
            }
        }
    }

    private static Field End(Field interval, string end, double value) =>
        new($"{interval.Key}_{end}", $"{interval.Label}, {end}", interval.Quantity, value);

    private static Column End(Column interval, string end, int index) => new(
        $"{interval.Key}_{end}",
        $"{interval.Label}, {end}",
        interval.Quantity,
        row => (interval.At(row).Content as double[])?[index]);

    /// <summary>A table, and the first cell of each row that it lies within.</summary>
    private sealed record Part(Cell[] Owners, Table Table)
    {
        public IEnumerable<string> NestedKeys =>
            Table.Columns.Where(column => Table.FirstValue(column).IsNested).Select(column => column.Key);

        public IEnumerable<IEnumerable<Cell>> Rows(List<Heading> headings)
        {
            var flat = FlatColumns(Table).ToList();
            var columns = headings.ConvertAll(heading => flat.Find(column => column.Key == heading.Key));
            return Enumerable.Range(0, Table.RowCount)
                .Select(row => Owners.Concat(columns.Select(column => column?.At(row) ?? default)));
        }

        public IEnumerable<Part> Inner(string key, string firstKey) => Table[key] is { } nested
            ? Enumerable.Range(0, Table.RowCount).Select(row =>
                new Part([.. Owners, Table[firstKey]?.At(row) ?? default], AsTable(nested, nested.At(row))))
            : [];

        private static Table AsTable(Column column, Cell cell) => cell.Content switch
        {
            Table table => table,
            IReadOnlyList<string> names =>
                new Table(column.Key, names.Count).With(column.Key, column.Label, Quantity.Text, row => names[row]),
            _ => new Table(column.Key, 0),
        };
    }
}
