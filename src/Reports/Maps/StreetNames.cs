using System.Text.RegularExpressions;
using LangPipe.Model;

namespace LangPipe.Reports.Maps;

/// <summary>What a map calls the street of each segment.</summary>
internal static partial class StreetNames
{
    /// <summary>
    /// By segment: its street, else a kept column that is headed as one, else its site. A bare code is no name.
    /// </summary>
    public static string?[] Of(ComposedModel model)
    {
        var kept = Array.Find(model.KeptColumns, column => StreetHeading().IsMatch(column.Name)
            && column.Texts.Take(model.Segments.Length).Any(IsName));
        return
        [
            .. model.Segments.Select((one, at) => Array.Find([one.Street, kept?.Texts[at], one.Site], IsName)),
        ];
    }

    private static bool IsName(string? text) => text?.Any(char.IsLetter) == true;

    [GeneratedRegex("^(street|road|st|rd)[ _]?(name)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StreetHeading();
}
