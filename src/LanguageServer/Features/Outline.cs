using LangPipe.Language.Syntax;
using LangPipe.LanguageServer.Protocol;
using LangPipe.LanguageServer.Symbols;

namespace LangPipe.LanguageServer.Features;

/// <summary>The named things and the settings of a file. Connections are left out: they would drown the rest.</summary>
internal static class Outline
{
    public static DocumentSymbol[] Of(IEnumerable<Declaration> declarations) => [.. declarations.SelectMany(Entries)];

    private static IEnumerable<DocumentSymbol> Entries(Declaration declaration)
    {
        var keyword = SyntaxParts.Describe(declaration).Kind;
        var range = declaration.Span.ToRange();
        var children = declaration is GraphDeclaration graph ? Of(graph.Members) : [];
        var title = declaration switch
        {
            NetworkDeclaration network => Quoting.Quote(network.Name.Text),
            IncludeDeclaration include => include.Target.Span.Text,
            ImportDeclaration import => $"{import.Kind.Span.Text} from {import.Path.Span.Text}",
            StrategyDeclaration strategy => strategy.Kind.Span.Text,
            AssumeDeclaration or CrewsDeclaration or FundingDeclaration or ReinforceDeclaration => keyword,
            _ => null,
        };
        return title is not null
            ? [new DocumentSymbol(title, keyword, OutlineKind.Module, range, range, [])]
            : Declared.By(declaration).Select(name =>
                new DocumentSymbol(name.Span.Text, keyword, KindOf(declaration), range, name.Span.ToRange(), children));
    }

    private static OutlineKind KindOf(Declaration declaration) => declaration switch
    {
        ParamDeclaration => OutlineKind.Constant,
        PipeDeclaration or GraphDeclaration => OutlineKind.Class,
        IndicatorDeclaration => OutlineKind.Boolean,
        CounterDeclaration or RuleDeclaration or MeasureDeclaration => OutlineKind.Property,
        _ => OutlineKind.Object,
    };
}
