using LangPipe.Language.Text;

namespace LangPipe.Language.Diagnostics;

/// <summary>
/// A place in a model or data file. <paramref name="Excerpt"/> is the whole line, where there is one.
/// </summary>
internal sealed record Location(string Path, int Line, int Column, int Length = 0, string? Excerpt = null)
{
    public static Location StartOf(string path) => new(path, 1, 1);

    public static implicit operator Location(TextSpan span)
    {
        var (line, column) = span.Source.PositionOf(span.Start);
        return new Location(span.Source.Path, line, column, span.Length, span.Source.LineText(line));
    }
}
