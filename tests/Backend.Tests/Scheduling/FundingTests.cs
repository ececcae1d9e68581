using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Backend.Planning.Funding;
using LangPipe.Model;
using static LangPipe.Backend.Tests.Scheduling.Plans;

namespace LangPipe.Backend.Tests.Scheduling;

public class FundingTests
{
    private static readonly Pipe[] Successors =
        [new("Lasting", FailureLaw.Weibull(2.5, 40, 100)), new("Steady", FailureLaw.PerLength(1e-4))];

    [Fact]
    public void Holding_the_level_costs_within_three_percent_of_the_cheapest_mixture_of_all_timelines()
    {
        var (evened, spending) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (model, years) = (Mixed(random, random.Next(3, 9)), random.Next(4, 8));

            var need = Need(model, years);

            var (cheapest, peak) = Cheapest(model, years);
            var course = need.ToHoldLevel!;
            Assert.InRange(course.Spend.Sum(), cheapest * (1 - 1e-5), cheapest * 1.03);
            Assert.All(course.Failures, failures => Assert.True(failures <= need.Level * (1 + 1e-6), $"seed {seed}"));
            spending += cheapest > 0 ? 1 : 0;
            evened += course.Spend.Max() < 0.99 * peak ? 1 : 0;
        }

        Assert.Equal(60, spending);
        Assert.InRange(evened, 40, 60);
    }

    [Fact]
    public void Merging_a_large_register_costs_under_one_percent()
    {
        var model = Mixed(new Random(1), 3000);
        var question = new FundingQuestion(Start, 30);
        var each = new PipeStock(Tranches.Of(model, null, question).Value!, 0, question.Horizon);

        var (merged, unmerged) = (Need(model, question.Horizon), LevelHolding.Of(each, each.Idle[0], default)!);

        Assert.InRange(Tranches.Merged(model, each.Tranches).Length, 1, 1500);
        Near.Equal(each.Idle[^1], merged.Idle.Failures[^1]);
        Assert.InRange(merged.ToHoldLevel!.Spend.Sum() / unmerged.Spend.Sum(), 0.99, 1.01);
    }

    [Fact]
    public void A_budget_is_spent_whole_on_the_worst_pipe_and_no_further_once_nothing_helps()
    {
        Segment Steady(double rate) => Worn(10) with { Law = FailureLaw.Constant(rate), ReplaceWith = 1 };
        var model = Register(Steady(1.01), Steady(2.01)) with { Pipes = Successors };

        var course = Need(model, 4, budget: 7500).AtBudget!.Course;

        Assert.Equal([7500, 7500, 5000, 0], course.Spend.Select(spend => Math.Round(spend, 6)));
        Assert.Equal([1.52, 0.52, 0.02, 0.02], course.Failures.Select(failures => Math.Round(failures, 9)));
    }

    private static FundingNeed Need(ComposedModel model, int years, double? budget = null) =>
        FundingNeed.Of(model, new FundingQuestion(Start, years, budget), null, null, null, new SolveOptions()).Value!;

    /// <summary>
    /// Some wear out within the horizon, so that they are renewed again, and one in three does not wear.
    /// </summary>
    private static ComposedModel Mixed(Random random, int count) => Register(Enumerable.Range(0, count).Select(index =>
        Worn(random.Next(5, 45), random.Next(30, 300)) with
        {
            Law = index % 3 == 2
                ? FailureLaw.PerLength(0.05 * random.NextDouble())
                : FailureLaw.Weibull(random.Next(2, 5), random.Next(5) == 0 ? 6 : 20, 100),
            ReplaceWith = index % 3 == 2 ? 1 : random.Next(-1, 1),
            ReplacementCost = 100 * random.Next(1, 4),
        }).ToArray()) with
    { Pipes = Successors };

    private static double RateAt(Segment segment, FailureLaw law, double age) =>
        law.Deterioration is WeibullLaw(var shape, var scale)
            ? segment.Length / law.Per * (Math.Pow((age + 1) / scale, shape) - Math.Pow(age / scale, shape))
            : segment.Length * law.Rate;

    /// <summary>
    /// One linear programme with a column for every set of years in which a segment could be replaced.
    /// </summary>
    private static (double Total, double Peak) Cheapest(ComposedModel model, int years)
    {
        var segments = model.Segments;
        var level = segments.Sum(segment => RateAt(segment, segment.Law, segment.Age!.Value));
        var spendOf = new Dictionary<SimplexColumn, double[]>();
        SimplexColumn ColumnOf(int index, int set)
        {
            var (segment, rates, spend) = (segments[index], new double[years], new double[years]);
            var (law, age) = (segment.Law, segment.Age!.Value);
            for (var year = 0; year < years; year++, age++)
            {
                if (((set >> year) & 1) == 1)
                {
                    (law, age) =
                        (segment.ReplaceWith < 0 ? segment.Law : Successors[segment.ReplaceWith].Law!.Value, 0);
                    spend[year] = segment.Length * segment.ReplacementCost;
                }

                rates[year] = RateAt(segment, law, age) / level;
            }

            var column = new SimplexColumn(spend.Sum() / 1e4, [.. rates.Index(), (years + index, 1)]);
            spendOf[column] = spend;
            return column;
        }

        // Replacing everything in every year holds the level, and is the start.
        var simplex = new RevisedSimplex(
            [.. Enumerable.Repeat(1.0, years + segments.Length)],
            [
                .. Enumerable.Range(0, years).Select(row => new SimplexColumn(0, [(row, 1)])),
                .. segments.Select((_, index) => ColumnOf(index, (1 << years) - 1)),
            ])
        { OptimalityTolerance = 1e-10, PivotTolerance = 1e-10 };
        for (var column = 0; column < segments.Length << years; column++)
        {
            simplex.Add(ColumnOf(column >> years, column % (1 << years)));
        }

        Assert.Equal(SimplexStatus.Optimal, simplex.Solve(10_000));
        return (1e4 * simplex.Cost, Enumerable.Range(0, years).Max(year =>
            simplex.Solution.Sum(part => part.Amount * (spendOf.GetValueOrDefault(part.Column)?[year] ?? 0))));
    }
}
