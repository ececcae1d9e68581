using System.Globalization;
using ExcelDataReader;
using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Tables;

/// <summary>The rows of the sheet that a workbook reader stands at, with every value spelt one way.</summary>
internal sealed class SheetRows(IExcelDataReader sheet) : IRows
{
    public int Line { get; private set; }

    public int Width { get; } = sheet.FieldCount;

    public IExcerpts? Excerpts => null;

    public bool IsUnfinished => false;

    public ReadOnlySpan<char> this[int field] => field < Width ? Words.Trim(Spell(field)) : [];

    public bool IsTyped(int field) => field < Width && sheet.GetValue(field) is double or int;

    public bool Next()
    {
        Line++;
        return sheet.Read();
    }

    private string Spell(int field) => sheet.GetValue(field) switch
    {
        null => "",
        string text => text,
        bool truth => truth ? "true" : "false",
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        DateTime day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        TimeSpan time => $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}",
        var number => Spell(Convert.ToDouble(number, CultureInfo.InvariantCulture), sheet.GetNumberFormatString(field)),
    };

    // A percentage and an id padded with zeros mean what the sheet shows, not what it stores.
    private static string Spell(double number, string? format) => format switch
    {
        [.., '0' or '#' or ' ', '%'] => (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%",
        ['0', '0', ..] when format.All(digit => digit == '0') && double.IsInteger(number) =>
            number.ToString(format, CultureInfo.InvariantCulture),
        _ => number.ToString(double.IsInteger(number) ? "F0" : "R", CultureInfo.InvariantCulture),
    };
}
