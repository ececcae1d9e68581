using LangPipe.LanguageServer.Symbols;
using LangPipe.Semantics;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Sources;

namespace LangPipe.LanguageServer.Workspace;

/// <summary>One model, compiled by the same front end as <c>langpipe check</c>.</summary>
internal sealed class Analysis
{
    private readonly Lazy<SymbolIndex> symbols;

    public Analysis(string path, IFileSystem files)
    {
        Context = new BindingContext(path, files);
        Compilation = new Compilation(Context, []);
        symbols = new(() => new SymbolIndex(Context));
    }

    public BindingContext Context { get; }

    public Compilation Compilation { get; }

    public SymbolIndex Symbols => symbols.Value;
}
