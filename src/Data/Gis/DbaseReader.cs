using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;
using LangPipe.Data.Text;

namespace LangPipe.Data.Gis;

/// <summary>
/// Reads the table of a shapefile. Its cells are text of fixed widths, and are handed on as such, so that a bad one
/// is reported only if it is used and does not refuse the file.
/// </summary>
internal static class DbaseReader
{
    private const int DescriptorLength = 32;
    private const byte EndOfDescriptors = 0x0D;
    private const int LanguageDriverOffset = 29;

    /// <summary>The code page of each language driver. 0x57, "the writer's own", tells the reader nothing.</summary>
    private static readonly Dictionary<byte, int> DriverPages = new()
    {
        [0x01] = 437,
        [0x02] = 850,
        [0x03] = 1252,
        [0x13] = 932,
        [0x1F] = 852,
        [0x26] = 866,
        [0x4D] = 936,
        [0x4E] = 949,
        [0x4F] = 950,
        [0x50] = 874,
        [0x58] = 1252,
        [0x59] = 1252,
        [0x64] = 852,
        [0x65] = 866,
        [0x66] = 865,
        [0x6A] = 737,
        [0x6B] = 857,
        [0x78] = 950,
        [0x79] = 949,
        [0x7A] = 936,
        [0x7B] = 932,
        [0x7C] = 874,
        [0x7D] = 1255,
        [0x7E] = 1256,
        [0xC8] = 1250,
        [0xC9] = 1251,
        [0xCA] = 1254,
        [0xCB] = 1253,
        [0xCC] = 1257,
    };

    public static long RecordCount(byte[] bytes) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4));

    /// <summary>The table's lines are the numbers of its records, from 1, without those marked as deleted.</summary>
    public static Table? Read(byte[] bytes, TableRequest request, Action<DataProblem> report)
    {
        if (LayoutOf(bytes) is not var (start, width, fields))
        {
            report(DataProblem.Unreadable("the .dbf file is cut short, damaged, or not a dBase table"));
            return null;
        }

        var stated = StatedEncoding(bytes, request);
        var encoding = stated ?? TextDecoder.Guess(bytes.AsSpan(start));
        string[] names = [.. fields.Select(field => Words.Trim(encoding.GetString(field.Name)).ToString())];
        if (new Header(Place.Start, names).Select(request.Columns, report) is not { } columns)
        {
            return null;
        }

        var lines = new List<int>();
        var letters = new char[encoding.GetMaxCharCount(width) + "-2147483648".Length];
        for (var record = 0; record < Math.Min(RecordCount(bytes), request.MostRows); record++)
        {
            var row = bytes.AsSpan(start + (record * width), width);
            if (row[0] == '*')
            {
                continue;
            }

            lines.Add(record + 1);
            foreach (var column in columns)
            {
                var field = fields[column.Field];
                var cell = CellOf(field.Type, row.Slice(field.Offset, field.Length), encoding, letters);
                column.Add(cell, isTyped: field.Type is 'N' or 'F' or 'I' && !cell.IsEmpty && !cell.Contains(','));
            }
        }

        var table = new Table { Columns = columns, Lines = lines };
        if (stated is null && encoding.IsSingleByte)
        {
            DelimitedReader.ReportGuess(table, encoding, report);
        }

        return table;
    }

    private static ReadOnlySpan<char> CellOf(char type, ReadOnlySpan<byte> bytes, Encoding encoding, char[] letters)
    {
        if (type == 'I' && bytes.Length == sizeof(int))
        {
            return BinaryPrimitives.ReadInt32LittleEndian(bytes).ToString(CultureInfo.InvariantCulture);
        }

        var text = Words.Trim(letters.AsSpan(0, encoding.GetChars(bytes.TrimEnd(" \0"u8), letters)));
        return (type, text.IsEmpty ? ' ' : char.ToUpperInvariant(text[0])) switch
        {
            ('N' or 'F', '*') => [],
            ('D', _) when !text.ContainsAnyExcept('0') => [],
            ('D', _) when text.Length == "yyyyMMdd".Length => $"{text[..4]}-{text[4..6]}-{text[6..]}",
            ('L', var mark) => mark is 'T' or 'Y' ? "true" : mark is 'F' or 'N' ? "false" : "",
            _ => text,
        };
    }

    private static Encoding? StatedEncoding(byte[] bytes, TableRequest request)
    {
        var driverPage = DriverPages.GetValueOrDefault(bytes[LanguageDriverOffset]);
        return (request.Encoding is { } name ? TextDecoder.Named(name) : null)
            ?? (request.Beside(".cpg") is { } page ? CodePage(TextDecoder.Decode(page)?.Text.Trim() ?? "") : null)
            ?? (driverPage > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(driverPage) : null);
    }

    // Esri writes "1251", "ANSI 1251", "OEM 866" or "88591"; others write a name.
    private static Encoding? CodePage(string text) => string.Concat(text.Where(char.IsAsciiDigit)) switch
    {
        "8" or "65001" => Encoding.UTF8,
        ['8', '8', '5', '9', .. var part] => TextDecoder.Named($"iso-8859-{part}"),
        { Length: 3 or 4 or 5 } number when !text.Contains("GB", StringComparison.OrdinalIgnoreCase)
            && int.Parse(number, CultureInfo.InvariantCulture) is > 0 and <= ushort.MaxValue and var page =>
            CodePagesEncodingProvider.Instance.GetEncoding(page),
        _ => text is "" ? null : TextDecoder.Named(text),
    };

    private static (int Start, int Width, List<Field> Fields)? LayoutOf(byte[] bytes)
    {
        if (bytes.Length <= DescriptorLength)
        {
            return null;
        }

        int start = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8));
        int width = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10));
        if (start <= DescriptorLength || start + (RecordCount(bytes) * width) > bytes.Length)
        {
            return null;
        }

        // Each record starts with the mark of deletion.
        var fields = new List<Field>();
        var offset = 1;
        for (var at = DescriptorLength; at + DescriptorLength <= start && bytes[at] != EndOfDescriptors;)
        {
            var descriptor = bytes.AsSpan(at, DescriptorLength);
            var name = descriptor[..11].IndexOf((byte)0) is >= 0 and var end ? descriptor[..end] : descriptor[..11];
            fields.Add(new Field(name.ToArray(), (char)descriptor[11], offset, descriptor[16]));
            offset += descriptor[16];
            at += DescriptorLength;
        }

        return offset <= width && fields.TrueForAll(field => field.Length > 0) ? (start, width, fields) : null;
    }

    private sealed record Field(byte[] Name, char Type, int Offset, int Length);
}
