using System.IO.Compression;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Csv;
using LangPipe.Reports.Formats.Xlsx;
using SpreadCheetah;

namespace LangPipe.Reports.Formats;

/// <summary>
/// A workbook: any plan's projects, then the answer with the single figures, and a sheet for each other table.
/// </summary>
internal static class XlsxFormat
{
    /// <summary>
    /// The earliest time that a zip can hold. With the true one, no two runs would give the same bytes.
    /// </summary>
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Report report, Stream output)
    {
        using var packed = new MemoryStream();

        // The library's calls are asynchronous, but on a stream in memory none of them ever waits.
        WriteAsync(report, packed).GetAwaiter().GetResult();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
        {
            // A zip ends with its comment, so the seal takes the place of these spaces.
            zip.Comment = "langpipe " + new string(' ', Seal.Length);
            foreach (var entry in zip.Entries)
            {
                entry.LastWriteTime = NoTime;
            }
        }

        packed.SetLength(packed.Length - Seal.Length);
        Seal.Write(packed, output);
    }

    private static async Task WriteAsync(Report report, MemoryStream packed)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null, PreserveStringWhitespace = true };
        using var book = await Spreadsheet.CreateNewAsync(packed, options).ConfigureAwait(false);
        var sheets = new WorkbookSheets(book, report.Spell);
        var tables = Sheet.TablesOf(report.Data).Where(sheet => sheet.Rows.Any())
            .Select(sheet => sheet with { Name = sheet.Name.Replace("schedule_years_", "", StringComparison.Ordinal) })
            .Where(sheet => sheet.Name != ProjectSheet.Name);

        // Whoever opens a plan looks for its work first.
        if (ProjectSheet.Of(report) is { RowCount: > 0 } programme)
        {
            await sheets.AddTableAsync(Sheet.Of(ProjectSheet.Name, programme)).ConfigureAwait(false);
            sheets.OfferDecisions(programme);
        }

        await sheets.AddSummaryAsync(report).ConfigureAwait(false);
        foreach (var sheet in tables.OrderBy(sheet => !sheet.Name.StartsWith("projects", StringComparison.Ordinal)))
        {
            await sheets.AddTableAsync(sheet).ConfigureAwait(false);
        }

        await book.FinishAsync().ConfigureAwait(false);
    }
}
