using System.IO.Compression;
using System.Security;
using System.Text;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>What a workbook has besides its cells.</summary>
internal sealed record WorkbookStyle
{
    /// <summary>Each sheet ends in so many spaces.</summary>
    public int Padding { get; init; }

    /// <summary>Of every number.</summary>
    public string Format { get; init; } = "General";

    public string? Date1904 { get; init; }

    /// <summary>Ranges, parted by spaces.</summary>
    public string Merged { get; init; } = "";
}

/// <summary>Writes the least that is a workbook, from sheets given as comma-separated lines.</summary>
internal static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";

    public static byte[] Of(int padding, params (string Name, string Lines)[] sheets) =>
        Of(new WorkbookStyle { Padding = padding }, sheets);

    public static byte[] Of(WorkbookStyle style, params (string Name, string Lines)[] sheets)
    {
        var settings = style.Date1904 is null ? "" : $"<workbookPr date1904=\"{style.Date1904}\"/>";
        var merges = style.Merged.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(range => $"<mergeCell ref=\"{range}\"/>");
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var names =
                sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"s{i}\"/>");
            var links = sheets.Select((_, i) =>
                $"<Relationship Id=\"s{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/s{i}.xml\"/>");
            Add(
                archive,
                "workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\">{settings}"
                    + $"<sheets>{string.Concat(names)}</sheets></workbook>");
            Add(
                archive,
                "styles.xml",
                $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" "
                    + $"formatCode=\"{SecurityElement.Escape(style.Format)}\"/></numFmts><cellXfs>"
                    + "<xf numFmtId=\"0\"/><xf numFmtId=\"164\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>");
            Add(
                archive,
                "_rels/workbook.xml.rels",
                "<Relationships "
                    + $"xmlns=\"{Schemas}/package/2006/relationships\">{string.Concat(links)}</Relationships>");
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows =
                    sheet.Lines.Split('\n').Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>");
                Add(
                    archive,
                    $"worksheets/s{i}.xml",
                    $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData>"
                        + $"<mergeCells>{string.Concat(merges)}</mergeCells></worksheet>",
                    style.Padding);
            }
        }

        return stream.ToArray();
    }

    private static string Cell(string text) => text switch
    {
        "" => "<c/>",
        ['#', ..] => $"<c t=\"e\"><f>1/0</f><v>{text}</v></c>",
        _ when double.TryParse(text, out _) => $"<c s=\"1\"><v>{text}</v></c>",
        _ => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>",
    };

    private static void Add(ZipArchive archive, string name, string xml, int padding = 0)
    {
        using var entry = archive.CreateEntry($"xl/{name}").Open();
        entry.Write(Encoding.UTF8.GetBytes(xml));
        var spaces = new byte[padding];
        Array.Fill(spaces, (byte)' ');
        entry.Write(spaces);
    }
}
