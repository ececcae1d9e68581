using LangPipe.Data.Spatial;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Binding;

/// <summary>All that is known of a model while it is being checked.</summary>
internal sealed class BindingContext
{
    private readonly Diagnostic[] syntaxErrors;

    public BindingContext(string path, IFileSystem fileSystem)
    {
        Path = path;
        Inputs = new InputFiles(fileSystem, Diagnostics);
        Files = new ModelFiles(path, Inputs, Diagnostics);
        syntaxErrors = [.. Files.SyntaxErrors];
        Parameters = new ParameterScope(MayBeLost);
        Pipes = new PipeTable(Diagnostics, MayBeLost);
        Network = new NetworkBuilder(Diagnostics, new DraftStore());
        Expressions = new ExpressionBinder(Diagnostics, new UnitBinder(Diagnostics), Parameters);
        Properties = new PropertyBinder(Expressions, Pipes.Names);
    }

    public string Path { get; }

    public DiagnosticBag Diagnostics { get; } = new();

    public InputFiles Inputs { get; }

    public ModelFiles Files { get; }

    public ParameterScope Parameters { get; }

    public PipeTable Pipes { get; }

    public NetworkBuilder Network { get; }

    public KeptColumns KeptColumns { get; } = new();

    public ExpressionBinder Expressions { get; }

    public PropertyBinder Properties { get; }

    /// <summary>A sentence for each import, on what it read, for <c>check</c> to print.</summary>
    public List<string> ImportNotes { get; } = [];

    public List<EpanetFile> EpanetFiles { get; } = [];

    /// <summary>Null in a model that has no layer to look over.</summary>
    public List<MapFault>? MapFaults { get; set; }

    /// <summary>For the first source and the first receiver that lie on the map and join nothing, why not.</summary>
    public Dictionary<ElementDraft, string> WhyStray { get; } = [];

    /// <summary>Built once the network is complete, since it holds the indices of segments.</summary>
    public Func<FailureLog>? FailureLog { get; set; }

    public List<ProgrammeRow> Programme { get; } = [];

    public List<UpgradeRow> Upgrades { get; } = [];

    /// <summary>Where upgrades were built, the <see cref="EditedModel.Origins"/> among the declared things.</summary>
    public int[]? DeclaredAs { get; set; }

    /// <summary>Measures between the places of the model's things.</summary>
    public Ruler Ruler { get; set; }

    /// <summary>What <c>import inspections</c> read.</summary>
    public List<SurveyRow> Surveys { get; } = [];

    /// <summary>What <c>import climate</c> read, and where.</summary>
    public (TextSpan At, ClimateBand[] Bands)? Climate { get; set; }

    /// <summary>Some import gave an error, so things may be missing through no fault of the rest.</summary>
    public bool HasFailedImport { get; set; }

    /// <summary>A whole table could not be read, and may hold what the segments lack.</summary>
    public bool HasUnreadTable { get; set; }

    /// <summary>Every thing and connection was understood, so the shape of the network can be judged.</summary>
    public bool HasSoundWiring { get; set; } = true;

    /// <summary>No <c>assume</c> setting is mistaken, so the defaults in force are the ones meant.</summary>
    public bool HasSoundAssumptions { get; set; } = true;

    /// <summary>All the text was read and understood, so whatever is missing really is.</summary>
    public bool IsWhole => syntaxErrors.Length == 0 && !Files.HasMissingFile;

    public IEnumerable<T> Declared<T>()
        where T : Declaration => Files.Declarations.OfType<T>();

    /// <summary>Whether a name's declaration may have been lost to a mistake that is already reported.</summary>
    public bool MayBeLost(Name name) => Files.HasMissingFile
        || syntaxErrors.Any(error => error.Location.Excerpt?.Contains(name.Text, StringComparison.Ordinal) == true);
}
