using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>A plan as it truly is.</summary>
/// <param name="Evaluation">With its outage costs, if the goal is a sum of money.</param>
/// <param name="Value">Of the goal.</param>
/// <param name="Shortfall">0 if it keeps every level of service.</param>
/// <param name="Years">The loss of supply; null where neither the goal nor a floor asks for it.</param>
internal sealed record Assessment(PlanEvaluation Evaluation, double Value, double Shortfall, LossPlane[]? Years)
{
    public Timeline[] Plan => Evaluation.Plan;

    /// <summary>What the proposals that it keeps count for, beyond their part in its value.</summary>
    public double Premium { get; init; }

    public bool Beats(Assessment other) => Shortfall != other.Shortfall
        ? Shortfall < other.Shortfall
        : Value - Premium < other.Value - other.Premium - (PlanningProblem.Rounding * Math.Abs(other.Value));
}

/// <summary>Judges plans by the strategy's goal and levels, with each year's own outages.</summary>
/// <param name="model">The network.</param>
/// <param name="problem">Its lots.</param>
/// <param name="loss">What the goal weighs, or what the floors are checked by; null for neither.</param>
/// <param name="floors">Null where there are none to hold.</param>
internal sealed class Assessor(ComposedModel model, PlanningProblem problem, YearlyLoss? loss, Floors? floors)
{
    private readonly double valveFailures = model.Valves.Sum(valve => valve.FailureRate);

    public ComposedModel Model => model;

    public PlanningProblem Problem => problem;

    public YearlyLoss? Loss => loss;

    public Floors? Floors => floors;

    /// <summary>By lot, what keeping its proposal counts for; null where no proposal is favoured.</summary>
    public double[]? Premiums { get; set; }

    /// <summary>The goal depends on how the network's segments stand together.</summary>
    public bool WeighsLoss { get; } = loss is not null && problem.Strategy.Goal switch
    {
        PlanGoal.Cost or PlanGoal.Risk => model.Customers.Any(customer => customer.Benefit > 0),
        var goal => goal == PlanGoal.Outages,
    };

    /// <summary>One for each year of <c>max_failures</c>, and then of <c>max_bad_share</c>.</summary>
    public IEnumerable<Level> YearlyLevels =>
    [
        .. (problem.Strategy.MaxFailures ?? []).Select((most, year) =>
            new Level(year, (most * (1 + PlanningProblem.Rounding)) - valveFailures)),
        .. (problem.Strategy.MaxBadShare ?? []).Select((most, year) =>
            new Level(year, most * (1 + PlanningProblem.Rounding)) { IsOfBadShare = true }),
    ];

    public Assessment Of(Timeline[] plan)
    {
        var evaluation = new PlanEvaluation(model, problem, plan);
        var years = loss?.Over(evaluation);
        if (WeighsLoss && problem.Strategy.WeighsMoney)
        {
            evaluation = evaluation with { OutageCosts = Array.ConvertAll(years!, year => year.Loss) };
        }

        var value = problem.Strategy.Goal switch
        {
            PlanGoal.Cost => evaluation.PresentCost,
            PlanGoal.Risk => evaluation.DiscountedRisk,
            PlanGoal.Condition => evaluation.DiscountedBad,
            PlanGoal.Failures => evaluation.DiscountedFailures,
            _ => years!.Select((year, index) => problem.Discount[index] * year.Loss).Sum(),
        };
        var shortfall = Enumerable.Range(0, problem.Strategy.Horizon).Sum(year =>
            (HasTooManyFailures(evaluation, year)
                ? 1 - (problem.Strategy.MaxFailures![year] / evaluation.Failures[year]) : 0)
            + (HasTooMuchBad(evaluation, year)
                ? 1 - (problem.Strategy.MaxBadShare![year] / evaluation.BadShares[year]) : 0)
            + (floors?.Shortfall(years![year].Unavailability!) ?? 0));
        return new Assessment(evaluation, value, shortfall, years)
        {
            Premium = Premiums?.Where((_, lot) => problem.Lots[lot].KeepsProposal(plan[lot])).Sum() ?? 0,
        };
    }

    public bool HasTooManyFailures(PlanEvaluation plan, int year) =>
        plan.Failures[year] > problem.Strategy.MaxFailures?[year] * (1 + (10 * PlanningProblem.Rounding));

    public bool HasTooMuchBad(PlanEvaluation plan, int year) =>
        plan.BadShares[year] > problem.Strategy.MaxBadShare?[year] * (1 + (10 * PlanningProblem.Rounding));

    /// <summary>By segment, what a year of its downtime costs with every other segment as it is at first.</summary>
    public double[] FirstSlopes()
    {
        var slopes = new double[model.Segments.Length];
        Array.ForEach(problem.Lots, lot => Array.ForEach(lot.Pieces, piece =>
            slopes[piece.Segment] = lot.LifeCycle.Old.OutageCost * lot.LifeCycle.Old.RepairRate));
        return slopes;
    }

    /// <summary>The goal, with each year's loss replaced by these slopes.</summary>
    public Weights WeightsAt(IEnumerable<double[]>? perDowntime) => !WeighsLoss
        ? Weights.Of(problem)
        : Weights.Of(problem).WithDowntime(problem.Lots, [.. perDowntime!], problem.Discount);
}
