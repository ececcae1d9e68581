using LangPipe.Model;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Csv;
using SpreadCheetah;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace LangPipe.Reports.Formats.Xlsx;

/// <summary>Lays out the sheets of a workbook. Widths are in letters, as Excel counts them.</summary>
/// <param name="book">The workbook that is being written.</param>
/// <param name="spell">Gives the units.</param>
/// <param name="mostRows">
/// Under its header, a sheet of Excel's holds no more. A longer table goes on in another.
/// </param>
internal sealed class WorkbookSheets(Spreadsheet book, Spelling spell, int mostRows = (1 << 20) - 1)
{
    private const int LongestName = 31;
    private const int RowsMeasured = 200;
    private const int NumberWidth = 13;
    private const int WidestText = 60;

    /// <summary>For the button of the filter.</summary>
    private const int Margin = 3;

    /// <summary>In points.</summary>
    private const int LineHeight = 15;

    private static readonly (string Label, Quantity Quantity, int Width)[] SummaryColumns =
    [
        ("Figure", Quantity.Text, 46), ("Value", Quantity.Number, 24), ("Unit", Quantity.Text, 10),
        ("Key in the JSON", Quantity.Text, 44),
    ];

    private readonly WorkbookCells cells = new(book);
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    public async Task AddSummaryAsync(Report report)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        foreach (var (index, column) in SummaryColumns.Index())
        {
            options.Column(index + 1).Width = column.Width;
        }

        await book.StartWorksheetAsync(FreeName("summary"), options).ConfigureAwait(false);
        await AddAsync([cells.Text(report.Title, cells.Title)]).ConfigureAwait(false);
        foreach (var prose in report.Lead)
        {
            await AddParagraphAsync(prose.IsWarning ? $"Note: {prose.Text}" : prose.Text).ConfigureAwait(false);
        }

        await AddParagraphAsync($"A number shown with {Spelling.InexactMark} is bounded or an estimate.")
            .ConfigureAwait(false);
        await AddAsync([.. SummaryColumns.Select(column => cells.Heading(column.Label, column.Quantity))])
            .ConfigureAwait(false);
        foreach (var field in Sheet.ValuesOf(report.Data).Where(field => field.Key is not ("format" or "notes")))
        {
            var label = cells.Text(field.Label);
            var unit = cells.Text(spell.Unit(field.Quantity));
            await AddAsync([label, cells.Of(field.Value, field.Quantity), unit, cells.Text(field.Key)])
                .ConfigureAwait(false);
        }
    }

    public async Task AddTableAsync(Sheet sheet)
    {
        var headings = sheet.Headings;
        StyledCell[] header = [.. headings.Select(heading => cells.Heading(TitleOf(heading, sheet), heading.Quantity))];
        foreach (var (index, row) in sheet.Rows.Index())
        {
            if (index % mostRows == 0)
            {
                await book.StartWorksheetAsync(FreeName(sheet.Name), OptionsFor(sheet)).ConfigureAwait(false);
                await AddAsync(header).ConfigureAwait(false);
            }

            await AddAsync([.. row.Select((cell, at) => cells.Of(cell, headings[at].Quantity))]).ConfigureAwait(false);
        }
    }

    /// <summary>Of the sheet just written. Rows that the planner adds below it get the list too.</summary>
    public void OfferDecisions(Table projects)
    {
        var place = Sheet.FlatColumns(projects).Index().First(column => column.Item.Key == "decision").Index;
        var letters = SpreadsheetUtility.GetColumnName(place + 1);
        var words = Enum.GetValues<Decision>().Except([Decision.Proposed]).Select(word => Spelling.Word(word));
        book.AddDataValidation($"{letters}2:{letters}{mostRows + 1}", DataValidation.ListValues(words));
    }

    private ValueTask AddAsync(StyledCell[] row) => book.AddRowAsync(row);

    // Excel does not fit a row's height to merged cells.
    private ValueTask AddParagraphAsync(string text)
    {
        var lines = 1 + (text.Length / SummaryColumns.Sum(column => column.Width));
        var height = new RowOptions { Height = Math.Min(400, (lines + 0.5) * LineHeight) };
        book.MergeCells($"A{book.NextRowNumber}:D{book.NextRowNumber}");
        return book.AddRowAsync(new[] { cells.Text(text, cells.Paragraph) }, height);
    }

    /// <summary>A label such as "Range" is clear beside its figure in a report, but a sheet may have several.</summary>
    private string TitleOf(Heading heading, Sheet sheet) => spell.Heading(
        heading.Label is "" || sheet.Headings.Count(other =>
            other.Label.Equals(heading.Label, StringComparison.OrdinalIgnoreCase)) > 1
            ? heading.Key.Replace('_', ' ')
            : heading.Label,
        heading.Quantity);

    private WorksheetOptions OptionsFor(Sheet sheet)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(sheet.Headings.Count)}1"),
        };
        var sample = sheet.Rows.Take(RowsMeasured).Select(row => row.ToArray()).ToList();
        foreach (var (index, heading) in sheet.Headings.Index())
        {
            var longestWord = TitleOf(heading, sheet).Split(' ').Max(word => word.Length);
            var longestCell = sample.Max(row => (row[index].Content as string)?.Length ?? NumberWidth);
            options.Column(index + 1).Width = Math.Min(WidestText, Math.Max(longestWord, longestCell) + Margin);
            options.Column(index + 1).Hidden = heading.IsForScripts;
        }

        return options;
    }

    private string FreeName(string wanted) => Enumerable.Range(1, int.MaxValue - 1)
        .Select(count => count == 1 ? "" : $" ({count})")
        .Select(suffix => wanted[..Math.Min(wanted.Length, LongestName - suffix.Length)] + suffix)
        .First(names.Add);
}
