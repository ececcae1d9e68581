using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Tests.Foundations;

public class RevisedSimplexTests
{
    [Fact]
    public void A_right_hand_side_below_zero_is_kept_in_any_row()
    {
        // x ≥ 2 and x ≥ 3, where x costs 1 and each unit short costs 10.
        var simplex = new RevisedSimplex([-2, -3], [new(10, [(0, -1)]), new(10, [(1, -1)])]);
        Assert.Equal(50, simplex.Cost);

        simplex.Add(new(1, [(0, -1), (1, -1)]));
        simplex.Add(new(0, [(0, 1)]));

        Assert.Equal(SimplexStatus.Optimal, simplex.Solve(10));
        Assert.Equal(3, simplex.Cost, 12);
    }

    [Fact]
    public void It_finds_the_optimum_and_the_duals_of_a_textbook_programme()
    {
        // Most 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18 is 36, at (2, 6).
        var simplex = Textbook();

        Assert.Equal(SimplexStatus.Optimal, simplex.Solve(10));
        Assert.Equal(-36, simplex.Cost, 12);
        Assert.Equal([0, -1.5, -1], simplex.Duals.Select(dual => Math.Round(dual, 12)));
    }

    [Fact]
    public void It_says_when_it_stops_at_its_pivot_limit_and_carries_on_from_there()
    {
        var simplex = Textbook();

        Assert.Equal(SimplexStatus.PivotLimit, simplex.Solve(1));
        Assert.Equal(-30, simplex.Cost, 12);
        Assert.Equal(SimplexStatus.Optimal, simplex.Solve(1));
        Assert.Equal(-36, simplex.Cost, 12);
    }

    [Fact]
    public void It_says_when_the_cost_has_no_floor()
    {
        var simplex = WithSlacks([1]);
        simplex.Add(new SimplexColumn(-1, [(0, -1)]));

        Assert.Equal(SimplexStatus.Unbounded, simplex.Solve(10));
    }

    [Fact]
    public void On_random_programmes_its_solution_and_its_duals_prove_each_other()
    {
        var random = new Random(12);
        for (var trial = 0; trial < 200; trial++)
        {
            var limits = Enumerable.Range(0, random.Next(1, 8)).Select(_ => (double)random.Next(4)).ToArray();
            var columns = Enumerable.Range(0, 20).Select(_ =>
                new SimplexColumn(-random.Next(9), [.. limits.Select((_, row) => (row, 1.0 + random.Next(4)))]))
                    .ToList();
            var simplex = WithSlacks(limits);
            columns.ForEach(simplex.Add);

            Assert.Equal(SimplexStatus.Optimal, simplex.Solve(1000));
            Assert.All(columns, column => Assert.True(column.Cost >= column.Dot([.. simplex.Duals]) - 1e-9));
            Assert.Equal(limits.Zip(simplex.Duals, (limit, dual) => limit * dual).Sum(), simplex.Cost, 1e-9);
            Assert.All(limits.Index(), limit => Assert.Equal(
                limit.Item,
                simplex.Solution.Sum(entry =>
                    entry.Amount * entry.Column.Dot([.. limits.Select((_, row) => row == limit.Index ? 1.0 : 0)])),
                1e-9));
        }
    }

    private static RevisedSimplex WithSlacks(double[] limits) =>
        new(limits, [.. limits.Select((_, row) => new SimplexColumn(0, [(row, 1)]))]) { OptimalityTolerance = 1e-12 };

    private static RevisedSimplex Textbook()
    {
        var simplex = WithSlacks([4, 12, 18]);
        simplex.Add(new SimplexColumn(-3, [(0, 1), (2, 3)]));
        simplex.Add(new SimplexColumn(-5, [(1, 2), (2, 2)]));
        return simplex;
    }
}
