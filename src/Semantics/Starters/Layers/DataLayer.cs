using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>Which rows of a table are one layer, where the table holds things of several kinds.</summary>
/// <param name="Column">Null where their shapes tell them apart.</param>
/// <param name="Values">Its cells in those rows, or their <see cref="Shape.Word"/>.</param>
internal sealed record RowKinds(InputColumn? Column, string[] Values);

/// <summary>
/// Things of one kind that <c>new</c> was given: a file, a sheet or layer of one, or some of its rows.
/// </summary>
internal sealed class DataLayer
{
    /// <summary>Enough to tell a share to a few percent.</summary>
    private const int SampleSize = 400;

    /// <param name="path">As the model will name it.</param>
    /// <param name="file">As its owner knows it, with the subfolder that it lies in.</param>
    /// <param name="table">What was read.</param>
    /// <param name="thisYear">The present one.</param>
    /// <param name="kinds">Null for all rows.</param>
    /// <param name="rows">Those of these kinds.</param>
    public DataLayer(
        string path, string file, InputTable table, int thisYear, RowKinds? kinds = null, int[]? rows = null)
    {
        Path = path;
        File = file;
        Table = table;
        ThisYear = thisYear;
        Kinds = kinds;
        Rows = rows ?? [.. Enumerable.Range(0, table.RowCount)];
        var layer = table.OtherLayers is [] ? null : table.LayerName;
        var sheet = table.OtherSheets is [] ? null : table.Sheet;
        string?[] parts = [layer, sheet, .. kinds?.Values ?? []];
        Label = parts.OfType<string>().ToArray() is [_, ..] named ? $"{file} ({string.Join(", ", named)})" : file;
        Name = kinds?.Values[0] ?? sheet ?? System.IO.Path.GetFileNameWithoutExtension(layer)
            ?? System.IO.Path.GetFileNameWithoutExtension(file);

        // A sheet or file that is only called "2019" is what its file or folder is.
        Words = System.IO.Path.ChangeExtension(file, null).Split('/').Append(Name)
            .Select(name => new NameWords(name))
            .LastOrDefault(name => kinds is not null || !name.Words.All(LayerWords.Sheets.AreIn), new NameWords(Name));
        Columns = new ColumnGuesses(table, Rows, thisYear);
        Places = new LayerPlaces(table, Columns, [.. Sample(Rows)]);
        Ends = ColumnPairs.Ends(Columns, Rows, byCellsToo: Places.Kind == ShapeKind.None);
    }

    public string Path { get; }

    public string File { get; }

    public InputTable Table { get; }

    public int ThisYear { get; }

    public RowKinds? Kinds { get; }

    public int[] Rows { get; }

    /// <summary>What its owner calls it.</summary>
    public string Name { get; }

    public NameWords Words { get; set; }

    /// <summary>What the name of the whole folder says that it is about.</summary>
    public Utility? Theme { get; set; }

    public string Label { get; }

    public ColumnGuesses Columns { get; }

    public LayerPlaces Places { get; set; }

    /// <summary>The columns that name the two ends of each row.</summary>
    public ColumnPair? Ends { get; }

    public bool HasLines => Places.Kind == ShapeKind.Lines;

    public bool HasPoints => Places.Kind is ShapeKind.Points or ShapeKind.Outline;

    /// <summary>It says how its rows join.</summary>
    public bool IsConnected => Ends is not null || HasLines;

    public static bool Has(InputColumn column, int row) =>
        !column[row].IsEmpty && !CellText.IsFormulaError(column[row]);

    /// <summary>Among numbers or dates, a word such as NA is an empty cell too.</summary>
    public static bool HasAmount(InputColumn column, int row) =>
        Has(column, row) && (char.IsAsciiDigit(column[row][^1]) || !CellText.IsMissingWord(column[row]));

    public static string KeyAt(InputColumn column, int row) => CellText.Key(column.Shown(row).ToString());

    /// <summary>Rows spread over a list, at uneven steps so as to follow no pattern in it.</summary>
    public static IEnumerable<int> Sample(IReadOnlyList<int> rows)
    {
        var step = (double)rows.Count / SampleSize;
        return step <= 1
            ? rows
            : Enumerable.Range(0, SampleSize).Select(at => rows[(int)(step * (at + (at * 0.618 % 1)))]).Distinct();
    }

    public static HashSet<string> KeysOf(InputColumn column, IEnumerable<int> rows) =>
        [.. rows.Where(row => Has(column, row)).Select(row => KeyAt(column, row))];

    /// <summary>The different cells of a column, each as first spelt, the commonest first.</summary>
    public static List<(string Text, int Count)> Values(InputColumn column, IEnumerable<int> rows)
    {
        var counts = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var row in rows.Where(row => Has(column, row)))
        {
            var cell = column.Shown(row);
            counts[cell] = counts.TryGetValue(cell, out var count) ? count + 1 : 1;
        }

        return
        [
            .. counts.Dictionary.GroupBy(spelling => CellText.Key(spelling.Key))
                .Select(alike => (Text: CellText.Id(alike.First().Key).ToString(), Count: alike.Sum(one => one.Value)))
                .OrderByDescending(value => value.Count),
        ];
    }

    /// <summary>Both have the same columns, as two parts of one register do.</summary>
    public bool IsLaidOutAs(DataLayer other) => Table != other.Table
        && Table.Columns.Select(column => column.Header).SequenceEqual(
            other.Table.Columns.Select(column => column.Header));

    /// <summary>The cells that are not empty.</summary>
    public List<(CellOutcome Reading, double Value)> Numbers(InputColumn column, IEnumerable<int> rows)
    {
        var reader = new NumberReader(Table, column);
        return [.. rows.Where(row => HasAmount(column, row)).Select(row => (reader.Read(row, out var value), value))];
    }
}
