using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import segments</c>: a segment a row, joined by the names of its ends or by where they lie.</summary>
internal sealed class SegmentImport(ImportRows rows, NetworkMap map, MapJoins joins)
{
    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly BoundProperty? name = rows.Import[ImportSchemas.Name];
    private readonly BoundProperty? from = rows.Import[ImportSchemas.From];
    private readonly BoundProperty? to = rows.Import[ImportSchemas.To];
    private readonly BoundProperty? directed = rows.Import[ImportSchemas.Directed];
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Segment);
    private readonly ImportShapes shapes = map.Open(rows);
    private readonly PipeChoice pipes = new(rows);
    private readonly FileSettings fromFile = new(rows.Import);
    private readonly Dictionary<string, int> parallels = [];

    private bool Snaps => from is null && shapes.Exist;

    private bool Measures => shapes.Exist && rows.Import[SegmentProperties.Length] is null;

    public static bool HasWhatItNeeds(ImportBlock import) =>
        import.NeedsAllOrNone(ImportSchemas.From, ImportSchemas.To) & import.NeedsAllOrNone(MapProperties.LineEnds);

    public void Run()
    {
        shapes.Layer.IsMeasured = Measures || Snaps;
        if (!Snaps)
        {
            rows.Import.WarnIfSet(ImportSchemas.Snap, "it joins lines on a map that have no `from` and `to`");
        }

        network.MakeRoomFor(rows.Table.RowCount, withEnds: from is not null);
        var count = rows.Kept().Count(_ => AddRow());
        pipes.ReportUnknown();
        rows.Note(ImportErrors.Counted(count, "segment") + (Measures ? ", measured on the map" : ""));
    }

    private bool AddRow()
    {
        var (start, end) = from is null ? default : (rows.Id(from), rows.Id(to!));
        var shape = shapes.Current();
        var course = shape.Line;
        if ((from is not null && (start is null || end is null)) || (course is null && !MayLackCourse(shape)))
        {
            return false;
        }

        var own = Measures ? rows.Settings(properties, Measured(course)) : rows.Settings(properties);
        var id = name is null ? NameFor(start, end) : rows.Id(name);
        var segment = new ElementDraft(ElementKind.Segment, id ?? "", rows.Origin) { Pipe = pipes.OfRow(), Own = own };
        if (id is null || network.Declare(segment) is null)
        {
            return false;
        }

        var twoWay = rows.Optional(directed)?.IsTrue != true;
        if (start is not null)
        {
            Join(network.NodeAt(start, rows.Origin), segment, network.NodeAt(end!, rows.Origin), twoWay, course);
        }
        else if (course is not null)
        {
            map.Draw(segment, course);
            joins.AddLoose(segment, twoWay, rows.Import.Number(ImportSchemas.Snap));
        }

        return true;
    }

    private void Join(ElementDraft start, ElementDraft segment, ElementDraft end, bool twoWay, Position[]? course)
    {
        network.Lay(start, segment, end, twoWay);
        if (start == end)
        {
            ReportLoop(segment.Name);
        }

        if (course is not null)
        {
            map.Draw(start, segment, end, course);
        }
    }

    private void ReportLoop(string segment) => rows.Report("loop", to, at => ImportErrors.Loop(at, segment));

    // A row that was pasted twice, or a return pipe, would pass for a second way of supply.
    private void ReportParallel(string start, string end) =>
        rows.Report("parallel", from, at => ImportErrors.Parallel(at, start, end));

    // A pump or valve between named nodes is often drawn as a point, and has no length.
    private bool MayLackCourse(Shape shape)
    {
        var needsLine = Snaps || (Measures && shape.Point is null);
        if (!needsLine)
        {
            return true;
        }

        shapes.ReportWrong(shape, "a line");
        return false;
    }

    private Setting Measured(Position[]? course)
    {
        var length = fromFile.Of(SegmentProperties.Length, course is null ? 0 : map.Measure(course));
        if (course is not null)
        {
            Plausibility.Check(rows, length.Property, length.Value.Number, shapes.Layer.IsGuessedDegrees);
        }

        return length;
    }

    /// <summary>"a-b", and for segments beside it "a-b#2" and so on.</summary>
    private string NameFor(string? start, string? end)
    {
        if (start is null)
        {
            return rows.MadeUpName;
        }

        var plain = $"{start}-{end}";
        var isTaken = network.Components.ContainsKey(plain);
        if (isTaken || (directed is null && network.Components.ContainsKey($"{end}-{start}")))
        {
            ReportParallel(start, end!);
        }

        if (!isTaken)
        {
            return plain;
        }

        parallels[plain] = parallels.GetValueOrDefault(plain, 1) + 1;
        return $"{plain}#{parallels[plain]}";
    }
}
