using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>Reads the economics of every segment off the model.</summary>
internal sealed class Assets(ComposedModel model, ScheduleStrategy strategy, FailureCurves lives, Renewal renewal)
{
    public Outcome<Asset[]> With(FailureCurve[] standing, double[]? outageCostPerFailure)
    {
        var assets = new Asset[model.Segments.Length];
        for (var index = 0; index < assets.Length; index++)
        {
            var asset = Of(index, standing[index], Math.Max(0, outageCostPerFailure?[index] ?? 0));
            if (asset.IsRefused)
            {
                return asset.Refusal;
            }

            assets[index] = asset.Value;
        }

        return assets;
    }

    private Outcome<Asset> Of(int index, in FailureCurve standing, double outageCost)
    {
        ref readonly var segment = ref model.Segments[index];
        if (ContradictionIn(segment) is { } contradiction)
        {
            return ScheduleRefusals.Contradiction(model, index, contradiction);
        }

        var successor = Successor.Of(model, segment);
        var perMetre = segment.ReplacementCost > 0 ? segment.ReplacementCost : successor.ReplacementCost;
        var old =
            new Condition(standing, segment.RepairRate, segment.RepairCost, outageCost, perMetre * segment.Length);
        var hasSuccessor = segment is { ReplaceWith: >= 0, Length: > 0 };
        var mayBeReplaced = standing.WearsOut || hasSuccessor || segment.ReplaceIn is not null;
        if (segment.Pinned is not null || (old.Price == 0 && !mayBeReplaced))
        {
            return new Asset(index, old, segment.ReplacementCost * (segment.Pinned ?? 0), renewal, strategy.Horizon);
        }

        return old.Price == 0 ? ScheduleRefusals.NoPrice(model, index) : Replaceable(index, old, successor);
    }

    private Outcome<Asset> Replaceable(int index, in Condition old, in Segment successor)
    {
        if (successor.Law.Kind == LawKind.Fitted)
        {
            return ScheduleRefusals.SuccessorLacks(model, index, "lifetime");
        }

        var life = lives.Renewed(index, successor);
        if (!life.IsWithinReason)
        {
            return ScheduleRefusals.RateBeyondReason(model, index);
        }

        if (successor.RepairRate == 0 && life.Weight > 0 && model.Kind != NetworkKind.Register)
        {
            return ScheduleRefusals.SuccessorLacks(model, index, "repair time");
        }

        // An outage lasts as long as its repair.
        var speedUp = old.RepairRate > 0 ? successor.RepairRate / old.RepairRate : 1;
        var outageCost = old.OutageCost / speedUp;
        var laterPrice = successor.ReplacementCost > 0 ? successor.ReplacementCost * successor.Length : old.Price;
        var renewed = new Condition(life, successor.RepairRate, successor.RepairCost, outageCost, laterPrice);
        return new Asset(index, old, renewed, renewal, strategy.Horizon);
    }

    private string? ContradictionIn(in Segment segment) => segment switch
    {
        { Pinned: not null } when (segment.ReplaceIn ?? segment.KeepUntil) is not null =>
            "is replaced every year by `replace` or `cycle`, and also has a `replace_in` or `keep_until`",
        { ReplaceIn: { } year } when year < strategy.Start =>
            $"is to be replaced in {year}, before the schedule starts in {strategy.Start}",
        { ReplaceIn: { } year, KeepUntil: { } until } when year < until =>
            $"is to be replaced in {year}, but kept until {until}",
        _ => null,
    };
}
