using System.Collections.Immutable;
using System.Diagnostics;

namespace LangPipe.Language.Syntax;

/// <summary>
/// A named part of a node: a node, a list of nodes, or a plain text, number or truth value. Absent parts are null.
/// </summary>
internal readonly record struct SyntaxPart(string Key, object? Value);

/// <summary>The one description of each node's shape, for code that walks or prints any tree.</summary>
internal static class SyntaxParts
{
    /// <summary>The nodes directly inside a node, in the order of the source.</summary>
    public static IEnumerable<SyntaxNode> Children(this SyntaxNode node) =>
        Describe(node).Parts.SelectMany(part => part.Value switch
        {
            SyntaxNode child => [child],
            IEnumerable<SyntaxNode> children => children,
            _ => [],
        });

    /// <summary>A node and everything inside it, parents first.</summary>
    public static IEnumerable<SyntaxNode> AndDescendants(this SyntaxNode node)
    {
        var waiting = new Stack<SyntaxNode>([node]);
        while (waiting.TryPop(out var next))
        {
            yield return next;
            foreach (var child in next.Children().Reverse())
            {
                waiting.Push(child);
            }
        }
    }

    /// <summary>The properties of a declaration, or null for a kind that takes none.</summary>
    public static PropertyBlock? Block(this Declaration declaration) => declaration switch
    {
        PipeDeclaration node => node.Body,
        ElementDeclaration node => node.Body,
        GroupDeclaration node => node.Body,
        DependencyDeclaration node => node.Body,
        AssumeDeclaration node => node.Body,
        StrategyDeclaration node => node.Body,
        CrewsDeclaration node => node.Body,
        FundingDeclaration node => node.Body,
        ReinforceDeclaration node => node.Body,
        ImportDeclaration node => node.Body,
        InstanceDeclaration node => node.Body,
        _ => null,
    };

    public static (string Kind, ImmutableArray<SyntaxPart> Parts) Describe(SyntaxNode node) => node switch
    {
        Declaration declaration => Describe(declaration),
        Expression expression => Describe(expression),
        Name name => ("name", [new("text", name.Text), new("quoted", name.IsQuoted)]),
        Property property => ("property", [new("name", property.Name), new("value", property.Value)]),
        ConnectStep step => ("step", [new("two_way", step.TwoWay), new("target", step.Target)]),
        Argument argument => ("argument", [new("label", argument.Label), new("value", argument.Value)]),
        AssignmentSyntax change => ("assignment", [new("target", change.Target), new("value", change.Value)]),
        Subscript subscript =>
            ("subscript", [new("position", (double)subscript.Position), new("value", subscript.Value)]),
        UnitFactor factor => ("factor", [new("name", factor.Name), new("divides", factor.Divides)]),
        Comment comment => ("comment", [new("text", comment.Span.Text.ReplaceLineEndings("\n").TrimEnd())]),
        PropertyBlock block => ("block", [Properties(block)]),
        _ => throw new UnreachableException(),
    };

    private static (string, ImmutableArray<SyntaxPart>) Describe(Declaration declaration) => declaration switch
    {
        NetworkDeclaration node => ("network", [new("name", node.Name)]),
        ParamDeclaration node => ("param", [new("name", node.Name), new("value", node.Value)]),
        IncludeDeclaration node => ("include", [new("target", node.Target)]),
        PipeDeclaration node => ("pipe", [new("name", node.Name), new("base", node.Base), Properties(node.Body)]),
        ElementDeclaration node =>
            (Lower(node.Keyword), [new("names", node.Names), new("pipe", node.Pipe), Properties(node.Body)]),
        GroupDeclaration node => ("group", [new("name", node.Name), Properties(node.Body)]),
        ConnectDeclaration node => ("connect", [new("first", node.First), new("steps", node.Steps)]),
        DependencyDeclaration node =>
            ("dependency", [new("from", node.From), new("to", node.To), Properties(node.Body)]),
        AssumeDeclaration node => ("assume", [Properties(node.Body)]),
        StrategyDeclaration node => ("strategy", [new("name", node.Kind), Properties(node.Body)]),
        CrewsDeclaration node => ("crews", [Properties(node.Body)]),
        FundingDeclaration node => ("funding", [Properties(node.Body)]),
        ReinforceDeclaration node => ("reinforce", [Properties(node.Body)]),
        ImportDeclaration node =>
            ("import", [new("what", node.Kind), new("path", node.Path), new("pipe", node.Pipe), Properties(node.Body)]),
        GraphDeclaration node => ("graph", [new("name", node.Name), new("members", node.Members)]),
        IndicatorDeclaration node => (Lower(node.Keyword), [new("names", node.Names), new("initial", node.Initial)]),
        InteractionDeclaration node => ("interaction",
        [
            new("running", node.RunsAtStart),
            new("on", node.OnRise ? "rise" : "fall"),
            new("trigger", node.Trigger),
            new("after", node.Duration),
            new("action", node.Sets ? "set" : "clear"),
            new("target", node.Target),
        ]),
        CounterDeclaration node =>
            ("counter", [new("names", node.Names), new("initial", node.Initial), new("max", node.Max)]),
        RuleDeclaration node => ("rule",
        [
            new("name", node.Name),
            new("when", node.Condition),
            new("after", node.Duration),
            new("assignments", node.Assignments),
        ]),
        InstanceDeclaration node => ("instance",
            [new("names", node.Names), IfAny("sizes", node.Sizes), new("graph", node.Graph), Properties(node.Body)]),
        WireDeclaration node => ("wire", [new("from", node.From), new("to", node.To)]),
        MeasureDeclaration node => ("measure", [new("name", node.Name), new("value", node.Value)]),
        _ => throw new UnreachableException(),
    };

    private static (string, ImmutableArray<SyntaxPart>) Describe(Expression expression) => expression switch
    {
        ErrorExpression => ("error", []),
        NumberLiteral node => ("number", [new("value", node.Value), new("unit", node.Unit)]),
        UnitExpression node => ("unit", [new("factors", node.Factors)]),
        TextLiteral node => ("text", [new("value", node.Value)]),
        BooleanLiteral node => ("boolean", [new("value", node.Value)]),
        Reference { Qualifier: Qualifier.None } node => ("reference", [new("name", node.Name)]),
        Reference node => ("reference", [new("qualifier", Lower(node.Qualifier)), new("name", node.Name)]),
        MemberPath node => ("path", [new("parts", node.Parts), IfAny("subscripts", node.Subscripts)]),
        UnaryExpression node => ("unary", [new("operator", Symbol(node.Operator)), new("operand", node.Operand)]),
        BinaryExpression node =>
            ("binary", [new("operator", Symbol(node.Operator)), new("left", node.Left), new("right", node.Right)]),
        ConditionalExpression node =>
            ("if", [new("condition", node.Condition), new("then", node.Then), new("else", node.Else)]),
        CallExpression node => ("call", [new("function", node.Function), new("arguments", node.Arguments)]),
        ListExpression node => ("list", [new("items", node.Items)]),
        ParenthesisedExpression node => ("parenthesised", [new("inner", node.Inner)]),
        _ => throw new UnreachableException(),
    };

    public static string Symbol(UnaryOperator symbol) => symbol switch
    {
        UnaryOperator.Plus => "+",
        UnaryOperator.Negate => "-",
        _ => "not",
    };

    public static string Symbol(BinaryOperator symbol) => symbol switch
    {
        BinaryOperator.Add => "+",
        BinaryOperator.Subtract => "-",
        BinaryOperator.Multiply => "*",
        BinaryOperator.Divide => "/",
        BinaryOperator.Power => "^",
        BinaryOperator.Equal => "==",
        BinaryOperator.NotEqual => "!=",
        BinaryOperator.Less => "<",
        BinaryOperator.LessOrEqual => "<=",
        BinaryOperator.Greater => ">",
        BinaryOperator.GreaterOrEqual => ">=",
        BinaryOperator.And => "and",
        _ => "or",
    };

    private static SyntaxPart Properties(PropertyBlock block) => new("properties", block.Properties);

    private static SyntaxPart IfAny(string key, ImmutableArray<Subscript> nodes) =>
        new(key, nodes.IsEmpty ? null : nodes);

    private static string Lower(Enum word) => word.ToString().ToLowerInvariant();
}
