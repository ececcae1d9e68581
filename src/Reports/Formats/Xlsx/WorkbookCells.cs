using System.Drawing;
using System.Text.RegularExpressions;
using LangPipe.Reports.Document;
using SpreadCheetah;
using SpreadCheetah.Styling;
using Cell = LangPipe.Reports.Document.Cell;

namespace LangPipe.Reports.Formats.Xlsx;

/// <summary>Cells for a workbook. A number keeps all its digits, and its format shows those worth reading.</summary>
internal sealed partial class WorkbookCells(Spreadsheet book)
{
    /// <summary>All that Excel holds in one cell.</summary>
    private const int LongestText = 32_767;

    /// <summary>Below this, decimals would be zeros to count, so an exponent is shown.</summary>
    private const double LeastWithoutExponent = 1e-3;

    private readonly Dictionary<string, StyleId> numberStyles = [];

    /// <summary>The text format keeps a name such as 007 or 1-2 a name when someone edits its cell.</summary>
    private readonly StyleId text = book.AddStyle(new Style { Format = NumberFormat.Custom("@") });

    public StyleId Title { get; } = book.AddStyle(new Style { Font = { Bold = true, Size = 14 } });

    public StyleId Paragraph { get; } =
        book.AddStyle(new Style { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });

    private StyleId TextHeading { get; } = book.AddStyle(HeadingStyle(HorizontalAlignment.Left));

    private StyleId NumberHeading { get; } = book.AddStyle(HeadingStyle(HorizontalAlignment.Right));

    /// <summary>Always stored as text, so that it is never run as a formula.</summary>
    public StyledCell Text(string value, StyleId? style = null)
    {
        var line = ControlCharacters.Line(value);
        var shown = line.Length <= LongestText ? line : line[..(LongestText - 1)] + "…";
        return new StyledCell(LikeAnEscape().Replace(shown, "_x005F_"), style ?? text);
    }

    public StyledCell Heading(string label, Quantity quantity) =>
        Text(label, quantity == Quantity.Text ? TextHeading : NumberHeading);

    public StyledCell Of(Cell cell, Quantity quantity) => (cell.Number, cell.Content) switch
    {
        ({ } number, Doubt) =>
            new StyledCell(number, StyleOf($"\"{Spelling.InexactMark}\"{FormatOf(number, quantity)}")),
        ({ } number, string) => new StyledCell(number, null),
        ({ } number, _) => new StyledCell(number, StyleOf(FormatOf(number, quantity))),
        (_, bool flag) => new StyledCell(flag, null),
        (_, string name) => Text(name),
        _ => default,
    };

    private static string FormatOf(double number, Quantity quantity) => (quantity, Math.Abs(number)) switch
    {
        (Quantity.CalendarYear, _) => "0",
        (Quantity.Share, 0 or >= LeastWithoutExponent / 10) => "0.00%",
        (Quantity.Availability, >= LeastWithoutExponent) => "0.00000000",
        (_, > 0 and < LeastWithoutExponent) or (Quantity.Probability, > 0 and < 0.01) => "0.00E+00",
        (Quantity.Count, _) when double.IsInteger(number) => "#,##0",
        (Quantity.Money or Quantity.MoneyPerYear or Quantity.Outlay, 0 or >= 10) => "#,##0",
        (Quantity.Failures or Quantity.FailuresPerYear, 0 or >= 10) => "#,##0",
        (Quantity.Failures or Quantity.FailuresPerYear or Quantity.Outlay, >= 0.1) => "0.00",
        (Quantity.Metres or Quantity.MetresPerYear or Quantity.Years, 0 or >= 1) => "#,##0.0",
        (Quantity.Hours or Quantity.HoursPerYear or Quantity.Money or Quantity.MoneyPerYear, 0 or >= 0.1) => "#,##0.00",
        _ => "#,##0.0000",
    };

    private static Style HeadingStyle(HorizontalAlignment side) => new()
    {
        Font = { Bold = true },
        Fill = { Color = Color.FromArgb(0xE8, 0xEE, 0xF4) },
        Alignment = { WrapText = true, Horizontal = side, Vertical = VerticalAlignment.Bottom },
    };

    /// <summary>A workbook spells the letter A as <c>_x0041_</c>, so text that looks so has its _ spelt out.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LikeAnEscape();

    private StyleId StyleOf(string format)
    {
        if (!numberStyles.TryGetValue(format, out var style))
        {
            numberStyles[format] = style = book.AddStyle(new Style { Format = NumberFormat.Custom(format) });
        }

        return style;
    }
}
