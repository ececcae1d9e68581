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

        var reader = new DateReader(column.Column, format, KnownYears.Latest);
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

        // Systems fill an empty date with their first day, such as 1 January 1900, and hardly a main is near that.
        var first = times.Values.DefaultIfEmpty().Min();
        var filled = times.Where(row => row.Value == first).Select(row => row.Key).ToList();
        if (first < KnownYears.AfterFillers
            && filled.Count > Math.Max(1, times.Values.Count(time => time > first && time < first + 15)))
        {
            filled.ForEach(row => times.Remove(row));
            unreadable.AddRange(filled);
        }

        return new DateColumn(times, [.. DataLayer.Values(column.Column, unreadable).Select(value => value.Text)]);
    }
}
