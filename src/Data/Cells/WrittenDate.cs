using System.Globalization;
using System.Text.RegularExpressions;

namespace LangPipe.Data.Cells;

/// <summary>The parts of a date in the order written, without the time of day.</summary>
/// <param name="Numbers">Those that are digits.</param>
/// <param name="Month">From 1, where it is given by name.</param>
/// <param name="IsDotted">Written as 03.04.2020, which puts the day first wherever it is the custom.</param>
internal sealed partial record WrittenDate(string[] Numbers, int? Month, bool IsDotted)
{
    private static readonly string[] Months =
    [
        "january januar janvier", "february februar février", "march märz mrz mars", "april avril", "may mai",
        "june juni juin", "july juli juillet", "august août", "september septembre", "october oktober octobre",
        "november novembre", "december dezember décembre",
    ];

    private static readonly char[] Separators = [' ', '\u00A0', '-', '/', '.', ',', '年', '月', '日'];

    private static readonly string[] Weekdays = ["monday tuesday wednesday thursday friday saturday sunday"];

    public static WrittenDate? Split(ReadOnlySpan<char> cell)
    {
        var text = TimeOfDay().Replace(cell.ToString(), "");
        var numbers = new List<string>();
        int? month = null;
        foreach (var part in text.Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            if (Number().Match(part) is { Success: true } number)
            {
                numbers.Add(number.Groups[1].Value);
            }
            else if (month is null && IndexOf(part, Months) is >= 0 and var index)
            {
                month = index + 1;
            }
            else if (IndexOf(part, Weekdays) < 0)
            {
                return null;
            }
        }

        return new WrittenDate([.. numbers], month, text.Count(letter => letter == '.') >= 2);
    }

    public int this[int part] => int.Parse(Numbers[part], CultureInfo.InvariantCulture);

    private static int IndexOf(string word, string[] names) => word.Length < 3
        ? -1
        : Array.FindIndex(
            names, all => all.Split(' ').Any(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)));

    [GeneratedRegex(
        @"(T|,?\s+)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?\s*([AaPp][Mm])?\s*(Z|UTC|GMT)?\s*([+-][0-9:]{2,5})?$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("^([0-9]{1,8})(st|nd|rd|th)?$")]
    private static partial Regex Number();
}
