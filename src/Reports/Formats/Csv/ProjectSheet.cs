using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Csv;

/// <summary>
/// A plan's projects of all years as one flat table, which the planner fills in and <c>import programme</c> reads. The
/// rows that are vetoed, done or for past the horizon follow them, so that they hold in the next plan too.
/// </summary>
internal static class ProjectSheet
{
    public const string Name = "projects";

    /// <summary>These are there even while they are empty.</summary>
    public static readonly string[] FilledIn = ["decision", "own_cost"];

    public static Table Of(Report report)
    {
        var schedule = report.Data.Children.FirstOrDefault(child => child.Key == "schedule");
        var (years, settled) = (schedule?.FindTable("years"), schedule?.FindTable("settled"));
        List<(Cell Year, Table Table, int Row)> rows =
        [
            .. from year in Enumerable.Range(0, years?.RowCount ?? 0)
               let table = years![Name]?.At(year).Content as Table
               from row in Enumerable.Range(0, table?.RowCount ?? 0)
               select (years!["year"]!.At(year), table!, row),
            .. Enumerable.Range(0, settled?.RowCount ?? 0).Select(row => (settled!["year"]!.At(row), settled, row)),
        ];
        var all = Table.Stacked(rows.ConvertAll(row => (row.Table, row.Row)));
        return Table.Of(
            rows.Count,
            all.Columns.Where(column => column.Key is not ("year" or "in_part"))
                .OrderBy(column => column.IsKept ? 2 : column.Key is "segments" or "reline" ? 1 : 0)
                .Select(column => column with
                {
                    At = row => column.At(row) is { Content: IReadOnlyList<string> names }
                        ? Joined(names, column.Key == "segments" ? all["in_part"]?.At(row).Content : null)
                        : column.At(row),
                    IsFilledIn = FilledIn.Contains(column.Key),
                })
                .Prepend(new Column("year", "Year", Quantity.CalendarYear, row => rows[row].Year)));
    }

    private static string Joined(IReadOnlyList<string> names, object? inPart) => string.Join(", ", names.Select(name =>
        inPart is IReadOnlyList<string> parts && parts.Contains(name) ? ListedWork.PartMark + name : name));
}
