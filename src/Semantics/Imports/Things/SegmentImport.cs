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

/// <summary><c>import segments</c>: a segment a row, joined by the names of its ends or by where they lie.</summary>
internal sealed class SegmentImport(ImportRows rows, NetworkMap map, MapJoins joins, ReturnPipes returns)
{
    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly BoundProperty? name = rows.Import[ImportSchemas.Name];
    private readonly BoundProperty? from = rows.Import[ImportSchemas.From];
    private readonly BoundProperty? to = rows.Import[ImportSchemas.To];
    private readonly BoundProperty? directed = rows.Import[ImportSchemas.Directed];
    private readonly BoundProperty[] properties = rows.PropertiesOf(SegmentProperties.Segment);
    private readonly ImportShapes shapes = map.Open(rows);
    private readonly BoundProperty? isReturn = rows.Import[MapProperties.Return];
    private readonly LineRules rules = new(rows.Import);
    private readonly PipeChoice pipes = new(rows);
    private readonly FileSettings fromFile = new(rows.Import);
    private readonly Dictionary<string, int> parallels = [];
    private bool hasPartsApart;

    private bool Snaps => from is null && shapes.Exist;

    private bool Measures => shapes.Exist && rows.Import[SegmentProperties.Length] is null;

    private bool IsStraight => from is not null && !shapes.Exist && rows.Import[SegmentProperties.Length] is null
        && rows.Import[MapProperties.Measure] is not null;

    public static bool HasWhatItNeeds(ImportBlock import) =>
        import.NeedsAllOrNone(ImportSchemas.From, ImportSchemas.To) & import.NeedsAllOrNone(MapProperties.LineEnds);

    public void Run()
    {
        shapes.Layer.IsMeasured = Measures || Snaps;
        network.MakeRoomFor(rows.Table.RowCount, withEnds: from is not null);
        if (shapes.Exist)
        {
            map.Rules.EnsureCapacity(map.Rules.Count + rows.Table.RowCount);
            shapes.Layer.Lines.EnsureCapacity(rows.Table.RowCount);
            joins.MakeRoomFor(Snaps ? rows.Table.RowCount : 0);
        }

        var count = rows.Kept().Count(_ => AddRow());
        pipes.ReportUnknown();
        const string Why = "it joins lines on a map that have no `from` and `to`";
        if (!Snaps && !hasPartsApart)
        {
            rows.Import.WarnIfSet(ImportSchemas.Snap, Why);
        }

        if (!Snaps)
        {
            rows.Import.WarnIfSet(MapProperties.Tees, Why);
        }

        if (!IsStraight)
        {
            rows.Import.WarnIfSet(MapProperties.Measure, "it is for rows with `from` and `to`, and no line or length");
        }

        rows.Note(ImportErrors.Counted(count, "segment") + (Measures || IsStraight ? ", measured on the map" : ""));
    }

    private bool AddRow()
    {
        var start = from is null ? [] : rows.IdLetters(from);
        var end = to is null ? [] : rows.IdLetters(to);
        var shape = shapes.Current();
        var courses = shape.Line is { } line ? [line] : Joined(shape);

        // Parts that do not meet are drawn as one where they join nothing by their places.
        var course = courses is [var only] ? only : courses is [] || !(Snaps || Measures) ? null : shape.Corners;
        if ((from is not null && (start.IsEmpty || end.IsEmpty)) || (course is null && !MayLackCourse(shape)))
        {
            return false;
        }

        var own = Measures ? rows.Settings(properties, Measured(courses)) : rows.Settings(properties);
        var returning = rows.Optional(isReturn)?.IsTrue == true;
        var id = name is not null ? rows.IdLetters(name)
            : returning || start.IsEmpty ? rows.MadeUpName
            : NameFor(start.ToString(), end.ToString());
        if (id.IsEmpty)
        {
            return false;
        }

        var segment = network.Drafts.New(ElementKind.Segment, id, rows.Origin, own, pipes.OfRow());
        var isRemoved = RemovedSegments.TimeOf(segment) is not null;
        var isLaid = (!returning || isRemoved) && network.Declare(segment) is not null;
        ElementDraft[] parts = isLaid && Snaps && courses.Length > 1 ? Part(segment, courses) : [segment];
        for (var number = 0; number < parts.Length; number++)
        {
            // A pipe that is gone may still be the one on which a logged failure lies.
            if (course is not null && (isLaid || returning || isRemoved))
            {
                map.Draw(parts[number], parts is [_] ? course : courses[number]);
                map.Rules[parts[number]] = rules;
            }

            if (isLaid)
            {
                Lay(parts[number], start, end, isDrawn: course is not null);
            }
        }

        if (returning && !isRemoved)
        {
            returns.Add(segment, from is null ? null : start.ToString(), to is null ? null : end.ToString());
        }

        return isLaid;
    }

    private ElementDraft[] Part(ElementDraft segment, Position[][] courses)
    {
        var parts = network.Part(segment, courses.Length);
        var whole = courses.Sum(map.Measure);
        LineShares.Deal(parts, number => map.Measure(courses[number]) / whole);
        return parts;
    }

    private Position[][] Joined(Shape shape)
    {
        hasPartsApart |= shape.Kind == ShapeKind.Lines;
        return shape.Kind == ShapeKind.Lines
            ? LineParts.Joined(shape, rules.Snap, map.RulerNear(shape.Corners[0]))
            : [];
    }

    private void Lay(ElementDraft segment, ReadOnlySpan<char> start, ReadOnlySpan<char> end, bool isDrawn)
    {
        var twoWay = rows.Optional(directed)?.IsTrue != true;
        if (start.IsEmpty)
        {
            if (isDrawn)
            {
                joins.AddLoose(segment, twoWay, rules.Snap);
            }

            return;
        }

        var first = network.NodeAt(start, rows.Origin);
        var last = network.NodeAt(end, rows.Origin);
        network.Lay(first, segment, last, twoWay);
        if (first == last)
        {
            ReportLoop(segment.Name);
        }

        if (isDrawn)
        {
            map.NamedLines.Add(new NamedLine(first, segment, last));
        }
        else if (IsStraight)
        {
            joins.AddStraight(new NamedLine(first, segment, last), fromFile.Of(SegmentProperties.Length, 0));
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

    private Setting Measured(Position[][] courses)
    {
        var length = fromFile.Of(SegmentProperties.Length, courses.Sum(map.Measure));
        if (courses is not [])
        {
            Plausibility.Check(rows, length.Property, length.Value.Number, shapes.Layer.IsGuessedDegrees);
        }

        return length;
    }

    /// <summary>"a-b", and for segments beside it "a-b#2" and so on.</summary>
    private string NameFor(string start, string end)
    {
        var plain = $"{start}-{end}";
        var isTaken = network.Components.Contains(plain);
        if (isTaken || (directed is null && network.Components.Contains($"{end}-{start}")))
        {
            ReportParallel(start, end);
        }

        if (!isTaken)
        {
            return plain;
        }

        parallels[plain] = parallels.GetValueOrDefault(plain, 1) + 1;
        return $"{plain}#{parallels[plain]}";
    }
}
