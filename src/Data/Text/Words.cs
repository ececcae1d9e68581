using System.Text;

namespace LangPipe.Data.Text;

/// <summary>Compares and shows words that people typed.</summary>
internal static class Words
{
    private const int LongestShown = 60;

    /// <summary>
    /// The same for two spellings that differ only in letter case, spacing or how accents are stored.
    /// </summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var letter in Trim(text))
        {
            if (!IsBlank(letter))
            {
                key.Append(char.ToUpperInvariant(letter));
            }
            else if (key[^1] != ' ')
            {
                key.Append(' ');
            }
        }

        return Accents.Joined(key.ToString());
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (text.Length > 0 && IsBlank(text[0]))
        {
            text = text[1..];
        }

        while (text.Length > 0 && IsBlank(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>In quotes, on one line and of a length that a message can hold.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestShown ? $"{text[..LongestShown]}…" : text.ToString();
        return $"`{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}`";
    }

    // Pasted text brings zero-width spaces, joined files a mark in the middle, and old programs padding at the end.
    public static bool IsBlank(char letter) =>
        char.IsWhiteSpace(letter) || letter is '\u200B' or '\u200E' or '\u200F' or '\uFEFF' or '\0' or '\u001A';
}
