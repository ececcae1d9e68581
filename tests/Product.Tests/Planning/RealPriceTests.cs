namespace LangPipe.Product.Tests.Planning;

/// <summary>Damage, losses and inflation, against closed forms.</summary>
public class RealPriceTests
{
    private const string Hospital = """
        pipe New { failure_rate = 0.02 /km/yr; repair_cost = 8000 EUR; replacement_cost = 500 EUR/m }
        pipe Old { failure_rate = 0.2 /km/yr; repair_cost = 8000 EUR; replacement_cost = 500 EUR/m; replace_with = New }

        segment lane     : Old { length = 100 m; failure_rate = 0.21 /km/yr }
        segment hospital : Old { length = 100 m; damage = 72000 EUR }

        strategy schedule { start = 2027; horizon = 1 yr; budget = 50000 EUR/yr; goal = risk; discount_rate = 3% }
        """;

    private const string Duct = """
        pipe Steel { repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
        pipe Old : Steel { failure_rate = 0.5 /km/yr; loss = 80 W/m; replace_with = New }
        pipe New : Steel { failure_rate = 0.05 /km/yr; loss = 20 W/m }

        segment duct : Old { length = 1 km }

        assume { cost_of_loss = 60 EUR/MWh }
        strategy schedule { start = 2030; horizon = 30 yr; discount_rate = 4% }
        """;

    private const string Rising = """
        pipe Iron { failure_rate = 3 /km/yr; repair_cost = 8000 EUR; replacement_cost = 500 EUR/m }

        segment a : Iron { length = 100 m; replace_in = 2030 }

        strategy schedule { start = 2027; horizon = 5 yr; discount_rate = 3%; inflation = 4% }
        """;

    private const string Pipe = "pipe P { failure_rate = 1 /km/yr; repair_cost = 1 EUR; replacement_cost = 9 EUR/m }\n";
    private const string Schedule = "\nstrategy schedule { start = 2027; horizon = 5 yr; discount_rate = 3% }";

    [Fact]
    public void The_main_whose_failure_does_most_harm_is_renewed_first()
    {
        var json = Langpipe.JsonOf(Hospital);

        Assert.Equal("hospital", json.Text("schedule.years.0.replace.0.segment"));
        Assert.Equal("damage", json.Text("schedule.years.0.replace.0.cause"));
        Near.Equal(168, json.Number("segments.0.risk_per_yr"));
        Near.Equal(1600, json.Number("segments.1.risk_per_yr"));
        Near.Equal(328, json.Number("summary.repair_cost_per_yr"));
        Near.Equal(1440, json.Number("summary.damage_cost_per_yr"));
        Near.Equal(168 + (0.002 * 80_000), json.Number("schedule.goal_value"));
        Near.Equal(168 + (0.002 * 80_000), json.Number("schedule.worst_first.goal_value"));
        Assert.Equal("lane", Langpipe.JsonOf(Hospital.Replace("goal = risk", "goal = failures"))
            .Text("schedule.years.0.replace.0.segment"));
    }

    [Theory]
    [InlineData("strategy stationary { }", "summary.total_cost_per_yr")]
    [InlineData("strategy schedule { start = 2030; horizon = 40 yr; discount_rate = 3% }", "schedule.present_cost")]
    public void Damage_weighs_as_much_as_a_dearer_repair(string strategy, string key)
    {
        double CostWith(string prices) => Langpipe.JsonOf($$"""
            segment a { length = 1 km; age = 9 yr; lifetime = weibull(shape: 3, scale: 20 yr, per: 100 m)
                        replacement_cost = 300 EUR/m; {{prices}} }
            {{strategy}}
            """).Number(key);

        Near.Equal(CostWith("repair_cost = 9000 EUR"), CostWith("repair_cost = 1000 EUR; damage = 8000 EUR"));
    }

    [Fact]
    public void A_duct_is_renewed_for_the_heat_that_it_loses()
    {
        var json = Langpipe.JsonOf(Duct);

        Assert.Equal("loss", json.Text("schedule.years.0.replace.0.cause"));
        Near.Equal(500_000 + ((500 + 10_512) * 26), json.Number("schedule.present_cost"));
        Near.Equal(42_048, json.Number("summary.loss_cost_per_yr"));
        Near.Equal(700.8, json.Number("summary.loss_mwh_per_yr"));
        Near.Equal(175.2, json.Number("schedule.years.0.loss_mwh"));
        Assert.Contains("Heat lost goes from 701 MWh/yr before the plan to 175 MWh/yr", Langpipe.On(Duct).Output);

        // Past the horizon the duct follows its own best course, which is to be replaced at once.
        var later = Math.Pow(1.04, -30);
        Near.Equal((47_048 * 26 * (1 - later)) + (786_312 * later), json.Number("schedule.do_nothing.present_cost"));
        var kept = Langpipe.JsonOf(Duct.Replace("; replace_with = New", ""));
        Near.Equal(1_223_248, kept.Number("schedule.present_cost"));
    }

    [Fact]
    public void A_measured_leak_goes_with_the_old_pipe_and_is_given_in_cubic_metres()
    {
        var json = Langpipe.JsonOf("""
            pipe P { failure_rate = 0 /yr; replacement_cost = 500 EUR/m; loss = 1 m3/d/km }
            segment leaky : P { length = 100 m; loss = 200 m3/d/km }
            segment sound : P { length = 100 m }
            assume { cost_of_loss = 2 EUR/m3 }
            """ + Schedule);

        Near.Equal(7300 + 36.5, json.Number("summary.loss_m3_per_yr"));
        Near.Equal(14_600, json.Number("segments.0.risk_per_yr"));
        Near.Equal(73, json.Number("schedule.years.0.loss_m3"));
        Assert.Equal(50_000, json.Number("schedule.years.0.spend"));
    }

    [Fact]
    public void Spending_is_in_each_year_s_own_money_and_present_costs_are_real()
    {
        var json = Langpipe.JsonOf(Rising);

        Near.Equal(56_243.2, json.Number("schedule.years.3.projects.0.cost"));
        Near.Equal(56_243.2, json.Number("schedule.years.3.spend"));
        Near.Equal(56_243.2, json.Number("schedule.worst_first.years.3.spend"));
        Near.Equal(
            Langpipe.JsonOf(Rising.Replace("; inflation = 4%", "")).Number("schedule.present_cost"),
            json.Number("schedule.present_cost"));
        Assert.Contains("each year's own money", json.At("notes").ToString());
    }

    [Fact]
    public void The_chance_that_a_project_pays_is_the_same_under_inflation_and_certain_where_losses_repay_it()
    {
        using var folder = new TempFolder();
        var breaks = Enumerable.Range(0, 8).Select(turn => $"a,{2007 + (turn * 5 / 2)}-03-01\n");
        folder.Write("breaks.csv", "id,date\n" + string.Concat(breaks));
        double ChanceWith(string inflation, string loss) => Langpipe.In(folder, $$"""
            pipe New { failure_rate = 0.01 /km/yr; repair_cost = 4000 EUR; replacement_cost = 500 EUR/m; loss = 0 }
            pipe Old : New { lifetime = fitted; replace_with = New; loss = {{loss}} }
            segment a : Old { length = 100 m; installed = 1960; replace_in = 2030 }
            import failures from "breaks.csv" {
              segment = column("id"); date = column("date"); observed_from = 2006; observed_to = 2025
            }
            assume { cost_of_loss = 60 EUR/MWh }
            strategy schedule { start = 2026; horizon = 30 yr; discount_rate = 3%; inflation = {{inflation}} }
            """, "run", "--format", "json").Json.Number("schedule.years.4.projects.0.chance_it_pays");

        var usual = ChanceWith("0%", "1 W/m");

        Assert.InRange(usual, 0.2, 0.8);
        Assert.Equal(usual, ChanceWith("20%", "1 W/m"));
        Assert.Equal(1, ChanceWith("20%", "40 W/m"));
    }

    [Fact]
    public void A_budget_must_pay_the_risen_price_and_that_of_the_project()
    {
        string With(int budget) => Rising.Replace("4%", $"4%; project_cost = 10000 EUR; budget = {budget} EUR/yr");

        Assert.Contains("cost 67,491.84 EUR", Langpipe.On(With(67_000)).Error);
        Near.Equal(67_491.84, Langpipe.JsonOf(With(67_500)).Number("schedule.years.3.projects.0.cost"));
    }

    [Theory]
    [InlineData("segment a : P { length = 1 m; repair_cost = 8 EUR * 1.04^(«year» - 2027) }", "PN0120 `inflation`")]
    [InlineData(
        "param year = 2027\nsegment a : P { length = 1 m; repair_cost = 8 EUR * 1.04^(«year» - 2027) }",
        "PN1005 `inflation`")]
    [InlineData(
        "param year = 2027\nparam p = 8 EUR * 1.04^(«year» - 2027)\nsegment a : P { length = 1 m; damage = p }",
        "PN1005 same in every year")]
    [InlineData("pipe Q : P { loss = «1 W/m» }\nsegment a : Q { length = 1 m }", "PN1006 no price")]
    [InlineData(
        "segment «a» : P { length = 1 m; loss = 1 W/m }\nassume { cost_of_loss = 1 EUR/kWh }", "PN1007 pipe `P`")]
    [InlineData("segment a : P { length = 1 m }\nassume { cost_of_loss = «1 EUR/kWh» }", "PN0205 none is given")]
    [InlineData(
        "pipe Q : P { loss = 1 W/m }\nsegment a : Q { length = 1 m }\nassume { cost_of_loss = «1 EUR/m3» }",
        "PN0221 cannot price")]
    [InlineData(
        "pipe Q : P { loss = 1 W/m }\npipe R : P { loss = «1 m3/d/km» }\nsegment a : Q { length = 1 m }\n"
            + "assume { cost_of_loss = 0 }",
        "PN0220 of one kind")]
    public void A_price_that_would_mislead_is_named(string model, string expected) =>
        Marked.Reports(Pipe + model + Schedule, expected);
}
