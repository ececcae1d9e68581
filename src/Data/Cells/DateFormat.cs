namespace LangPipe.Data.Cells;

internal enum DateFormat
{
    DayFirst,
    MonthFirst,
    YearFirst,

    /// <summary>Numbers of four digits are years, even beside serial numbers.</summary>
    Year,

    /// <summary>Every number counts days as spreadsheets do.</summary>
    Serial,
}

internal static class DateFormats
{
    /// <summary>From "serial" or a pattern such as "dd/MM/yyyy" or "%m-%d-%Y", where only the order counts.</summary>
    public static DateFormat? Parse(string pattern)
    {
        var lower = pattern.Trim().ToLowerInvariant();
        var order = string.Concat(lower.Where(char.IsLetter).Distinct().Take(3));
        return lower == "serial" ? DateFormat.Serial : order switch
        {
            "dmy" => DateFormat.DayFirst,
            "mdy" => DateFormat.MonthFirst,
            "ymd" => DateFormat.YearFirst,
            "y" => DateFormat.Year,
            _ => null,
        };
    }
}
