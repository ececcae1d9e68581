using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Lines;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// <c>import attributes</c> without a <c>segment</c>: each segment takes the row that it lies in or by.
/// </summary>
internal sealed class AttributesByPlace(ImportRows rows, NetworkMap map)
{
    private readonly BindingContext context = rows.Import.Context;
    private readonly BoundProperty[] properties = rows.PropertiesOf(Segment);
    private readonly PipeChoice pipes = new(rows);

    public void Run()
    {
        var lines = new LineIndex(context.Network, context.Network.Links, map).All;
        var columns =
            rows.Import[MapProperties.FromX] is null ? MapProperties.PointCoordinates : MapProperties.LineEnds;
        if (map.OpenPoints(rows, columns) is not { } shapeOfRow)
        {
            context.HasUnreadTable |= !rows.Import.Needs(
                ImportSchemas.Segment,
                "add `segment = column(\"…\")`, or to join by place `x` and `y` or a `geometry`");
            return;
        }

        PlacedRow[] placed = [.. rows.Kept().Select(_ => Read(shapeOfRow())).OfType<PlacedRow>()];
        pipes.ReportUnknown();
        var features = new FeaturesInReach(
            Array.ConvertAll(placed, row => row.Shape), rows.Import.Number(ImportSchemas.Snap), map.Ruler);
        var (used, matched) = (new HashSet<int>(), 0);
        foreach (var line in lines)
        {
            if (features.Of(line) is [_, ..] found)
            {
                Apply(line.Segment, Array.ConvertAll(found, feature => placed[feature]));
                used.UnionWith(found);
                matched += RemovedSegments.TimeOf(line.Segment) is null ? 1 : 0;
            }
        }

        Summarise(lines, matched, [.. placed.Where((_, feature) => !used.Contains(feature))]);
    }

    private PlacedRow? Read(Shape shape)
    {
        if (shape is { Corners: [], Kind: not ShapeKind.None })
        {
            rows.Report("shape", rows.Import[MapProperties.Geometry], at =>
                ImportErrors.WrongShape(at, shape, "a point, a line or an area"));
        }
        else if (shape.Corners is [])
        {
            rows.Report("no place", null, AttributeErrors.RowWithoutPlace);
        }

        return shape.Corners is [] ? null : new(rows.Row, shape, rows.Settings(properties), pipes.OfRow());
    }

    /// <summary>A failure does the worst damage in its reach, so a nearer school does not hide a hospital.</summary>
    private void Apply(ElementDraft segment, PlacedRow[] inReach)
    {
        var best = inReach[0];
        var worst = inReach.Select(row => row.Given[Damage]).Append(segment.Own[Damage])
            .MaxBy(damage => damage?.Value.Number);
        var given = worst is { } damage ? new Settings([damage]).Over(best.Given) : best.Given;
        rows.Row = best.Row;
        AttributeImport.Give(rows, segment, given, best.Pipe);
    }

    private void Summarise(List<DrawnLine> lines, int matched, PlacedRow[] unused)
    {
        var drawn = lines.Select(line => line.Segment).ToHashSet();
        var segments = context.Network.Components.Values.Where(draft => draft.Kind == ElementKind.Segment).ToList();
        var undrawn = segments.FindAll(segment => !drawn.Contains(segment) && segment.Own.Number(Length) != 0);
        if (undrawn is not [] && !context.HasFailedImport)
        {
            context.Diagnostics.Add(
                AttributeErrors.SegmentsWithoutPlace(rows.Import.Syntax.Path, undrawn.ConvertAll(one => one.Name)));
        }

        // Roads and wards go on where the mains end, but a point was listed for the sake of its main.
        foreach (var row in lines is [] ? [] : unused.Where(row => matched == 0 || row.Shape.Kind == ShapeKind.Points))
        {
            rows.Row = row.Row;
            rows.Report("out of reach", null, AttributeErrors.OutOfReach);
        }

        rows.Note($"{ImportErrors.Counted(matched, "segment")} matched by place; "
            + $"{ImportErrors.Counted(unused.Length, "row")} without a segment, "
            + $"{ImportErrors.Counted(segments.Count - matched, "segment")} without a row");
    }

    private sealed record PlacedRow(int Row, Shape Shape, Settings Given, PipeSymbol? Pipe);
}
