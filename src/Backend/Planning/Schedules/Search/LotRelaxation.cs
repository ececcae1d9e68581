using LangPipe.Backend.Planning.Schedules.Paths;

namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>
/// Finds the limits' multipliers when each lot is planned alone and pays a fixed share of a project's cost. Without
/// rules for projects that is the problem itself, and these are its best multipliers. With them it is a first guess.
/// </summary>
internal static class LotRelaxation
{
    private const double AccuracyOfGuess = 5e-3;
    private const double AccuracyOfBound = 1e-4;
    private const int MostGroups = 32;

    /// <summary>A sample of about so many lots gives the guess, and a start for the best multipliers.</summary>
    private const int SampleSize = 2000;

    public static double[] Multipliers(LinearProblem linear, Scales scales, CancellationToken cancellation)
    {
        var problem = linear.Problem;
        int[] lots =
        [
            .. linear.Open.Where(lot => problem.LengthAround(lot) >= problem.LeastLength)
                .OrderBy(lot => linear.Costs.IfReplacedAtBest(lot) / linear.Lots[lot].FirstPrice),
        ];
        var units = linear.Rooms.Select((room, limit) => limit >= linear.Horizon
            ? Math.Max(Math.Abs(room), scales.Swings[limit])
            : double.IsFinite(room) ? room : 0).ToArray();
        if (lots is [] || !units.Any(unit => unit > 0))
        {
            return new double[units.Length];
        }

        var generation = new ColumnGeneration(linear.Rooms, units, scales.Cost, AccuracyOfGuess);
        var stride = Math.Max(1, lots.Length / SampleSize);
        var guess = stride > 1 || problem.Strategy.HasProjectRules
            ? Solve(linear, SampleOf(linear, lots, stride), generation, cancellation).Multipliers
            : null;
        return problem.Strategy.HasProjectRules
            ? guess!
            : Solve(linear, lots, generation with { Accuracy = AccuracyOfBound, Start = guess }, cancellation)
                .Multipliers;
    }

    /// <summary>
    /// Neighbours among <paramref name="lots"/> should be alike, so that each group of them spends in few years.
    /// </summary>
    public static LagrangianDual Solve(
        LinearProblem linear, int[] lots, ColumnGeneration generation, CancellationToken cancellation) =>
        Solve(linear, Array.ConvertAll(lots, lot => (lot, 1.0)), generation, cancellation);

    /// <summary>
    /// One lot stands for each run of so many, in proportion to their prices. Those that a floor rests on are too few
    /// to be sampled.
    /// </summary>
    private static (int Lot, double Times)[] SampleOf(LinearProblem linear, int[] lots, int stride) =>
    [
        .. lots.Chunk(stride).SelectMany(run => run
            .GroupBy(lot => Array.Exists(linear.StakesOf(lot), stake => stake.Slope > 0) ? lot : -1)
            .Select(alike => alike.ToArray())
            .Select(alike => (alike[alike.Length / 2], alike.Length == 1 ? 1
                : alike.Sum(lot => linear.Lots[lot].FirstPrice) / linear.Lots[alike[alike.Length / 2]].FirstPrice))),
    ];

    private static LagrangianDual Solve(
        LinearProblem linear, (int Lot, double Times)[] lots, ColumnGeneration generation,
        CancellationToken cancellation)
    {
        var problem = linear.Problem;
        (int Lot, double Times, double Share)[][] groups =
        [
            .. lots.Chunk((Math.Max(0, lots.Length - 1) / MostGroups) + 1).Select(group => group.Order()
                .Select(one => (one.Lot, one.Times,
                    problem.Strategy.ProjectCost * linear.Lots[one.Lot].Length / problem.LengthAround(one.Lot)))
                .ToArray()),
        ];
        return (generation with { IsParallel = lots.Length >= SampleSize }).Solve(groups.Length, At, cancellation);

        Pricing At(double[] multipliers)
        {
            var costs = linear.CostsUnder(multipliers);
            double[] ofMoney = [.. linear.Weights.OfMoney.Zip(multipliers, (weight, price) => weight + price)];
            return (group, usage) => Price(linear, groups[group], costs, ofMoney, usage);
        }
    }

    private static double Price(
        LinearProblem linear, (int Lot, double Times, double Share)[] group, LotCosts costs, double[] ofMoney,
        double[] usage)
    {
        var path = new ShortestPath(linear);
        var (cost, overhead, priced) = (0.0, 0.0, linear.Lots[0]);
        WorkCost ofWork = (year, price) => ofMoney[year] * (priced.IsSparedIn(year) ? price : price + overhead);
        foreach (var (lot, times, share) in group)
        {
            if (!costs.MayGain(lot, ofMoney))
            {
                continue;
            }

            (overhead, priced) = (share, linear.Lots[lot]);
            var timeline = path.Best(lot, costs, ofWork).Timeline;
            cost += linear.Use(lot, timeline, times, usage);
            foreach (var (year, _) in timeline.Beyond(linear.Fixed[lot]))
            {
                var ofSite = priced.IsSparedIn(year) ? 0 : times * share;
                usage[year] += ofSite;
                cost += linear.Weights.OfMoney[year] * ofSite;
            }
        }

        return cost;
    }
}
