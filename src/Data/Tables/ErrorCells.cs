using System.IO.Compression;

namespace LangPipe.Data.Tables;

/// <summary>
/// The workbook library reads a cell of the type "e" (#N/A, #DIV/0!) as empty, but hands on the text of a type that it
/// does not know. So a workbook with such cells is read from a copy in which they have another type.
/// </summary>
internal static class ErrorCells
{
    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>The workbook itself if it has no errors, else the copy.</summary>
    public static byte[] AsText(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook, writable: false));
        if (!archive.Entries.Any(entry => IsSheet(entry) && CopyRetyped(entry, Stream.Null)))
        {
            return workbook;
        }

        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in archive.Entries)
            {
                using var target = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                CopyRetyped(entry, target);
            }
        }

        return bytes.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether there was any error cell.</summary>
    private static bool CopyRetyped(ZipArchiveEntry entry, Stream target)
    {
        using var source = entry.Open();
        var buffer = new byte[1 << 16];
        var (held, found) = (0, false);
        while (source.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            var chunk = buffer.AsSpan(0, held + read);
            found |= Retype(chunk);

            // The attribute may lie across two chunks.
            held = Math.Min(chunk.Length, ErrorType.Length - 1);
            target.Write(chunk[..^held]);
            chunk[^held..].CopyTo(buffer);
        }

        target.Write(buffer, 0, held);
        return found;
    }

    private static bool Retype(Span<byte> xml)
    {
        var found = false;
        while (xml.IndexOf(ErrorType) is >= 0 and var at)
        {
            xml.Slice(at, ErrorType.Length).Replace((byte)'e', (byte)'x');
            xml = xml[(at + ErrorType.Length)..];
            found = true;
        }

        return found;
    }
}
