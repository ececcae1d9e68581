using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>A plan within the budgets, and how much less than it any plan could cost at most.</summary>
/// <param name="Years">By lot.</param>
/// <param name="Gap">0 for a plan that is proven best.</param>
internal sealed record Solution(int[][] Years, double Gap);

/// <summary>
/// Prices the budgets, then searches ever more widely until the plan is proven, close enough, or work runs out.
/// </summary>
internal static class Planner
{
    private const long WorkAlwaysAllowed = 2_000_000;
    private const long MostWork = 60_000_000;
    private const int Widening = 4;
    private const double Rounding = 1e-10;

    /// <summary>A gap that is this part of what the plan saves is not worth more search.</summary>
    private const double CloseEnough = 1e-4;

    public static Solution Solve(PlanningProblem problem, SolveOptions options)
    {
        var (plan, spending, savings) = WithoutBudgets(problem);
        if (spending.Zip(problem.Free, (spent, free) => spent <= free).All(fits => fits))
        {
            return new Solution(plan, Gap: 0);
        }

        // They are made afresh so that they lie in memory in the order in which every round reads them.
        options.Progress("Sharing out the budget");
        Candidate[] candidates =
        [
            .. savings.Where(pair => pair.Saving > 0)
                .OrderByDescending(pair => pair.Saving / problem.Lots[pair.Lot].FirstPrice)
                .Select(pair => new Candidate(problem, pair.Lot)),
        ];
        return Search(problem, candidates, savings.Sum(pair => pair.Saving), options.Cancellation);
    }

    /// <summary>Each lot in its own best years, what that spends by year, and what it saves on doing nothing.</summary>
    private static (int[][] Plan, double[] Spending, List<(int Lot, double Saving)> Savings) WithoutBudgets(
        PlanningProblem problem)
    {
        var (plan, spending) = (problem.Idle(), new double[problem.Horizon]);
        var (noTolls, ahead) = (new double[problem.Horizon], new double[problem.Horizon]);
        var savings = new List<(int Lot, double Saving)>();
        var years = new List<int>();
        foreach (var lot in Enumerable.Range(0, plan.Length).Where(problem.IsWorthWeighing))
        {
            var candidate = new Candidate(problem, lot);
            savings.Add((lot, candidate.IdleCost - candidate.Respond(noTolls, ahead, spending, years)));
            plan[lot] = [.. years];
            years.Clear();
        }

        return (plan, spending, savings);
    }

    /// <summary>Costs and bounds are counted from what doing nothing costs, so a saving is negative.</summary>
    private static Solution Search(
        PlanningProblem problem, Candidate[] candidates, double greatestSaving, CancellationToken cancellation)
    {
        var prices = BudgetPrices.Of(candidates, problem.Free, greatestSaving, cancellation);
        var search = new BeamSearch(candidates, problem.Free, prices, cancellation);
        var (plan, cost, bound, work) = (problem.Idle(), 0.0, prices.Bound, 0L);
        var rounding = Rounding * greatestSaving;
        for (var width = 1; cost - bound > 2 * rounding; width *= Widening)
        {
            var pass = search.Run(width, cost - rounding);
            (bound, work) = (Math.Max(bound, pass.Bound), work + pass.Work);
            if (pass.Years is { } years)
            {
                cost = pass.Cost;
                foreach (var (candidate, chosen) in candidates.Zip(years))
                {
                    plan[candidate.Index] = chosen;
                }
            }

            var allowed = cost - bound < CloseEnough * -cost ? WorkAlwaysAllowed : MostWork;
            var workOfNextPass = Widening * Math.Max(width, pass.Work);
            if (work + workOfNextPass > allowed)
            {
                break;
            }
        }

        return new Solution(plan, cost - bound > 2 * rounding ? cost - bound : 0);
    }
}
