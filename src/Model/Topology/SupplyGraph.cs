namespace LangPipe.Model.Topology;

/// <summary>
/// The arcs between open elements, leading from the origins to the customers. A collecting network is turned round,
/// so that its receivers are the origins and every solver treats both kinds alike.
/// </summary>
/// <remarks>
/// The station of an origin is the origin in its place, so what others supply still passes through the source. Any
/// other station takes over the arcs into its host.
/// </remarks>
internal sealed record SupplyGraph(int[] Origins, Adjacency Next)
{
    private Dictionary<int, int> StationsInLine { get; init; } = [];

    public static SupplyGraph Of(Network network, NetworkKind kind)
    {
        var collecting = kind == NetworkKind.Collecting;
        var originKind = collecting ? ElementKind.Receiver : ElementKind.Source;
        var stations = network.StationHosts.Index().ToDictionary(at => at.Item, at => network.FirstStation + at.Index);
        var inLine = stations.Where(station => network.Kinds[station.Key] != originKind).ToDictionary();
        var origins = Network.ElementsOf(network.Kinds, originKind).Select(one => stations.GetValueOrDefault(one, one));
        return new SupplyGraph([.. origins], Adjacency.Of(network.Count, AddArcs)) { StationsInLine = inLine };

        void AddArcs(Action<int, int> add)
        {
            foreach (var link in network.Links)
            {
                if (network.Closed[link.From] || network.Closed[link.To])
                {
                    continue;
                }

                var (from, to) = collecting ? (link.To, link.From) : (link.From, link.To);
                add(from, Entrance(inLine, to));
                if (link.TwoWay)
                {
                    add(to, Entrance(inLine, from));
                }
            }

            foreach (var (host, station) in stations.Where(station => !network.Closed[station.Key]))
            {
                add(station, host);
            }
        }
    }

    /// <summary>Where the arcs towards an element end: at its station if it has one in line, else at itself.</summary>
    public int EntranceOf(int element) => Entrance(StationsInLine, element);

    private static int Entrance(Dictionary<int, int> stations, int element) =>
        stations.Count > 0 && stations.TryGetValue(element, out var station) ? station : element;
}
