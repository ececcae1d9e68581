using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>
/// The Dantzig–Wolfe master, which mixes the plans proposed for each group of lots, within every limit, for the least
/// cost. Doing nothing costs and uses 0, so a limit that it breaks has less than no room. Any multipliers give a
/// true bound, so rounding does them no harm. Whoever uses the mixture itself must check it.
/// </summary>
internal sealed class MasterProblem
{
    private const int IdleRoundsKept = 8;
    private const int PivotsPerRow = 10;

    /// <summary>
    /// What passing a limit costs for each unit: more than any plan does, with costs scaled to near 1.
    /// </summary>
    private const double CostOfExcess = 1e3;

    private readonly int limits;
    private readonly int groups;
    private readonly RevisedSimplex simplex;

    /// <summary>By proposal, the last round in which it was new or in the basis.</summary>
    private readonly Dictionary<SimplexColumn, int> lastUsed = [];
    private int round;

    /// <param name="rooms">By limit, in units that make it near 1 or −1.</param>
    /// <param name="groups">How many groups make proposals.</param>
    public MasterProblem(double[] rooms, int groups)
    {
        limits = rooms.Length;
        this.groups = groups;
        double[] rightHandSide = [.. rooms, .. Enumerable.Repeat(1.0, groups)];
        static SimplexColumn Slack(int row) => new(0, [(row, 1)]);
        static SimplexColumn Excess(int row) => new(CostOfExcess, [(row, -1)]);
        simplex = new(rightHandSide, [.. rightHandSide.Select((room, row) => room < 0 ? Excess(row) : Slack(row))])
        { OptimalityTolerance = 1e-10, PivotTolerance = 1e-9 };
        foreach (var row in Enumerable.Range(0, limits).Where(row => rooms[row] < 0))
        {
            simplex.Add(Slack(row));
        }
    }

    /// <summary>Of the best mixture so far.</summary>
    public double Cost => simplex.Cost;

    /// <summary>The proposals in the best mixture, with their weights.</summary>
    public IEnumerable<(SimplexColumn Proposal, double Amount)> Mixture =>
        simplex.Solution.Where(entry => lastUsed.ContainsKey(entry.Column));

    /// <summary>Lets a limit be passed, at a cost for each unit.</summary>
    public void AllowExcess(int limit, double cost) => simplex.Add(new(cost, [(limit, -1)]));

    /// <summary>What a further unit of room would save.</summary>
    public double Multiplier(int limit) => Math.Max(0, -simplex.Duals[limit]);

    /// <summary><paramref name="usage"/> is by limit, in its units.</summary>
    public SimplexColumn Propose(int group, double cost, double[] usage)
    {
        var column = new SimplexColumn(cost, [.. usage.Index().Where(entry => entry.Item != 0), (limits + group, 1)]);
        lastUsed[column] = round;
        simplex.Add(column);
        return column;
    }

    /// <summary>Short of optimal, the next round carries on from where this one stopped.</summary>
    public SimplexStatus Solve()
    {
        var status = simplex.Solve(PivotsPerRow * (limits + groups));
        round++;
        foreach (var (column, _) in Mixture)
        {
            lastUsed[column] = round;
        }

        simplex.RemoveAll(column =>
            lastUsed.GetValueOrDefault(column, round) < round - IdleRoundsKept && lastUsed.Remove(column));
        return status;
    }
}
