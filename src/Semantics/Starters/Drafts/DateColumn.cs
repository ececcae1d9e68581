using LangPipe.Data.Cells;
using LangPipe.Model;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>What the cells of a column of dates come to.</summary>
/// <param name="Times">By row, of those that can be read.</param>
/// <param name="Unreadable">The different spellings of the rest, such as 0 or 9999 for "not known".</param>
internal sealed record DateColumn(Dictionary<int, double> Times, string[] Unreadable)
{
    /// <summary>
    /// A table has a few marks for "not known", and a few slips. More than that is some other trouble.
    /// </summary>
    public const int MostUnreadable = 12;

    /// <summary>Sets the import's <c>date_format</c> if the cells leave the order of day and month open.</summary>
    public static DateColumn Of(ImportDraft import, ColumnProfile column)
    {
        var format = column.OpenFormat(column.Column);
        if (format == DateFormat.Year)
        {
            import.Set("date_format", "\"yyyy\"", "ASSUMED: a number such as 1975 is a year");
        }
        else if (format is not null)
        {
            import.Set("date_format", "\"dd/MM/yyyy\"", "ASSUMED: the dates do not show whether day or month is first");
        }

        var reader = new DateReader(column.Column, format, column.ThisYear);
        var (times, unreadable) = (new Dictionary<int, double>(), new List<int>());
        foreach (var row in import.Rows.Where(row => DataLayer.HasAmount(column.Column, row)))
        {
            if (KnownYears.Read(reader, row) is { } date)
            {
                times[row] = date.IsYearOnly ? Calendar.MiddleOf(date.Day.Year) : Calendar.TimeOf(date.Day);
            }
            else
            {
                unreadable.Add(row);
            }
        }

        import.HasShortYears |= times.Keys.Any(row => reader.Read(row, out _) == CellOutcome.NoCentury);

        // Systems fill an empty date with their first day, such as 1 January 1900, and hardly a main is near that.
        var next = times.Values.Count(time => time is >= KnownYears.AfterFillers and < KnownYears.AfterFillers + 13);
        var early = times.Values.Where(time => time < KnownYears.AfterFillers).CountBy(time => time).ToList();
        var odd = early.Where(day => day.Value > Math.Max(1, next + early.Count - 1))
            .Select(day => day.Key).ToHashSet();

        // A slip far in the future would put off the whole plan.
        var years = times.Values.Select(time => (int)time).ToHashSet();
        var end = Enumerable.Range(column.ThisYear, 100).First(year => !years.Contains(year + 1));
        foreach (var (row, _) in times.Where(row => odd.Contains(row.Value) || row.Value >= end + 2).ToList())
        {
            times.Remove(row);
            unreadable.Add(row);
        }

        return new DateColumn(times, [.. DataLayer.Values(column.Column, unreadable).Select(value => value.Text)]);
    }
}
