namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>
/// A toll on each year's money, under which every lot can be planned alone. What they then cost, less the tolls on
/// the budgets themselves, is a bound that no plan beats. Dantzig–Wolfe decomposition finds the best tolls.
/// </summary>
/// <param name="Tolls">By year, present value per unit of money.</param>
/// <param name="Bound">On the candidates' cost, counted from what they cost if idle.</param>
internal sealed record BudgetPrices(double[] Tolls, double Bound)
{
    private const int MostGroups = 32;
    private const int MostRounds = 400;
    private const double Accuracy = 2e-5;

    /// <summary>
    /// How far each trial stays with the best tolls so far, which damps the master's swings (Wentges).
    /// </summary>
    private const double Steadiness = 0.6;

    /// <summary>
    /// Neighbours in <paramref name="candidates"/> should be alike, so that a group spends in few years.
    /// </summary>
    public static BudgetPrices Of(
        Candidate[] candidates, double[] free, double greatestSaving, CancellationToken cancellation)
    {
        var groups = candidates.Chunk(((candidates.Length - 1) / MostGroups) + 1).ToArray();
        var master = new MasterProblem(free.Length, groups.Length);
        var best = new BudgetPrices(new double[free.Length], double.NegativeInfinity);
        var tolls = best.Tolls;
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var bound = Propose(master, groups, tolls, free, greatestSaving);
            best = bound > best.Bound ? new BudgetPrices(tolls, bound) : best;
            master.Solve();

            // The master counts in shares of the greatest saving, and of each year's money.
            var (gap, saving) = (master.Cost - (best.Bound / greatestSaving), -master.Cost);
            if (gap < Accuracy * saving)
            {
                break;
            }

            tolls = [.. free.Select((money, year) => money > 0
                ? (Steadiness * best.Tolls[year]) + ((1 - Steadiness) * master.Toll(year) * greatestSaving / money)
                : 0)];
        }

        return best;
    }

    /// <summary>Hands the master each group's best answer to the tolls, and gives the bound that they prove.</summary>
    private static double Propose(
        MasterProblem master, Candidate[][] groups, double[] tolls, double[] free, double scale)
    {
        var bound = -tolls.Zip(free, (toll, money) => toll * money).Sum();
        var (ahead, spending) = (new double[free.Length], new double[free.Length]);
        for (var group = 0; group < groups.Length; group++)
        {
            Array.Clear(spending);
            var cost = 0.0;
            foreach (var candidate in groups[group])
            {
                cost += candidate.Respond(tolls, ahead, spending) - candidate.IdleCost;
            }

            bound += cost;
            for (var year = 0; year < free.Length; year++)
            {
                bound += tolls[year] * spending[year];
                spending[year] = spending[year] > 0 ? spending[year] / free[year] : 0;
            }

            master.Propose(group, cost / scale, spending);
        }

        return bound;
    }
}
