using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Lines;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Imports.Things;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports;

/// <summary>
/// Carries out a model's imports, so that their order changes nothing but the order of what they declare.
/// </summary>
internal sealed class Importer
{
    private readonly BindingContext context;
    private readonly NetworkMap map;
    private readonly MapJoins joins;
    private readonly MapLines lines;
    private readonly NodeImports nodes;
    private readonly FailureImports failures;
    private readonly List<ImportBlock> attributes = [];
    private readonly List<(ImportBlock Import, Action<ImportRows> Run)> additions = [];
    private Action? lastWarnings;
    private bool hasNamedEnds;

    public Importer(BindingContext context)
    {
        this.context = context;
        map = new NetworkMap(context);
        joins = new MapJoins(context, map);
        lines = new MapLines(context, map);
        nodes = new NodeImports(context, map, joins, lines);
        failures = new FailureImports(context, map, lines);
    }

    /// <summary>Carries out an import in its place among the declarations of things.</summary>
    public void Import(ImportDeclaration declaration)
    {
        if (Bind(declaration) is { } import)
        {
            Start(import);
        }
        else
        {
            context.HasFailedImport = true;
        }
    }

    /// <summary>Called once all things are declared, to connect those that name or lie near one another.</summary>
    public void Join()
    {
        nodes.DeclareOffered();
        map.Settle();
        joins.JoinLines();
        nodes.Attach();
        joins.JoinPoints();
        if (hasNamedEnds)
        {
            NearNames.Warn(context.Network, context.Diagnostics);
        }
    }

    /// <summary>Called once all things are declared and connected, for the imports that add to them.</summary>
    public void Finish()
    {
        foreach (var import in attributes)
        {
            Read(import, import[ImportSchemas.Segment] is null
                ? rows => new AttributesByPlace(rows, map).Run()
                : rows => new AttributeImport(rows, map).Run());
            map.Settle();
        }

        lines.Begin();
        if (map.Rules.Count > 0 && !context.HasFailedImport)
        {
            new LineSurvey(context, lines).Run();
        }

        lines.PairReturns();
        additions.ForEach(addition => Read(addition.Import, addition.Run));
        lines.Served.PreferNearerPipes(context.HasFailedImport ? [] : joins.AttachedByDefault);
        lines.Finish();
        if ((map.Rules.Count > 0 || joins.HasPoints || lines.Served.Exist) && !context.HasFailedImport)
        {
            new PointSurvey(context, map, lines).FindStrays();
        }

        lastWarnings?.Invoke();
        context.Ruler = map.Ruler;
    }

    private static bool HasWhatItNeeds(ImportBlock import) => import.Kind switch
    {
        "segments" => SegmentImport.HasWhatItNeeds(import),
        "valves" => (import[ImportSchemas.At] is null || import.Needs(ImportSchemas.Segment))
            & import.NeedsAllOrNone(MapProperties.PointCoordinates),
        "attributes" => (import[ImportSchemas.Match] is null || import.Needs(ImportSchemas.Segment))
            & import.NeedsAllOrNone(MapProperties.PointCoordinates),
        "climate" => import.Needs(CustomerProperties.Temperature),
        "failures" => FailureImports.HasWhatItNeeds(import),
        "candidates" or "reinforcement" => UpgradeImport.HasWhatItNeeds(import),
        "programme" => ProgrammeImport.HasWhatItNeeds(import),
        "inspections" => InspectionImport.HasWhatItNeeds(import),
        _ => true,
    };

    private static void Read(ImportBlock import, Action<ImportRows> run)
    {
        if (import.ReadTable() is not { } rows)
        {
            import.Context.HasUnreadTable |= import.Kind is "attributes" or "failures" or "inspections";
            return;
        }

        run(rows);
    }

    private ImportBlock? Bind(ImportDeclaration declaration)
    {
        if (!ImportSchemas.All.TryGetValue(declaration.Kind.Text, out var schema))
        {
            context.Diagnostics.Add(ImportErrors.UnknownKind(declaration.Kind));
            return null;
        }

        var whole =
            NamedColumns.Completed(declaration, context);
        return whole is not null && ImportBlock.Bind(context, whole, schema) is { } import && HasWhatItNeeds(import)
            ? import
            : null;
    }

    private void Start(ImportBlock import)
    {
        hasNamedEnds |= import[ImportSchemas.From] is not null;
        switch (import.Kind)
        {
            case "segments":
                Read(import, rows => new SegmentImport(rows, map, joins, lines.Returns).Run());
                break;
            case "receivers":
                Read(import, rows => nodes.Run(rows, ElementKind.Receiver, NodeProperties.Receiver));
                break;
            case "sources":
                Read(import, rows => nodes.Run(rows, ElementKind.Source, NodeProperties.Source));
                break;
            case "junctions":
                Read(import, rows => nodes.Run(rows, ElementKind.Junction, NodeProperties.Junction));
                break;
            case "valves" when import[ImportSchemas.At] is null:
                additions.Add((import, rows => new ValvePoints(rows, map, lines).Run()));
                break;
            case "valves":
                additions.Add((import, rows => new ValveImport(rows).Run()));
                break;
            case "attributes":
                attributes.Add(import);
                break;
            case "climate":
                Read(import, ClimateImport.Run);
                break;
            case "candidates" or "reinforcement":
                Read(import, UpgradeImport.Run);
                break;
            case "programme":
                Read(import, ProgrammeImport.Run);
                break;
            case "failures":
                additions.Add((import, failures.Run));
                break;
            case "inspections":
                additions.Add((import, InspectionImport.Run));
                break;
            default:
                map.Open(import);
                lastWarnings += HydraulicImport.Run(import, nodes, map);
                break;
        }
    }
}
