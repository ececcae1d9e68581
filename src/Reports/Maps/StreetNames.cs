using System.Text.RegularExpressions;
using LangPipe.Model;

namespace LangPipe.Reports.Maps;

/// <summary>What a map calls the street of each segment.</summary>
internal static partial class StreetNames
{
    /// <summary>
    /// By segment: a kept column that is headed as a street, or else its site. A code without a letter is no name.
    /// </summary>
    public static string?[] Of(ComposedModel model)
    {
        var kept = Array.Find(model.KeptColumns, column => StreetHeading().IsMatch(column.Name)
            && column.Texts.Take(model.Segments.Length).Any(IsName));
        return [.. model.Segments.Select((segment, at) => Array.Find([kept?.Texts[at], segment.Site], IsName))];
    }

    private static bool IsName(string? text) => text?.Any(char.IsLetter) == true;

    [GeneratedRegex("^(street|road|st|rd)[ _]?(name)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StreetHeading();
}
