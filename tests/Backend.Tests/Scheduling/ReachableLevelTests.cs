using LangPipe.Model;
using static LangPipe.Backend.Tests.Scheduling.Plans;

namespace LangPipe.Backend.Tests.Scheduling;

/// <summary>A level that one of our own plans reaches, with half a percent of slack, is never refused.</summary>
public class ReachableLevelTests
{
    [Theory]
    [InlineData("Failures")]
    [InlineData("Cost")]
    public void On_small_registers(string goal) => Check(Enum.Parse<PlanGoal>(goal), cases: 6, segments: 11, years: 3);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Failures")]
    [InlineData("Cost")]
    public void On_larger_ones(string goal) => Check(Enum.Parse<PlanGoal>(goal), cases: 24, segments: 30, years: 4);

    private static void Check(PlanGoal reachedBy, int cases, int segments, int years)
    {
        var refused = new List<int>();
        for (var seed = 0; seed < cases; seed++)
        {
            var random = new Random(seed);
            var model = Register(Enumerable.Range(0, segments).Select(_ =>
                Worn(random.Next(15, 45), random.Next(30, 220)) with { Site = $"{random.Next(segments / 3)}" }));
            var strategy = Years(years, 30_000) with { ProjectCost = 4000, MinProjectLength = 100 * (seed % 2) };
            var reached = Plan(model, strategy with { Goal = reachedBy }).Planned.Evaluation.Failures;

            // Some cases have the level only in the last year.
            double[] level =
                [.. reached.Select((most, year) => seed % 3 > 0 || year == years - 1 ? 1.005 * most : 1e3)];
            var other = reachedBy == PlanGoal.Cost && seed % 4 == 0 ? PlanGoal.Failures : PlanGoal.Cost;
            var held = Try(model, strategy with { Goal = other, MaxFailures = level }).Value?.Planned.Evaluation;

            refused.AddRange(held is null ? [seed] : []);
            Assert.All(held?.Failures.Zip(level) ?? [], year => Assert.True(year.First <= year.Second * (1 + 1e-9)));
        }

        Assert.Empty(refused);
    }
}
