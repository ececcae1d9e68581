using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>
/// The rule of thumb that a plan is measured against: spend each year's money on the oldest pipe that it can pay for.
/// </summary>
internal static class OldestFirst
{
    /// <summary>A lot that has been replaced queues again once its new pipe has served its best cycle.</summary>
    public static int[][] Plan(PlanningProblem problem, FailureCurves lives, double[] money)
    {
        var (plan, lots) = (problem.Idle(), problem.Lots);
        var queue = QueueOf(problem, lives);
        var forced = Enumerable.Range(0, lots.Length).Where(lot => plan[lot] is [_]).ToLookup(lot => plan[lot][0]);
        for (var year = 0; year < problem.Horizon; year++)
        {
            var (room, renewed) = (money[year], new List<int>(forced[year]));
            queue.RemoveAll(waiting =>
            {
                if (year < waiting.From || waiting.Price > room)
                {
                    return false;
                }

                room -= waiting.Price;
                plan[waiting.Lot] = [.. plan[waiting.Lot], year];
                renewed.Add(waiting.Lot);
                return true;
            });
            queue.AddRange(renewed.Where(lot => lots[lot].Asset.Cycle.Years < problem.Horizon - year)
                .Select(lot => new Waiting(lot, lots[lot].LaterPrice, year + lots[lot].Asset.Cycle.Years)));
        }

        return plan;
    }

    private static List<Waiting> QueueOf(PlanningProblem problem, FailureCurves lives)
    {
        var lots = problem.Lots;
        var ages = Array.ConvertAll(lots, lot => lives.AgeOf(lot.Asset.Segment) ?? 0);
        return
        [
            .. Enumerable.Range(0, lots.Length)
                .Where(lot => lots[lot].Forced is null && lots[lot].Earliest < problem.Horizon)
                .Select(lot => new Waiting(lot, lots[lot].FirstPrice, lots[lot].Earliest))
                .OrderByDescending(waiting => ages[waiting.Lot]),
        ];
    }

    /// <summary><paramref name="From"/> is when it may first be replaced.</summary>
    private readonly record struct Waiting(int Lot, double Price, int From);
}
