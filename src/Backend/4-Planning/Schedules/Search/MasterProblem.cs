using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>
/// The Dantzig–Wolfe master, which mixes the plans proposed for each group of lots, within every year's budget, for the
/// least cost. Every right-hand side is 1, and doing nothing costs 0. Only its multipliers are used, and any multipliers
/// give a true bound, so rounding here is harmless.
/// </summary>
internal sealed class MasterProblem(int years, int groups)
{
    private const int IdleRoundsKept = 8;
    private const int PivotsPerRow = 10;

    private readonly RevisedSimplex simplex = new(
        [.. Enumerable.Repeat(1.0, years + groups)],
        [.. Enumerable.Range(0, years + groups).Select(row => new SimplexColumn(0, [(row, 1)]))])
    { OptimalityTolerance = 1e-10, PivotTolerance = 1e-9 };

    /// <summary>By proposal, the last round in which it was new or in the basis.</summary>
    private readonly Dictionary<SimplexColumn, int> lastUsed = [];
    private int round;

    /// <summary>Of the best mixture so far.</summary>
    public double Cost => simplex.Cost;

    /// <summary>What a further whole budget in that year would save.</summary>
    public double Toll(int year) => Math.Max(0, -simplex.Duals[year]);

    /// <summary><paramref name="spending"/> is by year, as a share of the budget.</summary>
    public void Propose(int group, double cost, double[] spending)
    {
        var column = new SimplexColumn(cost, [.. spending.Index().Where(entry => entry.Item > 0), (years + group, 1)]);
        lastUsed[column] = round;
        simplex.Add(column);
    }

    /// <summary>Short of optimal, the next round carries on from where this one stopped.</summary>
    public SimplexStatus Solve()
    {
        var status = simplex.Solve(PivotsPerRow * (years + groups));
        round++;
        foreach (var (column, _) in simplex.Solution.Where(entry => lastUsed.ContainsKey(entry.Column)))
        {
            lastUsed[column] = round;
        }

        simplex.RemoveAll(column =>
            lastUsed.GetValueOrDefault(column, round) < round - IdleRoundsKept && lastUsed.Remove(column));
        return status;
    }
}
