using System.Collections.Immutable;
using System.Diagnostics;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using LangPipe.Language.Parsing.Repairs;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>Builds the values of one statement from its parse tree.</summary>
internal class ExpressionBuilder(Statement statement) : NameBuilder(statement)
{
    public Property Property(PropertyContext tree) => new(Span(tree), Name(tree.name()), Expression(tree.expression()));

    public Expression Expression(IParseTree node)
    {
        // Each level of precedence that is not used wraps the next.
        while (node.ChildCount == 1 && node is not (AtomContext or UnitContext))
        {
            node = node.GetChild(0);
        }

        return node switch
        {
            AtomContext atom => Atom(atom),
            UnitContext unit => Unit(unit),
            ConditionalContext choice => new ConditionalExpression(
                Span(choice), Expression(node.GetChild(1)), Expression(node.GetChild(3)), Expression(node.GetChild(5))),
            ParserRuleContext { ChildCount: 2 } prefixed => new UnaryExpression(
                Span(prefixed), UnaryOperatorOf(prefixed.Start.Type), Expression(node.GetChild(1))),
            _ => FoldLeft(node),
        };
    }

    protected MemberPath Path(ParserRuleContext tree) => new(Span(tree), PartNames(tree), Subscripts(tree));

    protected ImmutableArray<Name> PartNames(ParserRuleContext tree) =>
        Each<PartContext, Name>(tree, part => Name(part.name()));

    protected ImmutableArray<Subscript> Subscripts(ParserRuleContext tree) =>
    [
        .. tree.children.OfType<PartContext>().Index().Where(part => part.Item.ChildCount > 1).Select(part =>
            new Subscript(
                Statement.Span(part.Item.Start.TokenIndex + 1, part.Item.Stop.TokenIndex),
                part.Index,
                Expression(part.Item.expression()))),
    ];

    private Expression FoldLeft(IParseTree chain)
    {
        var left = Expression(chain.GetChild(0));
        for (var index = 1; index < chain.ChildCount; index += 2)
        {
            var symbol = ((ITerminalNode)chain.GetChild(index)).Symbol.Type;
            var right = Expression(chain.GetChild(index + 1));
            left = new BinaryExpression(left.Span.Through(right.Span), left, BinaryOperatorOf(symbol), right);
        }

        return left;
    }

    private Expression Atom(AtomContext tree) => tree switch
    {
        QuantityContext { Start.Type: MISTAKE } => new ErrorExpression(Span(tree)),
        QuantityContext quantity => new NumberLiteral(
            Span(tree),
            NumberRepairs.ValueOf(Statement.Text(tree.Start.TokenIndex)),
            quantity.unit() is { } unit ? Unit(unit) : null),
        TruthContext => new BooleanLiteral(Span(tree), tree.Start.Type == TRUE),
        ParenthesisedContext => new ParenthesisedExpression(Span(tree), Expression(tree.GetChild(1))),
        ListContext => new ListExpression(Span(tree), Each<ExpressionContext, Expression>(tree, Expression)),
        CallContext call =>
            new CallExpression(Span(tree), Name(call.word()), Each<ArgumentContext, Argument>(tree, Argument)),
        DottedContext => Path(tree),
        NamedContext { Start.Type: TEXT } => new TextLiteral(Span(tree), Name(tree).Text),
        NamedContext named => Reference(named.reference()),
        _ => throw new UnreachableException(),
    };

    private Argument Argument(ArgumentContext tree) =>
        new(Span(tree), tree.word() is { } label ? Name(label) : null, Expression(tree.GetChild(tree.ChildCount - 1)));

    private UnitExpression Unit(UnitContext tree)
    {
        var factors = new List<UnitFactor>(2);
        for (var index = tree.Start.TokenIndex; index <= tree.Stop.TokenIndex; index++)
        {
            if (Statement[index].Type == UNIT)
            {
                factors.Add(
                    new UnitFactor(Statement.Span(index), Statement.Text(index), Statement[index - 1].Type == PER));
            }
        }

        return new UnitExpression(Span(tree), [.. factors]);
    }

    private static UnaryOperator UnaryOperatorOf(int type) => type switch
    {
        PLUS => UnaryOperator.Plus,
        MINUS => UnaryOperator.Negate,
        _ => UnaryOperator.Not,
    };

    private static BinaryOperator BinaryOperatorOf(int type) => type switch
    {
        PLUS => BinaryOperator.Add,
        MINUS => BinaryOperator.Subtract,
        STAR => BinaryOperator.Multiply,
        SLASH => BinaryOperator.Divide,
        CARET => BinaryOperator.Power,
        EQUAL => BinaryOperator.Equal,
        NOT_EQUAL => BinaryOperator.NotEqual,
        LESS => BinaryOperator.Less,
        AT_MOST => BinaryOperator.LessOrEqual,
        GREATER => BinaryOperator.Greater,
        AT_LEAST => BinaryOperator.GreaterOrEqual,
        AND => BinaryOperator.And,
        OR => BinaryOperator.Or,
        _ => throw new UnreachableException(),
    };
}
