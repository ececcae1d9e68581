using System.Globalization;

namespace LangPipe.Language.Formatting;

/// <summary>Lines up the anchors, then the trailing comments, of neighbouring lines.</summary>
internal static class Alignment
{
    public static void Apply(List<Line> lines)
    {
        // Comments and the further lines of a long value do not part two properties; a blank line does.
        PadRuns(
            lines.Where(line => line.StartsStatement || line.IsBlank),
            line => line.Anchor is var (kind, offset) ? ($"{line.Indent} {kind}", offset) : null);
        PadRuns(lines, line =>
            line.TrailingCommentLength is { } length ? ($"{line.Indent}", line.Text.Length - length) : null);
    }

    private static void PadRuns(IEnumerable<Line> lines, Func<Line, (string Kind, int Offset)?> placeOf)
    {
        var run = new List<(Line Line, int Offset, int Column)>();
        string? runKind = null;
        foreach (var line in lines)
        {
            var place = placeOf(line);
            if (place?.Kind != runKind)
            {
                Pad(run);
                runKind = place?.Kind;
            }

            if (place is var (_, offset))
            {
                run.Add((line, offset, Width(line.Text.ToString(0, offset))));
            }
        }

        Pad(run);
    }

    private static void Pad(List<(Line Line, int Offset, int Column)> run)
    {
        var target = run.Count == 0 ? 0 : run.Max(place => place.Column);
        run.ForEach(place => place.Line.Text.Insert(place.Offset, " ", target - place.Column));
        run.Clear();
    }

    private static int Width(string text) => new StringInfo(text[(text.LastIndexOf('\n') + 1)..]).LengthInTextElements;
}
