using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// What a shutdown closes, as links of the layout, and what follows from the shape of the network alone.
/// </summary>
/// <param name="Links">The links that are shut, in rising order.</param>
/// <param name="Stranded">The nodes that are then joined to no source, tank or inlet.</param>
/// <param name="Edges">Each shut link that touches the rest of the network, with the node at which it does.</param>
internal sealed record Closure(int[] Links, int[] Stranded, (int Link, int Node)[] Edges)
{
    /// <summary>It hangs from one node, so shutting it takes demand from the rest and can lower no pressure.</summary>
    public bool IsBranch => Array.TrueForAll(Edges, edge => edge.Node == Edges[0].Node);

    /// <summary>
    /// Whether plain pipes lead round it, given the districts with it shut. A way round through a pump, a valve or a
    /// tank may be open at one hour and closed at the next.
    /// </summary>
    public bool IsBypassed(Layout layout, Districts districts) => Array.TrueForAll(
        Edges, edge => edge.Link < layout.PipeCount && districts.Of[edge.Node] == districts.Of[Edges[0].Node]);

    public bool Shuts(int link) => Array.BinarySearch(Links, link) >= 0;

    /// <summary>The size of the flow that passes through it.</summary>
    public double FlowAmong(float[] flows)
    {
        var sum = 0.0;
        foreach (var (link, _) in Edges)
        {
            sum += Math.Abs(flows[link]) / 2;
        }

        return sum;
    }
}
