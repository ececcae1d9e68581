using System.Globalization;

namespace LangPipe.Language.Text;

/// <summary>
/// Gives the lexer one ASCII stand-in for each class of other characters. With Unicode's classes in the grammar,
/// loading them would be most of the parser's start-up, and ANTLR caches no transition beyond ASCII.
/// </summary>
internal static class Alphabet
{
    private const char Letter = 'Z';
    private const char InnerLetter = '\u0001';
    private const char CurlyQuote = '\u0002';
    private const char OddSpace = '\v';
    private const char Other = '?';

    public static char[] Fold(string text)
    {
        var folded = text.ToCharArray();
        for (var index = 0; index < folded.Length; index++)
        {
            folded[index] = Fold(folded[index]);
        }

        return folded;
    }

    public static bool StartsWord(char character) =>
        Fold(character) is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    public static bool ContinuesWord(char character) =>
        StartsWord(character) || Fold(character) is InnerLetter or (>= '0' and <= '9');

    private static char Fold(char character) => character switch
    {
        InnerLetter or CurlyQuote => Other,
        < '\u0080' => character,
        '“' or '”' or '„' or '«' or '»' => CurlyQuote,
        '‘' or '’' => '\'',
        // The joiners are part of words in Persian and in Indic scripts.
        '\u200C' or '\u200D' => InnerLetter,
        '\u0085' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' => OddSpace,
        _ => char.GetUnicodeCategory(character) switch
        {
            <= UnicodeCategory.OtherLetter or UnicodeCategory.Surrogate => Letter,
            <= UnicodeCategory.DecimalDigitNumber => InnerLetter,
            >= UnicodeCategory.SpaceSeparator and <= UnicodeCategory.ParagraphSeparator => OddSpace,
            _ => Other,
        },
    };
}
