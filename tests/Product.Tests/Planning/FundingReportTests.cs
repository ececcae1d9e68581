using System.Text.Json;

namespace LangPipe.Product.Tests.Planning;

public class FundingReportTests
{
    private const string Lives = """
        pipe Iron { failure_rate = 0.2 /km/yr; repair_cost = 8000 EUR; replacement_cost = 500 EUR/m
                    service_life = 80 yr }
        segment a : Iron { length = 1 km; installed = 1940 }
        segment b : Iron { length = 1 km; installed = 1965 }
        segment c : Iron { length = 1 km; installed = 2005 }
        assume { year = 2030 }

        """;

    private const string Wearing = """
        pipe Iron { lifetime = weibull(shape: 3, scale: 25 yr, per: 1 km)
                    repair_cost = 8000 EUR; replacement_cost = 500 EUR/m }
        assume { year = 2030 }

        """;

    [Fact]
    public void By_service_life_the_backlog_is_spent_at_once_and_the_rest_as_it_falls_due()
    {
        var json = Langpipe.JsonOf(Lives + "funding { horizon = 50 yr; budget = 10000 EUR/yr }");

        Assert.Equal((1.5e6, 5e5), (json.Number("funding.replacement_value"), json.Number("funding.backlog")));
        Assert.Equal([(2030, 5e5), (2045, 5e5)], Spending(json, "by_service_life"));
        Near.Equal(150, json.Number("funding.implied_life_yr"));
        Assert.Empty(Spending(json, "to_hold_level"));
    }

    [Fact]
    public void A_need_of_nothing_says_when_it_comes_of_rates_that_never_rise()
    {
        const string Why = "with no renewal, but only because no pipe in the model fails more with age";
        const string Young = "segment a : Iron { length = 1 km; installed = 2029 }\n";

        Assert.Contains(Why, Langpipe.On(Lives + "funding { }").Flat());
        var wearing = Langpipe.On(Wearing + Young + "funding { horizon = 5 yr; max_failures = 9 /yr }").Flat();
        Assert.Contains("with no renewal.", wearing);
    }

    [Fact]
    public void A_new_pipe_has_its_own_life_and_price_and_undated_pipe_is_said_to_be_left_out()
    {
        var model = Lives.Replace("80 yr", "80 yr; replace_with = Brief") + """
            pipe Brief { failure_rate = 0.1 /km/yr; replacement_cost = 100 EUR/m; service_life = 30 yr }
            segment undated : Iron { length = 70 m }
            funding { }
            """;

        var json = Langpipe.JsonOf(model);

        Assert.Equal([(2030, 5e5), (2045, 5e5), (2060, 1e5), (2075, 1e5)], Spending(json, "by_service_life"));
        Near.Equal(0.414, json.Number("funding.by_service_life.years.49.failures"));
        Assert.Contains("leave out 70 m", Langpipe.On(model).Output.ReplaceLineEndings(" "));
    }

    [Fact]
    public void With_one_main_of_each_age_the_level_is_held_by_replacing_one_a_year()
    {
        var mains = Enumerable.Range(0, 100)
            .Select(age => $"segment m{age} : Iron {{ length = 100 m; age = {age} yr }}\n");

        var json = Langpipe.JsonOf(Wearing + string.Concat(mains) + "funding { horizon = 50 yr }");

        Near.Equal(6.4, json.Number("funding.to_hold_level.max_failures"));
        Near.Equal(49_000, json.Number("funding.to_hold_level.spend_per_yr"), 0.03);
        Assert.All(Spending(json, "to_hold_level"), year => Assert.InRange(year.Spend, 0, 50_500));
        Near.Equal(
            50 * json.Number("funding.to_hold_level.spend_per_yr"),
            json.At("funding.to_hold_level.decades").EnumerateArray().Sum(decade => decade.Number("spend")));
    }

    [Fact]
    public void A_level_below_what_new_pipe_gives_is_said_to_be_beyond_reach()
    {
        var model = Lives + "funding { max_failures = 0.5 /yr }";

        Assert.Equal(2030, Langpipe.JsonOf(model).Number("funding.to_hold_level.beyond_reach_from"));
        Assert.Contains("No renewal holds failures to 0.5 a year in 2030", Langpipe.On(model).Output);
    }

    [Fact]
    public void Steady_renewal_is_paid_for_in_every_course()
    {
        var json = Langpipe.JsonOf(Wearing + "segment a : Iron { length = 1 km; cycle = 50 yr }\nfunding { }");

        Near.Equal(10_000, json.Number("funding.to_hold_level.spend_per_yr"));
        Near.Equal(10_000, json.Number("funding.do_nothing.spend_per_yr"));
    }

    [Fact]
    public async Task A_fitted_need_has_a_range_and_says_where_the_log_ends()
    {
        using var folder = new TempFolder();
        var town = Repository.PathOf("examples/planned-town.pnet").Replace('\\', '/');
        var path = folder.Write("long.pnet", $"include \"{town}\"\nfunding {{ horizon = 60 yr }}");

        var json = Langpipe.JsonOfFile(path);

        var need = json.Number("funding.to_hold_level.spend_per_yr");
        Assert.InRange(json.Number("funding.to_hold_level.spend_per_yr_interval.0"), 0, 0.99 * need);
        Assert.InRange(json.Number("funding.to_hold_level.spend_per_yr_interval.1"), 1.01 * need, 10 * need);
        Assert.Contains("cannot support 60 years", Langpipe.Call("run", path).Output);
        Assert.Contains("spending by decade and material", Langpipe.Call("run", path, "--format", "html").Output);
        await Reports.SchemaTests.Validate("run", path);
        await Reports.SchemaTests.Validate("run",
            folder.Write("lives.pnet", Lives + "funding { max_failures = 0.5 /yr }"));
    }

    [Fact]
    public void The_library_gives_the_need_and_each_segment_s_risk()
    {
        var run = Compiler.CompileText(Lives + "funding { }").Run().Result!;

        Assert.Equal((1.5e6, 5e5), (run.Funding!.ReplacementValue, run.Funding.Backlog));
        Assert.Equal((20_000, 0), (run.Funding.ByServiceLifePerYear, run.Funding.ToHoldLevelPerYear!.Value));
        Near.Equal(1600, run.Segments[0].RiskPerYear!.Value);
    }

    [Fact]
    public void A_sweep_shows_how_the_need_follows_the_price()
    {
        var model = Wearing.Replace("500 EUR/m", "price")
            + "param price = 1 EUR/m\nsegment a : Iron { length = 1 km; age = 40 yr }\nfunding { }";

        var json = Langpipe.On(
            model, "sweep", "--param=price", "--from=100 EUR/m", "--to=300 EUR/m", "--steps=2", "--format=json").Json;

        Near.Equal(
            3 * json.Number("points.0.to_hold_level_per_yr"), json.Number("points.1.to_hold_level_per_yr"), 0.01);
    }

    [Theory]
    [InlineData("segment a { failure_rate = 1 /yr }\n«funding { }»", "PN0204 a first year")]
    [InlineData("assume { year = 2030 }\n«funding { }»", "PN0204 segments")]
    [InlineData(
        "assume { year = 2030 }\nsegment «a» { failure_rate = 1 /yr; length = 1 m }\nfunding { }", "PN0204 adds it up")]
    [InlineData("segment a { failure_rate = 1 /yr; service_life = «9 yr» }", "PN0205 only `funding`")]
    public void What_funding_lacks_is_named(string model, string expected) => Marked.Reports(model, expected);

    [Fact]
    public void The_word_is_still_free_as_a_name() => Marked.Reports(
        "param funding = 1 /yr\nsource s\nreceiver r\nsegment funding { failure_rate = funding; repair_time = 1 h }\n"
            + "connect s -> funding -> r");

    private static (double Year, double Spend)[] Spending(JsonElement json, string course) =>
    [
        .. json.At($"funding.{course}.years").EnumerateArray()
            .Select(year => (year.Number("year"), year.Number("spend")))
            .Where(year => year.Item2 > 0),
    ];
}
