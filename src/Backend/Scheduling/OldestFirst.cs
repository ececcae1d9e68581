namespace LangPipe.Backend.Scheduling;

/// <summary>
/// The rule of thumb that a plan is measured against: spend each year's money on the oldest pipe that it can pay for.
/// </summary>
internal static class OldestFirst
{
    /// <summary>A lot that has been replaced queues again once its new pipe has served its best cycle.</summary>
    public static int[][] Plan(PlanningProblem problem, Lives lives, double[] money)
    {
        var plan = problem.Idle();
        var ages = Array.ConvertAll(problem.Lots, lot => lives.AgeOf(lot.Asset.Segment) ?? 0);
        var queue = Enumerable.Range(0, plan.Length)
            .Where(index => problem.Lots[index] is { Forced: null } lot && lot.Earliest < problem.Horizon)
            .OrderByDescending(index => ages[index])
            .ToList();
        var forced =
            Enumerable.Range(0, plan.Length).Where(index => plan[index].Length > 0).ToLookup(index => plan[index][0]);
        for (var year = 0; year < problem.Horizon; year++)
        {
            var (room, renewed) = (money[year], new List<int>(forced[year]));
            queue.RemoveAll(index =>
            {
                var (lot, years) = (problem.Lots[index], plan[index]);
                var (price, ready) = years.Length == 0
                    ? (lot.FirstPrice, year >= lot.Earliest && ages[index] + year >= 0)
                    : (lot.LaterPrice, year - years[^1] >= lot.Asset.Cycle.Years);
                if (!ready || price > room)
                {
                    return false;
                }

                (room, plan[index]) = (room - price, [.. years, year]);
                renewed.Add(index);
                return true;
            });
            queue.AddRange(renewed.Where(index => problem.Lots[index].Asset.Cycle.Years < problem.Horizon));
        }

        return plan;
    }
}
