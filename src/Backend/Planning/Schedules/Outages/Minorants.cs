using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>
/// Planes that lie below a year's loss for every plan. All plans have downtimes between some least x⁻ and most x⁺. A
/// segment's Birnbaum importance is a sum of probabilities of states, and none of those changes between x⁻ and x⁺ by
/// more than K = Π (1 + x⁺)/(1 + x⁻) against us. So the plane at x⁻ with its slopes divided by K lies below the loss,
/// and so does the plane at x⁺ with its slopes times K. In a tree, K need only be taken along the worst path.
/// </summary>
internal sealed class Minorants(ComposedModel model, PlanningProblem problem)
{
    /// <summary>With a greater K the plane from above is of no use, and its sums lose their digits.</summary>
    private const double GreatestFactor = 1e3;

    /// <summary>Of the loss from the least downtimes, and from the most.</summary>
    public LossPlane[] Of(YearlyLoss loss, int year)
    {
        var (least, most) = RatesIn(year);
        var low = loss.At(least);
        var high = loss.At(most);
        var factor = model.IsMeshed
            ? low.Downtime.Zip(high.Downtime).Aggregate(1.0, (product, x) => product * (1 + x.Second) / (1 + x.First))
            : low.Unavailability!.Zip(high.Unavailability!, (best, worst) => (1 - best) / (1 - worst)).Max();
        var fromLeast = Scaled(low, factor > 0 ? 1 / factor : 0);
        return [fromLeast, factor <= GreatestFactor ? Scaled(high, factor) : fromLeast];
    }

    /// <summary>The engine's own, which needs no exact derivatives; null where it has none.</summary>
    public LossPlane? ByCuts(YearlyLoss loss, int year, PlanEvaluation plan)
    {
        var (most, near) = (RatesIn(year).Most, plan.RatesIn(year));
        if (loss.Solutions.Engine.Below(most, near, loss.Weights) is not { } plane)
        {
            return null;
        }

        // The search wants no slope below 0, so such a segment counts as if it were down for longest.
        var (odds, highest, segments) = (near.Odds(), most.Odds(), model.Segments.Length);
        var value = Lists.Of(odds.Length, at => plane.PerOdds[at] * (plane.PerOdds[at] < 0 ? highest : odds)[at]).Sum();
        var slopes = Lists.Of(segments, segment => Math.Max(0, plane.PerOdds[segment]));
        return new(plane.Constant + value, slopes, odds[..segments]);
    }

    private static LossPlane Scaled(LossPlane plane, double factor) =>
        plane with { PerDowntime = Array.ConvertAll(plane.PerDowntime, slope => factor * slope) };

    /// <summary>Only downtimes matter to the steady state, so each segment keeps one repair rate.</summary>
    public (Rates Least, Rates Most) RatesIn(int year)
    {
        var standing = problem.Standing;
        var least = standing with { Failure = [.. standing.Failure], Repair = [.. standing.Repair] };
        var most = least with { Failure = [.. least.Failure] };
        foreach (var lot in problem.Lots)
        {
            var lifeCycle = lot.LifeCycle;
            var low = lifeCycle.Old.Life[year] * lifeCycle.Old.Downtime;
            var high = low;
            if (year >= lot.Earliest)
            {
                Widen(lifeCycle.New);
                Widen(lifeCycle.Lining?.Condition ?? lifeCycle.New);
            }

            var repair = Math.Max(lifeCycle.Old.RepairRate, lifeCycle.New.RepairRate);
            foreach (var (segment, part) in lot.Pieces)
            {
                least.Repair[segment] = repair;
                least.Failure[segment] += part * lot.Share * low * repair;
                most.Failure[segment] += part * lot.Share * high * repair;
            }

            void Widen(in Condition laid)
            {
                low = Math.Min(low, laid.Life[0] * laid.Downtime);
                high = Math.Max(high, laid.Life[year - lot.Earliest] * laid.Downtime);
            }
        }

        return (least, most);
    }
}
