using LangPipe.Language.Formatting;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using LangPipe.LanguageServer.Protocol;

namespace LangPipe.LanguageServer.Features;

internal static class Reformatting
{
    /// <summary>No edits for a buffer that is formatted already or has syntax errors.</summary>
    public static TextEdit[] Of(SyntaxTree tree) =>
        ModelFormatter.Format(tree) is { } formatted && formatted != tree.Source.Text
            ? [new TextEdit(new TextSpan(tree.Source, 0, tree.Source.Text.Length).ToRange(), formatted)]
            : [];
}
