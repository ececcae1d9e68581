using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Text;

/// <summary>The values are the terminal's codes.</summary>
internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Warning = 33,
}

/// <summary>Lines that fit the width, end in no blanks and break alike on every system.</summary>
internal sealed class TextPage(TextWriter output, bool colour)
{
    public const int Width = 100;

    public void Line(string text = "", Ink ink = Ink.Plain)
    {
        output.Write(colour && ink != Ink.Plain ? $"\e[{(int)ink}m{text.TrimEnd()}\e[0m" : text.TrimEnd());
        output.Write('\n');
    }

    public void Paragraph(string text, Ink ink) =>
        Wrapping.Lines(ControlCharacters.Line(text), Width).ForEach(line => Line(line, ink));

    /// <summary>One of several statements with no blank lines between them, so further lines are set in.</summary>
    public void Statement(string text, Ink ink)
    {
        foreach (var (index, line) in Wrapping.Lines(ControlCharacters.Line(text), Width - 2).Index())
        {
            Line(index == 0 ? line : "  " + line, ink);
        }
    }

    public void Heading(string text, char rule)
    {
        Paragraph(text, Ink.Bold);
        Line(new string(rule, Math.Min(Width, Wrapping.WidthOf(ControlCharacters.Line(text)))), Ink.Faint);
    }

    public void Verbatim(string text)
    {
        foreach (var line in Wrapping.Lines(text, Width - 2).DefaultIfEmpty(""))
        {
            Line("  " + line);
        }
    }
}
