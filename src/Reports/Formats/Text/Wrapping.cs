using System.Globalization;
using Spectre.Console;

namespace LangPipe.Reports.Formats.Text;

/// <summary>Breaks text by the columns that it takes on a terminal, where some characters take two.</summary>
internal static class Wrapping
{
    public static int WidthOf(string text) => System.Text.Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    /// <summary>Breaks at spaces, and inside a word only if it is too long for a line of its own.</summary>
    public static List<string> Lines(string text, int width)
    {
        var lines = new List<string>();
        for (var start = 0; start < text.Length;)
        {
            var end = EndOfFit(text, start, width);
            var space = end < text.Length ? text.LastIndexOf(' ', end, end - start) : -1;
            lines.Add(text[start..(space < 0 ? end : space)]);
            start = space < 0 ? end : space + 1;
        }

        return lines;
    }

    private static int EndOfFit(string text, int start, int width)
    {
        var end = start;
        for (var used = 0; end < text.Length;)
        {
            var length = StringInfo.GetNextTextElementLength(text, end);
            used += length == 1 && char.IsAscii(text[end]) ? 1 : WidthOf(text.Substring(end, length));
            if (used > width && end > start)
            {
                break;
            }

            end += length;
        }

        return end;
    }
}
