using LangPipe.Data.Text;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

/// <summary>The segments that are no longer in the network, and live on in the failure log.</summary>
internal sealed class RemovedSegments
{
    /// <summary>Registers write a distant year, often 9999, for "still in use".</summary>
    private const int FirstYearForNever = 2900;

    private readonly Dictionary<string, List<ElementDraft>> byName = new(Accents.Comparer);

    /// <summary>The <see cref="ElementDraft.Index"/> of each is its place here.</summary>
    public List<ElementDraft> All { get; } = [];

    /// <summary>A replacement often takes over the name, so several may have one.</summary>
    public IReadOnlyDictionary<string, List<ElementDraft>> ByName => byName;

    /// <summary>Null for what is still in the network.</summary>
    public static double? TimeOf(ElementDraft draft) => draft.Kind == ElementKind.Segment
        && (draft.Own.Number(SegmentProperties.Removed) ?? draft.Pipe?.Settings.Number(SegmentProperties.Removed))
            is < FirstYearForNever and var time
        ? time
        : null;

    /// <summary>Of the segments that have had one name, the one that bore it at that time.</summary>
    public static ElementDraft? InUseAt(double time, ElementDraft? present, List<ElementDraft>? removed)
    {
        present = present is { Kind: ElementKind.Segment } ? present : null;
        return removed?.FindAll(segment => time <= TimeOf(segment)) is [_, ..] later
            ? later.MinBy(TimeOf)
            : present ?? removed?.MaxBy(TimeOf);
    }

    public void Add(ElementDraft draft)
    {
        draft.Index = All.Count;
        All.Add(draft);
        byName.TryAdd(draft.Name, []);
        byName[draft.Name].Add(draft);
    }
}
