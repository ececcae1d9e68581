namespace LangPipe.Data.Text;

/// <summary>
/// Joins a capital and the accent that macOS may store after it. The runtime's own normalisation needs locale
/// data, which langpipe leaves out so that results are the same everywhere.
/// </summary>
internal static class Accents
{
    /// <summary>Null where <paramref name="mark"/> is no accent that this capital takes.</summary>
    public static char? Join(char capital, char mark) =>
        PairsWith(mark) is var pairs && pairs.IndexOf(capital) is >= 0 and var at && at % 2 == 0 ? pairs[at + 1] : null;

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
}
