using LangPipe.Language.Syntax;
using LangPipe.Language.Text;

namespace LangPipe.Language.Formatting;

/// <summary>What the tree knows about the tokens of a file, by their offsets.</summary>
internal sealed class Landmarks
{
    public Landmarks(SyntaxTree tree)
    {
        MarkStatements(tree.Declarations, oneALine: true);
        foreach (var node in tree.Declarations.SelectMany(declaration => declaration.AndDescendants()))
        {
            Mark(node);
        }
    }

    /// <summary>The statements that begin a line, by their start.</summary>
    public Dictionary<int, SyntaxNode> LineStarts { get; } = [];

    /// <summary>The ends of the braces that are spread over several lines.</summary>
    public HashSet<int> SpreadBraceEnds { get; } = [];

    /// <summary>The ends of statements that share their line with the next.</summary>
    public HashSet<int> Semicolons { get; } = [];

    /// <summary>The starts of tokens that take no space after them: signs, and the names of functions.</summary>
    public HashSet<int> Prefixes { get; } = [];

    /// <summary>The square brackets that follow a name with no space.</summary>
    public HashSet<int> Subscripts { get; } = [];

    /// <summary>The ends of units, by their start.</summary>
    public Dictionary<int, int> Units { get; } = [];

    private void Mark(SyntaxNode node)
    {
        switch (node)
        {
            case GraphDeclaration graph:
                MarkBraces(
                    graph.Span with { Start = graph.Name.Span.End, Length = graph.Span.End - graph.Name.Span.End },
                    graph.Members);
                break;
            case Declaration declaration when declaration.Block() is { Span.Length: > 0 } block:
                MarkBraces(block.Span, block.Properties);
                break;
            case CallExpression or UnaryExpression { Operator: not UnaryOperator.Not }:
                Prefixes.Add(node.Span.Start);
                break;
            case Subscript:
                Subscripts.Add(node.Span.Start);
                break;
            case UnitExpression:
                Units.Add(node.Span.Start, node.Span.End);
                break;
        }
    }

    private void MarkBraces(TextSpan braces, IReadOnlyList<SyntaxNode> statements)
    {
        var spread = braces.Source.LineAt(braces.Start) != braces.Source.LineAt(braces.End);
        MarkStatements(statements, spread);
        if (spread)
        {
            SpreadBraceEnds.Add(braces.End);
        }
    }

    private void MarkStatements(IReadOnlyList<SyntaxNode> statements, bool oneALine)
    {
        for (var index = 0; index < statements.Count; index++)
        {
            if (oneALine)
            {
                LineStarts.Add(statements[index].Span.Start, statements[index]);
            }
            else if (index > 0)
            {
                Semicolons.Add(statements[index - 1].Span.End);
            }
        }
    }
}
