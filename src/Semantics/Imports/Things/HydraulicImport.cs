using LangPipe.Data.Networks;
using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Imports.Errors.ImportErrors;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// <c>import epanet</c> and <c>import swmm</c>. The links are its rows, and the block speaks of the pipes.
/// </summary>
internal sealed class HydraulicImport(ImportRows rows, HydraulicModel model, NodeImports nodeImports, NetworkMap map)
{
    private const double SecondsPerYear = Assumptions.HoursPerYear * 3600;

    private static readonly Dimension VolumeFlow = Dimension.Volume / Dimension.Time;

    private readonly ImportBlock import = rows.Import;
    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly FileSettings fromFile = new(rows.Import);
    private readonly PipeChoice pipes = new(rows);
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Segment);

    private bool IsSewer => import.Kind == "swmm";

    public static void Run(ImportBlock import, NodeImports nodes, NetworkMap map)
    {
        var (isSewer, report) = (import.Kind == "swmm", (Action<DataProblem>)import.File.Report);
        if (import.ReadBytes() is not { } bytes
            || InpFile.Read(bytes, import.Text(ImportSchemas.Encoding), report) is not { } file)
        {
            return;
        }

        if (isSewer ? file.Has("PIPES") : file.IsSwmm)
        {
            var (program, kind) = isSewer ? ("an EPANET file", "epanet") : ("a SWMM file", "swmm");
            import.Context.Diagnostics.Add(OtherFormat(import.Syntax.Path, program, $"read it with `import {kind}`"));
            return;
        }

        var model = isSewer ? SwmmReader.Read(file, report) : EpanetReader.Read(file, report);
        var headers = HydraulicModel.ColumnsOf(isSewer);
        if (model is not null && !import.File.IsFaulty
            && import.RowsOf(model.Tabulate(headers, import.Scope.ColumnNames, report)) is { } rows)
        {
            new HydraulicImport(rows, model, nodes, map).Run();
        }
    }

    private void Run()
    {
        if (IsSewer && model.Nodes.All(node => node.Flow is null)
            && !import.Needs(
                NodeProperties.Flow, "the file has no dry-weather flows; give each node one, as in `flow = 1 L/s`"))
        {
            return;
        }

        if (import[NodeProperties.Flow] is { Bound.IsConstant: false } flow)
        {
            import.Context.Diagnostics.Add(DependsOnRow(flow.Span, "`flow`"));
            return;
        }

        network.IsGeographic |= model.IsGeographic;
        var drafts = Nodes();
        var isolating = IsolationValves();
        foreach (var (row, link) in model.Links.Index())
        {
            rows.Row = row;
            AddLink(link, isolating.Contains(link.Id));
        }

        pipes.ReportUnknown();
        Note(drafts, isolating.Count);
    }

    private List<ElementDraft> Nodes()
    {
        var (file, places) = (import.File, model.Nodes.Select(node => node.Place).ToArray());
        Func<int, Location> locate = index => file.Locate(places[index]);
        var drafts = new List<ElementDraft>();
        foreach (var node in model.Nodes)
        {
            var (kind, own) = IsSewer ? InSewer(node) : InWaterNetwork(node);
            drafts.Add(new ElementDraft(kind, node.Id, new Origin(locate, drafts.Count)) { Own = new Settings(own) });
            var placed = nodeImports.Offer(drafts[^1]);
            if (node.Position is { } position)
            {
                map.Place(placed, position);
            }
        }

        return drafts;
    }

    private (ElementKind, Setting[]) InWaterNetwork(HydraulicNode node) => node switch
    {
        { Kind: NodeKind.Tank } when import.Text(ImportSchemas.Tanks) == "junctions" => (ElementKind.Junction, []),
        { Kind: not NodeKind.Junction } or { Flow: < 0 } => (ElementKind.Source, []),
        { Flow: > 0 and var demand } =>
            (ElementKind.Receiver, [fromFile.Of(NodeProperties.Demand, demand * SecondsPerYear, VolumeFlow)]),
        _ => (ElementKind.Junction, []),
    };

    private (ElementKind, Setting[]) InSewer(HydraulicNode node) => node switch
    {
        { Kind: NodeKind.Outfall } => (ElementKind.Receiver, []),
        { Flow: null } when import[NodeProperties.Flow] is { } usual => (ElementKind.Source, [usual.Evaluate()]),
        _ => (ElementKind.Source, [fromFile.Of(NodeProperties.Flow, Math.Max(0, node.Flow ?? 0) * SecondsPerYear)]),
    };

    private HashSet<string> IsolationValves()
    {
        var valves = model.Links.Where(link => link.Kind == LinkKind.Valve).ToList();
        var named = valves.ToLookup(valve => valve.Id);
        var ids = new HashSet<string>();
        var words = import.Text(ImportSchemas.IsolationValves) ?? "";
        foreach (var word in words.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var type = word.ToUpperInvariant();
            var meant = EpanetReader.ValveTypes.Contains(type)
                ? valves.FindAll(valve => valve.ValveType == type)
                : [.. named[word]];
            ids.UnionWith(meant.Select(valve => valve.Id));
            if (meant.Count == 0)
            {
                var types = valves.Select(valve => valve.ValveType!).Distinct();
                import.Context.Diagnostics.Add(NoSuchValves(import[ImportSchemas.IsolationValves]!.Span, word, types));
            }
        }

        return ids;
    }

    private void AddLink(HydraulicLink link, bool isolates)
    {
        var draft = new ElementDraft(isolates ? ElementKind.Valve : ElementKind.Segment, link.Id, rows.Origin);
        var given = new Settings([.. SettingsOf(link, isolates)]);
        (draft.Own, draft.Pipe) = link.Kind == LinkKind.Pipe
            ? (rows.Settings(properties).Over(given), pipes.OfRow())
            : (given, null);
        if (network.Declare(draft) is null)
        {
            return;
        }

        var (from, to) = (network.Nodes[link.From.Id], network.Nodes[link.To.Id]);
        network.Lay(from, draft, to, twoWay: !link.IsOneWay);
        if (!isolates && (link.From.Position, link.To.Position) is (Position start, Position end))
        {
            map.Draw(from, draft, to, [start, .. link.Vertices, end]);
        }
    }

    private IEnumerable<Setting> SettingsOf(HydraulicLink link, bool isolates)
    {
        // A pump that starts closed is on standby.
        if (link.StartsClosed && link.Kind != LinkKind.Pump)
        {
            yield return fromFile.Of(SegmentProperties.Closed, true);
        }

        if (isolates)
        {
            yield break;
        }

        var length = fromFile.Of(SegmentProperties.Length, link.Length);
        if (link.Kind == LinkKind.Pipe)
        {
            Plausibility.Check(rows, length.Property, link.Length);
        }

        yield return length;
        if (link.Diameter is { } diameter)
        {
            yield return fromFile.Of(SegmentProperties.Diameter, diameter);
        }

        if (link.Kind != LinkKind.Pipe)
        {
            yield return fromFile.Of(SegmentProperties.FailureRate, 0);
        }
    }

    private void Note(List<ElementDraft> nodes, int isolating)
    {
        var links = model.Links.CountBy(link => link.Kind).ToDictionary();
        var kinds = nodes.CountBy(node => node.Kind).ToDictionary();
        (int Count, string Noun)[] parts =
        [
            (links.GetValueOrDefault(LinkKind.Pipe), IsSewer ? "conduit" : "pipe"),
            (links.GetValueOrDefault(LinkKind.Pump), "pump"),
            (links.GetValueOrDefault(LinkKind.Valve) - isolating, IsSewer ? "regulator" : "control valve"),
            (isolating, "isolation valve"),
            (kinds.GetValueOrDefault(ElementKind.Source), "source"),
            (kinds.GetValueOrDefault(ElementKind.Receiver), "receiver"),
            (kinds.GetValueOrDefault(ElementKind.Junction), "junction"),
        ];
        var made = parts.Where(part => part.Count > 0).Select(part => Counted(part.Count, part.Noun));
        var dry = nodes.Count(node => node.Own.Number(NodeProperties.Flow) == 0);
        var remark = dry > 0 ? $"; {Counted(dry, "source")} with no flow" : "";
        var units = $"{model.Unit.Name} and {(model.Unit.IsMetric ? "metres" : "feet")}";
        import.Context.ImportNotes.Add(
            $"{import.Syntax.Path.Text}: read in {units}; {string.Join(", ", made)}{remark}");
    }
}
