using System.Runtime.InteropServices;
using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>
/// Finds which line ends and points are one node, by single-linkage clustering. The narrowest gaps close first, and
/// never so that a line's two ends meet: a pipe shorter than the snap distance stays a pipe.
/// </summary>
internal static class Snapper
{
    /// <summary>A number for each site, shared by those that are one node.</summary>
    /// <param name="sites">The start and the end of each line, and after all lines the points.</param>
    /// <param name="snaps">By line, how far its ends reach for others, in metres.</param>
    /// <param name="ruler">Of the sites.</param>
    public static int[] Cluster(IReadOnlyList<Position> sites, IReadOnlyList<double> snaps, Ruler ruler)
    {
        var (spotOf, spots) = Distinct(sites);
        var reach = new double[spots.Count];

        // By cluster, the spots at the far ends of its lines.
        var farEnds = new List<int>?[spots.Count];
        for (var end = 0; end < 2 * snaps.Count; end++)
        {
            reach[spotOf[end]] = Math.Max(reach[spotOf[end]], snaps[end / 2]);
            (farEnds[spotOf[end]] ??= new List<int>(2)).Add(spotOf[end ^ 1]);
        }

        var clusters = new DisjointSets(spots.Count);
        foreach (var (_, from, to) in Gaps(spots, reach, ruler))
        {
            var small = clusters.Find(from);
            var large = clusters.Find(to);
            (small, large) = (farEnds[small]?.Count ?? 0) < (farEnds[large]?.Count ?? 0)
                ? (small, large)
                : (large, small);
            if (small != large && farEnds[small]?.Exists(far => clusters.Find(far) == large) != true)
            {
                farEnds[large]?.AddRange(farEnds[small] ?? []);
                clusters.Join(small, large);
                farEnds[clusters.Find(large)] = farEnds[large];
            }
        }

        return Array.ConvertAll(spotOf, clusters.Find);
    }

    private static (int[] SpotOf, List<Position> Spots) Distinct(IReadOnlyList<Position> sites)
    {
        var numbers = new Dictionary<Position, int>(sites.Count);
        var spotOf = new int[sites.Count];
        var spots = new List<Position>(sites.Count);
        for (var site = 0; site < spotOf.Length; site++)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, sites[site], out var isKnown);
            if (!isKnown)
            {
                number = spots.Count;
                spots.Add(sites[site]);
            }

            spotOf[site] = number;
        }

        return (spotOf, spots);
    }

    private static List<(double Width, int From, int To)> Gaps(List<Position> spots, double[] reach, Ruler ruler)
    {
        var index = new BoxTree(spots.ConvertAll(Box.At));
        var gaps = new List<(double, int, int)>();
        var near = new List<int>();
        foreach (var from in Enumerable.Range(0, spots.Count).Where(spot => reach[spot] > 0))
        {
            var plane = ruler.Near(spots[from]);
            index.Find(plane.Around(Box.At(spots[from]), reach[from]), near);
            foreach (var to in near)
            {
                if (to != from && plane.Distance(spots[from], spots[to]) is var width && width <= reach[from])
                {
                    gaps.Add((width, from, to));
                }
            }
        }

        gaps.Sort();
        return gaps;
    }
}
