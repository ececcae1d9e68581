using LangPipe.Language.Parsing;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// The graphs that ship with the compiler. They are read when first needed, which in most runs is never.
/// </summary>
internal static class Prelude
{
    private static readonly Lazy<Dictionary<string, GraphDeclaration>> Parsed =
        new(() => GraphsOf(InputFiles.BuiltIn("prelude.pnet")));

    /// <summary>The library of a model with no graphs of its own.</summary>
    public static GraphLibrary Library { get; } = new(new(() => Bind(Parsed.Value)), []);

    public static IReadOnlyDictionary<string, GraphDeclaration> Graphs => Parsed.Value;

    public static bool Holds(SyntaxNode syntax) =>
        Parsed.IsValueCreated && syntax.Span.Source == Graphs.Values.First().Span.Source;

    public static Dictionary<string, GraphDeclaration> GraphsOf(SourceText source) =>
        ModelParser.Parse(source).Declarations.OfType<GraphDeclaration>().ToDictionary(graph => graph.Name.Text);

    public static SegmentTemplates Bind(IReadOnlyDictionary<string, GraphDeclaration> graphs)
    {
        var diagnostics = new DiagnosticBag();
        var binder = new ExpressionBinder(diagnostics, new UnitBinder(diagnostics), new ParameterScope(_ => false));
        return new SegmentTemplates(
            Template("Main"), Template("Transitory"), Template("Terminal"), Template("Independent"));

        GraphModel Template(string name)
        {
            var template =
                new SystemBuilder(binder, used => graphs[used.Text], _ => false).Build(name, graphs[name].Members);
            return diagnostics.InOrder() is [var first, ..]
                ? throw new InvalidOperationException(first.Message)
                : template;
        }
    }
}
