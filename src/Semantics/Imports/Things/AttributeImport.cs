using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// <c>import attributes</c>: joins a register onto segments that exist already, by name, kept column or place.
/// </summary>
internal sealed class AttributeImport(ImportRows rows, NetworkMap map)
{
    private readonly BindingContext context = rows.Import.Context;
    private readonly BoundProperty id = rows.Import[ImportSchemas.Segment]!;
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Segment);
    private readonly PipeChoice pipes = new(rows);
    private readonly Unmatched unknown = new();
    private readonly Dictionary<ElementDraft, int> rowOf = [];
    private int drawn;

    private IEnumerable<ElementDraft> Segments =>
        context.Network.Components.Values.Where(draft => draft.Kind == ElementKind.Segment);

    /// <summary>
    /// A table that only names and places segments, such as one of roads, need not fit them row for row.
    /// </summary>
    private bool ChangesFigures => rows.Import[ImportSchemas.Pipe] is not null || rows.Import.Syntax.Pipe is not null
        || properties.Select(one => one.Spec).Except([ScheduleProperties.Site, ScheduleProperties.Street]).Any();

    /// <summary>
    /// A layer's own lines are taken unasked only where they cannot clash with places on some plane of the user's.
    /// </summary>
    private bool BringsLines =>
        new[] { MapProperties.Geometry, MapProperties.FromX, MapProperties.Crs }
            .Any(spec => rows.Import[spec] is not null)
        || (rows.Table.Layer is not null && !Segments.All(context.Network.Paths.ContainsKey)
            && context.Network is { System: not null } or { Paths.Count: 0, Positions.Count: 0 });

    /// <summary>Puts what the present row says over what a segment has.</summary>
    public static void Give(ImportRows rows, ElementDraft segment, Settings given, PipeSymbol? pipe)
    {
        // Whoever corrects a segment by hand expects that to win, all the more if it stands below the import.
        foreach (var (property, value) in segment.IsWritten ? given.All : [])
        {
            if (segment.Own.InSlotOf(property.Spec) is { Property.Bound.IsConstant: true } written
                && written.Value != value)
            {
                rows.Report(("overridden", property.Spec), property, at =>
                    ImportErrors.Overridden(at, segment.Name, written.Property));
            }
        }

        segment.Own = given.Over(segment.Own);
        segment.Pipe = pipe ?? segment.Pipe;
    }

    public void Run()
    {
        rows.Import.WarnIfSet(NodeProperties.X, "rows are joined by `segment`; leave that out to join them by place");
        if (Finder() is not { } segmentsOf)
        {
            return;
        }

        if (rows.Import.Number(ImportSchemas.Snap) is { } snap)
        {
            RunByPlace(segmentsOf, snap);
            return;
        }

        var shapes = BringsLines ? map.Open(rows) : null;
        foreach (var row in rows.Kept())
        {
            if (rows.Id(id) is not { } name)
            {
                continue;
            }

            if (segmentsOf(name) is not [var first, ..] segments)
            {
                unknown.Add(name, row);
            }
            else if (rowOf.TryGetValue(first, out var earlier))
            {
                rows.Report("repeated", id, at => ImportErrors.RepeatedRow(at, name, rows.Locate(id, earlier)));
            }
            else
            {
                Apply(segments);
                Draw(segments, shapes?.Current().Line);
            }
        }

        pipes.ReportUnknown();
        Summarise(unknown.Rows);
    }

    private void RunByPlace(Func<string, ElementDraft[]?> segmentsOf, double snap)
    {
        var (matched, others) = new RowsByPlace(rows, map, snap).Match(segmentsOf);
        foreach (var (row, segments) in matched)
        {
            rows.Row = row;
            Apply(segments);
        }

        pipes.ReportUnknown();
        Summarise(others);
    }

    private static double LengthOf(ElementDraft segment) => segment.Resolved().Number(SegmentProperties.Length) ?? 0;

    /// <summary>Gives the segments that a cell speaks of. Null once a wrong <c>match</c> is reported.</summary>
    private Func<string, ElementDraft[]?>? Finder()
    {
        if (rows.Import.Text(ImportSchemas.Match) is not { } column)
        {
            var byName = context.Network.Components.ForCells();
            return name => byName.Find(name) is { Kind: ElementKind.Segment } segment
                ? context.Network.PartsOf(segment)
                : null;
        }

        if (context.KeptColumns.Find(column) is not { } kept)
        {
            var at = rows.Import[ImportSchemas.Match]!.Span;
            context.Diagnostics.Add(AttributeErrors.NotKept(at, column, context.KeptColumns.Names));
            return null;
        }

        var byCell = new NameLookup<ElementDraft[]>(Segments.Where(segment => segment.Own[kept] is not null)
            .GroupBy(segment => CellText.Key(segment.Own.Text(kept)!))
            .ToDictionary(alike => alike.Key, alike => alike.ToArray()));
        return cell => byCell.Find(CellText.Key(cell));
    }

    private void Apply(ElementDraft[] segments)
    {
        var given = rows.Settings(properties);
        var pipe = pipes.OfRow();
        var together = segments.Sum(LengthOf);
        var whole = segments.Length > 1 ? SharedOut(given, segments) : [];
        foreach (var segment in segments)
        {
            var share = together > 0 ? LengthOf(segment) / together : 1.0 / segments.Length;
            var own = whole.Aggregate(given, (settings, spec) => settings.Scaled(spec, share));
            Give(rows, segment, own, pipe);
            rowOf.Add(segment, rows.Row);
        }
    }

    /// <summary>Only for maps: such a line joins nothing and measures nothing, and a segment's own is kept.</summary>
    private void Draw(ElementDraft[] segments, Position[]? course)
    {
        foreach (var segment in course is null ? [] : segments.Where(one => !context.Network.Paths.ContainsKey(one)))
        {
            map.Draw(segment, course!);
            drawn++;
        }
    }

    /// <summary>
    /// A row's length is that of all its segments together, and so are its rates if they are the parts of one line.
    /// Otherwise it may speak of one main or of a class of mains, and only the user knows which.
    /// </summary>
    private PropertySpec[] SharedOut(Settings given, ElementDraft[] segments)
    {
        var isOneLine = context.Network.PartsOf(segments[0]).SequenceEqual(segments);
        var isShared = given.All.Where(LineShares.IsOfWholeLine).Select(setting => setting.Property)
            .ToLookup(property => isOneLine || property.Spec == SegmentProperties.Length);
        foreach (var property in isShared[false])
        {
            rows.Report(("whole", property.Spec), property, at =>
                AttributeErrors.GivenToEach(at, property.Spec.Name, segments.Length));
        }

        return [.. isShared[true].Select(property => property.Spec)];
    }

    private void Summarise(int rowsLeft)
    {
        // A register has no rows for pumps and control valves, which are segments of no length.
        var without = Segments
            .Where(segment => segment.Own.Number(SegmentProperties.Length) != 0 && !rowOf.ContainsKey(segment))
            .Select(segment => segment.Name)
            .ToList();
        if (ChangesFigures || rowOf.Count == 0)
        {
            unknown.ReportAsSegments(rows, isCaveat: true);
            if (without.Count > 0)
            {
                context.Diagnostics.Add(ImportErrors.UnmatchedSegments(rows.Import.Syntax.Path, without));
            }
        }

        var placed = drawn > 0 ? $", {drawn:N0} of them put on the map" : "";
        rows.Note($"{ImportErrors.Counted(rowOf.Count, "segment")} matched{placed}; "
            + $"{ImportErrors.Counted(rowsLeft, "row")} without a segment, "
            + $"{ImportErrors.Counted(without.Count, "segment")} without a row");
    }
}
