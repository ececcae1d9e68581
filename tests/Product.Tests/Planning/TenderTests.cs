using System.Text.Json;

namespace LangPipe.Product.Tests.Planning;

public class TenderTests
{
    private const string Pipes = """
        pipe Old { failure_rate = 4 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m; replace_with = New }
        pipe New { failure_rate = 0.01 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }

        """;

    private const string Neighbours = Pipes + """
        segment a, b, c : Old { length = 100 m; site = "Mill Lane" }
        segment lone : Old { length = 100 m; site = "Hill Road" }
        segment stub : Old { length = 2 m; failure_rate = 25 /km/yr; site = "Quay" }

        """;

    private const string Line = Pipes + """
        source plant
        segment a, b, c : Old { length = 100 m; repair_rate = 100 /yr }
        connect plant -> a -> b -> c -> town

        """;

    private static string Strategy(string settings) =>
        $"strategy schedule {{ start = 2030; horizon = 30 yr; discount_rate = 4%; {settings} }}\n";

    private static JsonElement[] Projects(JsonElement json) =>
        [.. json.At("schedule.years").EnumerateArray().SelectMany(year => year.At("projects").EnumerateArray())];

    private static string[] SegmentsOf(JsonElement project) =>
        [.. project.At("segments").EnumerateArray().Select(name => name.GetString()!).Order()];

    [Fact]
    public void Neighbours_that_are_worth_no_project_alone_are_worth_one_together()
    {
        var json = Langpipe.JsonOf(Neighbours + Strategy("project_cost = 100000 EUR"));

        var project = Assert.Single(Projects(json));
        Assert.Equal("Mill Lane", json.Text("schedule.years.0.projects.0.name"));
        Assert.Equal(["a", "b", "c"], SegmentsOf(project));
        Assert.Equal((300, 250_000), (project.Number("length_m"), project.Number("cost")));
        Near.Equal(0.3 * 3.99, project.Number("failures_avoided_per_yr"));
        Assert.Equal(0, json.Number("schedule.gap"));
    }

    [Fact]
    public void Segments_without_a_site_are_one_project_where_they_touch()
    {
        var json = Langpipe.JsonOf(Line + "receiver town\n" + Strategy("project_cost = 100000 EUR"));

        Assert.Equal(["a", "b", "c"], SegmentsOf(Assert.Single(Projects(json))));
        Assert.Equal(250_000, json.Number("schedule.years.0.spend"));
    }

    [Fact]
    public void A_stub_draws_a_note_without_a_project_cost_and_is_left_alone_with_one()
    {
        const string Stub = Pipes + "segment stub : Old { length = 0.5 m; failure_rate = 25 /km/yr }\n";

        Assert.Contains("Give the strategy a project_cost", Langpipe.On(Stub + Strategy("")).Flat());
        Assert.Empty(Projects(Langpipe.JsonOf(Stub + Strategy("project_cost = 5000 EUR"))));
    }

    [Theory]
    [InlineData("; project_cost = 15000 EUR", true)]
    [InlineData("", false)]
    public void Idle_last_years_draw_a_note_where_a_project_cost_may_cause_them(string setting, bool isNoted)
    {
        var folder = Repository.PathOf("examples/planned-town").Replace('\\', '/');
        var model = File.ReadAllText(folder + ".pnet").Replace("\"planned-town/", $"\"{folder}/")
            .Replace("discount_rate = 3%", "discount_rate = 3%" + setting);

        Assert.Equal(isNoted, Langpipe.On(model).Flat().Contains("The plan has no work after 20"));
    }

    [Fact]
    public void A_short_project_takes_in_its_cheapest_neighbour()
    {
        var json = Langpipe.JsonOf(Pipes + """
            segment bad : Old { length = 10 m; failure_rate = 1 /yr; site = "Quay" }
            segment near : Old { length = 45 m; failure_rate = 0.1 /km/yr; site = "Quay" }
            segment long : Old { length = 300 m; failure_rate = 0.2 /km/yr; site = "Quay" }
            segment alone : Old { length = 10 m; failure_rate = 1 /yr; site = "Yard" }

            """ + Strategy("min_project_length = 50 m"));

        Assert.Equal(["bad", "near"], SegmentsOf(Assert.Single(Projects(json))));
        Assert.Equal("project", json.Text("schedule.years.0.replace.1.cause"));
        Assert.Contains("can be in no project", json.Text("notes.0"));
    }

    [Fact]
    public void Roadworks_spare_the_cost_of_a_project_and_a_share_of_the_price()
    {
        var model = Neighbours.Replace("\"Hill Road\"", "\"Hill Road\"; roadworks_in = 2034");

        var json = Langpipe.JsonOf(model + Strategy("project_cost = 100000 EUR; roadworks_saving = 30%"));

        Assert.Equal(35_000, json.Number("schedule.years.4.projects.0.cost"));
        Assert.EndsWith("with the roadworks", json.Text("schedule.years.4.projects.0.reason"));
    }

    // For ever, a failure a year costs 260,000. Replacing costs 50,260 in all, and a lining 26,000 beyond its price.
    [Theory]
    [InlineData(240, 24_000 + 26_000)]
    [InlineData(245, 50_260)]
    public void Relining_is_chosen_only_where_it_is_cheaper_in_the_end(int price, double presentCost)
    {
        var json = Langpipe.JsonOf(Pipes + $$"""
            pipe Liner { failure_rate = 1 /km/yr; relining_cost = {{price}} EUR/m }
            segment a : Old { length = 100 m; reline_with = Liner }

            """ + Strategy(""));

        Near.Equal(presentCost, json.Number("schedule.present_cost"));
        Assert.Equal(price == 240,
            json.Text("schedule.years.0.projects.0.reason").StartsWith("reline", StringComparison.Ordinal));
    }

    [Fact]
    public void The_cheapest_plan_that_holds_a_falling_level_says_what_budget_it_needs()
    {
        var model = Neighbours.Replace("10000 EUR", "100 EUR")
            + Strategy("project_cost = 10000 EUR; max_failures = if year < 2035 then 2 else 0.9");

        var json = Langpipe.JsonOf(model);

        Assert.Equal(
            (2, 110_000), (SegmentsOf(Assert.Single(Projects(json))).Length, json.Number("schedule.years.5.spend")));
        Assert.Contains("the most is 110,000 EUR, in 2035", Langpipe.On(model).Flat());
    }

    [Fact]
    public void A_level_that_the_budget_cannot_reach_is_refused_with_its_year_and_the_best()
    {
        var call = Langpipe.On(
            Line + "receiver town\n"
                + Strategy("budget = 50000 EUR/yr; max_failures = if year == 2031 then 0.1 else 9"));

        Assert.Equal((3, "PN1003"), (call.Exit, call.Codes.Last()));
        Assert.Contains(
            "to 0.1 in 2031, and none exists: the fewest that the search reached then is 0.40", call.Error);
    }

    [Fact]
    public void A_floor_is_held_although_it_does_not_pay_or_else_refused()
    {
        var model = Line.Replace("10000 EUR", "1 EUR") + "receiver town { min_availability = 0.995 }\n";

        var json = Langpipe.JsonOf(model + Strategy(""));
        var refused = Langpipe.On(model + Strategy("budget = 50000 EUR/yr"));

        Assert.Equal(100_000, json.Numbers("schedule.years", "spend").Sum());
        Assert.All(json.Numbers("schedule.years", "lowest_availability"), lowest => Assert.InRange(lowest, 0.995, 1));
        Assert.Equal((3, "PN1004"), (refused.Exit, refused.Codes.Last()));
        Assert.Contains("in 2030: the best that the search reached then is 0.992", refused.Error);
    }

    [Fact]
    public void A_register_has_no_outages_to_make_least()
    {
        var call = Langpipe.On(Neighbours + Strategy("budget = 1e5 EUR/yr; goal = outages"));

        Assert.Equal((1, "PN1002"), (call.Exit, call.Codes.Last()));
    }

    [Fact]
    public void A_baseline_that_spends_far_more_is_left_out_of_the_lead()
    {
        var lead = Langpipe.On(Neighbours + "segment sound : Old { length = 9 km; failure_rate = 0.1 /km/yr }\n"
            + Strategy("budget = 1e6 EUR/yr; project_cost = 1000 EUR")).Flat().Split("Programme for")[0];

        Assert.Contains("against doing nothing.", lead);
        Assert.DoesNotContain("first", lead);
    }

    [SharedFact]
    public void Kitchener_gets_whole_streets_for_nearly_all_its_budget()
    {
        var json = Langpipe.JsonOfFile(Repository.PublicModel("kitchener-projects"));

        Assert.All(json.Numbers("schedule.years", "spend"), spend => Assert.InRange(spend, 0.95 * 5e6, 5e6));
        Assert.All(Projects(json), project =>
        {
            Assert.InRange(project.Number("length_m"), 50, 6000);
            Near.Equal(25_000 + (900 * project.Number("length_m")), project.Number("cost"));
            Assert.True(int.TryParse(project.Text("name"), out _));
        });
        Assert.InRange(json.Number("schedule.gap"), 0, 0.01);
        Assert.True(json.Number("schedule.goal_value") < json.Number("schedule.worst_first.goal_value"));
    }
}
