using LangPipe.Data.Spatial;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Maps;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>One end of a line.</summary>
internal readonly record struct LineEnd(DrawnLine Line, bool IsStart)
{
    public ElementDraft Node => IsStart ? Line.Wiring!.Start : Line.Wiring!.End;

    public double Along => IsStart ? 0 : Line.Length;

    public Position At => IsStart ? Line.Course[0] : Line.Course[^1];
}

/// <summary>
/// Finds the ends that lie on a line, and joins them to it. An end joins only the nearest line, and none that it is
/// joined to close by already: a second link there would lead round any valve between the two.
/// </summary>
internal sealed class Tees
{
    /// <summary>Points are joined already if the way between them is at most this many times the snap.</summary>
    private const double ShortWay = 4;

    /// <summary>
    /// Metres. An end at the crossing of two lines is as near to one as to the other, and joins both.
    /// </summary>
    private const double EquallyNear = 0.005;

    private readonly LineIndex index;

    /// <summary>By the id of a node, its number from 1 in the order in which lines meet them; else 0.</summary>
    private readonly int[] numbers;

    /// <summary>The line ends at each numbered node. Line i has the ends 2i and 2i + 1.</summary>
    private readonly Adjacency endsAt;
    private readonly Dictionary<ElementDraft, List<Foot>> teesOf = [];

    public Tees(LineIndex index, DraftStore drafts)
    {
        this.index = index;
        numbers = new int[drafts.Count];
        var nodes = 0;
        var nodeOf = new int[2 * index.All.Count];
        for (var end = 0; end < nodeOf.Length; end++)
        {
            if (EndAt(end) is { Line.Wiring: not null } wired)
            {
                ref var number = ref numbers[wired.Node.Id];
                nodeOf[end] = number = number > 0 ? number : ++nodes;
            }
        }

        endsAt = Adjacency.Of(nodes + 1, add =>
        {
            for (var end = 0; end < nodeOf.Length; end++)
            {
                if (nodeOf[end] > 0)
                {
                    add(nodeOf[end], end);
                }
            }
        });
    }

    /// <summary>The ends that lie near a line, where their import does not say whether to join them.</summary>
    public List<(LineEnd End, Foot On)> Open { get; } = [];

    /// <summary>Node by node.</summary>
    public IEnumerable<LineEnd> Ends => endsAt.Targets.Select(EndAt);

    /// <summary>
    /// The ways that leave a node along lines: one for each end, and two for each line that it is a tee of.
    /// </summary>
    public int WaysFrom(ElementDraft node) =>
        EndsAt(node).Length + (2 * (teesOf.GetValueOrDefault(node)?.Count ?? 0));

    /// <summary>Gives the number of nodes that were joined to a line.</summary>
    public int Join()
    {
        var candidates = Cores.InParts(endsAt.Targets.Count, OnLines).SelectMany(part => part)
            .OrderBy(candidate => candidate.On.Gap);
        var open = new HashSet<ElementDraft>();
        foreach (var (end, foot) in candidates)
        {
            var hasNearer = teesOf.GetValueOrDefault(end.Node) is [var first, ..] && foot.Gap > first.Gap + EquallyNear;
            if (hasNearer || IsJoinedNearby(end.Node, foot, end.Line.Rules!.Snap))
            {
                continue;
            }

            if (end.Line.Rules.JoinsTees ?? foot.Gap <= NetworkMap.UsualSnap)
            {
                Add(end.Node, foot);
            }
            else if (open.Add(end.Node))
            {
                Open.Add((end, foot));
            }
        }

        return teesOf.Count;
    }

    /// <summary>Where lines pass within reach of an end, but for those that end there themselves.</summary>
    public Foot[] Around(LineEnd end, double reach) =>
        index.Within(index.SpotAt(end.At), reach, foot => foot.Line.Wiring is { } wiring
            && !(wiring.Start == end.Node && foot.Along <= ShortWay * reach)
            && !(wiring.End == end.Node && foot.Line.Length - foot.Along <= ShortWay * reach));

    /// <summary>Whether a short way along lines leads from a node to a point within its reach.</summary>
    public bool IsJoinedNearby(ElementDraft node, Foot target, double reach) =>
        IsJoinedNearby([(node, 0)], target, reach);

    /// <summary>The same from a point of a line.</summary>
    public bool IsJoinedNearby(Foot from, Foot target, double reach) =>
        (from.Line == target.Line && Math.Abs(from.Along - target.Along) <= ShortWay * reach)
        || IsJoinedNearby(NodesOn(from.Line, from.Along), target, reach);

    /// <summary>Puts a node in a line, which will be cut there.</summary>
    public void Add(ElementDraft node, Foot foot)
    {
        teesOf.TryAdd(node, []);
        teesOf[node].Add(foot);
        foot.Line.AddStop(foot.Along, node);
    }

    /// <summary>Each with the metres to it from a point of the line.</summary>
    private static IEnumerable<(ElementDraft Node, double Way)> NodesOn(DrawnLine line, double along) =>
    [
        (line.Wiring!.Start, along), (line.Wiring.End, line.Length - along),
        .. line.Stops?.Select(stop => (stop.Thing, Math.Abs(stop.Along - along))) ?? [],
    ];

    private bool IsJoinedNearby(IEnumerable<(ElementDraft Node, double Way)> starts, Foot target, double reach)
    {
        var pending = new PriorityQueue<ElementDraft, double>(starts);
        var seen = new HashSet<ElementDraft>();
        while (pending.TryDequeue(out var here, out var walked) && walked <= ShortWay * reach)
        {
            foreach (var (line, along) in seen.Add(here) ? PlacesOf(here) : [])
            {
                if (line == target.Line && walked + Math.Abs(along - target.Along) <= ShortWay * reach)
                {
                    return true;
                }

                pending.EnqueueRange(NodesOn(line, along).Select(next => (next.Node, walked + next.Way)));
            }
        }

        return false;
    }

    /// <summary>For a stretch of <see cref="Ends"/>, the lines that each may join.</summary>
    private List<(LineEnd End, Foot On)> OnLines(int first, int last)
    {
        var found = new List<(LineEnd, Foot)>();
        for (var at = first; at < last; at++)
        {
            var end = EndAt(endsAt.Targets[at]);
            foreach (var foot in end.Line.Rules is { IsLoose: true, JoinsTees: not false } rules
                ? Around(end, rules.Snap)
                : [])
            {
                found.Add((end, foot));
            }
        }

        return found;
    }

    private LineEnd EndAt(int end) => new(index.All[end / 2], IsStart: end % 2 == 0);

    private ReadOnlySpan<int> EndsAt(ElementDraft node) => endsAt[node.Id < numbers.Length ? numbers[node.Id] : 0];

    private IEnumerable<(DrawnLine Line, double Along)> PlacesOf(ElementDraft node) =>
        EndsAt(node).ToArray().Select(EndAt).Select(end => (end.Line, end.Along))
        .Concat((teesOf.GetValueOrDefault(node) ?? []).Select(foot => (foot.Line, foot.Along)));
}
