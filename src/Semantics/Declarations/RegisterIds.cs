using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// The ids of a register that was matched to segments by place. Logs and other layers know the mains by these, and
/// not by the segments' own names.
/// </summary>
internal sealed class RegisterIds
{
    private readonly Dictionary<string, List<ElementDraft>> segmentsOf = [];
    private readonly Dictionary<ElementDraft, int> dealt = [];
    private NameLookup<List<ElementDraft>>? lookup;

    /// <summary>The segment is null for a main that has none.</summary>
    public void Add(IEnumerable<(string Id, ElementDraft? Segment)> mains)
    {
        foreach (var (id, segment) in mains)
        {
            segmentsOf.TryAdd(id, []);
            segmentsOf[id].AddRange(segment is { } matched ? [matched] : []);
        }

        lookup = new(segmentsOf);
    }

    /// <summary>Null for an id that no such register has.</summary>
    public List<ElementDraft>? Find(string id) => lookup?.Find(id);

    /// <summary>Deals out a main's failures among its segments, in proportion to their lengths.</summary>
    public ElementDraft Deal(List<ElementDraft> segments)
    {
        var next = segments.MaxBy(segment =>
            segment.Resolved().Number(SegmentProperties.Length) / (dealt.GetValueOrDefault(segment) + 0.5));
        dealt[next] = dealt.GetValueOrDefault(next) + 1;
        return next;
    }
}
