using System.Globalization;
using ExcelDataReader;
using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Tables;

/// <summary>The rows of the sheet that a workbook reader stands at, with every value spelt one way.</summary>
/// <param name="sheet">At the start of a sheet.</param>
/// <param name="headerLine">Merged cells that start below this row give their value to each row that they span.</param>
internal sealed class SheetRows(IExcelDataReader sheet, int headerLine = 0) : IRows
{
    /// <summary>The days that the library gives for a time with no date, in the two date systems.</summary>
    private static readonly DateTime[] DaysZero = [new(1899, 12, 31), new(1904, 1, 1)];

    private readonly Dictionary<string, NumberFormat> formats = [];

    private readonly Queue<CellRange> merges = new(
        (sheet.MergeCells ?? []).Where(range => range.FromRow >= headerLine).OrderBy(range => range.FromRow));

    /// <summary>By field: the value of the last merged cell that covered it, and that cell's last line.</summary>
    private readonly Dictionary<int, (string Text, bool IsTyped, int LastLine)> merged = [];
    private bool isBlank;

    public int Line { get; private set; }

    public int Width { get; } = sheet.FieldCount;

    public IExcerpts? Excerpts => null;

    public bool IsUnfinished => false;

    /// <summary>By field, the first cell that shows another number than it holds.</summary>
    public Dictionary<int, DataProblem> Doubts { get; } = [];

    public ReadOnlySpan<char> this[int field] =>
        field >= Width ? [] : Words.Trim(IsMerged(field) ? merged[field].Text : Spell(field));

    public bool IsTyped(int field) =>
        field < Width && (IsMerged(field) ? merged[field].IsTyped : sheet.GetValue(field) is double or int);

    public bool Next()
    {
        Line++;
        if (!sheet.Read())
        {
            return false;
        }

        while (merges.TryPeek(out var range) && range.FromRow < Line)
        {
            Spread(merges.Dequeue());
        }

        // A record that is two rows tall in every column is still one record.
        isBlank = merged.Count > 0 && !HasValueBefore(Width);
        return true;
    }

    private bool IsMerged(int field) =>
        merged.Count > 0 && !isBlank && merged.TryGetValue(field, out var cell) && cell.LastLine >= Line;

    private bool HasValueBefore(int end) => Enumerable.Range(0, end).Any(field => sheet.GetValue(field) is not null);

    // A cell that starts its row and spans columns is a label, such as a title or "Total", and not each column's value.
    private void Spread(CellRange range)
    {
        var first = range.FromColumn;
        if (first < Width)
        {
            var cell = (Spell(first), sheet.GetValue(first) is double or int, range.ToRow + 1);
            var last = headerLine > 0 && HasValueBefore(first) ? Math.Min(range.ToColumn, Width - 1) : first;
            for (var field = first; field <= last; field++)
            {
                merged[field] = cell;
            }
        }
    }

    private string Spell(int field) => sheet.GetValue(field) switch
    {
        null => "",
        string text => text,
        bool truth => truth ? "true" : "false",
        DateTime time => Spell(time, field),
        TimeSpan time => Spell(time),
        var number => Spell(Convert.ToDouble(number, CultureInfo.InvariantCulture), field),
    };

    private static string Spell(TimeSpan time)
    {
        var whole = TimeSpan.FromSeconds(Math.Round(Math.Abs(time.TotalSeconds)));
        return $"{(time < TimeSpan.Zero ? "-" : "")}{(long)whole.TotalHours}:{whole.Minutes:00}:{whole.Seconds:00}";
    }

    private string Spell(DateTime time, int field)
    {
        var sinceZero = time - DaysZero[time.Year == 1904 ? 1 : 0];
        if (time.Year >= 1900 && !(time.Year is 1900 or 1904 && FormatOf(field).IsClock))
        {
            return time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        var shown = time.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
        if (sinceZero.Days > 0)
        {
            Doubt(field, $"this cell holds {Spell(sinceZero)} but hides the days, and is read as {shown}");
        }

        return shown;
    }

    private string Spell(double number, int field)
    {
        var format = FormatOf(field);
        var spelt = format.Spell(number);
        if (format.HidesScale)
        {
            Doubt(field, $"this cell's format shows it in thousands or millions, but it is read in full, as {spelt}");
        }

        return spelt;
    }

    private void Doubt(int field, string message) => Doubts.TryAdd(
        field,
        new DataProblem(ProblemKind.HiddenByFormat, new Place(Line, field), message) { CouldChangeAnswer = true });

    private NumberFormat FormatOf(int field)
    {
        var code = sheet.GetNumberFormatString(field) ?? "";
        return formats.GetValueOrDefault(code) ?? (formats[code] = new NumberFormat(code));
    }
}
