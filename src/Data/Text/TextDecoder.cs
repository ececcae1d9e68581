using System.Text;

namespace LangPipe.Data.Text;

internal sealed record DecodedText(string Text, Encoding Encoding, bool HasByteOrderMark);

/// <summary>Turns a file's bytes into text, in the encoding that the program which saved it chose.</summary>
internal static class TextDecoder
{
    private const int SampleLength = 4096;
    private const int WesternCodePage = 1252;

    private static readonly Encoding Utf8Text =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes(Western));

    /// <summary>The text without its byte order mark, or null for binary content.</summary>
    public static DecodedText? Decode(byte[] bytes, string? encodingName = null)
    {
        if (Detect(bytes, encodingName) is not var (encoding, markLength))
        {
            return null;
        }

        var text = encoding.GetString(bytes, markLength, bytes.Length - markLength);
        return new DecodedText(text, encoding, markLength > 0);
    }

    /// <summary>
    /// The encoding and the length of the byte order mark, or null for binary content. A mark outranks
    /// <paramref name="encodingName"/>, which outranks what the bytes suggest.
    /// </summary>
    public static (Encoding Encoding, int MarkLength)? Detect(ReadOnlySpan<byte> bytes, string? encodingName = null)
    {
        if (FromMark(bytes) is { } marked)
        {
            return (marked, marked.Preamble.Length);
        }

        var sample = bytes[..Math.Min(bytes.Length, SampleLength)];
        if (UnmarkedUtf16(sample) is { } wide)
        {
            return (wide, 0);
        }

        var named = encodingName is null ? null : Named(encodingName);
        if (named is not UnicodeEncoding && LooksBinary(sample))
        {
            return null;
        }

        return (named ?? Guess(bytes), 0);
    }

    /// <summary>UTF-8 if nearly all the bytes bear that out, else the Western code page.</summary>
    public static Encoding Guess(ReadOnlySpan<byte> bytes) => StrayBytes.AreFew(bytes) ? Utf8Text : Western();

    /// <summary>The encoding that a name such as "windows-1251" or "utf-8" stands for, or null.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>All code pages agree on ASCII, and nearly all on the no-break space.</summary>
    public static bool DependsOnCodePage(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\u00A1', char.MaxValue);

    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;

    private static Encoding? FromMark(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8Text,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Digits, separators and line ends are ASCII in every script, so UTF-16 has many zeros, nearly all on one side.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> sample)
    {
        var pairs = sample.Length / 2;
        var little = 0;
        var big = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            var first = sample[2 * pair];
            var second = sample[(2 * pair) + 1];
            if (first == 0 && second == 0)
            {
                return null;
            }

            little += second == 0 && !IsControl(first) ? 1 : 0;
            big += first == 0 && !IsControl(second) ? 1 : 0;
        }

        if (Math.Max(little, big) * 5 <= pairs || Math.Min(little, big) * 10 > Math.Max(little, big))
        {
            return null;
        }

        return little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool LooksBinary(ReadOnlySpan<byte> sample)
    {
        var controls = 0;
        foreach (var value in sample)
        {
            controls += IsControl(value) ? 1 : 0;
        }

        // Some programs pad a text file with zeros at its end.
        return sample.TrimEnd((byte)0).Contains((byte)0)
            || (controls - sample.Count((byte)0)) * 10 > sample.Length + 10
            || (sample.Length > 0 && sample[0] == 0);
    }

    private static bool IsControl(byte value) => value is < (byte)'\t' or (> (byte)'\r' and < (byte)' ');
}
