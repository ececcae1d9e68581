using LangPipe.Data.Spatial;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Semantics.Reinforcement;

/// <summary>
/// Where in a network a valve can go, and between which nodes a link. What it gives has no price yet.
/// </summary>
internal sealed class UpgradeSites(ComposedModel model, Ruler ruler)
{
    /// <summary>
    /// Metres. Valves along a main are tried beside customers this far from its ends and from each other.
    /// </summary>
    private const double LeastSpacing = 40;

    /// <summary>
    /// Metres. Between two customers the loss is linear in a valve's place, so it is best beside one.
    /// </summary>
    private const double BesideTap = 2;

    private const int NearestNodes = 12;

    /// <summary>Metres. Nodes that are closer are one place.</summary>
    private const double ShortestLink = 1;

    /// <summary>Metres. The search for a node's nearest starts this wide, and doubles.</summary>
    private const double FirstReach = 200;

    private readonly Network network = model.Network;
    private readonly Adjacency links = model.Network.LinksByElement();
    private readonly bool[] isSupplied = model.Supply.Next.Reach(model.Supply.Origins);
    private readonly ILookup<int, FlowLink>? pipework = model.Hydraulics?.Links.ToLookup(link => link.Element);

    /// <summary>Where a failed segment alone is shut, a valve changes nothing.</summary>
    public bool TakesValves => model.Assumptions.Isolation == IsolationMode.Valves;

    /// <summary>Whether any node at which a link could start has a place.</summary>
    public bool HasPlaces => network.Geometry.Positions.Keys.Any(node => MainAt(node) >= 0);

    public IEnumerable<Upgrade> Valves() => Enumerable.Range(0, network.SegmentCount).SelectMany(segment =>
        EndsOf(segment).Where(end => end >= network.ComponentCount || IsFedBy(segment, end))
            .Select(Upgrade (end) => new EndValve(segment, end)).Concat(ValvesAlong(segment)));

    public IEnumerable<Upgrade> Mendings() => model.Valves.Index().Where(valve => valve.Item.Sticking > 0)
        .Select(valve => new MendedValve(network.SegmentCount + valve.Index));

    /// <summary>From each node to its nearest few, in a straight line.</summary>
    public IEnumerable<NewLink> Links(double longest)
    {
        var nodes = network.Geometry.Positions.Keys.Order().Select(node => (Element: node, Main: MainAt(node)))
            .Where(node => node.Main >= 0).ToArray();
        var places = Array.ConvertAll(nodes, node => PlaceOf(node.Element)!.Value);
        var index = new SpatialIndex(places.Select(place => SpatialIndex.Around(place)));
        return Enumerable.Range(0, nodes.Length)
            .SelectMany(one => Nearest(one).Select(other => (From: Math.Min(one, other), To: Math.Max(one, other))))
            .Distinct()
            .Select(pair => Between(nodes[pair.From], nodes[pair.To], Distance(places[pair.From], places[pair.To])));

        List<int> Nearest(int node)
        {
            var plane = ruler.Near(places[node]);
            for (var reach = Math.Min(FirstReach, longest); ; reach = Math.Min(2 * reach, longest))
            {
                var near = index.Meeting(plane.Around([places[node]], reach))
                    .Select(other => (Gap: plane.Distance(places[node], places[other]), Node: other))
                    .Where(other => other.Gap >= ShortestLink && other.Gap <= reach)
                    .Order().Take(NearestNodes).Select(other => other.Node).ToList();
                if (near.Count == NearestNodes || reach == longest)
                {
                    return near;
                }
            }
        }
    }

    /// <summary>The nodes and segments at a segment's ends that no valve parts it from.</summary>
    public IEnumerable<int> EndsOf(int segment) => Beside(segment).Distinct().Where(end =>
        network.Kinds[end] != ElementKind.Valve && !network.Geometry.Taps.ContainsKey(end)
        && pipework?[segment].Any(pipe => IsAt(pipe.From, end) != IsAt(pipe.To, end)) != false);

    /// <summary>
    /// Null where it cannot be cut. Under hydraulics none can, as the new point would have no elevation.
    /// </summary>
    public TappedMain? Cuttable(int segment) => pipework is null ? TappedMain.Of(network, links, segment) : null;

    /// <summary>
    /// The widest main at a supplied node, or behind a valve there; −1 if no link can start at the node.
    /// </summary>
    public int MainAt(int node) =>
        node >= network.ComponentCount && isSupplied[node] && !network.Geometry.Taps.ContainsKey(node)
            ? Widest(Beside(node).SelectMany(next => network.Kinds[next] == ElementKind.Valve ? Beside(next) : [next]))
            : -1;

    /// <summary>Null where a node has no place.</summary>
    public double? Distance(int from, int to) =>
        (PlaceOf(from), PlaceOf(to)) is ({ } start, { } end) ? Math.Max(ShortestLink, Distance(start, end)) : null;

    public NewLink Between(int from, int to, double length) => Between((from, MainAt(from)), (to, MainAt(to)), length);

    public double? DiameterOf(Upgrade upgrade) => upgrade switch
    {
        NewLink link => link.Diameter,
        MendedValve mend => Widest(Beside(mend.Valve)) is >= 0 and var main ? model.Segments[main].Diameter : null,
        _ => model.Segments[upgrade.Host].Diameter,
    };

    private NewLink Between((int Element, int Main) from, (int Element, int Main) to, double length)
    {
        var like = model.Segments[to.Main].Diameter < model.Segments[from.Main].Diameter ? to.Main : from.Main;
        return new(from.Element, to.Element, length, like) { Diameter = model.Segments[like].Diameter };
    }

    private double Distance(Position from, Position to) => Math.Round(ruler.Distance(from, to), 1);

    private Position? PlaceOf(int node) =>
        network.Geometry.Positions.TryGetValue(node, out var place) ? new Position(place.X, place.Y) : null;

    private IEnumerable<int> Beside(int element) =>
        links[element].ToArray().Select(link => network.Links[link].Beyond(element));

    private bool IsFedBy(int segment, int other) =>
        links[segment].ToArray().Any(link => network.Links[link].From == other);

    private bool IsAt(int point, int node) =>
        point == node - network.ComponentCount && !model.Hydraulics!.Nodes[point].IsTap;

    /// <summary>A pump is no main to copy.</summary>
    private int Widest(IEnumerable<int> elements) => elements
        .Where(one => one < network.SegmentCount
            && (pipework is null || (model.Segments[one].Length > 0 && pipework[one].All(link => link is PipeLink))))
        .OrderByDescending(segment => model.Segments[segment].Diameter).FirstOrDefault(-1);

    private IEnumerable<Upgrade> ValvesAlong(int segment)
    {
        var (length, last) = (model.Segments[segment].Length, 0.0);
        var taps = length < 2 * LeastSpacing ? [] : Cuttable(segment)?.Taps ?? [];
        foreach (var along in taps.Select(tap => Math.Round(tap.Share * length)))
        {
            if (along >= last + LeastSpacing && along <= length - LeastSpacing)
            {
                last = along;
                yield return new InlineValve(segment, along - BesideTap);
                yield return new InlineValve(segment, along + BesideTap);
            }
        }
    }
}
