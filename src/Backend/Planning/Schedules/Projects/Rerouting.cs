using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>The best timeline of one lot under a penalty, while every other lot stays as it is.</summary>
internal sealed class Rerouting
{
    /// <summary>Up to this many steps for all lots together, every lot sees the levels exactly.</summary>
    private const double StepsAlwaysAllowed = 1e5;

    private readonly LinearProblem linear;
    private readonly PlanState state;
    private readonly ShortestPath path;
    private readonly WorkCost ofWork;
    private readonly FailureCost ofFailures;
    private readonly bool hasRules;

    // Of the lot that is being rerouted: by limit, what is used without it, and by year its stakes.
    private readonly double[] others;
    private readonly List<Stake>[] stakesIn;
    private int lot;
    private Penalty? penalty;

    public Rerouting(LinearProblem linear, PlanState state)
    {
        this.linear = linear;
        this.state = state;
        path = new ShortestPath(linear);
        others = new double[state.Usage.Length];
        stakesIn = [.. Enumerable.Range(0, linear.Horizon).Select(_ => new List<Stake>())];
        hasRules = linear.Problem.Strategy.HasProjectRules;
        ofWork = CostOfWork;
        ofFailures = CostOfFailures;
    }

    public bool IsCheap => (double)linear.Open.Length * linear.Horizon * linear.Horizon <= StepsAlwaysAllowed;

    /// <summary>
    /// <paramref name="marginal"/> has the levels at their marginal worth, which will do for an idle lot.
    /// </summary>
    public Timeline Best(int index, Penalty under, LotCosts marginal)
    {
        lot = index;
        penalty = under;
        var present = state.Plan[lot];
        state.Usage.CopyTo(others, 0);
        linear.Use(lot, present, -1, others);
        foreach (var (year, _) in present.Beyond(linear.Fixed[lot]))
        {
            others[year] -= hasRules ? OverheadIn(year, state.Projects.BusyPlaces(lot, year)) : 0;
        }

        if (linear.StakesOf(lot) is [] || (present.Count == 0 && !IsCheap))
        {
            return path.Best(lot, marginal, ofWork).Timeline;
        }

        Array.ForEach(stakesIn, stakes => stakes.Clear());
        foreach (var stake in linear.StakesOf(lot))
        {
            stakesIn[stake.Level.Year].Add(stake);
            others[stake.Limit] -= stake.UsageBy(linear.Lots[lot], linear.Fixed[lot]);
        }

        return path.Best(lot, linear.Weights, ofWork, ofFailures).Timeline;
    }

    private double OverheadIn(int year, int joined) =>
        linear.Problem.Strategy.ProjectCost * ((linear.Lots[lot].IsSparedIn(year) ? 0 : 1) - joined);

    private double CostOfWork(int year, double price)
    {
        if (hasRules)
        {
            var joined = state.Projects.BusyPlaces(lot, year);
            var isShort = linear.Lots[lot].Length < linear.Problem.LeastLength && linear.Lots[lot].ShortYear != year;
            if ((joined == 0 && isShort) || state.BarsDigging(lot, year))
            {
                return double.PositiveInfinity;
            }

            price += OverheadIn(year, joined);
        }

        return (linear.Weights.OfMoney[year] * price)
            + (penalty!.Of(year, others[year] + price) - penalty.Of(year, others[year]));
    }

    private double CostOfFailures(int year, in Condition condition, int age)
    {
        var cost = 0.0;
        foreach (var stake in stakesIn[year])
        {
            cost += penalty!.Of(stake.Limit, others[stake.Limit] + stake.UsageBy(linear.Lots[lot], condition, age));
        }

        return cost;
    }
}
