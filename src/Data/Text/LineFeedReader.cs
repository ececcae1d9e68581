using System.Text;

namespace LangPipe.Data.Text;

/// <summary>Decodes bytes as it goes, and ends every line with a line feed, however the file mixes line ends.</summary>
internal sealed class LineFeedReader(ArraySegment<byte> bytes, Encoding encoding) : TextReader
{
    private readonly StreamReader decoder = new(
        new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false),
        encoding,
        detectEncodingFromByteOrderMarks: false,
        bufferSize: 1 << 14);

    private bool afterReturn;

    public override string? ReadLine() => decoder.ReadLine();

    public override int Read(char[] buffer, int index, int count)
    {
        var kept = 0;
        while (kept < count && decoder.Read(buffer, index + kept, count - kept) is > 0 and var read)
        {
            kept += Normalise(buffer.AsSpan(index + kept, read));
        }

        return kept;
    }

    protected override void Dispose(bool disposing)
    {
        decoder.Dispose();
        base.Dispose(disposing);
    }

    private int Normalise(Span<char> text)
    {
        if (!afterReturn && !text.Contains('\r'))
        {
            return text.Length;
        }

        var kept = 0;
        foreach (var letter in text)
        {
            if (letter != '\n' || !afterReturn)
            {
                text[kept++] = letter == '\r' ? '\n' : letter;
            }

            afterReturn = letter == '\r';
        }

        return kept;
    }
}
