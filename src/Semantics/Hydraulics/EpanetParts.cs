using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Epanet;
using LangPipe.Model.Hydraulics;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Messages;
using Demand = LangPipe.Model.Hydraulics.Demand;
using Tank = LangPipe.Model.Hydraulics.Tank;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>An EPANET file's nodes and links as the solver takes them, with what it cannot take refused.</summary>
internal sealed class EpanetParts(EpanetFile file, DiagnosticBag diagnostics)
{
    public static LinkSetting SettingOf(EpanetLink link, LinkState state) => state switch
    {
        { Status: LinkStatus.Closed } => LinkSetting.Closed,
        { Setting: <= 0 } when link.ValveType == "PCV" => LinkSetting.Closed,
        { Status: LinkStatus.Active, Setting: { } setting } => new LinkSetting(LinkMode.Active, setting),
        _ => link.Kind == LinkKind.Pump ? LinkSetting.Speed(state.Setting ?? 1) : LinkSetting.Open,
    };

    public FlowNode Node(EpanetNode node, int element) => new(element, node.Elevation)
    {
        Demands = [.. node.Demands.Where(demand => demand.Base != 0)
            .Select(demand => new Demand(demand.Base, demand.Pattern?.Index ?? -1))],
        Emitter = node.EmitterCoefficient,
        Reservoir = node.Kind == NodeKind.Reservoir ? new Reservoir(node.Elevation, node.HeadPattern?.Index ?? -1)
            : null,
        Tank = node.Tank is { } tank
            ? new Tank(tank.InitialLevel, tank.MinLevel, tank.MaxLevel, VolumesOf(node), tank.CanOverflow)
            : null,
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
        return made with { IsOneWay = link.HasCheckValve, Initial = SettingOf(link, link.Initial) };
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

    private static Polyline Through(CurvePoint[] points) =>
        new([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);

    private static bool Holds(CurvePoint[] points, Func<double, double, bool> betweenYs) =>
        points.Zip(points.Skip(1)).All(pair => pair.First.X < pair.Second.X && betweenYs(pair.First.Y, pair.Second.Y));

    private FrictionLaw Law() => file.Model.Options.HeadLoss switch
    {
        HeadLossLaw.DarcyWeisbach => FrictionLaw.DarcyWeisbach,
        HeadLossLaw.ChezyManning => FrictionLaw.ChezyManning,
        _ => FrictionLaw.HazenWilliams,
    };

    private Polyline VolumesOf(EpanetNode node)
    {
        if (node.Tank!.VolumeCurve is not { } curve)
        {
            return new Polyline([0, 1], [0, Math.PI / 4 * node.Tank.Diameter * node.Tank.Diameter]);
        }

        if (curve.Length < 2 || !Holds(curve, (lower, upper) => lower < upper))
        {
            Unsound(node, $"the volume of the tank `{node.Id}` does not rise with its level", "mend its curve");
        }

        return Through(curve);
    }

    private Polyline? PumpCurve(EpanetLink pump)
    {
        if (pump.Curve is { } curve
            && (curve is [{ X: <= 0 } or { Y: <= 0 }] || !Holds(curve, (low, high) => low > high)))
        {
            Unsound(pump, $"the head of the pump `{pump.Id}` does not fall as its flow rises", "mend its curve");
        }

        return pump.Curve is null ? null : Through(pump.Curve);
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
        if (curve.Length < 2 || !Holds(curve, (low, high) => low <= high))
        {
            Unsound(valve, $"the curve of the valve `{valve.Id}` does not rise", "mend its curve");
        }

        return Through(curve);
    }

    private void Unsound(HydraulicThing thing, string fault, string hint) =>
        diagnostics.Add(HydraulicErrors.Unsound(file.Locate(thing.Place), fault, hint));
}
