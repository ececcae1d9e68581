using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Lines;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// <c>import valves</c> without <c>at</c>: each point puts a valve in the nearest line, where it is nearest.
/// </summary>
internal sealed class ValvePoints(ImportRows rows, NetworkMap map, MapLines lines)
{
    /// <summary>Metres. Places closer than this are one, as far as a drawing can tell.</summary>
    private const double SamePlace = 0.02;

    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Valve);
    private readonly NameLookup<ElementDraft?> segments = rows.Import.Context.Network.Components.ForCells();
    private readonly double snap = rows.Import.Number(ImportSchemas.Snap) ?? NetworkMap.UsualSnap;

    public void Run()
    {
        if (map.OpenPoints(rows) is not { } shapeOfRow)
        {
            const string Hint = "give each valve's `segment` and the node that it is `at`, or its place by `x` and `y`";
            rows.Import.Needs(ImportSchemas.At, Hint);
            return;
        }

        var count = rows.Kept().Count(_ => Add(shapeOfRow()));
        rows.Note(ImportErrors.Counted(count, "valve"));
    }

    private bool Add(Shape shape)
    {
        if ((shape.Kind == ShapeKind.Lines ? OnSegment(shape) : shape.Centre) is not { } place)
        {
            rows.Report("shape", null, at => ImportErrors.WrongShape(at, shape, "a point"));
            return false;
        }

        if ((rows.Import[ImportSchemas.Name] is { } named ? rows.Id(named) : rows.MadeUpName) is not { } name)
        {
            return false;
        }

        var valve = network.Drafts.New(ElementKind.Valve, name, rows.Origin, rows.Settings(properties));
        var spot = lines.Index.SpotAt(place);
        var segment = NamedSegment();
        bool MayHoldIt(DrawnLine line) => line.Wiring is not null
            && (segment is not { } own || network.PartsOf(own).Contains(line.Segment));
        if (lines.Index.Nearest(spot, snap, MayHoldIt) is not { } foot)
        {
            lines.Faults.Add(
                MapFaultKind.OffNetwork, place, valve, DrawingErrors.ValveOffLine(name, lines.NearestPipe(spot), snap));
            return false;
        }

        var sharers = foot.Line.Stops?.FindAll(stop => Math.Abs(stop.Along - foot.Along) < SamePlace) ?? [];
        if (sharers.FindAll(stop => stop.Thing.Kind == ElementKind.Valve) is [var (_, twin), ..])
        {
            lines.Faults.Add(MapFaultKind.DrawnTwice, place, valve, DrawingErrors.ValveTwice(name, twin.Name));
            return false;
        }

        if (network.Declare(valve) is null)
        {
            return false;
        }

        if (sharers.Count > 0 || (segment is null && IsAtFork(foot)))
        {
            lines.Faults.Add(
                MapFaultKind.DoubtfulValve, place, valve, DrawingErrors.DoubtfulValve(name, foot.Line.Name));
        }

        foot.Line.AddStop(foot.Along, valve);
        network.Positions[valve] = place;
        return true;
    }

    /// <summary>
    /// A valve that is drawn as a line closes a gap between mains, which a point would leave open. So it needs a
    /// segment on that line, or one of no length nearby, as a hydraulic model has.
    /// </summary>
    private Position? OnSegment(Shape line)
    {
        var middle = lines.Index.SpotAt(line.Middle);
        return (lines.Index.Nearest(middle, SamePlace, under => under.Wiring is not null)
            ?? lines.Index.Nearest(middle, snap, under => under is { Wiring: not null, IsPipe: false }))?.At;
    }

    /// <summary>Null where the row names none, or none that exists, so that the point alone decides.</summary>
    private ElementDraft? NamedSegment()
    {
        var property = rows.Import[ImportSchemas.Segment];
        if (property?.Bound.Evaluate() is not { Fault: null, Text: { Length: > 0 } name })
        {
            return null;
        }

        if (network.RegisterIds.Find(name) is { } main)
        {
            return main is [var only] ? only : null;
        }

        var segment = segments.Find(name) ?? lines.Returns.FlowOf(name);
        if (segment is null && rows.Import.Context is { HasFailedImport: false, IsWhole: true })
        {
            rows.Report(
                "segment", property, at => ImportErrors.NoSuchThing(at, "segment", name, network.Components.Keys));
        }

        return segment;
    }

    // Between just two pipes it is all one which of them has the valve.
    private bool IsAtFork(Foot foot) =>
        (foot.Along < SamePlace && lines.Tees.WaysFrom(foot.Line.Wiring!.Start) > 2)
        || (foot.Line.Length - foot.Along < SamePlace && lines.Tees.WaysFrom(foot.Line.Wiring!.End) > 2);
}
