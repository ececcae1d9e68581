namespace LangPipe.Model;

/// <summary>What a segment becomes when it is replaced or relined.</summary>
internal static class Successor
{
    /// <summary>Of its first replacement: its own price, or else that of the new pipe.</summary>
    public static double PricePerMetre(ComposedModel model, in Segment segment) =>
        segment.ReplacementCost > 0 ? segment.ReplacementCost : Of(model, segment).ReplacementCost;

    public static Segment Relined(ComposedModel model, in Segment segment) =>
        Of(model, segment with { ReplaceWith = segment.RelineWith, RepairWhenReplaced = segment.RepairWhenRelined });

    /// <summary>
    /// It takes the new pipe's law, and its grades. Costs and times that the segment sets itself go with the
    /// site, and stay. A loss of its own is that of the old pipe, and goes.
    /// </summary>
    public static Segment Of(ComposedModel model, in Segment segment)
    {
        if (segment.ReplaceWith < 0)
        {
            var same = segment.Grading is { } grading ? segment with { Grading = grading.Renewed(null) } : segment;
            return segment.Pipe >= 0 && model.Pipes[segment.Pipe].Loss is { } loss ? same with { Loss = loss } : same;
        }

        var ofSite = segment.OfSite;
        var next = model.Pipes[segment.ReplaceWith];
        var ofPipe = next.RepairRate is { } rate ? new RepairPace(rate, next.RepairLaw) : default(RepairPace?);
        var repair = ofSite.HasFlag(SiteProperties.RepairRate) ? null : segment.RepairWhenReplaced ?? ofPipe;
        return segment with
        {
            Pipe = segment.ReplaceWith,
            Law = next.Law ?? FailureLaw.Fitted,
            Grading = next.Grading is null ? null : segment.Grading?.Renewed(next.Grading),
            Diameter = segment.ReplaceWith == segment.Pipe ? segment.Diameter : next.Diameter ?? segment.Diameter,
            RateFactor = Inherit(SiteProperties.RateFactor, segment.RateFactor, next.RateFactor),
            RepairRate = repair?.Rate ?? segment.RepairRate,
            RepairLaw = repair?.Law ?? segment.RepairLaw,
            RepairCost = Inherit(SiteProperties.RepairCost, segment.RepairCost, next.RepairCost),
            Damage = Inherit(SiteProperties.Damage, segment.Damage, next.Damage),
            Loss = next.Loss ?? 0,
            ServiceLife = next.ServiceLife ?? segment.ServiceLife,
            ReplacementCost = Inherit(SiteProperties.ReplacementCost, segment.ReplacementCost, next.ReplacementCost),
        };

        double Inherit(SiteProperties property, double present, double? ofNewPipe) =>
            ofSite.HasFlag(property) ? present : ofNewPipe ?? present;
    }
}
