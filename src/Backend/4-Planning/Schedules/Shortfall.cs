using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>How a plan falls short of replacing every lot in its own best years.</summary>
/// <param name="Unfunded">The price of what is overdue at the horizon for want of money.</param>
/// <param name="Kept">The price of what is overdue at the horizon because the model keeps it.</param>
/// <param name="IsShortOfMoney">More money would change the plan.</param>
internal sealed record Shortfall(double Unfunded, double Kept, bool IsShortOfMoney)
{
    public static Shortfall Of(PlanningProblem problem, int[][] plan)
    {
        var (unfunded, kept, isShortOfMoney) = (0.0, 0.0, false);
        foreach (var (lot, years) in problem.Lots.Zip(plan))
        {
            var overdue = OverduePrice(lot, years, problem.Horizon);
            kept += lot.IsKept ? overdue : 0;
            unfunded += lot.IsKept ? 0 : overdue;
            isShortOfMoney |= !years.SequenceEqual(lot.BestYears(problem.Horizon));
        }

        return new Shortfall(unfunded, kept, isShortOfMoney || unfunded > 0);
    }

    private static double OverduePrice(Lot lot, int[] years, int horizon) => years switch
    {
        [] when lot.Asset.DueYear < horizon => lot.FirstPrice,
        [.., var last] when lot.Asset.Cycle.Years < horizon - last => lot.LaterPrice,
        _ => 0,
    };
}
