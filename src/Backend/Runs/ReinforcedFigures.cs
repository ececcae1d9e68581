using LangPipe.Backend.Availability;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>The figures of a run after each step of its reinforcement. Null is what the model does not have.</summary>
internal sealed class ReinforcedFigures(SolvedModel result, ReinforcementPlan plan)
{
    private readonly KeyFigures totals = new(result);

    public ReinforcementPlan Plan => plan;

    public double Spend => plan.Steps is [.., var last] ? last.Spent : 0;

    /// <summary>What it costs, once, to save one customer one minute in every year.</summary>
    public double? MinutePrice => PriceOfMinute(Spend, plan.Steps.LastOrDefault()?.Saved.CustomerMinutes);

    /// <summary>The same for the schedule, by what it saves in its last year against doing nothing.</summary>
    public double? RenewalMinutePrice =>
        result.Schedule is { Planned: { Supply: [.., var planned] } outlook, Idle.Supply: [.., var idle] }
            ? PriceOfMinute(outlook.Evaluation.Spend.Sum(), idle.Minutes?.Minutes - planned.Minutes?.Minutes)
            : null;

    /// <summary>The years in which the outages saved come to the spend.</summary>
    public double? Payback => plan.Steps is [.., { Saved.OutageCost: > 0 and var saved }] ? Spend / saved : null;

    /// <summary>Null where the model asks for none.</summary>
    public static ReinforcementPlan? PlanFor(SolvedModel result, OutageCosts costs, SolveOptions options)
    {
        if (result.Model.Reinforcement is null)
        {
            return null;
        }

        var today =
            new SolvedSupply(costs with { Model = result.Model }, result.Policy.FailureRates, result.Availability!);
        return new Reinforcer(today, result.Policy, options).Run();
    }

    /// <summary>
    /// With so many of the steps built. A policy of renewal is held as it is, though its best may move.
    /// </summary>
    public Metric? After(int steps, Yardstick yardstick)
    {
        var now = yardstick switch
        {
            Yardstick.OutageCost => Metric.Of(result.Summary.OutageCost, result.Guarantees.OfCosts),
            Yardstick.CustomerMinutes => Metric.Of(totals.Lost?.Minutes, totals.Lost?.Guarantee ?? default),
            _ => totals.UndeliveredShare,
        };
        if (steps == 0 || now is not { Value: var before, Guarantee: var ofToday })
        {
            return now;
        }

        var step = plan.Steps[steps - 1];
        var guarantee = ofToday == Exactness.Estimate || result.Model.Strategy is StationaryStrategy
            ? Exactness.Estimate
            : step.Guarantee;
        var bounds =
            guarantee == Exactness.Bounded && yardstick == Yardstick.UndeliveredShare ? step.UndeliveredBounds : null;
        return new(Math.Max(0, before - step.Saved[yardstick]), guarantee, bounds);
    }

    private double? PriceOfMinute(double spend, double? minutesSaved) => spend > 0 && minutesSaved > 0
        ? spend / (minutesSaved * result.Model.Customers.Sum(customer => customer.Needs?.Count ?? 0))
        : null;
}
