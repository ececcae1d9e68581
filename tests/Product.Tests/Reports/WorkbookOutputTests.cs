using System.IO.Compression;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats;
using LangPipe.Reports.Formats.Csv;
using LangPipe.Reports.Formats.Xlsx;
using MiniExcelLibs;
using SpreadCheetah;

namespace LangPipe.Product.Tests.Reports;

/// <summary>Workbooks are read back by another library than wrote them.</summary>
public sealed class WorkbookOutputTests : IDisposable
{
    private static readonly string Town = Repository.PathOf("examples/planned-town.pnet");

    private readonly TempFolder folder = new();

    private string Book => folder.PathOf("plan.xlsx");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_table_has_a_sheet_with_the_figures_of_the_json_and_their_units()
    {
        Langpipe.Call("run", Town, "--output", Book).Succeeded();
        var (json, rows) = (Langpipe.JsonOfFile(Town), Rows("segments"));

        Assert.Equal(["projects", "summary", "projects_segments"], MiniExcel.GetSheetNames(Book)[..3]);
        Assert.Equal(
            json.At("segments").EnumerateArray().Select(row => (row.Text("name"), row.Number("failures_per_yr"))),
            rows.Skip(1).Select(row => ((string)row[0]!, (double)row[rows[0].IndexOf("Failures (/yr)")]!)));
        var length = Rows("summary").Single(row => "network.length_m".Equals(row[3]));
        Assert.Equal([json.Number("network.length_m"), "m"], length[1..3]);
    }

    [Fact]
    public void The_header_is_frozen_and_an_estimate_is_marked_by_its_format()
    {
        Langpipe.Call("run", Town, "--output", Book).Succeeded();

        Assert.Matches("<pane [^>]*ySplit=\"1\"[^>]*state=\"frozen\"", Part("xl/worksheets/sheet1.xml"));
        Assert.Contains("formatCode=\"&quot;≈&quot;#,##0\"", Part("xl/styles.xml"));
    }

    [Theory]
    [InlineData("007")]
    [InlineData("=1+1")]
    [InlineData("10-11")]
    [InlineData("TRUE")]
    [InlineData("<Główna> & \"co\"")]
    [InlineData("a_x0041_b")]
    public void A_name_stays_text(string name)
    {
        using (var file = File.Create(Book))
        {
            XlsxFormat.Write(Samples.Named(name), file);
        }

        Assert.Equal(name, Rows("segments")[1][0]);
        Assert.DoesNotContain("<f>", Part("xl/worksheets/sheet2.xml"));
    }

    [Fact]
    public void Nothing_in_it_tells_when_it_was_written()
    {
        Langpipe.Call("run", Town, "--output", Book).Succeeded();
        using var zip = ZipFile.OpenRead(Book);

        Assert.All(zip.Entries, entry => Assert.Equal(1980, entry.LastWriteTime.Year));
        Assert.Null(zip.GetEntry("docProps/core.xml"));
    }

    [Fact]
    public async Task A_table_too_long_for_a_sheet_goes_on_in_the_next()
    {
        await using (var file = File.Create(Book))
        {
            await using var book = await Spreadsheet.CreateNewAsync(file);
            var sheet = Sheet.TablesOf(Samples.Named("a", "b", "c").Data).Single();
            await new WorkbookSheets(book, new Spelling(null), mostRows: 2).AddTableAsync(sheet);
            await book.FinishAsync();
        }

        Assert.Equal(["a", "b"], Rows("segments").Skip(1).Select(row => row[0]));
        Assert.Equal(["c"], Rows("segments (2)").Skip(1).Select(row => row[0]));
    }

    [Fact]
    public void It_is_not_printed()
    {
        var call = Langpipe.Call("run", Town, "--format", "xlsx");

        Assert.Equal((2, ""), (call.Exit, call.Output));
        Assert.Contains("--output plan.xlsx", call.Error);
    }

    private List<List<object?>> Rows(string sheet) =>
        [.. MiniExcel.Query(Book, sheetName: sheet).Select(row => ((IDictionary<string, object?>)row).Values.ToList())];

    private string Part(string name)
    {
        using var zip = ZipFile.OpenRead(Book);
        using var reader = new StreamReader(zip.GetEntry(name)!.Open());
        return reader.ReadToEnd();
    }
}
