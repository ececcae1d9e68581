using System.IO.Compression;

namespace LangPipe.Data.Tables;

/// <summary>
/// Makes a copy of a workbook that the library would misread. It reads a cell of the type "e" (#N/A, #DIV/0!) as empty,
/// but hands on the text of a type that it does not know. And it sees the 1904 date system only as Excel spells it.
/// </summary>
internal static class WorkbookRepairs
{
    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    private static ReadOnlySpan<byte> SpeltOut1904 => " date1904=\"true\""u8;

    private static ReadOnlySpan<byte> Usual1904 => " date1904=\"1\"   "u8;

    public static bool CountsFrom1904(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook, writable: false));
        using var settings = new MemoryStream();
        foreach (var entry in archive.Entries.Where(IsSettings))
        {
            CopyRepaired(entry, settings);
        }

        return settings.GetBuffer().AsSpan().IndexOf(Usual1904.TrimEnd((byte)' ')) >= 0;
    }

    /// <summary>The workbook itself if it needs no repair, else the copy.</summary>
    public static byte[] Repaired(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook, writable: false));
        if (!archive.Entries.Any(entry => (IsSheet(entry) || IsSettings(entry)) && CopyRepaired(entry, Stream.Null)))
        {
            return workbook;
        }

        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in archive.Entries)
            {
                using var target = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                CopyRepaired(entry, target);
            }
        }

        return bytes.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase);

    private static bool IsSettings(ZipArchiveEntry entry) =>
        entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether there was anything to repair.</summary>
    private static bool CopyRepaired(ZipArchiveEntry entry, Stream target)
    {
        using var source = entry.Open();
        var buffer = new byte[1 << 16];
        var held = 0;
        var found = false;
        while (source.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            var chunk = buffer.AsSpan(0, held + read);
            found |= Replace(chunk, ErrorType, " t=\"x\""u8) | Replace(chunk, SpeltOut1904, Usual1904);

            // The attribute may lie across two chunks.
            held = Math.Min(chunk.Length, SpeltOut1904.Length - 1);
            target.Write(chunk[..^held]);
            chunk[^held..].CopyTo(buffer);
        }

        target.Write(buffer, 0, held);
        return found;
    }

    private static bool Replace(Span<byte> xml, ReadOnlySpan<byte> old, ReadOnlySpan<byte> asLong)
    {
        var found = false;
        while (xml.IndexOf(old) is >= 0 and var at)
        {
            asLong.CopyTo(xml[at..]);
            xml = xml[(at + old.Length)..];
            found = true;
        }

        return found;
    }
}
