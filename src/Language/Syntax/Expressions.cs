using System.Collections.Immutable;
using LangPipe.Language.Text;

namespace LangPipe.Language.Syntax;

internal abstract record Expression(TextSpan Span) : SyntaxNode(Span);

/// <summary>Stands where the parser has already reported a mistake.</summary>
internal sealed record ErrorExpression(TextSpan Span) : Expression(Span);

internal sealed record NumberLiteral(TextSpan Span, double Value, UnitExpression? Unit) : Expression(Span);

internal sealed record UnitFactor(TextSpan Span, string Name, bool Divides) : SyntaxNode(Span);

/// <summary>The unit after a number, or the second argument of <c>column</c>. Its names may be unknown.</summary>
internal sealed record UnitExpression(TextSpan Span, ImmutableArray<UnitFactor> Factors) : Expression(Span);

internal sealed record TextLiteral(TextSpan Span, string Value) : Expression(Span);

internal sealed record BooleanLiteral(TextSpan Span, bool Value) : Expression(Span);

internal enum Qualifier
{
    None,
    Node,
    Segment,
}

/// <summary>
/// A name, perhaps after <c>node</c> or <c>segment</c>. In an expression, a bare quoted name is text.
/// </summary>
internal sealed record Reference(TextSpan Span, Qualifier Qualifier, Name Name) : Expression(Span)
{
    /// <summary>In a list of things, text is a name in quotes. Null for an item that names nothing.</summary>
    public static Reference? InList(SyntaxNode item) => item is TextLiteral text
        ? new Reference(text.Span, Qualifier.None, new Name(text.Span, text.Value, IsQuoted: true))
        : item as Reference;
}

/// <summary>Names joined by dots. In an expression there are at least two.</summary>
internal sealed record MemberPath(TextSpan Span, ImmutableArray<Name> Parts, ImmutableArray<Subscript> Subscripts)
    : Expression(Span);

/// <summary>The <c>[2]</c> of <c>pump[2]</c>. <paramref name="Position"/> is that of the name before it.</summary>
internal sealed record Subscript(TextSpan Span, int Position, Expression Value) : SyntaxNode(Span);

internal enum UnaryOperator
{
    Plus,
    Negate,
    Not,
}

internal sealed record UnaryExpression(TextSpan Span, UnaryOperator Operator, Expression Operand) : Expression(Span);

internal enum BinaryOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

internal sealed record BinaryExpression(TextSpan Span, Expression Left, BinaryOperator Operator, Expression Right)
    : Expression(Span);

internal sealed record ConditionalExpression(TextSpan Span, Expression Condition, Expression Then, Expression Else)
    : Expression(Span);

internal sealed record Argument(TextSpan Span, Name? Label, Expression Value) : SyntaxNode(Span);

internal sealed record CallExpression(TextSpan Span, Name Function, ImmutableArray<Argument> Arguments)
    : Expression(Span);

internal sealed record ListExpression(TextSpan Span, ImmutableArray<Expression> Items) : Expression(Span);

internal sealed record ParenthesisedExpression(TextSpan Span, Expression Inner) : Expression(Span);
