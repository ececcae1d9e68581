using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Model;
using static LangPipe.Backend.Tests.Scheduling.Plans;

namespace LangPipe.Backend.Tests.Scheduling;

public class SupplyByYearTests
{
    private static readonly Assumptions Independent = new() { Year = Start, Ageing = Ageing.YearMean };

    private static IAvailabilityEngine EngineOf(ComposedModel model) =>
        TreeEngine.For(model, new SolveOptions()).Value!;

    private static double RateAt(double age) => (Math.Pow(age + 1, 3) - Math.Pow(age, 3)) / Math.Pow(15, 3);

    private static ComposedModel Star(params (Segment Segment, double Benefit)[] spurs) => Star(0, spurs);

    private static ComposedModel Star(double floor, params (Segment Segment, double Benefit)[] spurs)
    {
        var sketch = new ModelSketch().Source("plant");
        foreach (var (index, (segment, benefit)) in spurs.Index())
        {
            sketch.Segment($"s{index}", segment).Receiver($"r{index}", benefit, minAvailability: floor)
                .OneWay("plant", $"s{index}", $"r{index}");
        }

        return sketch.Build(Independent);
    }

    [Fact]
    public void The_segment_whose_outages_cost_most_goes_first_and_each_year_is_solved_in_full()
    {
        var model = Star((Worn(40), 1000), (Worn(30), 5e6));

        var schedule = Plan(model, Years(3, 10_000), EngineOf(model));

        Assert.Equal([[1], [0]], schedule.Planned.Years());
        Assert.Equal(Cause.Outages, schedule.Replacements[0].Cause);
        var share = schedule.Planned.Supply![0].UndeliveredShare;
        Near.Equal(((RateAt(40) / (500 + RateAt(40))) + (RateAt(0) / (500 + RateAt(0)))) / 2, share.Value);
        Assert.Equal(Exactness.Exact, share.Guarantee);
    }

    [Fact]
    public void A_successor_is_repaired_in_its_own_time()
    {
        var model = Star((Worn(60) with { Pipe = 0, ReplaceWith = 1 }, 1000)) with
        {
            Pipes = [new Pipe("Old", null, RepairRate: 500), new Pipe(
                "New", FailureLaw.Constant(0.01), RepairRate: 2000)],
        };

        Near.Equal(0.01 / 2000.01, Plan(model, Years(2), EngineOf(model)).Planned.Supply![1].UndeliveredShare.Value);
    }

    [Fact]
    public void A_forecast_follows_the_ages_and_counts_who_falls_below_a_floor()
    {
        var model = Star(0.999, (Worn(10), 0));

        var forecast = Forecast.Of(model, null, EngineOf(model), new SolveOptions()).Value!;

        Near.Equal(RateAt(30), forecast.Failures[20]);
        Near.Equal(1000 * RateAt(30), forecast.RepairCosts[20]);
        Near.Equal(500 / (500 + RateAt(30)), forecast.Supply![20].LowestAvailability!.Value.Value);
        Assert.Equal(14, Array.FindIndex(forecast.Supply, year => year.BelowFloor == 1));
    }

    [Fact]
    public void Only_a_network_that_ages_has_a_forecast()
    {
        Assert.True(Forecast.AppliesTo(Register(Worn(10))));
        Assert.False(
            Forecast.AppliesTo(Register(Worn(10) with { Pinned = 5 }, Worn(10) with { Law = FailureLaw.Constant(1) })));
    }

    [Fact]
    public void A_slow_network_is_solved_in_three_years_and_the_rest_are_close_estimates()
    {
        var model = Star([.. Enumerable.Range(0, 2001).Select(index => (Worn(index % 50), 0.0))]);

        var asIfByChain = new SolveOptions { Engine = EngineChoice.Chain };
        var supply = Forecast.Of(model, null, EngineOf(model), asIfByChain).Value!.Supply!;

        Assert.All(supply.Index(), year =>
        {
            var rates = Enumerable.Range(0, 2001).Select(index => RateAt((index % 50) + year.Index));
            Near.Equal(rates.Average(rate => rate / (500 + rate)), year.Item.UndeliveredShare.Value, 1e-3);
            Assert.Equal(
                year.Index % 10 == 0 ? Exactness.Exact : Exactness.Estimate, year.Item.UndeliveredShare.Guarantee);
        });
    }
}
