using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Text;

/// <summary>A column spelt out, with the width that it would like and the least that it can do with.</summary>
internal sealed class TextColumn
{
    private const int NarrowestText = 14;
    private const int LongestHeadingWord = 24;

    public TextColumn(Column column, int[] rows, Spelling spell)
    {
        IsNumeric = column.Quantity != Quantity.Text;
        Heading = ControlCharacters.Line(spell.Heading(column.Label, column.Quantity));
        Cells = [.. rows.Select(row => ControlCharacters.Line(Spelling.Bare(column.At(row), column.Quantity)))];
        if (IsNumeric && !Cells.Any(cell => cell.Contains(' ')))
        {
            AlignPoints(Cells);
        }

        var widest = Cells.Max(Wrapping.WidthOf);
        var headingWord = Math.Min(LongestHeadingWord, Heading.Split(' ').Max(Wrapping.WidthOf));
        Least = Math.Max(Math.Max(2, headingWord), Math.Min(widest, IsNumeric ? TextPage.Width / 2 : NarrowestText));
        Unbroken = Math.Max(Least, widest);
        Ample = Math.Max(Unbroken, Wrapping.WidthOf(Heading));
    }

    public bool IsNumeric { get; }

    public string Heading { get; }

    public string[] Cells { get; }

    public int Least { get; }

    /// <summary>No cell is broken at this width.</summary>
    public int Unbroken { get; }

    /// <summary>Nor is the heading at this one.</summary>
    public int Ample { get; }

    private static void AlignPoints(string[] numbers)
    {
        var longest = numbers.Max(FractionLength);
        for (var row = 0; row < numbers.Length; row++)
        {
            numbers[row] += new string(' ', longest - FractionLength(numbers[row]));
        }
    }

    private static int FractionLength(string number) =>
        number.AsSpan().IndexOfAny('.', '%') is >= 0 and var point ? number.Length - point : 0;
}
