using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Proof;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model;
using static LangPipe.Backend.Tests.Scheduling.Plans;

namespace LangPipe.Backend.Tests.Scheduling;

public class OptimalityTests
{
    /// <summary>Works that gain alike for their price make every set of them a choice that no other beats.</summary>
    [Fact]
    public void A_knapsack_keeps_to_its_steps_within_one_large_project()
    {
        var random = new Random(1);
        PossibleWork[] works = [.. Enumerable.Range(0, 60).Select(lot => (lot, Price: 1 + random.NextDouble()))
            .Select(one => new PossibleWork(one.lot, 2 * one.Price, one.Price, 100))];
        var knapsack = new ProjectKnapsack([new(works, 0, 0, 0)], room: 40);

        Assert.InRange(knapsack.MostGain(new double[60], mostSteps: 10_000), 80, 80.1);
        Assert.InRange(knapsack.Steps, 10_000, 40_000);
    }

    [Fact]
    public void Small_plans_are_the_optimum_that_exhaustive_search_finds()
    {
        var binding = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var (model, strategy) = SmallCase(new Random(seed));
            var exact = new ExactPlanner(model, strategy);

            var schedule = Plan(model, strategy);

            var (optimum, cost) = (exact.Optimum(), schedule.Planned.Evaluation.PresentCost);
            Near.Equal(
                model.Segments.Select((segment, index) => exact.CostOf(segment, schedule.YearsOf(index))).Sum(), cost);
            Near.Equal(optimum, cost);
            Assert.Equal(0, schedule.Gap);
            Assert.All(schedule.Planned.Evaluation.Spend.Zip(strategy.Budgets!), year =>
                Assert.True(year.First <= year.Second));
            binding += cost > 1.001 * Plan(model, strategy with { Budgets = null }).Planned.Evaluation.PresentCost
                ? 1 : 0;
        }

        Assert.InRange(binding, 80, 120);
    }

    [Fact]
    public void The_bound_from_the_multipliers_is_never_above_the_optimum()
    {
        var tight = 0;
        for (var seed = 200; seed < 240; seed++)
        {
            var (model, strategy) = SmallCase(new Random(seed));
            var schedule = Plan(model, strategy);
            var linear = new LinearProblem(schedule.Problem, Weights.Of(schedule.Problem), []);
            var idle = new PlanEvaluation(model, schedule.Problem, linear.Fixed).PresentCost;

            var dual = LotRelaxation.Solve(linear, linear.Open, new(linear.Rooms, linear.Rooms, idle, 2e-5), default);
            var narrow = new BeamSearch(linear, linear.Open, dual, default).Run(width: 1, ceiling: 0);

            var optimum = new ExactPlanner(model, strategy).Optimum();
            Assert.True(idle + dual.Bound <= optimum * (1 + 1e-9));
            tight += idle + dual.Bound > 0.9 * optimum ? 1 : 0;
            Assert.InRange(optimum, (idle + narrow.Bound) * (1 - 1e-9), (idle + narrow.Cost) * (1 + 1e-9));
        }

        Assert.InRange(tight, 20, 40);
    }

    [Theory]
    [InlineData(40, 15_000, 0.01)]
    [InlineData(1500, 400_000, 0.001)]
    public void Larger_plans_keep_to_the_budget_and_near_their_bound(int segments, double budget, double gap)
    {
        var random = new Random(segments);
        var model = Register(Enumerable.Range(0, segments).Select(_ =>
            Worn(40 * random.NextDouble(), 20 + (100 * random.NextDouble()))));

        var schedule = Plan(model, Years(30, budget));

        Assert.All(schedule.Planned.Evaluation.Spend, spend => Assert.True(spend <= budget));
        Assert.InRange(schedule.Gap!.Value / schedule.LowerBound!.Value, 0, gap);
        Assert.True(schedule.Planned.Evaluation.PresentCost < schedule.Oldest!.Evaluation.PresentCost);
    }

    [Theory]
    [InlineData(2.0, 10.0, 4.0)]
    [InlineData(3.0, 15.0, 10.0)]
    [InlineData(5.2, 25.0, 1.0)]
    public void With_ample_money_a_cycle_is_that_of_periodic_replacement_with_minimal_repair(
        double shape, double scale, double priceInRepairs)
    {
        var segment =
            Worn(0) with { Law = FailureLaw.Weibull(shape, scale, 100), ReplacementCost = 10 * priceInRepairs };
        var barlowHunter = scale * Math.Pow(priceInRepairs / (shape - 1), 1 / shape);

        var years = Plan(Register(segment), Years(200, 1e9, discountRate: 0)).YearsOf(0);

        Assert.Equal(Enumerable.Range(1, years.Length).Select(turn => turn * (int)Math.Round(barlowHunter)), years);
        Assert.True(years[^1] + Math.Round(barlowHunter) >= 200);
    }

    [Fact]
    public void An_age_between_whole_years_is_costed_to_a_part_in_ten_thousand()
    {
        var (model, strategy) = (Register(Worn(7.4)), Years(5, 1e6));

        Near.Equal(
            new ExactPlanner(model, strategy).Optimum(), Plan(model, strategy).Planned.Evaluation.PresentCost, 1e-4);
    }

    [Fact]
    public void No_discounting_is_the_limit_of_little_discounting()
    {
        var model = Register(Worn(40), Worn(33, 80), Worn(22, 60), Worn(30, 70), Worn(3));

        var (none, little) = (Plan(model, Years(12, 11_000, 0)), Plan(model, Years(12, 11_000, 1e-5)));

        Assert.Equal(little.Planned.Years(), none.Planned.Years());
        Near.Equal(
            little.Idle.Evaluation.PresentCost - little.Planned.Evaluation.PresentCost,
            none.Idle.Evaluation.PresentCost - none.Planned.Evaluation.PresentCost,
            1e-3);
    }

    /// <summary>Some wear out within a few years, so that they are replaced more than once.</summary>
    private static (ComposedModel, ScheduleStrategy) SmallCase(Random random)
    {
        var horizon = random.Next(3, 7);
        var segments = Enumerable.Range(0, random.Next(3, 7)).Select(
            index => Worn(random.Next(15, 45), random.Next(30, 100)) with
            {
                Law = FailureLaw.Weibull(2 + random.NextDouble(), random.Next(4) == 0 ? 1.5 : 12, 100),
                ReplaceWith = random.Next(3) == 0 ? 0 : -1,
                KeepUntil = index == 1 && random.Next(2) == 0 ? Start + 2 : null,
                ReplaceIn = index == 0 && random.Next(3) == 0 ? Start : null,
            }).ToArray();
        var budgets = Enumerable.Range(0, horizon)
            .Select(year => year == 0 || year == horizon - 1 ? random.Next(10_000, 16_000) : random.Next(4) * 4000.0);
        return (
            Register(segments) with { Pipes = [new Pipe("Better", FailureLaw.Weibull(2.5, 30, 100))] },
            new ScheduleStrategy(Start, horizon, [.. budgets], 0.01 + (0.08 * random.NextDouble())));
    }
}
