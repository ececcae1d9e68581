using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Graphs;
using LangPipe.Semantics.Lowering;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;

namespace LangPipe.Semantics;

/// <summary>The front end's result. It lets go of the drafts, which for a large network outweigh the model.</summary>
internal sealed class Compilation
{
    private readonly Origins origins;
    private readonly int[]? declaredAs;

    /// <summary>An editor keeps the <paramref name="context"/> too, to look names up in afterwards.</summary>
    public Compilation(BindingContext context, IEnumerable<Override> overrides)
    {
        var elements = ModelBinder.Bind(context, overrides);
        var model = ModelLowering.Lower(context, elements);
        (origins, declaredAs) = (new Origins(elements), context.DeclaredAs);
        if (context.Diagnostics.ErrorCount == 0)
        {
            context.Diagnostics.AddRange(context.Parameters.IdleOverrides());
        }

        Path = context.Path;
        Diagnostics = context.Diagnostics.InOrder();
        Model = context.Diagnostics.ErrorCount > 0 || model is null
            ? null
            : model with { Caveats = Caveats.Of(Diagnostics) };
        Trees = context.Files.Trees;
        InputPaths = context.Inputs.Paths;
        ImportNotes = context.ImportNotes;
        MapFindings = context.MapFaults is not { } faults ? null : new MapFindings(
            [.. faults, .. model is null ? [] : Islands.Of(model)],
            context.Network.System,
            context.Network.IsGeographic);
    }

    public string Path { get; }

    /// <summary>Null if there is any error.</summary>
    public ComposedModel? Model { get; private set; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; private set; }

    /// <summary>The model's own file, if it could be read, and then those that it includes.</summary>
    public IReadOnlyList<SyntaxTree> Trees { get; }

    /// <summary>Every file that was read.</summary>
    public IReadOnlyList<string> InputPaths { get; }

    public IReadOnlyList<string> ImportNotes { get; }

    /// <summary>Null for a model that has no layer to look over.</summary>
    public MapFindings? MapFindings { get; }

    public static Compilation Of(string path, IFileSystem files, params IEnumerable<Override> overrides) =>
        new(new BindingContext(path, files), overrides);

    /// <summary>With what a later stage has found, which may be an error.</summary>
    public Compilation With(IReadOnlyList<Diagnostic> more)
    {
        var copy = (Compilation)MemberwiseClone();
        copy.Diagnostics = [.. Diagnostics, .. more];
        copy.Model = more.Any(diagnostic => diagnostic.Severity == Severity.Error) ? null : Model;
        return copy;
    }

    public Location Locate(int element) =>
        (declaredAs?[element] ?? element) is >= 0 and var declared ? origins.Locate(declared) : Location.StartOf(Path);

    /// <summary>
    /// Finds "strategy", "crews", "assume", "dependency", "pipe NAME" or "graph NAME", or a rule by its key; else the
    /// model's start.
    /// </summary>
    public Location Locate(string? declaration)
    {
        var found = Trees.SelectMany(tree => tree.Declarations)
            .SelectMany(syntax => syntax is GraphDeclaration graph ? graph.Members.Insert(0, graph) : [syntax])
            .FirstOrDefault(syntax => declaration is not null && KeyOf(syntax) == declaration);
        return found is null ? Location.StartOf(Path) : found.Span;
    }

    private static string? KeyOf(Declaration syntax) => syntax switch
    {
        StrategyDeclaration => "strategy",
        CrewsDeclaration => "crews",
        AssumeDeclaration => "assume",
        DependencyDeclaration => "dependency",
        PipeDeclaration pipe => $"pipe {pipe.Name.Text}",
        GraphDeclaration graph => $"graph {graph.Name.Text}",
        RuleDeclaration rule => LinkBinder.KeyOf(rule),
        _ => null,
    };
}
