using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>Which of some nodes is nearest to each thing along the pipes, by Dijkstra's method.</summary>
internal sealed class NearestOnNetwork
{
    /// <summary>Metres for a pump, a control valve or what is closed, since another zone lies beyond.</summary>
    private const double Barrier = 1e4;

    private readonly List<(int From, int To, double Metres)> ways = [];
    private readonly Adjacency waysAt;

    public NearestOnNetwork(NetworkBuilder network)
    {
        var tapsOn = network.Served.ToLookup(tap => tap.Piece);
        var tapped = network.Served.Select(tap => tap.Node).ToHashSet();
        var mains = network.Links.Where(link => !tapped.Contains(link.From) && !tapped.Contains(link.To));
        foreach (var (from, to, _) in mains)
        {
            var (before, after) = (LengthOf(from), LengthOf(to));
            ways.Add((from.Id, to.Id, (before + after) / 2));
            ways.AddRange(tapsOn[to].Select(tap => (from.Id, tap.Node.Id, (before / 2) + (tap.Share * after))));
            ways.AddRange(tapsOn[from].Select(tap => (tap.Node.Id, to.Id, ((1 - tap.Share) * before) + (after / 2))));
        }

        waysAt = Adjacency.Of(network.Drafts.Count, add =>
        {
            for (var way = 0; way < ways.Count; way++)
            {
                add(ways[way].From, way);
                add(ways[way].To, way);
            }
        });
    }

    /// <summary>By the id of a draft, the number of its nearest node; −1 where none is joined to it.</summary>
    public int[] From(IEnumerable<(int Number, ElementDraft Node)> nodes)
    {
        var nearest = new int[waysAt.Count];
        Array.Fill(nearest, -1);
        var queue =
            new PriorityQueue<(int Id, int Number), double>(nodes.Select(one => ((one.Node.Id, one.Number), 0.0)));
        while (queue.TryDequeue(out var reached, out var metres))
        {
            if (nearest[reached.Id] >= 0)
            {
                continue;
            }

            nearest[reached.Id] = reached.Number;
            foreach (var way in waysAt[reached.Id])
            {
                var beyond = ways[way].From + ways[way].To - reached.Id;
                if (nearest[beyond] < 0)
                {
                    queue.Enqueue((beyond, reached.Number), metres + ways[way].Metres);
                }
            }
        }

        return nearest;
    }

    private static double LengthOf(ElementDraft thing) =>
        !thing.IsComponent ? 0
        : thing.Own[SegmentProperties.Closed] is { Value.IsTrue: true } ? Barrier
        : thing.Kind != ElementKind.Segment ? 0
        : thing.Resolved().Number(SegmentProperties.Length) is > 0 and var length ? length
        : Barrier;
}
