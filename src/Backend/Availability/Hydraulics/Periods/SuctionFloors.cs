using System.Collections.Concurrent;
using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// The least head at which water passes each node: its elevation less the most suction. Where the intact network works
/// under suction, as behind a well's pump, the main must lie below the ground. It is taken to lie at that head.
/// </summary>
/// <param name="Heads">By node.</param>
/// <param name="Doubted">The nodes, other than inlets of pumps, whose elevation the intact network belies.</param>
internal sealed record SuctionFloors(double[] Heads, int[] Doubted)
{
    /// <summary>By period of the patterns that a run has come to, what the limbs need to keep above these.</summary>
    public ConcurrentDictionary<int, LimbLoads> Loads { get; } = new();

    public static SuctionFloors None(Layout layout) => new([.. layout.Nodes.Select(_ => double.NegativeInfinity)], []);

    public static SuctionFloors Of(Layout layout, IEnumerable<SolvedMoment> intact)
    {
        var pumpInlets = layout.Links.OfType<PumpLink>().Select(pump => pump.From).ToHashSet();

        // A point at which two components meet has no elevation of its own, and a tap's is not the main's.
        var mains = Array.ConvertAll(
            layout.Nodes, node => node.Element < 0 || node.IsTap ? double.NegativeInfinity : node.Elevation);
        foreach (var moment in intact)
        {
            for (var node = 0; node < layout.FreeCount; node++)
            {
                if (moment.Heads[node] < mains[node] && (pumpInlets.Contains(node) || PassesWater(moment, node)))
                {
                    mains[node] = moment.Heads[node];
                }
            }
        }

        return new SuctionFloors(
            Array.ConvertAll(mains, level => level - Crests.MostSuction),
            [.. Enumerable.Range(0, layout.FreeCount).Where(node => double.IsFinite(mains[node])
                && mains[node] < layout.Elevations[node] - Crests.MostSuction && !pumpInlets.Contains(node))]);

        bool PassesWater(SolvedMoment moment, int node)
        {
            foreach (var link in layout.LinksAt[node])
            {
                if (Math.Abs(moment.Flows[link]) >= Crests.LeastFlow)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
