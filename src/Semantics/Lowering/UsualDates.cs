using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>When each pipe was usually laid, for the rows of a register that have no date.</summary>
internal sealed class UsualDates(ComposedModel model, IEnumerable<ElementDraft> segments)
{
    private Dictionary<int, double>? byPipe;
    private Dictionary<int, double>? firstFailures;

    /// <summary>
    /// The median by length of its pipe, or of all pipes if none of its own is dated; no later than its first failure.
    /// Null where no segment is dated.
    /// </summary>
    public double? For(ElementDraft draft)
    {
        byPipe ??= [];
        var pipe = draft.Pipe?.Index ?? -1;
        if (!byPipe.TryGetValue(pipe, out var usual))
        {
            byPipe[pipe] = usual =
                MedianOf(segments.Where(other => other.Pipe == draft.Pipe)) ?? MedianOf(segments) ?? double.NaN;
        }

        firstFailures ??= (model.FailureLog?.Failures ?? []).GroupBy(failure => LineOf(failure.Segment))
            .ToDictionary(group => group.Key, group => Math.Floor(group.Min(failure => failure.Time)));
        return double.IsNaN(usual)
            ? null
            : Math.Min(usual, firstFailures.GetValueOrDefault(LineOf(draft.Index), usual));
    }

    /// <summary>The pieces of a line must get one date, or they would not share its record.</summary>
    private int LineOf(int segment) => model.Network.Assets?.Of(segment) ?? segment;

    private double? MedianOf(IEnumerable<ElementDraft> drafts)
    {
        var dated = drafts.Select(draft => draft.Resolved())
            .Select(settings => (
                Laid: settings.Number(SegmentProperties.Installed)
                    ?? model.Assumptions.Year - settings.Number(SegmentProperties.Age),
                Length: settings.Number(SegmentProperties.Length) ?? 0))
            .Where(segment => segment.Laid is not null).OrderBy(segment => segment.Laid).ToList();
        var left = dated.Sum(segment => segment.Length) / 2;
        return dated.Find(segment => (left -= segment.Length) <= 0).Laid;
    }
}
