using System.Collections.Immutable;
using Antlr4.Runtime;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>Builds the names of one statement from its parse tree.</summary>
internal abstract class NameBuilder(Statement statement)
{
    protected Statement Statement { get; } = statement;

    protected TextSpan Span(ParserRuleContext tree) => Statement.Span(tree.Start.TokenIndex, tree.Stop.TokenIndex);

    protected Name Name(ParserRuleContext tree)
    {
        var span = Span(tree);
        var isQuoted = tree.Start.Type == TEXT;
        var text = Statement[tree.Start.TokenIndex].Meant ?? (isQuoted ? Quoting.Unquote(span.Text) : span.Text);
        return new Name(span, text, isQuoted);
    }

    protected ImmutableArray<Name> Names(ParserRuleContext tree) => Each<NameContext, Name>(tree, Name);

    protected Reference Reference(ReferenceContext tree)
    {
        var qualifier =
            tree.ChildCount == 1 ? Qualifier.None : tree.Start.Type == NODE ? Qualifier.Node : Qualifier.Segment;
        return new Reference(Span(tree), qualifier, Name(tree.name()));
    }

    protected static ImmutableArray<TNode> Each<TTree, TNode>(ParserRuleContext parent, Func<TTree, TNode> build)
    {
        var nodes = ImmutableArray.CreateBuilder<TNode>(1);
        foreach (var child in parent.children)
        {
            if (child is TTree tree)
            {
                nodes.Add(build(tree));
            }
        }

        return nodes.DrainToImmutable();
    }
}
