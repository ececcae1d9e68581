using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Reinforcement.Cases;

/// <summary>One way in which a repair may go.</summary>
/// <param name="Units">The unit under repair, and then the zones that are shut with it.</param>
/// <param name="Stuck">The valves that stay open, as units.</param>
/// <param name="Chance">Of just these valves sticking.</param>
internal sealed record ShutdownWay(int[] Units, int[] Stuck, double Chance);

/// <summary>
/// Draws the graph of a case, in a time that grows only with the part of the network that it cuts off.
/// </summary>
internal sealed class CaseBuilder
{
    private readonly Network network;
    private readonly OutageUnits units;
    private readonly CutOffFinder finder;
    private readonly Rates rates;
    private readonly double[] odds;
    private readonly SupplyLoss[] stakeAt;
    private readonly Adjacency membersOf;

    /// <summary>Between elements: the network's links, and then the new links that could be laid.</summary>
    private readonly List<CaseEdge> edges = [];
    private readonly Adjacency edgesAt;
    private readonly int[] mendOf;
    private readonly Valve[] valves;

    /// <summary>By edge that is a tie, the years until it is open.</summary>
    private readonly Dictionary<int, double> delays = [];

    /// <summary>By element, how many edges could bring it supply; an origin counts one more.</summary>
    private readonly int[] feeds;
    private readonly HashSet<int> origins;

    /// <summary>By element, its place in <see cref="region"/>; 0 for one outside it.</summary>
    private readonly int[] placeOf;

    /// <summary>What stays supplied, then all that is shut, and then all that is cut off with it.</summary>
    private readonly List<int> region = [];

    /// <param name="cut">The model, with a link for each of the candidates' valves.</param>
    /// <param name="candidates">Numbered as in the model before it was cut.</param>
    /// <param name="finder">For the cut model.</param>
    /// <param name="rates">Of the cut model, in the season.</param>
    /// <param name="stakes">By customer.</param>
    public CaseBuilder(CutMains cut, Upgrade[] candidates, CutOffFinder finder, Rates rates, SupplyLoss[] stakes)
    {
        (network, units, this.finder) = (cut.Model.Network, OutageUnits.For(cut.Model), finder);
        (this.rates, odds, valves) = (rates, rates.Odds(), cut.Model.Valves);
        stakeAt = new SupplyLoss[network.Count];
        foreach (var (customer, stake) in cut.Model.Customers.Zip(stakes))
        {
            stakeAt[customer.Element] = stake;
        }

        membersOf = Lists.ByKey(units.Count, [.. Enumerable.Range(0, network.Count).Select(units.Of)]);
        mendOf = Lists.Filled(network.ComponentCount, -1);
        Array.ForEach(network.Links, AddLink);
        foreach (var (index, upgrade) in candidates.Index())
        {
            Place(index, upgrade, cut);
        }

        origins = [.. Network.ElementsOf(network.Kinds, ElementKind.Source)];
        edgesAt = Adjacency.Incident(network.Count, edges.Count, edge => (edges[edge].From, edges[edge].To));
        feeds = [.. network.Kinds.Select(kind => kind == ElementKind.Source ? 1 : 0)];
        foreach (var edge in edges)
        {
            feeds[edge.To] += edge.Has(Transit.Forward) ? 1 : 0;
            feeds[edge.From] += edge.Has(Transit.Backward) ? 1 : 0;
        }

        placeOf = new int[network.Count];
    }

    /// <summary>The elements looked at so far.</summary>
    public long Work { get; private set; }

    public OutageCase Of(ShutdownWay way)
    {
        finder.TakeOut(way.Units);
        region.Add(-1);
        foreach (var element in way.Units.Concat(way.Stuck).SelectMany(unit => membersOf[unit].ToArray()))
        {
            Enter(HostOf(element));
        }

        var shutCount = region.Count;
        var touched = Explore();
        var found = touched.ConvertAll(index => Between(edges[index], shutCount, way.Stuck));
        found.AddRange(region.Where(origins.Contains).Select(origin =>
            new CaseEdge(OutageCase.Supplied, placeOf[origin], Transit.Forward, -1)));
        var joined = new DisjointSets(region.Count);
        foreach (var edge in found.Where(edge => SharesFate(edge, shutCount)))
        {
            joined.Join(edge.From, edge.To);
        }

        var (vertexOf, count) = joined.Number(_ => true);

        // The ties of one case are all taken to open with the slowest.
        var delay = touched.Where(delays.ContainsKey).Max(edge => (double?)delays[edge]);
        var outage = new OutageCase(
            way.Units[0],
            way.Stuck is [],
            [.. found.Select(edge => edge with { From = vertexOf[edge.From], To = vertexOf[edge.To] })
                .Where(edge => edge.From != edge.To).Distinct()],
            new double[count],
            new SupplyLoss[count])
        {
            LateOdds = delay is null ? null : new double[count],
        };
        foreach (var element in membersOf[way.Units[0]].ToArray().Where(one => one < odds.Length && odds[one] > 0))
        {
            var vertex = vertexOf[placeOf[HostOf(element)]];
            outage.Odds[vertex] += way.Chance * odds[element];
            outage.LateOdds?[vertex] +=
                way.Chance * odds[element] * rates.DurationOf(element).ShareBeyond(delay!.Value);
        }

        for (var place = 1; place < region.Count; place++)
        {
            outage.Stakes[vertexOf[place]] += stakeAt[region[place]];
            placeOf[region[place]] = 0;
        }

        Work += region.Count;
        region.Clear();
        return outage;
    }

    private void AddLink(Link link)
    {
        var delay = Math.Max(DelayOf(link.From), DelayOf(link.To));
        var transit = double.IsInfinity(delay) ? Transit.None : link.TwoWay ? Transit.BothWays : Transit.Forward;
        Add(new(link.From, link.To, transit, -1), double.IsFinite(delay) && delay > 0 ? delay : null);

        double DelayOf(int element) => !network.Closed[element] ? 0
            : valves.ElementAtOrDefault(element - network.SegmentCount).OpeningTime ?? double.PositiveInfinity;
    }

    private void Add(CaseEdge edge, double? delay)
    {
        if (delay is { } years)
        {
            delays[edges.Count] = years;
        }

        edges.Add(delay is null ? edge : edge with { Transit = edge.Transit | Transit.Tie });
    }

    private void Place(int index, Upgrade upgrade, CutMains cut)
    {
        if (upgrade is NewLink link)
        {
            var (from, to) = (cut.Numbers.Moved(link.From), cut.Numbers.Moved(link.To));
            Add(new(from, to, Transit.BothWays | Transit.Planned, index), link.OpeningTime);
        }
        else if (upgrade is MendedValve mend)
        {
            mendOf[cut.Numbers.Moved(mend.Valve)] = index;
        }
        else
        {
            edges[cut.LinkOf[index]] = edges[cut.LinkOf[index]] with { Upgrade = index };
        }
    }

    /// <summary>A station has no links, so the source or segment that needs it goes out in its place.</summary>
    private int HostOf(int element) =>
        network.Kinds[element] == ElementKind.Station ? network.StationHosts[element - network.FirstStation] : element;

    private void Enter(int element)
    {
        if (placeOf[element] == 0)
        {
            placeOf[element] = region.Count;
            region.Add(element);
        }
    }

    /// <summary>Grows the region over all that has no supply, and gives the edges that touch it.</summary>
    private List<int> Explore()
    {
        var touched = new List<int>();
        for (var place = 1; place < region.Count; place++)
        {
            foreach (var index in edgesAt[region[place]])
            {
                var other = edges[index].From + edges[index].To - region[place];
                if (!finder.IsSupplied(other))
                {
                    Enter(other);
                }

                if (placeOf[other] == 0 || placeOf[other] > place)
                {
                    touched.Add(index);
                }
            }
        }

        return touched;
    }

    private CaseEdge Between(CaseEdge edge, int shutCount, int[] stuck)
    {
        var placed = edge with { From = placeOf[edge.From], To = placeOf[edge.To] };
        if (edge.Has(Transit.Planned))
        {
            return placed;
        }

        if (Math.Min(placed.From, placed.To) == 0 || Math.Max(placed.From, placed.To) >= shutCount)
        {
            return placed with { Upgrade = -1 };
        }

        var upgrade = Math.Max(edge.Upgrade, Math.Max(MendAt(edge.From), MendAt(edge.To)));
        return placed with { Transit = edge.Transit | Transit.Spreads, Upgrade = upgrade };

        int MendAt(int element) => stuck.Contains(units.Of(element)) ? mendOf[element] : -1;
    }

    /// <summary>Whatever is built, the two ends go out together and are supplied together.</summary>
    private bool SharesFate(CaseEdge edge, int shutCount) =>
        edge.Upgrade < 0 && !edge.Has(Transit.Tie)
        && (edge.Has(Transit.Spreads) || Math.Min(edge.From, edge.To) >= shutCount)
        && (edge.Has(Transit.BothWays) || (edge.Has(Transit.Forward) && feeds[region[edge.To]] == 1));
}
