using System.Diagnostics;
using Google.OrTools.LinearSolver;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Search;

namespace LangPipe.Benchmarks.Planning;

/// <summary>
/// The same planning problem as an integer programme: a path of replacements for each lot, under each year's budget.
/// HiGHS is spared the lots that cannot pay within the horizon, as langpipe is, and its time is for solving alone.
/// </summary>
internal static class HighsPeer
{
    /// <summary>OR-Tools hands back no plan from a HiGHS that meets its time limit, so the cost is then null.</summary>
    public static (double? Cost, double Seconds) Solve(Schedule schedule, double gap, int limitInSeconds)
    {
        var problem = schedule.Problem;
        using var solver = Solver.CreateSolver("HIGHS");
        var budgets = Array.ConvertAll(problem.Free, money => solver.MakeConstraint(0, money));
        foreach (var lot in Enumerable.Range(0, problem.Lots.Length).Where(problem.IsWorthWeighing))
        {
            AddPaths(solver, new Candidate(problem, lot), budgets);
        }

        solver.Objective().SetOffset(schedule.Idle.Evaluation.PresentCost);
        solver.SetTimeLimit(1000L * limitInSeconds);
        solver.SetSolverSpecificParametersAsString($"output_flag=false\nmip_rel_gap={gap}");
        var clock = Stopwatch.StartNew();
        var status = solver.Solve();
        var cost = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? solver.Objective().Value()
            : default(double?);
        return (cost, clock.Elapsed.TotalSeconds);
    }

    private static void AddPaths(Solver solver, Candidate candidate, Constraint[] budgets)
    {
        var horizon = budgets.Length;
        var start = solver.MakeConstraint(1, 1);
        var through = candidate.Repeats ? Array.ConvertAll(budgets, _ => solver.MakeConstraint(0, 0)) : [];
        for (var last = Candidate.Never; last < through.Length; last++)
        {
            for (var next = last + 1; next <= horizon; next++)
            {
                var cost = candidate.Step(last, next) - (last == Candidate.Never ? candidate.IdleCost : 0);
                if (double.IsInfinity(cost) || (last == Candidate.Never && cost > 0))
                {
                    continue;
                }

                var step = solver.MakeBoolVar("");
                solver.Objective().SetCoefficient(step, cost);
                (last == Candidate.Never ? start : through[last]).SetCoefficient(step, 1);
                budgets.ElementAtOrDefault(next)?.SetCoefficient(step, candidate.Charge(last));
                through.ElementAtOrDefault(next)?.SetCoefficient(step, -1);
            }
        }
    }
}
