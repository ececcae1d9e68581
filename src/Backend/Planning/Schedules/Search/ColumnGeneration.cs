using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>The multipliers of a Lagrangian relaxation, and the cost that no plan can beat under them.</summary>
/// <param name="Multipliers">By limit, what one unit of it is worth.</param>
/// <param name="Bound">Counted from what doing nothing costs.</param>
internal sealed record LagrangianDual(double[] Multipliers, double Bound);

/// <summary>
/// Plans one group of lots alone under some multipliers. Adds what that takes of each limit to <paramref name="usage"/>
/// and gives its cost without the multipliers, both counted from doing nothing.
/// </summary>
internal delegate double Pricing(int group, double[] usage);

/// <summary>
/// Dantzig–Wolfe column generation, which finds the multipliers μ ≥ 0 that make the Lagrangian bound highest:
/// L(μ) = Σ over lots of the least (cost + μ·usage), less μ·room.
/// </summary>
/// <param name="Rooms">By limit, what is left of it by doing nothing.</param>
/// <param name="Units">By limit, a usual amount of it; 0 for one that needs no multiplier.</param>
/// <param name="Scale">A usual cost, such as the most that could be saved.</param>
/// <param name="Accuracy">It stops once the bound is within this share of the highest there can be.</param>
internal sealed record ColumnGeneration(double[] Rooms, double[] Units, double Scale, double Accuracy)
{
    private const int MostRounds = 400;

    /// <summary>How far each trial stays with the best so far, which damps the master's swings (Wentges).</summary>
    private const double Smoothing = 0.6;

    /// <summary>The first multipliers to try; null for none but 0.</summary>
    public double[]? Start { get; init; }

    /// <summary>Groups are large enough to be planned side by side.</summary>
    public bool IsParallel { get; init; }

    public LagrangianDual Solve(int groups, Func<double[], Pricing> pricingAt, CancellationToken cancellation)
    {
        var master = new MasterProblem([.. Rooms.Zip(Units, (room, unit) => unit > 0 ? room / unit : 1)], groups);
        var best = new LagrangianDual(Start ?? new double[Rooms.Length], double.NegativeInfinity);
        var trial = best.Multipliers;
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var bound = Propose(master, groups, pricingAt(trial), trial);
            best = bound > best.Bound ? new LagrangianDual(trial, bound) : best;
            var isOptimal = master.Solve() == SimplexStatus.Optimal;
            if (isOptimal && master.Cost - (best.Bound / Scale) <= Accuracy * Math.Abs(master.Cost))
            {
                break;
            }

            trial = [.. Units.Select((unit, limit) => unit > 0
                ? (Smoothing * best.Multipliers[limit]) + ((1 - Smoothing) * master.Multiplier(limit) * Scale / unit)
                : 0)];
        }

        return best;
    }

    /// <summary>Hands the master each group's best answer, and gives the bound that the multipliers prove.</summary>
    private double Propose(MasterProblem master, int groups, Pricing pricing, double[] multipliers)
    {
        var bound = -multipliers.Zip(Rooms, (multiplier, room) => multiplier > 0 ? multiplier * room : 0).Sum();
        foreach (var (group, (cost, usage)) in Cores.Map(groups, Plan, maxAtOnce: IsParallel ? groups : 1).Index())
        {
            bound += cost;
            for (var limit = 0; limit < usage.Length; limit++)
            {
                bound += multipliers[limit] * usage[limit];
                usage[limit] = Units[limit] > 0 ? usage[limit] / Units[limit] : 0;
            }

            master.Propose(group, cost / Scale, usage);
        }

        return bound;

        (double Cost, double[] Usage) Plan(int group)
        {
            var usage = new double[Rooms.Length];
            return (pricing(group, usage), usage);
        }
    }
}
