namespace LangPipe.Language.Text;

/// <summary>The decoded text of one model file. Lines and columns count from 1, columns in UTF-16 units.</summary>
internal sealed class SourceText(string path, string text)
{
    private readonly Lazy<int[]> lineStarts = new(() => FindLineStarts(text));

    /// <summary>The path as it is shown to the user.</summary>
    public string Path { get; } = path;

    public string Text { get; } = text;

    public int LineCount => lineStarts.Value.Length;

    public int StartOfLine(int line) => lineStarts.Value[line - 1];

    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(lineStarts.Value, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public (int Line, int Column) PositionOf(int offset)
    {
        var line = LineAt(offset);
        return (line, offset - StartOfLine(line) + 1);
    }

    public string LineText(int line) =>
        Text[StartOfLine(line)..(line < LineCount ? StartOfLine(line + 1) : Text.Length)].TrimEnd('\r', '\n');

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
