using System.Globalization;
using System.Text;

namespace LangPipe.Reports.Document;

/// <summary>Keeps a user's text from steering the terminal or the page that shows it.</summary>
internal static class ControlCharacters
{
    /// <summary>Spells out line breaks, escape codes and changes of writing direction, as in <c>\u001B</c>.</summary>
    public static string Line(string text)
    {
        if (!text.Any(Steers))
        {
            return text;
        }

        var line = new StringBuilder();
        foreach (var character in text)
        {
            _ = character switch
            {
                '\n' => line.Append(@"\n"),
                '\r' => line.Append(@"\r"),
                '\t' => line.Append(@"\t"),
                _ when Steers(character) => line.Append(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}"),
                _ => line.Append(character),
            };
        }

        return line.ToString();
    }

    private static bool Steers(char character) =>
        char.IsControl(character)
        || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
