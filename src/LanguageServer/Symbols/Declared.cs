using LangPipe.Language.Syntax;

namespace LangPipe.LanguageServer.Symbols;

/// <summary>The names that declarations bring in.</summary>
internal static class Declared
{
    public static IEnumerable<Occurrence> By(Declaration declaration, string? graph = null)
    {
        (SymbolKind Kind, IEnumerable<Name> Names) declared = declaration switch
        {
            ParamDeclaration each => (SymbolKind.Parameter, [each.Name]),
            PipeDeclaration each => (SymbolKind.Pipe, [each.Name]),
            ElementDeclaration each => (IsNode(each.Keyword) ? SymbolKind.Node : SymbolKind.Component, each.Names),
            GroupDeclaration each => (SymbolKind.Group, [each.Name]),
            GraphDeclaration each => (SymbolKind.Graph, [each.Name]),
            MeasureDeclaration each => (SymbolKind.Measure, [each.Name]),
            IndicatorDeclaration each => (SymbolKind.Part, each.Names),
            CounterDeclaration each => (SymbolKind.Part, each.Names),
            RuleDeclaration { Name: { } name } => (SymbolKind.Part, [name]),
            InstanceDeclaration each => (SymbolKind.Part, each.Names),
            _ => (default, []),
        };
        return declared.Names.Select(name =>
            new Occurrence(new Symbol(declared.Kind, name.Text, graph), name.Span, declaration));
    }

    /// <summary>Each declaration and each member of a graph, with the name of that graph.</summary>
    public static IEnumerable<(Declaration Declaration, string? Graph)> WithMembers(
        IEnumerable<Declaration> declarations) =>
        declarations.SelectMany(declaration => declaration is GraphDeclaration graph
            ? graph.Members.Select(member => (member, (string?)graph.Name.Text)).Prepend((declaration, null))
            : [(declaration, null)]);

    private static bool IsNode(ElementKeyword keyword) =>
        keyword is ElementKeyword.Source or ElementKeyword.Receiver or ElementKeyword.Junction;
}
