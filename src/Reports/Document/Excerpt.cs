namespace LangPipe.Reports.Document;

/// <summary>The first rows of a view, in its order, and the columns that have something to say about them.</summary>
/// <param name="Rows">Indices into the table.</param>
/// <param name="Columns">Never empty where there are rows.</param>
/// <param name="Total">How many rows the whole view has.</param>
internal sealed record Excerpt(int[] Rows, IReadOnlyList<Column> Columns, int Total) : ReportBlock
{
    /// <summary>A null <paramref name="top"/> leaves the number of rows to the view.</summary>
    public static Excerpt Of(TableView view, int? top)
    {
        var table = view.Table;
        var all = Enumerable.Range(0, table.RowCount);
        int[] rows = [.. view.Where is null ? all : all.Where(view.Where)];

        // Saying that a row or two were cut would take more room than they do.
        var most = top ?? (rows.Length - 2 <= view.Top ? rows.Length : view.Top);
        var rank = view.RankBy is null ? null : table[view.RankBy];

        // The sort is stable, and sorts no further than the rows that are taken.
        int[] shown = rank is null
            ? rows[..Math.Min(most, rows.Length)]
            : [.. rows.OrderByDescending(row => rank.At(row).Number ?? double.NegativeInfinity).Take(most)];
        List<Column> columns = [.. view.ColumnKeys.Select(key => table[key]).OfType<Column>().Where(SaysSomething)];
        if (columns is [])
        {
            return new Excerpt([], columns, 0);
        }

        var kept = table.Columns.Where(column => column.IsKept).Where(SaysMore)
            .OrderByDescending(HasWords).Take(view.MostKept);
        var afterName = 1 + Math.Max(0, columns.FindIndex(column => column.Quantity == Quantity.Text));
        columns.InsertRange(afterName, [.. kept.Except(columns)]);
        return new Excerpt(shown, columns, rows.Length);

        bool SaysSomething(Column column) => shown.Any(row => !column.At(row).IsEmpty);

        // A name tells a reader more than a code does.
        bool HasWords(Column column) =>
            shown.Any(row => (column.At(row).Content as string)?.Any(char.IsLetter) == true);

        // A street that already begins the project's name is not shown twice.
        bool SaysMore(Column column) => shown.Any(row => column.At(row).Content is string text
            && !columns.Exists(other => other.At(row).Content is string name
                && $"{name},".StartsWith($"{text},", StringComparison.Ordinal)));
    }

    /// <summary>How to see the rows that were cut; null if none was.</summary>
    public string? Rest => Rows.Length == Total
        ? null
        : $"{Digits.Of(Rows.Length, Quantity.Count)} of {Spelling.Count(Total, "row")} shown. "
            + "For more use --top N, or --format html, csv or json.";
}
