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
/// <c>import attributes</c> with a <c>snap</c>: finds for each segment the row whose line it lies along, as for the
/// pipes of a hydraulic model, which may be named, split and straightened otherwise than the mains of the GIS.
/// </summary>
internal sealed class RowsByPlace(ImportRows rows, NetworkMap map, double snap)
{
    /// <summary>A segment is compared at this many points, of which most must lie on some line.</summary>
    private const int Samples = 9;

    /// <summary>The cosine of the widest angle at which a line still runs along a segment, and not across it.</summary>
    private const double LeastAlignment = 0.7;

    private readonly NetworkBuilder network = rows.Import.Context.Network;
    private readonly List<Main> mains = [];

    /// <summary>Each row that has segments, with them. Those that have none are reported, and counted.</summary>
    public (List<(int Row, ElementDraft[] Segments)> Matched, int Others) Match(Func<string, ElementDraft[]?> named)
    {
        if (map.OpenPoints(rows, MapProperties.LineEnds) is not { } shapeOfRow)
        {
            rows.Import.Needs(MapProperties.Geometry, "`snap` matches rows by their lines, and this table has none");
            return ([], 0);
        }

        var id = rows.Import[ImportSchemas.Segment];
        mains.AddRange(rows.Kept().Select(row => new Main(row, rows.Optional(id)?.Text, shapeOfRow().Line ?? [])));
        var found = ByName(named);
        AddByPlace(found);
        foreach (var main in mains.Where(main => main.Segments is [var only] && Joins(main, only)))
        {
            // The GIS's valves and customers lie by its own line, which may bend where the segment's does not.
            network.Paths[main.Segments[0]] = main.Course;
        }

        network.RegisterIds.Add(mains.Where(main => main.Name is not null).SelectMany(
            main => main.Segments.Cast<ElementDraft?>().DefaultIfEmpty(), (main, segment) => (main.Name!, segment)));
        var others = mains.FindAll(main => main.Segments is []);
        if (others is [var first, ..] && rows.Import.Context is { HasFailedImport: false, IsWhole: true } context)
        {
            context.Diagnostics.Add(AttributeErrors.AlongNoSegment(
                rows.Locate(id, first.Row), [.. others.Select(main => main.Name ?? $"row {main.Row + 1}")], snap));
        }

        return ([.. mains.Except(others).Select(main => (main.Row, main.Segments.ToArray()))], others.Count);
    }

    /// <summary>Two series of ids may meet by chance, so a name counts only if the places do not belie it.</summary>
    private HashSet<ElementDraft> ByName(Func<string, ElementDraft[]?> named)
    {
        var found = new HashSet<ElementDraft>();
        foreach (var main in mains.Where(main => main.Name is not null))
        {
            main.Segments.AddRange((named(main.Name!) ?? []).Where(segment =>
                (main.Course is [] || !network.Paths.ContainsKey(segment) || Joins(main, segment))
                && found.Add(segment)));
        }

        return found;
    }

    private void AddByPlace(HashSet<ElementDraft> found)
    {
        (Main Main, int Corner)[] edges = [.. mains.SelectMany(
            main => Enumerable.Range(0, Math.Max(0, main.Course.Length - 1)), (main, corner) => (main, corner))];
        var index =
            new SpatialIndex(edges.Select(edge => SpatialIndex.Around(edge.Main.Course.AsSpan(edge.Corner, 2))));
        foreach (var segment in network.Components.Values.Where(one => one.Kind == ElementKind.Segment
            && one.Own.Number(SegmentProperties.Length) != 0 && !found.Contains(one) && network.Paths.ContainsKey(one)))
        {
            var line = new DrawnLine(segment, network.Paths[segment], map.Ruler);
            var along = Enumerable.Range(0, Samples).Select(sample => (sample + 0.5) / Samples * line.Length)
                .SelectMany(at => Near(line.PositionAt(at)).Where(edge => RunsAlong(edge, line, at)).Take(1))
                .Select(edge => edge.Main).ToList();
            var main = 2 * along.Count > Samples
                ? along.CountBy(one => one).MaxBy(count => count.Value).Key
                : Near(line.Course[0]).Select(edge => edge.Main).FirstOrDefault(bent => Joins(bent, segment));
            main?.Segments.Add(segment);
        }

        IEnumerable<(Main Main, int Corner)> Near(Position place)
        {
            var spot = new MapSpot(place, map.Ruler);
            return index.Meeting(spot.Surroundings(snap))
                .Select(edge => (Gap: GapTo(spot, edges[edge].Main.Course, edges[edge].Corner), Edge: edge))
                .Where(near => near.Gap <= snap).Order().Select(near => edges[near.Edge]);
        }

        static double GapTo(MapSpot spot, Position[] course, int corner) =>
            spot.Gap(course[corner], course[corner + 1]).Metres;
    }

    private bool RunsAlong((Main Main, int Corner) edge, DrawnLine line, double metres)
    {
        var (course, own) = (edge.Main.Course, line.EdgeAt(metres));

        // A segment that is drawn with no length has no direction.
        return !(map.Ruler.Near(line.Course[own]).Alignment(
            line.Course[own], line.Course[own + 1], course[edge.Corner], course[edge.Corner + 1]) < LeastAlignment);
    }

    /// <summary>Whether a line and a segment have the same two ends.</summary>
    private bool Joins(Main main, ElementDraft segment)
    {
        if (main.Course is not [var start, .., var end] || network.Paths.GetValueOrDefault(segment) is not { } course)
        {
            return false;
        }

        var plane = map.Ruler.Near(start);
        return Math.Min(
            Math.Max(plane.Distance(start, course[0]), plane.Distance(end, course[^1])),
            Math.Max(plane.Distance(start, course[^1]), plane.Distance(end, course[0]))) <= snap;
    }

    /// <summary>A row, with its id and its line where it has them.</summary>
    private sealed record Main(int Row, string? Name, Position[] Course)
    {
        public List<ElementDraft> Segments { get; } = [];
    }
}
