using System.Text.RegularExpressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>The unit that a header such as "Length [km]", "Q (L/s)" or "length_ft" names.</summary>
internal sealed partial record HeaderUnit(string Text, Unit Unit)
{
    public static HeaderUnit? Of(string header)
    {
        var written = Ending().Match(header).Groups["unit"].Value.Replace("³", "3").Replace("°", "deg");
        string?[] names = [.. written.Split('/').Select(name => Spell(name.Trim()))];
        if (names.Contains(null))
        {
            return null;
        }

        var unit = names.Select(name => Unit.Named(name!)!.Value).Aggregate((above, below) => above / below);
        return new HeaderUnit(string.Join('/', names), unit);
    }

    private static string? Spell(string name) => name.ToLowerInvariant() switch
    {
        "inch" or "inches" => "in",
        "feet" => "ft",
        "metres" or "meters" => "m",
        _ => UnitNames.Fixed.FirstOrDefault(unit => unit.Equals(name, StringComparison.OrdinalIgnoreCase)),
    };

    [GeneratedRegex(@"(?:[\[(［（](?<unit>[^\[\]()［（]+)[\])］）]|[_ ](?<unit>\w{1,6}))$", RegexOptions.RightToLeft)]
    private static partial Regex Ending();
}
