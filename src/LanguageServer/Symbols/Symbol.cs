using LangPipe.Language.Syntax;
using LangPipe.Language.Text;

namespace LangPipe.LanguageServer.Symbols;

/// <summary>The sets of names. One spelling may mean a different thing in each.</summary>
internal enum SymbolKind
{
    Parameter,
    Pipe,
    Node,
    Component,
    Group,
    Graph,
    Measure,

    /// <summary>An indicator, a port, a counter, a rule or an instance.</summary>
    Part,
}

/// <summary><paramref name="Graph"/> is the graph that declares it, or null at the top of a file.</summary>
internal sealed record Symbol(SymbolKind Kind, string Name, string? Graph = null);

/// <summary>A place where a symbol is written. <paramref name="Declaration"/> is set where it is declared.</summary>
internal sealed record Occurrence(Symbol Symbol, TextSpan Span, Declaration? Declaration = null)
{
    /// <summary>False in a built-in file.</summary>
    public bool IsInFile => Path.IsPathRooted(Span.Source.Path);
}
