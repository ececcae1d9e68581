using System.Globalization;
using System.Text;
using LangPipe.Language.Syntax;

namespace LangPipe.Language.Printing;

/// <summary>One line a node, indented by depth. Names, units and plain values stand on their parent's line.</summary>
internal static class AstOutline
{
    public static string Write(SyntaxTree tree)
    {
        var text = new StringBuilder();
        foreach (var node in tree.Declarations.Concat<SyntaxNode>(tree.Comments).OrderBy(node => node.Span.Start))
        {
            Write(text, node, role: "", depth: 0);
        }

        return text.ToString();
    }

    private static void Write(StringBuilder text, SyntaxNode node, string role, int depth)
    {
        var (kind, parts) = SyntaxParts.Describe(node);
        var nested = new List<(string Role, SyntaxNode Node)>();
        text.Append(' ', 2 * depth).Append(role).Append(kind);
        foreach (var (key, value) in parts)
        {
            if (Inline(value) is { } inline)
            {
                text.Append(' ').Append(key).Append('=').Append(inline);
            }
            else if (value is SyntaxNode child)
            {
                nested.Add(($"{key}: ", child));
            }
            else if (value is IEnumerable<SyntaxNode> children)
            {
                nested.AddRange(children.Select(each => ("", each)));
            }
        }

        var (line, column) = node.Span.Source.PositionOf(node.Span.Start);
        text.Append(CultureInfo.InvariantCulture, $"  @{line}:{column}\n");
        nested.ForEach(child => Write(text, child.Node, child.Role, depth + 1));
    }

    private static string? Inline(object? value) => value switch
    {
        string text => text.All(char.IsAsciiLetterLower) && text != "" ? text : Quoted(text),
        bool truth => truth ? "true" : "false",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        Name name => name.IsQuoted ? Quoted(name.Text) : name.Text,
        IEnumerable<Name> names => string.Join(',', names.Select(Inline)),
        UnitExpression unit =>
            string.Concat(unit.Factors.Select(factor => (factor.Divides ? "/" : "*") + factor.Name)).TrimStart('*'),
        _ => null,
    };

    private static string Quoted(string text) =>
        Quoting.Quote(string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character)));
}
