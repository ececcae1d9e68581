using LangPipe.Language.Parsing;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Sources;

/// <summary>A model file with all that it includes, each file once.</summary>
internal sealed class ModelFiles
{
    public const int MaxIncludeDepth = 64;

    private const string Catalogue = "catalogue";

    private readonly InputFiles inputs;
    private readonly DiagnosticBag diagnostics;
    private readonly List<SyntaxTree> trees = [];
    private readonly List<Declaration> declarations = [];
    private readonly HashSet<string> loaded = new(FilePaths.Comparer);
    private readonly List<string> including = [];

    public ModelFiles(string path, InputFiles inputs, DiagnosticBag diagnostics)
    {
        this.inputs = inputs;
        this.diagnostics = diagnostics;
        Load(inputs.ReadModel(path, Location.StartOf(path)));
        RereadWithHiddenUnits();
        diagnostics.AddRange(trees.SelectMany(tree => tree.Diagnostics));
        if (trees is [{ Declarations.IsEmpty: true, Diagnostics.IsEmpty: true }])
        {
            diagnostics.Add(SourceErrors.Empty(path));
        }
    }

    /// <summary>The model's own file comes first.</summary>
    public IReadOnlyList<SyntaxTree> Trees => trees;

    /// <summary>In reading order, with each included file in the place of its <c>include</c>.</summary>
    public IReadOnlyList<Declaration> Declarations => declarations;

    /// <summary>Some file could not be read, so any name might have been declared in it.</summary>
    public bool HasMissingFile { get; private set; }

    public IEnumerable<Diagnostic> SyntaxErrors =>
        trees.SelectMany(tree => tree.Diagnostics).Where(diagnostic => diagnostic.Severity == Severity.Error);

    private void Load(SourceText? source)
    {
        if (source is null)
        {
            HasMissingFile = true;
            return;
        }

        var tree = ModelParser.Parse(source);
        trees.Add(tree);
        including.Add(Path.GetFullPath(source.Path));
        foreach (var declaration in tree.Declarations)
        {
            if (declaration is IncludeDeclaration include)
            {
                Include(include.Target);
            }
            else
            {
                declarations.Add(declaration);
            }
        }

        including.RemoveAt(including.Count - 1);
    }

    // A parameter hides the unit of its name in every file, also in those that were read before it.
    private void RereadWithHiddenUnits()
    {
        string[] hidden = [.. trees.SelectMany(tree => tree.HiddenUnits).Distinct()];
        var reread = new Dictionary<Declaration, Declaration>(ReferenceEqualityComparer.Instance);
        foreach (var (index, tree) in trees.Index().Where(file => file.Item.HiddenUnits.Count < hidden.Length).ToList())
        {
            trees[index] = ModelParser.Parse(tree.Source, hidden);
            foreach (var (before, after) in tree.Declarations.Zip(trees[index].Declarations))
            {
                reread[before] = after;
            }
        }

        for (var index = 0; index < declarations.Count && reread.Count > 0; index++)
        {
            declarations[index] = reread.GetValueOrDefault(declarations[index], declarations[index]);
        }
    }

    private void Include(Name target)
    {
        if (!target.IsQuoted)
        {
            IncludeBuiltIn(target);
            return;
        }

        var path = InputFiles.Resolve(target);
        var identity = Path.GetFullPath(path.Length == 0 ? "." : path);
        if (including.FindIndex(file => FilePaths.Comparer.Equals(file, identity)) is >= 0 and var first)
        {
            var chain = including[first..].Append(identity).Select(file => Path.GetFileName(file));
            diagnostics.Add(SourceErrors.IncludeCycle(target, chain));
        }
        else if (including.Count > MaxIncludeDepth)
        {
            diagnostics.Add(SourceErrors.IncludesTooDeep(target, MaxIncludeDepth));
            HasMissingFile = true;
        }
        else if (loaded.Add(identity))
        {
            Load(inputs.ReadModel(path, target.Span));
        }
    }

    private void IncludeBuiltIn(Name target)
    {
        if (target.Text != Catalogue)
        {
            diagnostics.Add(SourceErrors.UnknownBuiltIn(target));
            HasMissingFile = true;
        }
        else if (loaded.Add(Catalogue))
        {
            Load(InputFiles.BuiltIn($"{Catalogue}.pnet"));
        }
    }
}
