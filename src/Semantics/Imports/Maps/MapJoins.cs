using LangPipe.Data.Spatial;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>The connections at nodes that follow from where things lie, across all files.</summary>
internal sealed class MapJoins(BindingContext context, NetworkMap map)
{
    private readonly NetworkBuilder network = context.Network;
    private readonly List<(ElementDraft Segment, bool TwoWay, double Snap)> loose = [];
    private readonly List<(ElementDraft Node, double Snap, bool IsByDefault)> reaching = [];
    private readonly List<(NamedLine Line, Setting Length)> straight = [];

    public bool HasPoints => reaching.Count > 0;

    /// <summary>Those that joined the nearest node though their import does not say <c>attach = node</c>.</summary>
    public List<(ElementDraft Thing, double Gap)> AttachedByDefault { get; } = [];

    public void MakeRoomFor(int lines) => loose.EnsureCapacity(loose.Count + lines);

    /// <summary>A drawn segment whose ends have no names.</summary>
    public void AddLoose(ElementDraft segment, bool twoWay, double snap) => loose.Add((segment, twoWay, snap));

    /// <summary>A segment that gets its length once its ends have their places.</summary>
    public void AddStraight(NamedLine line, Setting length) => straight.Add((line, length));

    /// <summary>A node that joins the nearest other, if nothing else connects it.</summary>
    public void AddReaching(ElementDraft node, double snap, bool isByDefault) =>
        reaching.Add((node, snap, isByDefault));

    public void JoinLines()
    {
        NamedEnds.Place(map.NamedLines, network, map.Ruler);
        MeasureStraight();
        if (loose.Count > 0)
        {
            JoinLooseEnds();
        }
    }

    /// <summary>Attaches each point that nothing else connects to the nearest node within its reach.</summary>
    public void JoinPoints()
    {
        if (reaching.Count == 0)
        {
            return;
        }

        var linked = network.LinkedThings();
        var strays =
            reaching.FindAll(entry => !linked.Contains(entry.Node) && network.Positions.ContainsKey(entry.Node));
        if (strays.Count == 0)
        {
            return;
        }

        ElementDraft[] nodes = [.. linked.Where(network.Positions.ContainsKey)];
        var places = Array.ConvertAll(nodes, node => network.Positions[node]);
        var index = new SpatialIndex(places.Select(place => SpatialIndex.Around(place)));
        foreach (var (stray, snap, isByDefault) in strays)
        {
            var spot = map.SpotOf(stray)!.Value;
            var ((gap, _), nearest) = index.Meeting(spot.Surroundings(snap))
                .Select(node => (spot.Gap(places[node], places[node]), node))
                .DefaultIfEmpty(((double.PositiveInfinity, 0), -1)).Min();
            if (gap <= snap)
            {
                network.Attach(stray, nodes[nearest]);
                AttachedByDefault.AddRange(isByDefault ? [(stray, gap)] : []);
            }
        }
    }

    private void MeasureStraight()
    {
        var spans = straight.ConvertAll(one => network.Positions.TryGetValue(one.Line.From, out var start)
            && network.Positions.TryGetValue(one.Line.To, out var end)
            ? map.Ruler.Distance(start, end)
            : (double?)null);
        var mean = spans.Average() ?? 0;
        foreach (var (((_, segment, _), length), span) in straight.Zip(spans))
        {
            segment.Own = new Settings([length with { Value = span ?? mean }]).Over(segment.Own);
            if (span is null && !context.HasFailedImport)
            {
                context.Diagnostics.AddAlike(
                    this, () => DrawingErrors.EndWithoutPlace(segment.Origin.Location, segment.Name, mean));
            }
        }
    }

    private void JoinLooseEnds()
    {
        var sites = new List<Position>(2 * loose.Count);
        foreach (var course in loose.Select(line => network.Paths[line.Segment]))
        {
            sites.AddRange(course[0], course[^1]);
        }

        var endCount = sites.Count;
        ElementDraft[] points =
            [.. network.Nodes.Values.Where(network.Positions.ContainsKey).Except(map.Outlines.Keys)];
        sites.AddRange(points.Select(point => network.Positions[point]));
        var clusters = Snapper.Cluster(sites, loose.ConvertAll(line => line.Snap), map.Ruler);
        var nodes = new ElementDraft?[sites.Count];
        var members = new int[sites.Count];
        var hasEnd = new bool[sites.Count];
        foreach (var (site, cluster) in clusters.Index())
        {
            members[cluster]++;
            hasEnd[cluster] |= site < endCount;
            if (site >= endCount && hasEnd[cluster]
                && (nodes[cluster] ??= points[site - endCount]) != points[site - endCount])
            {
                network.Attach(points[site - endCount], nodes[cluster]!.Value);
            }
        }

        network.Links.MakeRoomFor(endCount);
        network.Nodes.MakeRoomFor(loose.Count + 1);
        network.Positions.EnsureCapacity(network.Positions.Count + loose.Count);
        foreach (var (line, (segment, twoWay, _)) in loose.Index())
        {
            var start = nodes[clusters[2 * line]] ??= network.JunctionAt(segment, "start", sites[2 * line]);
            var end = nodes[clusters[(2 * line) + 1]] ??= network.JunctionAt(segment, "end", sites[(2 * line) + 1]);
            network.Lay(start, segment, end, twoWay);
        }

        var alone = clusters.Take(endCount).Count(cluster => members[cluster] == 1);
        var meetings = ImportErrors.Counted(hasEnd.Count(has => has) - alone, "node");
        context.ImportNotes.Add($"Line ends meet in {meetings}; {alone:N0} of the {endCount:N0} meet nothing.");
    }
}
