namespace LangPipe.Product.Tests.Planning;

/// <summary>Small plans whose best answer is hard to reach by single moves.</summary>
public class HardPlanTests
{
    private static string Register(double mostFailures)
    {
        (int Length, double Rate, int Site)[] segments =
        [
            (110, 0.5, 2), (170, 0.5, 1), (80, 3, 0), (180, 3.5, 1), (200, 2, 0), (30, 3.5, 1), (110, 3.5, 1),
            (80, 1.5, 0), (220, 1.5, 3), (70, 0.5, 0), (90, 1.5, 1),
        ];
        return string.Concat(segments.Select((one, index) => $"segment s{index} : Old {{ length = {one.Length} m; "
            + $"failure_rate = {one.Rate} /km/yr; site = \"S{one.Site}\" }}\n")) + $$"""
            pipe New { failure_rate = 0.05 /km/yr }
            pipe Old { replace_with = New; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
            strategy schedule {
              start = 2030; horizon = 3 yr; budget = 150000 EUR/yr; discount_rate = 3%; project_cost = 20000 EUR
              max_failures = if year < 2032 then 99 /yr else {{mostFailures}} /yr
            }
            """;
    }

    [Fact]
    public void A_level_that_takes_nearly_all_the_money_is_held() =>
        Assert.InRange(Langpipe.JsonOf(Register(0.8)).Number("schedule.years.2.failures"), 0, 0.8);

    /// <summary>Trying every plan gives 0.79.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.789)]
    public void A_level_just_out_of_reach_is_proven_so(double level) =>
        Assert.Contains("and none exists: the fewest that the search reached", Langpipe.On(Register(level)).Error);

    /// <summary>The money pays for one project, but the bounds allow most of a second where segments touch.</summary>
    [Fact]
    public void A_refusal_claims_no_more_than_is_proven() => Assert.Contains(
        "though one may exist: the fewest that the search reached",
        Langpipe.On("""
            pipe New { failure_rate = 0.05 /km/yr }
            pipe Old { replace_with = New; repair_time = 8 h; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
            segment first, last : Old { length = 100 m; failure_rate = 5 /km/yr }
            segment between : Old { length = 100 m; failure_rate = 0.05 /km/yr; keep_until = 2040 }
            source plant
            receiver town
            connect plant -> first -> between -> last -> town
            strategy schedule {
              start = 2030; horizon = 1 yr; budget = 130000 EUR/yr; project_cost = 20000 EUR; max_failures = 0.4 /yr
            }
            """).Error);

    [Fact]
    public void A_main_is_relined_first_so_that_it_can_make_up_a_later_project()
    {
        var json = Langpipe.JsonOf("""
            assume { failures = independent }
            pipe New { failure_rate = 0.01 /km/yr }
            pipe Lined { failure_rate = 0.3 /km/yr }
            pipe Old { replace_with = New; repair_cost = 5000 EUR; replacement_cost = 500 EUR/m; repair_time = 12 h }
            segment s0 : Old {
              length = 40 m; age = 61 yr; lifetime = weibull(shape: 2, scale: 11.11 yr, per: 1 km); repair_time = 6 h
            }
            segment s1 : Old {
              length = 90 m; age = 66 yr; lifetime = weibull(shape: 3, scale: 13.34 yr, per: 1 km)
              roadworks_in = 2032; keep_until = 2032; reline_with = Lined; relining_cost = 250 EUR/m
            }
            segment s2 : Old { length = 150 m; failure_rate = 3.49 /km/yr; repair_time = 48 h }
            segment s3 : Old {
              length = 120 m; age = 50 yr; lifetime = weibull(shape: 2, scale: 7.1 yr, per: 1 km)
              replacement_cost = 400 EUR/m; reline_with = Lined; relining_cost = 100 EUR/m
            }
            segment s4 : Old {
              length = 260 m; failure_rate = 5.53 /km/yr; repair_time = 6 h
              replacement_cost = 700 EUR/m; replace_in = 2032
            }
            source n0
            receiver n1 { demand = 5 L/s }
            receiver n2 { demand = 10 L/s }
            receiver n3, n4 { demand = 1 L/s }
            receiver n5 { demand = 2 L/s }
            connect n0 -- s0 -- n1 -- s1 -- n2
            connect n1 -- s2 -- n3
            connect n1 -- s3 -- n4 -- s4 -- n5
            strategy schedule {
              start = 2030; horizon = 4 yr; budget = 193000 EUR/yr; discount_rate = 5%; goal = outages
              project_cost = 10000 EUR; min_project_length = 200 m; roadworks_saving = 20%
            }
            """);

        // The least of all plans, by exhaustive search: s3 is relined in 2030, and replaced with s1 in 2033.
        Near.Equal(0.00129490654, json.Number("schedule.goal_value"), 1e-6);
    }
}
