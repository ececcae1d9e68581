using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import segments</c>: a segment a row, joined by the names of its ends or by where they lie.</summary>
internal sealed class SegmentImport(ImportRows rows, NetworkMap map)
{
    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly BoundProperty? name = rows.Import[ImportSchemas.Name];
    private readonly BoundProperty? from = rows.Import[ImportSchemas.From];
    private readonly BoundProperty? to = rows.Import[ImportSchemas.To];
    private readonly BoundProperty? directed = rows.Import[ImportSchemas.Directed];
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Segment);
    private readonly bool measures = rows.Table.Layer is not null && rows.Import[SegmentProperties.Length] is null;
    private readonly PipeChoice pipes = new(rows);
    private readonly FileSettings fromFile = new(rows.Import);
    private readonly Dictionary<string, int> parallels = [];

    private bool Snaps => from is null && rows.Table.Layer is not null;

    public static bool HasWhatItNeeds(ImportBlock import) =>
        (import[ImportSchemas.From] ?? import[ImportSchemas.To]) is null
            || (import.Needs(ImportSchemas.From) && import.Needs(ImportSchemas.To));

    public void Run()
    {
        var ruler = map.Adopt(rows, isMeasured: measures || Snaps);
        if (!Snaps)
        {
            rows.Import.WarnIfSet(ImportSchemas.Snap, "it joins lines on a map that have no `from` and `to`");
        }

        network.MakeRoomFor(rows.Table.RowCount, withEnds: from is not null);
        var count = rows.Kept().Count(_ => AddRow(ruler));
        pipes.ReportUnknown();
        rows.Note(ImportErrors.Counted(count, "segment") + (measures ? ", measured on the map" : ""));
    }

    private bool AddRow(Ruler ruler)
    {
        var (start, end) = from is null ? default : (rows.Id(from), rows.Id(to!));
        var course = rows.Table.Layer?.LineAt(rows.Row);
        if ((from is not null && (start is null || end is null)) || (course is null && !MayLackCourse()))
        {
            return false;
        }

        var own = measures ? rows.Settings(properties, Measured(course, ruler)) : rows.Settings(properties);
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
            map.AddLoose(segment, course, twoWay, rows.Import.Number(ImportSchemas.Snap));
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
    private bool MayLackCourse()
    {
        var needsLine = Snaps || (measures && rows.Table.Layer!.PointAt(rows.Row) is null);
        if (!needsLine)
        {
            return true;
        }

        rows.Report("shape", null, at => ImportErrors.WrongShape(at, rows.Table.Layer!.Describe(rows.Row), "a line"));
        return false;
    }

    private Setting Measured(Position[]? course, Ruler ruler)
    {
        var length = fromFile.Of(SegmentProperties.Length, ruler.Length(course ?? []));
        if (course is not null)
        {
            Plausibility.Check(rows, length.Property, length.Value.Number);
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
