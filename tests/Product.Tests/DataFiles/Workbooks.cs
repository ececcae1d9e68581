using System.IO.Compression;
using System.Text;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Writes the least that is a workbook, from sheets given as comma-separated lines.</summary>
internal static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";

    /// <summary>Each sheet ends in <paramref name="padding"/> spaces.</summary>
    public static byte[] Of(int padding, params (string Name, string Lines)[] sheets)
    {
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
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(names)}</sheets></workbook>");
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
                    $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>",
                    padding);
            }
        }

        return stream.ToArray();
    }

    private static string Cell(string text) => text switch
    {
        ['#', ..] => $"<c t=\"e\"><f>1/0</f><v>{text}</v></c>",
        _ when double.TryParse(text, out _) => $"<c><v>{text}</v></c>",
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
