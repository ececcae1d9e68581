using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Graphs;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;

namespace LangPipe.LanguageServer.Symbols;

/// <summary>Every place in a model's files where a name is declared or used.</summary>
internal sealed class SymbolIndex
{
    private readonly BindingContext context;
    private readonly Dictionary<Symbol, Occurrence> declarations = [];
    private readonly List<Occurrence> occurrences = [];

    public SymbolIndex(BindingContext context)
    {
        this.context = context;
        var all = Declared.WithMembers(context.Files.Declarations).ToList();
        occurrences.AddRange(all.SelectMany(each => Declared.By(each.Declaration, each.Graph)));
        occurrences.ForEach(each => declarations.TryAdd(each.Symbol, each));
        DeclarePrelude();
        all.ForEach(each => FindUses(each.Declaration, each.Graph));
    }

    public IEnumerable<Occurrence> In(string path) =>
        occurrences.GroupBy(each => each.Span.Source)
            .Where(file => FilePaths.Comparer.Equals(Path.GetFullPath(file.Key.Path), path))
            .SelectMany(file => file);

    public IEnumerable<Occurrence> Of(Symbol symbol) => occurrences.Where(each => each.Symbol == symbol);

    /// <summary>Null for a thing that is imported.</summary>
    public Occurrence? DeclarationOf(Symbol symbol) => declarations.GetValueOrDefault(symbol);

    public IEnumerable<Occurrence> Declarations(SymbolKind kind, string? graph = null) =>
        declarations.Values.Where(each => each.Symbol.Kind == kind && each.Symbol.Graph == graph);

    public ElementDraft? ElementOf(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Node => context.Network.Nodes.Find(symbol.Name),
        SymbolKind.Component => context.Network.Components.Find(symbol.Name),
        _ => null,
    };

    /// <summary>The graph that a part is an instance of, or null if it is no instance.</summary>
    public string? GraphOf(string part, string? within) =>
        (DeclarationOf(new Symbol(SymbolKind.Part, part, within))?.Declaration as InstanceDeclaration)?.Graph.Text;

    /// <summary>A graph of the model's own hides the prelude's of that name.</summary>
    private void DeclarePrelude()
    {
        var graphs = Prelude.Graphs.Values
            .Where(graph => !declarations.ContainsKey(new Symbol(SymbolKind.Graph, graph.Name.Text))).ToList();
        foreach (var name in Declared.WithMembers(graphs).SelectMany(each => Declared.By(each.Declaration, each.Graph)))
        {
            declarations.TryAdd(name.Symbol, name);
        }
    }

    private void FindUses(Declaration declaration, string? graph)
    {
        if (Schemas.PipeOf(declaration) is { } pipe)
        {
            Use(pipe.Span, new Symbol(SymbolKind.Pipe, pipe.Text));
        }

        switch (declaration)
        {
            case ConnectDeclaration connect:
                UseElements(connect.Steps.Select(step => step.Target).Prepend(connect.First), SymbolKind.Component);
                break;
            case DependencyDeclaration dependency:
                UseElements([dependency.From, dependency.To], SymbolKind.Component);
                break;
            case InstanceDeclaration instance:
                Use(instance.Graph.Span, new Symbol(SymbolKind.Graph, instance.Graph.Text));
                foreach (var size in instance.Sizes)
                {
                    UseNamesIn(size, graph, null);
                }

                foreach (var given in instance.Body.Properties)
                {
                    Use(given.Name.Span, new Symbol(SymbolKind.Parameter, given.Name.Text, instance.Graph.Text));
                }

                break;
            case not GraphDeclaration when declaration.Block() is null:
                UseNamesIn(declaration, graph, null);
                break;
        }

        var schema = Schemas.Of(declaration);
        foreach (var property in declaration.Block()?.Properties ?? [])
        {
            UseValue(property.Value, graph, schema?.Find(property.Name.Text), declaration);
        }
    }

    private void UseValue(Expression value, string? graph, PropertySpec? spec, Declaration owner)
    {
        if (spec == ModelProperties.Members)
        {
            UseElements(value.AndDescendants().Select(Reference.InList).OfType<Reference>(), SymbolKind.Node);
        }
        else if (spec is { NamesPipe: true } && value is TextLiteral pipe)
        {
            Use(pipe.Span, new Symbol(SymbolKind.Pipe, pipe.Value));
        }
        else
        {
            UseNamesIn(value, graph, spec, Schemas.WordsOf(spec, owner));
        }
    }

    private void UseNamesIn(SyntaxNode root, string? graph, PropertySpec? spec, params string[] words)
    {
        foreach (var node in root.AndDescendants())
        {
            if (node is MemberPath path)
            {
                UsePath(path, graph);
            }
            else if (node is Reference { Name: var name } && !words.Contains(name.Text))
            {
                var global = new Symbol(SymbolKind.Parameter, name.Text);
                var local = MeaningsIn(graph, name);
                Symbol[] meanings = graph is null ? [global, .. local] : [.. local, global];
                Use(name.Span, spec is { NamesPipe: true } ? [new(SymbolKind.Pipe, name.Text), .. meanings] : meanings);
            }
        }
    }

    private void UsePath(MemberPath path, string? graph)
    {
        foreach (var (index, part) in path.Parts.Index())
        {
            if (index > 0 && graph is null)
            {
                return;
            }

            Use(part.Span, MeaningsIn(graph, part));
            graph = GraphOf(part.Text, graph);
        }
    }

    private static Symbol[] MeaningsIn(string? graph, Name name) =>
    [
        new(SymbolKind.Part, name.Text, graph),
        new(SymbolKind.Parameter, name.Text, graph),
        new(SymbolKind.Measure, name.Text, graph),
    ];

    private void UseElements(IEnumerable<Reference> references, SymbolKind likely)
    {
        foreach (var (_, qualifier, name) in references)
        {
            var node = new Symbol(SymbolKind.Node, name.Text);
            var component = new Symbol(SymbolKind.Component, name.Text);
            Use(name.Span, qualifier switch
            {
                Qualifier.Node => [node],
                Qualifier.Segment => [component],
                _ => likely == SymbolKind.Node ? [node, component] : [component, node],
            });
        }
    }

    /// <summary>Records the first of the meanings that exists.</summary>
    private void Use(TextSpan span, params Symbol[] meanings)
    {
        var meant = Array.Find(meanings, symbol => declarations.ContainsKey(symbol) || ElementOf(symbol) is not null);
        if (meant is not null)
        {
            occurrences.Add(new Occurrence(meant, span));
        }
    }
}
