using System.Text;
using LangPipe.Language.Formatting;
using LangPipe.Language.Parsing;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Comments for a first model. They quote users' headers and cells, which must not break out of them.
/// </summary>
internal static class Comments
{
    /// <summary>With its indent and its slashes, a line stays within 120 letters.</summary>
    private const int Width = 114;

    /// <summary>A paragraph, on as many lines as it needs.</summary>
    public static string Of(string text)
    {
        var lines = new List<StringBuilder>();
        foreach (var word in OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [] || lines[^1].Length + word.Length > Width)
            {
                lines.Add(new StringBuilder("//"));
            }

            lines[^1].Append(' ').Append(word);
        }

        return string.Join('\n', lines);
    }

    /// <summary>Declarations that are not yet to be read.</summary>
    public static string Out(string declarations) =>
        string.Join('\n', Formatted(declarations).TrimEnd().Split('\n').Select(line => $"// {line}"));

    public static string Formatted(string text) =>
        ModelFormatter.Format(ModelParser.Parse(new SourceText("", text))) ?? text;

    // A header may run over several lines of its cell, and a model's text may not.
    public static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Quote(string text) => Quoting.Quote(OneLine(text));
}
