using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// Checks the graph declarations of a model, and finds what runs: the instances, wires and measures at the top of the
/// files as one system, and each graph that nothing uses as one more.
/// </summary>
internal sealed class GraphBinder
{
    private const string TopLevel = "model";

    private readonly BindingContext context;
    private readonly Dictionary<string, GraphDeclaration> graphs = [];
    private readonly HashSet<string> circular = [];

    private GraphBinder(BindingContext context)
    {
        this.context = context;
        foreach (var graph in context.Declared<GraphDeclaration>().Where(graph =>
            !graphs.TryAdd(graph.Name.Text, graph)))
        {
            var first = graphs[graph.Name.Text].Name;
            context.Diagnostics.Add(
                DeclarationErrors.Duplicate(graph.Name.Span, $"the graph {Phrases.Quote(first.Text)}", first.Span));
        }

        DependencyOrder.Of(graphs.Keys, name => Used(graphs[name].Members).Where(graphs.ContainsKey), circle =>
        {
            context.Diagnostics.Add(DeclarationErrors.Circular(graphs[circle[0]].Name, "graph", circle));
            circular.UnionWith(circle);
        });
    }

    /// <summary>The stations of the network may read the system at the top.</summary>
    public static GraphLibrary Bind(BindingContext context)
    {
        ImmutableArray<Declaration> top =
            [.. context.Files.Declarations.Where(member =>
                member is InstanceDeclaration or WireDeclaration or MeasureDeclaration)];
        var stations = new StationBinder(context.Diagnostics, context.Network.Drafts);
        if (top.IsEmpty && !context.Declared<GraphDeclaration>().Any() && !stations.HasConditions)
        {
            return Prelude.Library;
        }

        var systems = Distinguish([.. new GraphBinder(context).Systems(top, stations)]);
        return Prelude.Library with { Systems = systems, Stations = stations.Systems };
    }

    private static IEnumerable<string> Used(IEnumerable<Declaration> members) =>
        members.OfType<InstanceDeclaration>().Select(instance => instance.Graph.Text);

    /// <summary>Where two systems have a measure of one name, each has its system's name put in front.</summary>
    private static GraphModel[] Distinguish(GraphModel[] systems)
    {
        var uses = systems.SelectMany(system => system.Measures).CountBy(measure => measure.Name).ToDictionary();
        return Array.ConvertAll(systems, system => system with
        {
            Measures = [.. system.Measures.Select(m =>
                uses[m.Name] > 1 ? m with { Name = $"{system.Name}.{m.Name}" } : m)],
        });
    }

    private IEnumerable<GraphModel> Systems(ImmutableArray<Declaration> top, StationBinder stations)
    {
        var declaredAs = Used(top).FirstOrDefault(TopLevel);
        if (stations.HasConditions)
        {
            var builder = NewBuilder();
            var system = builder.Build(TopLevel, top) with { DeclaredAs = declaredAs };
            stations.Bind(system, builder.Root.Paths.Binder);
            yield return system;
        }
        else if (!top.IsEmpty)
        {
            yield return Build(TopLevel, top, top[0].Span) with { DeclaredAs = declaredAs };
        }

        var used = Used(top.Concat(graphs.Values.SelectMany(graph => graph.Members))).ToHashSet();
        foreach (var graph in graphs.Values.Where(graph => !used.Contains(graph.Name.Text)))
        {
            yield return Build(graph.Name.Text, graph.Members, graph.Name.Span);
        }
    }

    private GraphModel Build(string name, ImmutableArray<Declaration> members, TextSpan at)
    {
        var errorsBefore = context.Diagnostics.ErrorCount;
        var system = NewBuilder().Build(name, members);

        // An included file may be a library, of which a model uses only a part.
        var isOwn = at.Source == context.Files.Trees[0].Source;
        if (system.Measures is [] && isOwn && context.IsWhole && circular.Count == 0
            && context.Diagnostics.ErrorCount == errorsBefore)
        {
            context.Diagnostics.Add(GraphErrors.NothingAsked(at));
        }

        return system;
    }

    private SystemBuilder NewBuilder() => new(context.Expressions, Find, context.MayBeLost);

    private GraphDeclaration? Find(Name name)
    {
        var graph = graphs.GetValueOrDefault(name.Text) ?? Prelude.Graphs.GetValueOrDefault(name.Text);
        if (graph is null && !context.MayBeLost(name))
        {
            context.Diagnostics.Add(GraphErrors.NoSuchGraph(name, graphs.Keys.Concat(Prelude.Graphs.Keys)));
        }

        return circular.Contains(name.Text) ? null : graph;
    }
}
