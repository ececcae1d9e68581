using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>Reads the economics of each stretch off the model, as those of its longest piece.</summary>
internal sealed class LifeCycles(
    ComposedModel model, ScheduleStrategy strategy, FailureCurves lives, Sites sites, ListedLots listed,
    Renewal renewal, int horizon)
{
    public Outcome<LifeCycle[]> With(Piece[][] stretches, FailureCurve[] standing, double[]? outageCostPerFailure)
    {
        var all = new LifeCycle[stretches.Length];
        var consequences = model.Grades is null ? null : Consequences.Of(model, outageCostPerFailure);
        foreach (var (index, pieces) in stretches.Index())
        {
            var outageCost = outageCostPerFailure is null ? 0 : Stretches.MeanOf(pieces, outageCostPerFailure);
            var bad = lives.BadOf(pieces[0].Segment);
            bad = bad is null || consequences is null
                ? bad : bad with { Consequence = Stretches.MeanOf(pieces, consequences) };
            var lifeCycle = Of(pieces[0].Segment, standing[pieces[0].Segment], bad, Math.Max(0, outageCost));
            if (lifeCycle.IsRefused)
            {
                return lifeCycle.Refusal;
            }

            all[index] = lifeCycle.Value;
        }

        return all;
    }

    private Outcome<LifeCycle> Of(int index, in FailureCurve standing, BadCurve? bad, double outageCost)
    {
        ref readonly var segment = ref model.Segments[index];
        if (ContradictionIn(segment) is { } contradiction)
        {
            return ScheduleRefusals.Contradiction(model, index, contradiction);
        }

        var successor = Successor.Of(model, segment);
        var perMetre = Successor.PricePerMetre(model, segment);
        var old = ConditionOf(segment, standing, outageCost, perMetre * segment.Length) with { Bad = bad };
        var hasCure = segment.Length > 0 && (segment.ReplaceWith >= 0 || segment.RelineWith >= 0 || bad is not null);
        var mayBeReplaced = standing.WearsOut || hasCure || segment.ReplaceIn is not null || listed.Lists(index);
        if (segment.Pinned is not null || (old.Price == 0 && !mayBeReplaced))
        {
            return new LifeCycle(index, old, segment.ReplacementCost * (segment.Pinned ?? 0), renewal, horizon);
        }

        return old.Price == 0 ? ScheduleRefusals.NoPrice(model, index) : Renewable(index, old, successor);
    }

    private Outcome<LifeCycle> Renewable(int index, in Condition old, in Segment successor)
    {
        ref readonly var segment = ref model.Segments[index];
        var laterPrice = successor.ReplacementCost > 0 ? successor.ReplacementCost * successor.Length : old.Price;
        if (Laid(index, old, successor, "replaced", out var renewed) is { } refusal)
        {
            return refusal;
        }

        Lining? lining = null;
        if (segment.RelineWith >= 0)
        {
            if (Laid(index, old, Successor.Relined(model, segment), "relined", out var lined) is { } ofLining)
            {
                return ofLining;
            }

            lining = new Lining(lined, segment.ReliningCost * segment.Length);
        }

        // After the horizon it is taken to share one project with all its site, or with all that it touches.
        var overhead = strategy.ProjectCost * segment.Length / sites.LengthAround(index, segment.Length);
        return new LifeCycle(index, old, renewed with { Price = laterPrice }, lining, overhead, renewal, horizon);
    }

    /// <summary>The condition of a segment that has just become <paramref name="next"/>, or why it cannot.</summary>
    private Refusal? Laid(int index, in Condition old, in Segment next, string how, out Condition laid)
    {
        laid = default;
        if (next.Law.Kind == LawKind.Fitted)
        {
            return ScheduleRefusals.SuccessorLacks(model, index, how, next.Pipe, "lifetime");
        }

        var life = lives.Renewed(index, next);
        if (!life.IsWithinReason)
        {
            return ScheduleRefusals.RateBeyondReason(model, index);
        }

        if (next.RepairRate == 0 && life.Weight > 0 && model.Kind != NetworkKind.Register)
        {
            return ScheduleRefusals.SuccessorLacks(model, index, how, next.Pipe, "repair time");
        }

        // An outage lasts as long as its repair.
        var speedUp = old.RepairRate > 0 ? next.RepairRate / old.RepairRate : 1;
        laid = ConditionOf(next, life, old.OutageCost / speedUp, old.Price) with
        {
            Bad = old.Bad is { } bad ? bad with { Chances = lives.BadWhenNew(next)!.Chances } : null,
        };
        return null;
    }

    private Condition ConditionOf(in Segment segment, in FailureCurve life, double outageCost, double price) =>
        new(life, segment.RepairRate, segment.RepairCost, outageCost, price)
        {
            RepairLaw = segment.RepairLaw,
            Damage = segment.Damage,
            Loss = segment.Loss * segment.Length,
            LossCost = model.LossCostOf(segment),
        };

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
