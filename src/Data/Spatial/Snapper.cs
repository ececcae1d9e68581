using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace LangPipe.Data.Spatial;

/// <summary>A line's end, or a point.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Snap">How far it reaches for others, in metres.</param>
/// <param name="Line">The same for both ends of a line; null for a point.</param>
internal readonly record struct Site(Position Position, double Snap = 0, int? Line = null);

/// <summary>Finds which of some positions lie close enough to be one node.</summary>
internal sealed class Snapper
{
    private readonly IReadOnlyList<Position> positions;
    private readonly Ruler ruler;
    private readonly STRtree<int> index = new();

    public Snapper(IReadOnlyList<Position> positions, Ruler ruler)
    {
        (this.positions, this.ruler) = (positions, ruler);
        foreach (var (number, (x, y)) in positions.Index())
        {
            index.Insert(new Envelope(x, x, y, y), number);
        }
    }

    /// <summary>
    /// A number for each site, shared by those that are one node. The narrowest gaps close first, and never so
    /// that a line's two ends meet: a pipe shorter than the snap distance stays a pipe.
    /// </summary>
    public static int[] Cluster(IReadOnlyList<Site> sites, Ruler ruler)
    {
        var spots = sites.Index().GroupBy(site => site.Item.Position).ToArray();
        var snapper = new Snapper([.. spots.Select(spot => spot.Key)], ruler);
        var lines = Array.ConvertAll(spots, spot => spot.Select(site => site.Item.Line).OfType<int>().ToHashSet());
        var gaps = spots.SelectMany((spot, from) => snapper.Within(spot.Key, spot.Max(site => site.Item.Snap))
            .Where(near => near.Index != from)
            .Select(near => (near.Distance, From: from, To: near.Index)));
        int[] parent = [.. Enumerable.Range(0, spots.Length)];
        foreach (var (_, from, to) in gaps.Order())
        {
            var (first, second) = (Root(parent, from), Root(parent, to));
            var (small, large) = lines[first].Count < lines[second].Count ? (first, second) : (second, first);
            if (small != large && !lines[large].Overlaps(lines[small]))
            {
                lines[large].UnionWith(lines[small]);
                parent[small] = large;
            }
        }

        var clusters = new int[sites.Count];
        foreach (var (number, spot) in spots.Index())
        {
            foreach (var site in spot)
            {
                clusters[site.Index] = Root(parent, number);
            }
        }

        return clusters;
    }

    public IEnumerable<(double Distance, int Index)> Within(Position around, double metres)
    {
        var (east, north) = ruler.Reach(around, metres);
        return index.Query(new Envelope(around.X - east, around.X + east, around.Y - north, around.Y + north))
            .Select(number => (Distance: ruler.Distance(around, positions[number]), number))
            .Where(near => near.Distance <= metres);
    }

    private static int Root(int[] parent, int spot)
    {
        while (parent[spot] != spot)
        {
            parent[spot] = parent[parent[spot]];
            spot = parent[spot];
        }

        return spot;
    }
}
