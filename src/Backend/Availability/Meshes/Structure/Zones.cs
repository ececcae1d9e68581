using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Structure;

/// <summary>
/// A zone is all that can be reached without passing a valve, whatever the directions or what is closed.
/// </summary>
internal sealed class Zones
{
    private readonly int[] zoneOf;

    public Zones(Network network)
    {
        (zoneOf, var count) = network.NumberZones();
        Members = Lists.ByKey(count, zoneOf);
        var touching = Adjacency.Undirected(network);
        Valves = Adjacency.Of(count, add =>
        {
            for (var valve = network.SegmentCount; valve < network.ComponentCount; valve++)
            {
                var sides = touching[valve].ToArray().Select(Of).Distinct().ToArray();
                foreach (var zone in sides.Where(zone => zone >= 0 && sides.Length > 1))
                {
                    add(zone, valve);
                }
            }
        });
    }

    public int Count => Members.Count;

    /// <summary>By zone, its segments and then its nodes. Zones are in the order of their first members.</summary>
    public Adjacency Members { get; }

    /// <summary>
    /// By zone, the valves that shut it off, as elements. One that leads nowhere else is not among them.
    /// </summary>
    public Adjacency Valves { get; }

    public static string Name(int zone) => $"Z{zone + 1}";

    /// <summary>−1 for a valve or a station.</summary>
    public int Of(int element) => zoneOf[element];
}
