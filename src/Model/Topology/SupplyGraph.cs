namespace LangPipe.Model.Topology;

/// <summary>
/// The arcs between open elements, leading from the origins to the customers. A collecting network is turned round,
/// so that its receivers are the origins and every solver treats both kinds alike.
/// </summary>
internal sealed record SupplyGraph(int[] Origins, Adjacency Next)
{
    public static SupplyGraph Of(Network network, NetworkKind kind)
    {
        var collecting = kind == NetworkKind.Collecting;
        var originKind = collecting ? ElementKind.Receiver : ElementKind.Source;
        var origins = Enumerable.Range(0, network.Count).Where(element => network.Kinds[element] == originKind);
        return new SupplyGraph([.. origins], Adjacency.Of(network.Count, add =>
        {
            foreach (var link in network.Links)
            {
                if (network.Closed[link.From] || network.Closed[link.To])
                {
                    continue;
                }

                var (from, to) = collecting ? (link.To, link.From) : (link.From, link.To);
                add(from, to);
                if (link.TwoWay)
                {
                    add(to, from);
                }
            }
        }));
    }
}
