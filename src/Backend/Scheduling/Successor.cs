using LangPipe.Model;

namespace LangPipe.Backend.Scheduling;

/// <summary>What a segment becomes when it is replaced.</summary>
internal static class Successor
{
    /// <summary>
    /// It takes the new pipe's law. Costs and times that the segment sets itself go with the site, and stay.
    /// </summary>
    public static Segment Of(ComposedModel model, in Segment segment)
    {
        if (segment.ReplaceWith < 0)
        {
            return segment;
        }

        var (old, next) = (segment.Pipe < 0 ? null : model.Pipes[segment.Pipe], model.Pipes[segment.ReplaceWith]);
        return segment with
        {
            Pipe = segment.ReplaceWith,
            Law = next.Law ?? FailureLaw.Fitted,
            RateFactor = Inherit(segment.RateFactor, old?.RateFactor ?? 1, next.RateFactor),
            RepairRate = Inherit(segment.RepairRate, old?.RepairRate, next.RepairRate),
            RepairCost = Inherit(segment.RepairCost, old?.RepairCost, next.RepairCost),
            ReplacementCost = Inherit(segment.ReplacementCost, old?.ReplacementCost, next.ReplacementCost),
        };
    }

    private static double Inherit(double own, double? ofOldPipe, double? ofNewPipe) =>
        own == 0 || own == ofOldPipe ? ofNewPipe ?? own : own;
}
