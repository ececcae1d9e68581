using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// Which segments make one project when they are renewed in the same year: those that are connected through places. A
/// segment with a site lies at that one place. Any other lies between two, the joints at its ends, where it touches its
/// neighbours; one that touches none is a site of its own.
/// </summary>
internal sealed class Sites
{
    private readonly (int First, int Second)[] placesOf;
    private readonly (int First, int Second)[] streetsOf;
    private readonly double[] lengthAt;

    public Sites(ComposedModel model)
    {
        var segments = model.Segments;
        var ends = EndsOf(model);
        var meeting = new int[ends.Length == 0 ? 0 : ends.Max(end => Math.Max(end.From, end.To)) + 1];
        for (var segment = 0; segment < ends.Length; segment++)
        {
            meeting[ends[segment].From] += segments[segment].Site is null ? 1 : 0;
            meeting[ends[segment].To] += segments[segment].Site is null ? 1 : 0;
        }

        var named = new Dictionary<string, int>(StringComparer.Ordinal);
        placesOf = new (int, int)[segments.Length];
        Count = meeting.Length;
        for (var segment = 0; segment < segments.Length; segment++)
        {
            if (segments[segment].Site is { } name)
            {
                var site = named.TryAdd(name, Count) ? Count++ : named[name];
                placesOf[segment] = (site, site);
            }
            else if (ends.Length > 0 && ends[segment] is var (from, to) && meeting[from] + meeting[to] > 2)
            {
                // A loop gets a far end of its own, so that it is not taken for a site.
                placesOf[segment] = (from, from == to ? Count++ : to);
            }
            else
            {
                placesOf[segment] = (Count, Count++);
            }
        }

        var streets = new Dictionary<string, int>(StringComparer.Ordinal);
        streetsOf = [.. placesOf];
        for (var segment = 0; segment < segments.Length; segment++)
        {
            if (segments[segment].Street is { } name)
            {
                streets.TryAdd(name, Count + streets.Count);
                streetsOf[segment] = (streets[name], streets[name]);
            }
        }

        StreetCount = Count + streets.Count;
        lengthAt = new double[Count];
        foreach (var (segment, (first, second)) in placesOf.Index())
        {
            lengthAt[first] += segments[segment].Length;
            lengthAt[second] += first == second ? 0 : segments[segment].Length;
        }
    }

    /// <summary>Of places, which are numbered from 0.</summary>
    public int Count { get; }

    /// <summary>Of what may not be dug again too soon: every place, and then the streets that have a name.</summary>
    public int StreetCount { get; }

    /// <summary>A segment's street, or else its places.</summary>
    public (int First, int Second) StreetsOf(int segment) => streetsOf[segment];

    /// <summary>The two are the same for a segment at a site.</summary>
    public (int First, int Second) PlacesOf(int segment) => placesOf[segment];

    /// <summary>Of the segment's whole site, or of it and all that it touches.</summary>
    public double LengthAround(int segment, double ownLength) => placesOf[segment] switch
    {
        var (first, second) when first == second => lengthAt[first],
        var (first, second) => lengthAt[first] + lengthAt[second] - ownLength,
    };

    /// <summary>
    /// By segment; empty where nothing says what touches. Valves, bare links and the short pieces that go with a
    /// neighbour do not part segments.
    /// </summary>
    private static Stroke[] EndsOf(ComposedModel model)
    {
        var network = model.Network;
        if (network.Links is [])
        {
            return network.Geometry.Paths.Count == 0 ? [] : DrawnEndsOf(network);
        }

        var skeleton = Skeleton.Of(network);
        var joints = new DisjointSets(skeleton.JointCount);
        foreach (var (element, stroke) in skeleton.Strokes.Index())
        {
            if (element >= network.SegmentCount
                || (model.Segments[element].Site is null && Stretches.IsShort(model, element)))
            {
                joints.Join(stroke.From, stroke.To);
            }
        }

        return Array.ConvertAll(
            skeleton.Strokes[..network.SegmentCount],
            stroke => new Stroke(joints.Find(stroke.From), joints.Find(stroke.To)));
    }

    /// <summary>In a register, lines touch where they end at the same point.</summary>
    private static Stroke[] DrawnEndsOf(Network network)
    {
        var joints = new Dictionary<Point, int>();
        var count = 0;
        int JointAt(Point point) => joints.TryAdd(point, count) ? count++ : joints[point];
        return
        [
            .. Enumerable.Range(0, network.SegmentCount).Select(segment =>
                network.Geometry.Paths.TryGetValue(segment, out var path)
                    ? new Stroke(JointAt(path[0]), JointAt(path[^1]))
                    : new Stroke(count++, count++)),
        ];
    }
}
