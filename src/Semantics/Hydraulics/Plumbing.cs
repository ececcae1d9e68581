using LangPipe.Model.Topology;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>
/// Turns connections into pipework. Each component has an inlet and an outlet, which arrows lead into and out of.
/// Ends that are connected meet at one point: the model's node if they touch just one, and else a point of their own.
/// Points are numbered as the model's nodes, then the new ones.
/// </summary>
internal sealed class Plumbing
{
    private readonly Network network;
    private readonly int[] pointOfEnd;
    private readonly bool[] isOneWay;

    /// <param name="network">The model's wiring.</param>
    /// <param name="keepsArrow">Whether a one-way connection acts as a check valve.</param>
    /// <param name="tapped">The nodes that are served from a pipe, which are put into it later.</param>
    public Plumbing(Network network, Func<Link, bool> keepsArrow, HashSet<int> tapped)
    {
        this.network = network;
        isOneWay = new bool[network.ComponentCount];
        var links = TurnedThrough(network, [.. network.Links
            .Where(link => !tapped.Contains(link.From) && !tapped.Contains(link.To))
            .Select(link => new Passing(link))]);
        var joined = new DisjointSets(2 * network.ComponentCount);
        var uses = new int[2 * network.ComponentCount];
        foreach (var link in links)
        {
            Array.ForEach(EndsOf(link), end => uses[end]++);
            if (EndsOf(link) is [var outlet, var inlet])
            {
                joined.Join(outlet, inlet);
            }
        }

        var (meetingOf, meetings) = joined.Number(_ => true);
        var toNodes = links.Where(link => EndsOf(link).Length == 1).ToLookup(link => meetingOf[EndsOf(link)[0]]);
        PointCount = network.Count - network.ComponentCount;
        var points = new int[meetings];
        for (var meeting = 0; meeting < meetings; meeting++)
        {
            points[meeting] = toNodes[meeting].Select(NodeOf).Distinct().ToArray() is [var node] ? node : PointCount++;
        }

        pointOfEnd = Array.ConvertAll(meetingOf, meeting => points[meeting]);
        foreach (var link in links)
        {
            var from = link.From < network.ComponentCount ? pointOfEnd[link.FromEnd]
                : link.From - network.ComponentCount;
            var to = link.To < network.ComponentCount ? pointOfEnd[link.ToEnd] : link.To - network.ComponentCount;
            var checks = !link.TwoWay && keepsArrow(link.Link);
            if (from != to)
            {
                Connections.Add((from, to, checks));
            }
            else if (checks && EndsOf(link).Where(end => uses[end] == 1).ToArray() is [var alone, ..])
            {
                isOneWay[alone / 2] = true;
            }
        }
    }

    public int PointCount { get; }

    /// <summary>Joins without loss between points.</summary>
    public List<(int From, int To, bool IsOneWay)> Connections { get; } = [];

    public int Inlet(int component) => pointOfEnd[2 * component];

    public int Outlet(int component) => pointOfEnd[(2 * component) + 1];

    public bool IsOneWay(int component) => isOneWay[component];

    /// <summary>
    /// A two-way connection may be written either way round. Where a component has just two, and both are written at
    /// one end of it, they are meant for its two ends.
    /// </summary>
    private static Passing[] TurnedThrough(Network network, Passing[] links)
    {
        var touching = links.SelectMany(link => new[] { (Element: link.From, link), (Element: link.To, link) })
            .Where(end => end.Element < network.ComponentCount).GroupBy(end => end.Element, end => end.link);
        foreach (var ofComponent in touching)
        {
            var component = ofComponent.Key;
            if (ofComponent.ToArray() is [var first, var second]
                && first.From == component == (second.From == component))
            {
                (second.TwoWay ? second : first.TwoWay ? first : null)?.MoveToOtherEnd(component);
            }
        }

        return links;
    }

    private int NodeOf(Passing link) => Math.Max(link.From, link.To) - network.ComponentCount;

    /// <summary>The ends of components that a connection touches: 2c for an inlet, 2c + 1 for an outlet.</summary>
    private int[] EndsOf(Passing link) => (link.From < network.ComponentCount, link.To < network.ComponentCount) switch
    {
        (true, true) => [link.FromEnd, link.ToEnd],
        (true, false) => [link.FromEnd],
        (false, true) => [link.ToEnd],
        _ => [],
    };

    /// <summary>A connection, with the end of each component that it touches.</summary>
    private sealed class Passing(Link link)
    {
        public Link Link { get; } = link;

        public int From => Link.From;

        public int To => Link.To;

        public bool TwoWay => Link.TwoWay;

        public int FromEnd { get; private set; } = (2 * link.From) + 1;

        public int ToEnd { get; private set; } = 2 * link.To;

        public void MoveToOtherEnd(int component)
        {
            FromEnd ^= component == From ? 1 : 0;
            ToEnd ^= component == To ? 1 : 0;
        }
    }
}
