namespace LangPipe.Product.Tests.Planning;

public class ScheduleReportTests
{
    private const string Ring = """
        assume { ageing = year_mean; year = 2030 }
        pipe Iron {
          lifetime = weibull(shape: 3, scale: 15 yr, per: 100 m); length = 100 m
          repair_time = 12 h; repair_cost = 1000 USD; replacement_cost = 100 USD/m
        }
        source plant
        junction fork
        segment trunk : Iron { age = 20 yr }
        segment north : Iron { age = 50 yr }
        segment south : Iron { age = 40 yr; keep_until = 2033 }
        receiver town { benefit = 5e6 USD/yr; min_availability = 0.9995 }
        connect plant -> trunk -> fork -> north -> town
        connect fork -> south -> town

        """;

    private const string Schedule = "strategy schedule { start = 2030; horizon = 5 yr; discount_rate = 3%; budget = ";

    private static double DownAt(double age)
    {
        var rate = (Math.Pow(age + 1, 3) - Math.Pow(age, 3)) / Math.Pow(15, 3);
        return rate / (rate + 730);
    }

    [Fact]
    public void A_mesh_is_planned_by_outage_cost_within_budgets_that_vary()
    {
        var json = Langpipe.JsonOf(Ring + Schedule + "if year == 2031 then 0 USD/yr else 10000 USD/yr }");

        Assert.Equal([2030, 2032, 2033], json.Numbers("segments", "replace_year"));
        Assert.Equal([10_000, 0, 10_000, 10_000, 0], json.Numbers("schedule.years", "spend"));
        Assert.Equal("outages", json.Text("schedule.years.0.replace.0.cause"));
        Assert.Equal("worn at 52 years; due in 2030, waits for money", json.Text("segments.north.replace_reason"));
        Assert.Equal(json.Number("schedule.present_cost"), json.Number("schedule.lower_bound"));
        Near.Equal(
            1 - ((1 - DownAt(2)) * (1 - (DownAt(0) * DownAt(42)))), json.Number("schedule.years.2.undelivered_share"));
        Near.Equal(
            json.Number("summary.undelivered_share"), json.Number("schedule.do_nothing.years.0.undelivered_share"));
    }

    [Fact]
    public void With_no_money_the_report_says_what_is_overdue_and_who_falls_below_a_floor()
    {
        var text = Langpipe.On(Ring + Schedule + "0 USD/yr }").Flat();

        Assert.Contains("Replace nothing from 2030 to 2034", text);
        Assert.Contains("Work worth 30,000 USD falls due by 2034", text);
        Assert.Contains("In 2030, 1 receiver is below its min_availability", text);
    }

    [Fact]
    public void Lots_that_add_up_to_the_budget_do_not_pass_it_by_a_rounding()
    {
        var json = Langpipe.JsonOf("""
            pipe P {
              lifetime = weibull(shape: 3, scale: 9 yr, per: 1 m); age = 50 yr
              repair_cost = 9 USD; replacement_cost = 1 USD/m
            }
            segment a : P { length = 0.1 m }
            segment b : P { length = 0.2 m }
            strategy schedule { start = 2030; horizon = 1 yr; budget = 0.3 USD/yr }
            """);

        Assert.Equal([0.3], json.Numbers("schedule.years", "spend"));
    }

    [Fact]
    public void A_forced_year_that_the_budget_cannot_pay_for_has_no_answer()
    {
        var call = Langpipe.On(Ring.Replace("keep_until", "replace_in") + Schedule + "9000 USD/yr }");

        Assert.Equal((3, "PN0820"), (call.Exit, call.Codes.Last()));
        Assert.Contains("for 2033 cost 10,000 USD", call.Error);
    }

    [Fact]
    public void Each_year_is_solved_with_the_dependencies()
    {
        var model = Ring + Schedule + "0 USD/yr }\n";

        var json = Langpipe.JsonOf(model + "dependency north -> south { failure = 0.9 }");

        Near.Equal(json.Number("summary.undelivered_share"), json.Number("schedule.years.0.undelivered_share"));
        Assert.True(
            json.Number("summary.undelivered_share") > Langpipe.JsonOf(model).Number("summary.undelivered_share"));
    }

    [Fact]
    public void Without_a_strategy_the_years_ahead_are_forecast()
    {
        var json = Langpipe.JsonOf(Ring.Replace("; keep_until = 2033", ""));

        Assert.Equal(2050, json.Number("forecast.years.20.year"));
        Near.Equal(json.Number("summary.failures_per_yr"), json.Number("forecast.years.0.failures"));
        Near.Equal(
            (1 - DownAt(40)) * (1 - (DownAt(70) * DownAt(60))), json.Number("forecast.years.20.lowest_availability"));
    }
}
