using System.Text;
using LangPipe.Data.Text;

namespace LangPipe.Data.Tests;

public class TextDecoderTests
{
    private const string Sample = "name;Länge\r\nStraße;12,5 €\r\n";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Text_is_the_same_in_every_encoding(string name, bool marked)
    {
        var encoding = TextDecoder.Named(name)!;
        var decoded = TextDecoder.Decode([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Sample)]);
        Assert.Equal(
            (Sample, marked, encoding.CodePage), (decoded!.Text, decoded.HasByteOrderMark, decoded.Encoding.CodePage));
    }

    [Fact]
    public void A_named_encoding_outranks_the_guess_but_not_a_mark()
    {
        Assert.Equal(
            "Труба", TextDecoder.Decode(TextDecoder.Named("windows-1251")!.GetBytes("Труба"), "windows-1251")!.Text);
        Assert.Equal("Труба", TextDecoder.Decode(Encoding.UTF8.GetBytes("\uFEFFТруба"), "windows-1251")!.Text);
    }

    [Fact]
    public void A_stray_byte_does_not_garble_the_rest() =>
        Assert.Equal("Süd é Köln", TextDecoder.Decode([.. "Süd "u8, 0xE9, .. " Köln"u8])!.Text);

    [Fact]
    public void Binary_content_is_not_text()
    {
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);
        Assert.Null(TextDecoder.Decode(noise));
        Assert.Null(TextDecoder.Decode(new byte[100]));
        Assert.Equal("", TextDecoder.Decode([])!.Text);
    }
}
