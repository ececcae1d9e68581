using LangPipe.Language.Syntax;

namespace LangPipe.Language.Printing;

/// <summary>A syntax tree as <c>emit ast</c> shows it. Both forms end with a line break.</summary>
internal static class AstPrinter
{
    public static string ToText(SyntaxTree tree) => AstOutline.Write(tree);

    public static string ToJson(SyntaxTree tree) => AstJson.Write(tree);
}
