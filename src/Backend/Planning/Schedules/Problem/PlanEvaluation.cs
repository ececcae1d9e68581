using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>What following one plan spends, and what fails, in each year of the strategy.</summary>
internal sealed record PlanEvaluation
{
    private readonly ComposedModel model;

    // By planned year, in prices of the start and not discounted. Running costs are repairs, damage and losses.
    private readonly double[] works;
    private readonly double[] runningCosts;
    private readonly double costAfterHorizon;

    /// <summary>By planned year, the bad share with each sewer weighted by its consequence.</summary>
    private readonly double[] weightedBad;

    public PlanEvaluation(ComposedModel model, PlanningProblem problem, Timeline[] plan)
    {
        this.model = model;
        Problem = problem;
        Plan = plan;
        double[] ByYear(double value) => [.. Enumerable.Repeat(value, problem.Horizon)];
        var valveRepairs = model.Valves.Sum(valve => valve.FailureRate * valve.RepairCost);
        works = ByYear(0);
        Losses = ByYear(0);
        (BadShares, weightedBad) = (ByYear(0), ByYear(0));
        RenewedMetres = ByYear(0);
        Failures = ByYear(model.Valves.Sum(valve => valve.FailureRate));
        OutageCosts = ByYear(0);
        runningCosts = ByYear(valveRepairs);
        costAfterHorizon = problem.Renewal.Perpetuity(valveRepairs + problem.ValveOutageCosts);
        for (var index = 0; index < plan.Length; index++)
        {
            costAfterHorizon += Follow(problem.Lots[index], plan[index]);
        }

        foreach (var (year, lots) in problem.Strategy.ProjectCost > 0 ? new ProjectFinder(problem, plan).All() : [])
        {
            works[year] += problem.ChargesOf(lots, year).Overhead;
        }

        Spend = [.. works[..Years].Select((price, year) => price * problem.Strategy.PriceLevel(year))];
        Losses = Losses[..Years];
        BadShares = BadShares[..Years];
        RenewedMetres = RenewedMetres[..Years];
        Failures = Failures[..Years];
    }

    public PlanningProblem Problem { get; }

    public Timeline[] Plan { get; }

    /// <summary>On pipe and on projects, in each year's own money.</summary>
    public double[] Spend { get; }

    /// <summary>Replaced or relined.</summary>
    public double[] RenewedMetres { get; }

    public double[] Failures { get; }

    /// <summary>Of the length that has grades, once each year's work is done.</summary>
    public double[] BadShares { get; }

    /// <summary>Of heat or water from the pipes.</summary>
    public double[] Losses { get; }

    /// <summary>By planned year, from the whole network at that year's rates; 0 until they are set.</summary>
    public double[] OutageCosts { get; init; }

    /// <summary>Works and risk, discounted to the start.</summary>
    public double CostWithinHorizon => CostOfFirst(Years);

    /// <summary>The same, with all that follows the horizon.</summary>
    public double PresentCost => CostOfFirst(Problem.Horizon) + (Problem.Discount[Problem.Horizon] * costAfterHorizon);

    public double DiscountedFailures => Failures.Select((failures, year) => Problem.Discount[year] * failures).Sum();

    public double DiscountedBad => Enumerable.Range(0, Years).Sum(year => Problem.Discount[year] * weightedBad[year]);

    public double DiscountedRisk => Enumerable.Range(0, Years).Sum(year => Problem.Discount[year] * RiskIn(year));

    private int Years => Problem.Strategy.Horizon;

    /// <summary>A year's repairs, damage, outages and losses, in prices of the start.</summary>
    public double RiskIn(int year) => runningCosts[year] + OutageCosts[year];

    /// <summary>What no work has changed is shared with <see cref="PlanningProblem.Standing"/>.</summary>
    public Rates RatesIn(int year)
    {
        var (lots, standing) = (Problem.Lots, Problem.Standing);
        var rates = standing with { Failure = [.. standing.Failure] };
        for (int first = 0, end; first < lots.Length; first = end)
        {
            // Lots of one stretch fail at the sum of their rates, in their mean time and by the law of the worst.
            var (failures, downtime, law, isRenewed) = (0.0, 0.0, default(RepairLaw), false);
            for (end = first; end < lots.Length && lots[end].Pieces == lots[first].Pieces; end++)
            {
                var (state, age) = Plan[end].In(year);
                ref readonly var condition = ref lots[end].LifeCycle.At(state);
                var rate = lots[end].Share * condition.Life[age];
                law = rate > failures ? condition.RepairLaw : law;
                failures += rate;
                downtime += rate > 0 ? rate / condition.RepairRate : 0;
                isRenewed |= state != PipeState.Old;
            }

            foreach (var (segment, part) in lots[first].Pieces)
            {
                rates.Failure[segment] = part * failures;
                rates = isRenewed && failures > 0 ? WithRepair(rates, segment, failures / downtime, law) : rates;
            }
        }

        return rates.Laws?.All(law => law.IsExponential) == true ? rates with { Laws = null } : rates;
    }

    private Rates WithRepair(Rates rates, int segment, double repair, RepairLaw law)
    {
        // Engines share work between equal repair rates, so an unchanged rate must not be rounded.
        if (Math.Abs(repair - rates.Repair[segment]) > PlanningProblem.Rounding * repair)
        {
            rates = rates.Repair == Problem.Standing.Repair ? rates with { Repair = [.. rates.Repair] } : rates;
            rates.Repair[segment] = repair;
        }

        if (law != (rates.Laws?[segment] ?? default))
        {
            rates = rates.Laws == Problem.Standing.Laws
                ? rates with { Laws = rates.Laws?[..] ?? new RepairLaw[rates.Repair.Length] }
                : rates;
            rates.Laws![segment] = law;
        }

        return rates;
    }

    private double CostOfFirst(int years) => Enumerable.Range(0, years)
        .Sum(year => Problem.Discount[year] * (works[year] + runningCosts[year] + OutageCosts[year]));

    /// <summary>Adds one lot's years to the totals, and gives what it costs after the horizon.</summary>
    private double Follow(Lot lot, Timeline timeline)
    {
        var lifeCycle = lot.LifeCycle;
        var pinned = model.Segments[lot.Segment].Pinned ?? 0;
        ref readonly var condition = ref lifeCycle.Old;
        var turn = -1;
        var laid = 0;
        for (var year = 0; year < Problem.Horizon; year++)
        {
            works[year] += lifeCycle.Upkeep;
            RenewedMetres[year] += pinned;
            if (turn + 1 < timeline.Count && timeline[turn + 1].Year == year)
            {
                works[year] += lot.PriceOf(timeline, ++turn);
                RenewedMetres[year] += lot.Length;
                condition = ref lifeCycle.At(timeline.StateAfter(turn));
                laid = year;
            }

            var rate = lot.Share * condition.Life[year - laid];
            Failures[year] += rate;
            var bad = lot.Share * condition.BadShareIn(year - laid);
            BadShares[year] += bad;
            weightedBad[year] += bad * condition.Bad?.Consequence ?? 0;
            Losses[year] += lot.Share * condition.Loss;
            runningCosts[year] += (rate * (condition.RepairCost + condition.Damage)) + (lot.Share * condition.LossCost);
        }

        return lot.Share * lifeCycle.CostAfterHorizonAt(timeline.StateAfter(turn), Problem.Horizon - laid);
    }
}
