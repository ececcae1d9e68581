using System.Globalization;
using System.Text.RegularExpressions;
using LangPipe.Language.Parsing;
using LangPipe.Language.Printing;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;

namespace LangPipe.Language.Tests;

/// <summary>Short ways to parse text and to compare what was parsed.</summary>
internal static partial class Parsed
{
    public static SyntaxTree Tree(string text)
    {
        var tree = ModelParser.Parse(new SourceText("model.pnet", text));
        ProducedCodes.Record(tree.Diagnostics.Select(diagnostic => diagnostic.Code));
        return tree;
    }

    /// <summary>The declarations, then the comments, without their places.</summary>
    public static string Shape(SyntaxTree tree) =>
        Place().Replace(
            AstPrinter.ToText(tree with { Comments = [] }) + AstPrinter.ToText(tree with { Declarations = [] }), "");

    /// <summary>An expression with every grouping made plain, and units in square brackets.</summary>
    public static string Bracketed(Expression value) => value switch
    {
        NumberLiteral number =>
            number.Value.ToString(CultureInfo.InvariantCulture) + (number.Unit is null ? "" : Bracketed(number.Unit)),
        UnitExpression unit =>
            $"[{string.Join(' ', unit.Factors.Select(part => (part.Divides ? "/" : "") + part.Name))}]",
        UnaryExpression unary => $"({SyntaxParts.Symbol(unary.Operator)} {Bracketed(unary.Operand)})",
        BinaryExpression both =>
            $"({Bracketed(both.Left)} {SyntaxParts.Symbol(both.Operator)} {Bracketed(both.Right)})",
        ConditionalExpression choice =>
            $"({Bracketed(choice.Condition)} ? {Bracketed(choice.Then)} : {Bracketed(choice.Else)})",
        CallExpression call => $"{call.Function.Text}({string.Join(", ", call.Arguments.Select(Bracketed))})",
        ListExpression list => $"list({string.Join(", ", list.Items.Select(Bracketed))})",
        ParenthesisedExpression inner => Bracketed(inner.Inner),
        TextLiteral text => $"<{text.Value}>",
        Reference { Qualifier: not Qualifier.None } name => $"{name.Qualifier}:{name.Name.Text}",
        ErrorExpression => "error",
        _ => value.Span.Text,
    };

    private static string Bracketed(Argument argument) =>
        (argument.Label is null ? "" : $"{argument.Label.Text}: ") + Bracketed(argument.Value);

    [GeneratedRegex(@"  @\d+:\d+$", RegexOptions.Multiline)]
    private static partial Regex Place();
}
