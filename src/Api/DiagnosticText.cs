using System.Globalization;
using System.Text;
using LangPipe.Language.Diagnostics;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Text;

namespace LangPipe;

/// <summary>
/// A diagnostic as people read it: place, code and message, then the line with a caret, then the hint.
/// </summary>
internal static class DiagnosticText
{
    private const int WidestExcerpt = 90;
    private const int LeadIn = 30;

    public static string Render(Diagnostic diagnostic, bool colour = false)
    {
        var (label, shade) = diagnostic.Severity == Severity.Error ? ("error", "1;31") : ("warning", "1;33");
        var gutter = Math.Max(diagnostic.Location.Line, diagnostic.HintLocation?.Line ?? 0)
            .ToString(CultureInfo.InvariantCulture).Length + 1;
        var heading = Paint($"{label} {diagnostic.Code}", shade);
        var text = new StringBuilder(
            $"{Place(diagnostic.Location)}: {heading}: {ControlCharacters.Line(diagnostic.Message)}\n");
        AppendExcerpt(diagnostic.Location, '^', shade);
        foreach (var (index, line) in (diagnostic.Hint?.Split('\n') ?? []).Index())
        {
            text.Append(' ', gutter).Append(index == 0 ? $" = {Paint("hint", "1;36")}: " : "         ")
                .Append(ControlCharacters.Line(line)).Append('\n');
        }

        if (diagnostic.HintLocation is { } other)
        {
            text.Append(' ', gutter).Append(" > ").Append(Place(other)).Append('\n');
            AppendExcerpt(other, '-', "1;36");
        }

        return text.ToString();

        string Paint(string words, string code) => colour ? $"\e[{code}m{words}\e[0m" : words;

        void AppendExcerpt(Location at, char mark, string code)
        {
            if (at.Excerpt is { } line)
            {
                var (before, marked, after) = Window(line, at.Column - 1, at.Length);
                text.Append(at.Line.ToString(CultureInfo.InvariantCulture).PadLeft(gutter)).Append(" | ")
                    .Append((before + marked + after).TrimEnd()).Append('\n');
                text.Append(' ', gutter).Append(" | ").Append(' ', Wrapping.WidthOf(before))
                    .Append(Paint(new string(mark, Math.Max(1, Wrapping.WidthOf(marked))), code)).Append('\n');
            }
        }
    }

    private static string Place(Location at) => $"{ControlCharacters.Line(at.Path)}:{at.Line}:{at.Column}";

    /// <summary>The part of a long line around the mark, safe to print.</summary>
    private static (string Before, string Marked, string After) Window(string line, int column, int length)
    {
        var start = Math.Clamp(column, 0, line.Length);
        var from = line.Length <= WidestExcerpt ? 0 : Math.Max(0, start - LeadIn);
        var to = Math.Min(line.Length, from + WidestExcerpt);
        var end = Math.Clamp(start + length, start, to);
        var before = (from > 0 ? "…" : string.Empty) + Safe(line[from..start]);
        var after = Safe(line[end..to]) + (to < line.Length ? "…" : string.Empty);
        return (before, Safe(line[start..end]), after);

        static string Safe(string part) => ControlCharacters.Line(part.Replace("\t", "    "));
    }
}
