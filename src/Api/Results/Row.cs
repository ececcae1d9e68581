using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>
/// One object of a report's data. Typed results are read from that, like any other format, so they cannot disagree with
/// the JSON, whose keys are promised too.
/// </summary>
internal readonly struct Row(Func<string, Cell> cellOf)
{
    public static Row Of(DataNode node) =>
        new(key => node[key]?.Value ?? (node.FindTable(key) is { } list ? list : default(Cell)));

    /// <summary>The object under a key; an empty one if there is none.</summary>
    public static Row Of(DataNode node, string key) =>
        Of(node.Children.FirstOrDefault(child => child.Key == key) ?? new DataNode(key));

    public double? Number(string key) => cellOf(key).Number;

    public string? Text(string key) => cellOf(key).Content as string;

    public IReadOnlyList<string> Names(string key) => cellOf(key).Content as IReadOnlyList<string> ?? [];

    public Guarantee? Guarantee() =>
        Text("guarantee") is { } word ? Enum.Parse<Guarantee>(word, ignoreCase: true) : null;

    /// <summary>
    /// It claims no more than <paramref name="atBest"/>, for cells that do not carry their own doubt.
    /// </summary>
    public Figure? Figure(string key, Guarantee atBest = Results.Guarantee.Exact, string? rangeKey = null)
    {
        var cell = cellOf(key);
        var doubt = cell.Content as Doubt;
        var range = cellOf(rangeKey ?? $"{key}_bounds").Content as double[];
        return cell.Number is not { } value ? null : new Figure
        {
            Value = value,
            Guarantee = (Guarantee)Math.Max((int)atBest, (int)(doubt?.Guarantee ?? default)),
            Low = range?[0] ?? doubt?.Bounds?.Low,
            High = range?[1] ?? doubt?.Bounds?.High,
        };
    }

    public T[] List<T>(string key, Func<Row, T> read) => cellOf(key).Content is Table table
        ? [.. Enumerable.Range(0, table.RowCount).Select(
            row => read(new Row(column => table[column]?.At(row) ?? default)))]
        : [];

    /// <summary>By name, in the unit that each is written in.</summary>
    public Dictionary<string, Figure> Measures() =>
        List("measures", row => (Name: row.Text("name")!, Value: row.Figure("value")))
        .Where(measure => measure.Value is not null).DistinctBy(measure => measure.Name)
        .ToDictionary(measure => measure.Name, measure => measure.Value!);
}
