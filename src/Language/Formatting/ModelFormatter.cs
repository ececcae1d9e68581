using LangPipe.Language.Syntax;

namespace LangPipe.Language.Formatting;

/// <summary>
/// The one style. Only the space between tokens is rewritten, so no comment, name or number can be lost or respelt.
/// </summary>
internal static class ModelFormatter
{
    /// <summary>Null for a file with syntax errors, whose meaning is not known well enough to keep.</summary>
    public static string? Format(SyntaxTree tree)
    {
        if (!tree.Diagnostics.IsEmpty)
        {
            return null;
        }

        var lines = new LineBreaker(tree).Break();
        Alignment.Apply(lines);
        var ending = LineEndingOf(tree.Source.Text);
        return string.Concat(lines.Select(line => line.Text.Replace("\n", ending).Append(ending).ToString()));
    }

    private static string LineEndingOf(string text) =>
        text.IndexOf('\n') is > 0 and var at && text[at - 1] == '\r' ? "\r\n" : "\n";
}
