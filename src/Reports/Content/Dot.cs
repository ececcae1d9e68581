using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Graphviz's DOT language.</summary>
internal static class Dot
{
    /// <summary>A label in quotes that shows each line as it is written, whatever it holds.</summary>
    public static string Quote(params IEnumerable<string> lines) => $"\"{string.Join("\\n", lines.Select(Escape))}\"";

    // Graphviz reads backslash sequences and HTML entities in a label.
    private static string Escape(string line) =>
        ControlCharacters.Line(line).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
