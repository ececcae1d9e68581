using static LangPipe.Product.Tests.Stationary.Models;

namespace LangPipe.Product.Tests.Stationary;

public class ConstraintTests
{
    private const string Floor = "benefit = 1e7 USD/yr; min_availability = 0.999999";

    [Theory]
    [InlineData(115)]
    [InlineData(100)]
    [InlineData(125)]
    public void The_shadow_price_is_what_a_little_more_budget_gains(double budget)
    {
        var (json, richer) = (WithBudget(budget), WithBudget(budget + 0.001));

        var gain = (json.Number("summary.total_cost_per_yr") - richer.Number("summary.total_cost_per_yr")) / 0.001;

        Near.Equal(budget / 10, json.Number("segments.trunk.replace_m_per_yr"), 1e-12);
        Assert.Equal(gain, json.Number("optimum.budget_shadow_price"), 1e-5);

        static System.Text.Json.JsonElement WithBudget(double budget) =>
            Langpipe.JsonOf(
                Pipeline(strategy: FormattableString.Invariant($"works = summer; budget = {budget} USD/yr")));
    }

    [Fact]
    public void A_floor_is_just_met_and_its_cost_is_told()
    {
        var (free, held) = (Langpipe.JsonOf(Pipeline()), Langpipe.JsonOf(Pipeline(town: Floor)));

        Assert.InRange(held.Number("receivers.town.availability"), 0.999999, 0.999999 + 1e-14);
        var extra = held.Number("summary.total_cost_per_yr") - free.Number("summary.total_cost_per_yr");
        Near.Equal(extra, held.Number("optimum.floors_cost_per_yr"));
        Assert.Equal("town", held.Text("optimum.binding_floors.0.name"));
        Assert.Contains("Meeting every min_availability costs", TextOf(Pipeline(town: Floor)));
    }

    [Fact]
    public void A_floor_that_is_met_anyway_costs_nothing() => Assert.Equal(
        0, Langpipe.JsonOf(Pipeline(town: "benefit = 1e7 USD/yr; min_availability = 0.99"))
            .Number("optimum.floors_cost_per_yr"));

    [Fact]
    public void A_floor_that_the_full_model_misses_is_pointed_out() => Assert.Contains(
        "misses the min_availability of town",
        TextOf(Pipeline(town: Floor) + """
            segment other { failure_rate = 20 /yr; repair_time = 1 d; repair_cost = 1 USD }
            receiver farm
            connect plant -> other -> farm
            dependency other -> trunk { failure = 0.9 }
            """));

    [Fact]
    public void The_summer_capacity_caps_the_metres() =>
        Assert.Equal(11, Langpipe.JsonOf(Pipeline("summer_capacity = 11 m")).Number("segments.trunk.replace_m_per_yr"));

    [Theory]
    [InlineData("PN0601", "summer_capacity = 0 m", "", "", "next to none of it")]
    [InlineData("PN0602", "cycle = 5 yr", "", "budget = 150 USD/yr", "take 200 USD a year")]
    [InlineData(
        "PN0603", "summer_capacity = 12.5 m", Floor, "", "`town` reaches at best 0.99999767 and asks for 0.999999")]
    [InlineData("PN0604", "", Floor, "budget = 125 USD/yr", "`town` reaches at best 0.99999767 and asks for 0.999999")]
    public void What_cannot_be_met_is_refused(string code, string segment, string town, string budget, string words)
    {
        var call = Langpipe.On(Pipeline(segment, town, $"works = summer; {budget}"));

        Assert.Equal(3, call.Exit);
        Assert.Equal(code, call.Codes[^1]);
        Assert.Contains(words, call.Error);
    }

    [Fact]
    public void The_budget_that_a_refusal_names_is_enough_and_no_more()
    {
        var needed =
            Math.Ceiling(100 * Langpipe.JsonOf(Pipeline(town: Floor)).Number("summary.replacement_cost_per_yr")) / 100;

        Assert.Contains(FormattableString.Invariant($"a `budget` of {needed} USD a year"), Call(needed - 0.01).Error);
        Call(needed).Succeeded();

        static Call Call(double budget) =>
            Langpipe.On(Pipeline(
                town: Floor, strategy: FormattableString.Invariant($"works = summer; budget = {budget} USD/yr")));
    }
}
