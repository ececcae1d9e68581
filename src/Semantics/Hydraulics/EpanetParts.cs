using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Epanet;
using LangPipe.Model.Hydraulics;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>An EPANET file's nodes and links as the solver takes them, with what it cannot take refused.</summary>
internal sealed class EpanetParts(EpanetFile file, DiagnosticBag diagnostics)
{
    public FlowNode Node(EpanetNode node, int element) => new(element, node.Elevation)
    {
        Demands = Array.FindAll(node.Demands, demand => demand.Flow != 0),
        Emitter = node.EmitterCoefficient,
        Reservoir = node.Kind == NodeKind.Reservoir ? new Reservoir(node.Elevation, node.HeadPattern?.Index ?? -1)
            : null,
        Tank = CheckedTank(node),
    };

    public FlowLink Link(EpanetLink link)
    {
        if (link.Leaks)
        {
            diagnostics.AddAlike("leakage", () =>
                HydraulicErrors.NotCovered(file.Locate(link.Place), $"[LEAKAGE], which gives `{link.Id}` a leak"));
        }

        var diameter = link.Diameter ?? 1;
        FlowLink made = link.Kind switch
        {
            LinkKind.Pipe => new PipeLink(link.Length, diameter, Law(), link.Roughness, link.MinorLoss),
            LinkKind.Pump => new PumpLink(PumpCurve(link), 1000 * link.Power ?? 0, link.SpeedPattern?.Index ?? -1),
            _ => new ValveLink(ActionOf(link), diameter, link.MinorLoss, ValveCurve(link)),
        };
        return made with { IsOneWay = link.HasCheckValve, Initial = link.Initial };
    }

    /// <summary>A pressure can be held by only one valve, and not where a reservoir or tank settles it.</summary>
    public void CheckValves()
    {
        var held = new HashSet<HydraulicNode>();
        foreach (var link in file.Model.Links.Where(link => link.ValveType is "PRV" or "PSV"))
        {
            var node = link.ValveType == "PRV" ? link.To : link.From;
            if (node.Kind != NodeKind.Junction || !held.Add(node))
            {
                Unsound(link, $"the valve `{link.Id}` holds the pressure at `{node.Id}`, which something else settles",
                    "put a short pipe between them");
            }
        }
    }

    private static ValveAction ActionOf(EpanetLink valve) => valve.ValveType switch
    {
        "PRV" => ValveAction.ReducesPressure,
        "PSV" => ValveAction.SustainsPressure,
        "PBV" => ValveAction.BreaksPressure,
        "FCV" => ValveAction.LimitsFlow,
        "GPV" => ValveAction.FollowsCurve,
        "PCV" => ValveAction.Positioned,
        _ => ValveAction.Throttles,
    };

    /// <summary>Whether x rises from each point to the next, and y keeps a relation.</summary>
    private static bool Holds(Polyline curve, Func<double, double, bool> betweenYs) =>
        Enumerable.Range(1, curve.X.Length - 1)
            .All(point => curve.X[point - 1] < curve.X[point] && betweenYs(curve.Y[point - 1], curve.Y[point]));

    private FrictionLaw Law() => file.Model.Options.HeadLoss switch
    {
        HeadLossLaw.DarcyWeisbach => FrictionLaw.DarcyWeisbach,
        HeadLossLaw.ChezyManning => FrictionLaw.ChezyManning,
        _ => FrictionLaw.HazenWilliams,
    };

    private Tank? CheckedTank(EpanetNode node)
    {
        if (node.Tank?.Volumes is { } curve && (curve.X.Length < 2 || !Holds(curve, (lower, upper) => lower < upper)))
        {
            Unsound(node, $"the volume of the tank `{node.Id}` does not rise with its level", "mend its curve");
        }

        return node.Tank;
    }

    private Polyline? PumpCurve(EpanetLink pump)
    {
        var curve = pump.Curve is null ? null : CurvePoint.Through(pump.Curve);
        if (curve is not null
            && (pump.Curve is [{ X: <= 0 } or { Y: <= 0 }] || !Holds(curve, (low, high) => low > high)))
        {
            Unsound(pump, $"the head of the pump `{pump.Id}` does not fall as its flow rises", "mend its curve");
        }

        return curve;
    }

    private Polyline? ValveCurve(EpanetLink valve)
    {
        if (valve.Curve is null)
        {
            return null;
        }

        // A position curve runs from shut to fully open, and a single point is joined to the origin.
        var curve = valve.Curve;
        var isPosition = valve.ValveType == "PCV";
        curve = curve[0].X > 0 && (isPosition || curve.Length == 1) ? [default, .. curve] : curve;
        curve = isPosition && curve[^1].X < 100 ? [.. curve, new CurvePoint(100, 100)] : curve;
        var line = CurvePoint.Through(curve);
        if (curve.Length < 2 || !Holds(line, (low, high) => low <= high))
        {
            Unsound(valve, $"the curve of the valve `{valve.Id}` does not rise", "mend its curve");
        }

        return line;
    }

    private void Unsound(HydraulicThing thing, string fault, string hint) =>
        diagnostics.Add(HydraulicErrors.Unsound(file.Locate(thing.Place), fault, hint));
}
