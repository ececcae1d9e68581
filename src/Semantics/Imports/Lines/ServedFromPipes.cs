using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>
/// <c>attach = pipe</c>: a node hangs on a segment itself, and so is out while that is, and no line is cut for it.
/// </summary>
internal sealed class ServedFromPipes(BindingContext context, NetworkMap map, Lazy<LineIndex> index)
{
    /// <summary>
    /// Metres. How far a node may lie from the pipe that it names, for its place to choose the piece.
    /// </summary>
    private const double FromNamedPipe = 1000;

    /// <summary>Metres. A point this near its node is at it, whatever pipes meet there.</summary>
    private const double AtNode = 1;

    private readonly NetworkBuilder network = context.Network;
    private readonly List<(ElementDraft Thing, string? At, ImportRows Rows)> wanting = [];
    private readonly List<(ElementDraft Thing, ElementDraft Segment, Foot? Foot)> found = [];

    /// <summary>The receivers that leave their node for a pipe.</summary>
    private readonly HashSet<ElementDraft> moved = [];

    public bool Exist => wanting.Count > 0;

    /// <param name="thing">It is left alone if something else connects it.</param>
    /// <param name="at">The name of its segment; null for the nearest.</param>
    /// <param name="rows">Its import.</param>
    public void Add(ElementDraft thing, string? at, ImportRows rows) => wanting.Add((thing, at, rows));

    /// <summary>
    /// Moves each receiver from its node to a pipe that passes at less than half the distance: in a loop, a node is
    /// hardly ever cut off, but a house on a failed pipe is. What cannot be moved draws a warning.
    /// </summary>
    /// <param name="attached">Those whose import does not say <c>attach</c>, with the metres to their node.</param>
    public void PreferNearerPipes(IEnumerable<(ElementDraft Thing, double Gap)> attached)
    {
        // Under hydraulics a receiver takes its node's elevation, so it is moved only if it asks to be.
        var mayMove = !context.Declared<AssumeDeclaration>().SelectMany(assume => assume.Body.Properties)
            .Any(property => property.Name.Text == HydraulicProperties.Supply.Name);
        Dictionary<ElementDraft, int>? links = null;
        foreach (var (thing, gap) in attached.Where(entry => entry is ({ Kind: not ElementKind.Junction }, > AtNode)))
        {
            if (index.Value.Nearest(map.SpotOf(thing)!.Value, gap / 2, line => line.IsPipe) is not { } foot)
            {
                continue;
            }

            links ??= network.Links.SelectMany(link => new[] { link.From, link.To }).CountBy(end => end).ToDictionary();
            if (mayMove && thing.Kind == ElementKind.Receiver && links[thing] == 1 && foot.Line.Rules is not null)
            {
                moved.Add(thing);
                found.Add((thing, foot.Line.Segment, foot));
            }
            else
            {
                context.Diagnostics.AddAlike((this, thing.Origin.Locate), () => DrawingErrors.NearerToPipe(
                    thing.Origin.Location, thing.Name, gap, new Nearest(foot.Line.Name, foot.Gap)));
            }
        }

        if (moved.Count > 0)
        {
            context.ImportNotes.Add($"{ImportErrors.Counted(moved.Count, "receiver")} served from a pipe that is "
                + "much nearer than any node.");
        }
    }

    /// <summary>Called while lines are whole, and still have the user's names.</summary>
    public void FindPipes()
    {
        var linked = Exist ? network.LinkedThings() : [];
        var segments = network.Components.ForCells();
        found.EnsureCapacity(wanting.Count);
        foreach (var (thing, at, rows) in wanting.Where(entry => !linked.Contains(entry.Thing)))
        {
            var snap = rows.Import.Number(ImportSchemas.Snap) ?? NetworkMap.UsualSnap;
            if (at is not null)
            {
                var named = network.RegisterIds.Find(at) ?? (segments.Find(at) is { } own ? [own] : []);
                FindNamed(thing, at, named, rows);
            }
            else if (map.SpotOf(thing) is { } spot && index.Value.Nearest(spot, snap, IsPipe) is { } foot)
            {
                found.Add((thing, foot.Line.Segment, foot));
            }
        }

        // A closed pipe of a hydraulic model stands for a closed valve on it, and its customers are still served.
        static bool IsPipe(DrawnLine line) => line.IsPipe
            && !(line.Rules is null && line.Segment.Own[SegmentProperties.Closed] is { Value.IsTrue: true } closed
                && closed.Property.Span == line.Segment.Own[SegmentProperties.Length]?.Property.Span);
    }

    /// <summary>
    /// Called once lines are cut. With no place, a source gets the first piece and a receiver the last.
    /// </summary>
    public void Link()
    {
        network.Links.RemoveAll(link => moved.Contains(link.To));
        network.Links.MakeRoomFor(found.Count);
        network.Taps.EnsureCapacity(found.Count);
        foreach (var (thing, segment, foot) in found)
        {
            var isSource = thing.Kind == ElementKind.Source;
            var piece = foot?.Piece ?? (isSource ? null : network.Assets.GetValueOrDefault(segment).Pieces?[^1])
                ?? segment;
            network.Links.Add(new LinkDraft(isSource ? thing : piece, isSource ? piece : thing, TwoWay: false));
            network.Served.Add(new Tap(thing, piece, foot?.Line.PieceAt(foot.Value.Along).Share ?? 0.5));
            if (foot is { At: var tap })
            {
                network.Taps[thing] = tap;
            }
        }
    }

    private void FindNamed(ElementDraft thing, string name, List<ElementDraft> named, ImportRows rows)
    {
        if (named is [{ Kind: ElementKind.Segment } segment, ..])
        {
            var foot = map.SpotOf(thing) is { } spot
                ? index.Value.Nearest(spot, FromNamedPipe, line => named.Contains(line.Segment))
                : null;
            found.Add((thing, foot?.Line.Segment ?? segment, foot));
        }
        else if (context is { HasFailedImport: false, IsWhole: true })
        {
            rows.Row = thing.Origin.Row;
            rows.Report("segment", rows.Import[ImportSchemas.At], place =>
                ImportErrors.NoSuchThing(place, "segment", name, network.Components.Keys));
        }
    }
}
