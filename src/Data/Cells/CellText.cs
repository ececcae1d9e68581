using System.Text.RegularExpressions;
using LangPipe.Data.Text;

namespace LangPipe.Data.Cells;

/// <summary>Cells as names and as truth values.</summary>
internal static partial class CellText
{
    /// <summary>
    /// Without the ".0" that a spreadsheet adds to a whole number. "1.000" is a real kind of pipe id.
    /// </summary>
    public static ReadOnlySpan<char> Id(ReadOnlySpan<char> cell)
    {
        var whole = cell switch
        {
            [.. var start, '.' or ',', '0'] => start,
            [.. var start, '.' or ',', '0', '0'] => start,
            _ => [],
        };
        var digits = whole.TrimStart('-');
        return digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9') ? cell : whole;
    }

    /// <summary>The same for two cells that a spreadsheet or a typist could have made of one.</summary>
    public static string Key(string cell) => Words.Key(Id(Words.Trim(cell)));

    public static bool Same(string first, string second) => first == second || Key(first) == Key(second);

    /// <summary>A long id that a spreadsheet has rounded, as in 1.23457E+11.</summary>
    public static bool IsRoundedId(ReadOnlySpan<char> cell) => cell.Contains('+') && Scientific().IsMatch(cell);

    public static bool? Truth(ReadOnlySpan<char> cell) => Id(cell).ToString().ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "1" or "WAHR" or "VRAI" or "JA" or "OUI" => true,
        "FALSE" or "F" or "NO" or "N" or "0" or "FALSCH" or "FAUX" or "NEIN" or "NON" => false,
        _ => null,
    };

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Scientific();
}
