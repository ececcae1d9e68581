using System.Buffers;
using System.Text;

namespace LangPipe.Data.Text;

/// <summary>Reads the odd byte of a code page that pasting has left in UTF-8 text, so that nothing is lost.</summary>
internal sealed class StrayBytes(Func<Encoding> codePage) : DecoderFallback
{
    public override int MaxCharCount => 4;

    /// <summary>Text in a code page forms a valid sequence only by chance, and so less often than not.</summary>
    public static bool AreFew(ReadOnlySpan<byte> bytes)
    {
        var sound = 0;
        var stray = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
        {
            var isSound = Rune.DecodeFromUtf8(bytes[next..], out _, out var length) == OperationStatus.Done;
            (sound, stray) = isSound ? (sound + 1, stray) : (sound, stray + 1);
            bytes = bytes[(next + length)..];
        }

        return stray == 0 || stray < sound;
    }

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(codePage);

    private sealed class Letters(Func<Encoding> codePage) : DecoderFallbackBuffer
    {
        private string letters = "";

        public override int Remaining => letters.Length;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            letters = codePage().GetString(bytesUnknown);
            return true;
        }

        public override char GetNextChar()
        {
            (var next, letters) = letters is [var first, .. var rest] ? (first, rest) : ('\0', "");
            return next;
        }

        public override bool MovePrevious() => false;
    }
}
