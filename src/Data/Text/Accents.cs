using System.Text;

namespace LangPipe.Data.Text;

/// <summary>
/// Joins a letter and the accent that macOS may store after it. The runtime's own normalisation needs locale
/// data, which langpipe leaves out so that results are the same everywhere.
/// </summary>
internal static class Accents
{
    /// <summary>Tells all names apart but those that differ only in how their accents are stored.</summary>
    public static IEqualityComparer<string> Comparer { get; } = new JoinedComparer();

    public static string Joined(string text) => HasLooseAccent(text) ? Join(text) : text;

    public static ReadOnlySpan<char> Joined(ReadOnlySpan<char> text) => HasLooseAccent(text) ? Join(text) : text;

    // Names are too short for a vectorised search to pay.
    private static bool HasLooseAccent(ReadOnlySpan<char> text)
    {
        foreach (var letter in text)
        {
            if (letter is >= '\u0300' and <= '\u0328')
            {
                return true;
            }
        }

        return false;
    }

    private static string Join(ReadOnlySpan<char> text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (joined.Length > 0 && Join(joined[^1], letter) is { } accented)
            {
                joined[^1] = accented;
            }
            else
            {
                joined.Append(letter);
            }
        }

        return joined.ToString();
    }

    /// <summary>Null where <paramref name="mark"/> is no accent that this letter takes.</summary>
    private static char? Join(char letter, char mark)
    {
        var pairs = PairsWith(mark);
        var at = pairs.IndexOf(char.ToUpperInvariant(letter));
        if (at < 0 || at % 2 != 0)
        {
            return null;
        }

        return char.IsLower(letter) ? char.ToLowerInvariant(pairs[at + 1]) : pairs[at + 1];
    }

    private static string PairsWith(char mark) => mark switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙИЍЕЀ",
        '\u0301' => "AÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹΑΆΕΈΗΉΙΊΟΌΥΎΩΏ",
        '\u0302' => "AÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶ",
        '\u0303' => "AÃIĨNÑOÕUŨ",
        '\u0304' => "AĀEĒIĪOŌUŪ",
        '\u0306' => "AĂEĔGĞIĬOŎUŬИЙУЎ",
        '\u0307' => "CĊEĖGĠIİZŻ",
        '\u0308' => "AÄEËIÏOÖUÜYŸЕЁІЇΙΪΥΫ",
        '\u030A' => "AÅUŮ",
        '\u030B' => "OŐUŰ",
        '\u030C' => "CČDĎEĚLĽNŇRŘSŠTŤZŽ",
        '\u0327' => "CÇGĢKĶLĻNŅRŖSŞTŢ",
        '\u0328' => "AĄEĘIĮUŲ",
        _ => "",
    };

    private sealed class JoinedComparer : IEqualityComparer<string>
    {
        public bool Equals(string? first, string? second) => first == second || Joined(first!) == Joined(second!);

        public int GetHashCode(string name) => Joined(name).GetHashCode();
    }
}
