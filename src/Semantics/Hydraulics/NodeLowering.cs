using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using EpanetNode = LangPipe.Data.Networks.Epanet.EpanetNode;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>The solver's nodes: what an EPANET file says of each, under whatever the model says itself.</summary>
internal sealed class NodeLowering(DiagnosticBag diagnostics, Liquid liquid, EpanetFile? file, double demandFactor)
{
    private readonly List<ElementDraft> withoutHead = [];
    private readonly List<ElementDraft> withoutDemand = [];
    private readonly List<ElementDraft> withoutElevation = [];

    /// <summary>The receivers that are joined to nothing, and so need no elevation and draw no water.</summary>
    public required HashSet<int> Strays { get; init; }

    public FlowNode[] Lower(
        ElementDraft[] drafts, Dictionary<ElementDraft, EpanetNode> inFile, double?[] elevations, Location supply)
    {
        if (!liquid.IsHeating && Array.TrueForAll(elevations, elevation => elevation is null))
        {
            diagnostics.Add(HydraulicErrors.Flat(supply));
            Array.Fill(elevations, 0);
        }

        // Round a closed circuit the weight of the water cancels.
        var nodes = elevations.Select(elevation => liquid.IsHeating ? 0 : elevation).Select((elevation, point) =>
            point >= drafts.Length ? new FlowNode(-1, elevation ?? 0)
            : Strays.Contains(drafts[point].Index) ? new FlowNode(drafts[point].Index, 0)
            : Lower(drafts[point], inFile.GetValueOrDefault(drafts[point]), elevation)).ToArray();
        Report(withoutHead, "head", liquid.IsHeating ? "4 bar" : "85 m");
        Report(withoutDemand, "demand", liquid.IsHeating ? "40 kW" : "0.5 L/s");
        Report(withoutElevation, "elevation", "42 m");
        return nodes;
    }

    private FlowNode Lower(ElementDraft draft, EpanetNode? inFile, double? elevation)
    {
        var node = inFile is null ? new FlowNode(draft.Index, 0)
            : new EpanetParts(file!, diagnostics).Node(inFile, draft.Index);
        node = node with { Elevation = elevation ?? 0 };
        var needsElevation = draft.Kind == ElementKind.Receiver;
        if (draft.Own[HydraulicProperties.Head] is { } head)
        {
            needsElevation = Liquid.DimensionOf(head) == Dimension.Pressure;
            var level = liquid.HeadOf(head) + (needsElevation ? node.Elevation : 0);
            node = new FlowNode(draft.Index, node.Elevation) { Reservoir = new Reservoir(level) };
        }
        else if (draft.Kind == ElementKind.Source && !node.HasFixedHead && !(inFile?.Flow < 0))
        {
            withoutHead.Add(draft);
        }
        else if (draft.Kind != ElementKind.Source)
        {
            node = node with
            {
                Reservoir = null,
                Demands = DemandsOf(draft, inFile ?? file?.PatternsOf.GetValueOrDefault(draft), inFile is not null),
                RequiredPressure =
                    draft.Own[HydraulicProperties.RequiredPressure] is { } own ? liquid.HeadOf(own) : null,
            };
        }

        if (needsElevation && elevation is null)
        {
            withoutElevation.Add(draft);
        }

        return node;
    }

    /// <summary>The junction is the node itself, or else the one whose patterns it follows.</summary>
    private Demand[] DemandsOf(ElementDraft draft, EpanetNode? junction, bool isInFile)
    {
        var demands = junction?.Demands ?? [];
        var scale = demandFactor * (file?.KeptShares.GetValueOrDefault(draft, 1) ?? 1);
        if (draft.Own[NodeProperties.Demand] is not { } given)
        {
            withoutDemand.AddRange(draft.Kind == ElementKind.Receiver ? [draft] : []);
        }
        else if (liquid.FlowOf(given) is not { } flow)
        {
            diagnostics.AddAlike(liquid, () => HydraulicErrors.NoTemperatureDrop(given.Property.Span), counted: false);
        }
        else if (!isInFile || !file!.Gave(given))
        {
            // The model's own demand keeps the file's patterns.
            demands = junction?.Flow > 0 ? demands : [new Demand(1)];
            scale *= junction?.Flow is > 0 and var mean ? flow / mean : flow;
        }

        return [.. demands.Select(demand => demand.Flow > 0 ? demand with { Flow = demand.Flow * scale } : demand)
            .Where(demand => demand.Flow != 0)];
    }

    private void Report(List<ElementDraft> lacking, string property, string example)
    {
        if (lacking.Count > 0)
        {
            diagnostics.Add(HydraulicErrors.Lacking(lacking, property, example));
        }
    }
}
