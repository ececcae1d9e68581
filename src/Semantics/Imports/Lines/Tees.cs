using LangPipe.Data.Spatial;
using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>One end of a line.</summary>
internal readonly record struct LineEnd(DrawnLine Line, bool IsStart)
{
    public ElementDraft Node => IsStart ? Line.Wiring!.Start : Line.Wiring!.End;

    public double Along => IsStart ? 0 : Line.Length;

    public Position At => IsStart ? Line.Course[0] : Line.Course[^1];
}

/// <summary>
/// Finds the ends that lie on a line, and joins those whose import asks for it. An end joins only the nearest line,
/// and none that it is joined to close by already: a second link there would lead round any valve between the two.
/// </summary>
internal sealed class Tees
{
    /// <summary>A way round that is no longer than this many reaches is the same connection, not another.</summary>
    private const double ShortWay = 4;

    /// <summary>
    /// Metres. An end at the crossing of two lines is as near to one as to the other, and joins both.
    /// </summary>
    private const double EquallyNear = 0.005;

    private readonly LineIndex index;
    private readonly Dictionary<ElementDraft, List<LineEnd>> endsAt = [];
    private readonly Dictionary<ElementDraft, List<Foot>> teesOf = [];

    public Tees(LineIndex index)
    {
        this.index = index;
        foreach (var line in index.All.Where(line => line.Wiring is not null))
        {
            Add(endsAt, line.Wiring!.Start, new LineEnd(line, IsStart: true));
            Add(endsAt, line.Wiring.End, new LineEnd(line, IsStart: false));
        }
    }

    /// <summary>The ends that lie on a line, where their import does not say whether to join them.</summary>
    public List<(LineEnd End, Foot On)> Open { get; } = [];

    public IEnumerable<LineEnd> Ends => endsAt.Values.SelectMany(ends => ends);

    /// <summary>
    /// The ways that leave a node along lines: one for each end, and two for each line that it is a tee of.
    /// </summary>
    public int WaysFrom(ElementDraft node) =>
        (endsAt.GetValueOrDefault(node)?.Count ?? 0) + (2 * (teesOf.GetValueOrDefault(node)?.Count ?? 0));

    /// <summary>Gives the number of nodes that were joined to a line.</summary>
    public int Join()
    {
        LineEnd[] loose = [.. Ends.Where(end => end.Line.Rules is { IsLoose: true, JoinsTees: not false })];
        var feet = new Foot[loose.Length][];
        Parallel.For(0, loose.Length, end => feet[end] = Around(loose[end], loose[end].Line.Rules!.Snap));
        var candidates = Enumerable.Range(0, loose.Length).Where(end => feet[end] is not [])
            .SelectMany(end => feet[end], (end, foot) => (End: loose[end], On: foot))
            .OrderBy(candidate => candidate.On.Gap);
        var open = new HashSet<ElementDraft>();
        foreach (var (end, foot) in candidates)
        {
            var hasNearer = teesOf.GetValueOrDefault(end.Node) is [var first, ..] && foot.Gap > first.Gap + EquallyNear;
            if (hasNearer || IsJoinedNearby(end.Node, foot, end.Line.Rules!.Snap))
            {
                continue;
            }

            if (end.Line.Rules.JoinsTees is true)
            {
                Add(teesOf, end.Node, foot);
                foot.Line.AddStop(foot.Along, end.Node);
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
    public bool IsJoinedNearby(ElementDraft node, Foot target, double reach)
    {
        var pending = new PriorityQueue<ElementDraft, double>([(node, 0)]);
        var seen = new HashSet<ElementDraft>();
        while (pending.TryDequeue(out var here, out var walked) && walked <= ShortWay * reach)
        {
            foreach (var (line, along) in seen.Add(here) ? PlacesOf(here) : [])
            {
                if (line == target.Line && walked + Math.Abs(along - target.Along) <= ShortWay * reach)
                {
                    return true;
                }

                pending.Enqueue(line.Wiring!.Start, walked + along);
                pending.Enqueue(line.Wiring.End, walked + line.Length - along);
                line.Stops?.ForEach(stop => pending.Enqueue(stop.Thing, walked + Math.Abs(stop.Along - along)));
            }
        }

        return false;
    }

    private static void Add<T>(Dictionary<ElementDraft, List<T>> lists, ElementDraft node, T item)
    {
        if (!lists.TryGetValue(node, out var list))
        {
            lists[node] = list = new List<T>(2);
        }

        list.Add(item);
    }

    private IEnumerable<(DrawnLine Line, double Along)> PlacesOf(ElementDraft node) =>
        (endsAt.GetValueOrDefault(node) ?? []).Select(end => (end.Line, end.Along))
        .Concat((teesOf.GetValueOrDefault(node) ?? []).Select(foot => (foot.Line, foot.Along)));
}
