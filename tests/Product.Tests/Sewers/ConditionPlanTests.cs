using System.Globalization;
using System.Text.Json;

namespace LangPipe.Product.Tests.Sewers;

public class ConditionPlanTests
{
    private const int Years = 3;

    /// <summary>With two grades, the chance of being bad after t years is 1 − e^(−t / stay).</summary>
    private const string Pipes = """
        assume { year = 2030; grades = ["sound", "bad"] }
        pipe New { time_in_grade = [20 yr]; replacement_cost = 100 EUR/m }
        pipe Liner { time_in_grade = [2 yr]; relining_cost = 45 EUR/m }
        pipe Old { time_in_grade = [30 yr]; replacement_cost = 100 EUR/m; replace_with = New; reline_with = Liner }

        """;

    private const string Street = Pipes + """
        segment seen : Old { length = 100 m; age = 20 yr; grade = "bad"; inspected = 2029 }
        segment unseen : Old { length = 100 m; age = 60 yr }

        """;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_least_weighted_bad_length_is_near_that_of_all_plans_tried_one_by_one(int seed)
    {
        var sewers = Drawn(seed);
        var total = sewers.Sum(one => one.Length * one.Damage);
        var best = AllPlans(sewers, one => one.Length * one.Damage / total).Where(plan => plan.Spend.Max() <= 9000)
            .Min(plan => plan.Bad.Select((bad, year) => bad / Math.Pow(1.05, year)).Sum());

        var json = Plan(sewers, "budget = 9000 EUR/yr; goal = condition; discount_rate = 5%");

        Assert.InRange(json.Number("schedule.goal_value"), best * (1 - 1e-9), best * 1.02);
        Assert.InRange(json.Number("schedule.goal_bound"), 0, best * (1 + 1e-9));
        Assert.True(json.Number("schedule.worst_first.goal_value") >= json.Number("schedule.goal_value"));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_level_is_held_for_the_least_money_of_all_plans(int seed)
    {
        var sewers = Drawn(seed);
        var total = sewers.Sum(one => one.Length);
        var best = AllPlans(sewers, one => one.Length / total).Where(plan => plan.Bad.Max() <= 0.4)
            .Min(plan => plan.Spend.Select((spend, year) => spend / Math.Pow(1.05, year)).Sum());

        var json = Plan(sewers, "max_bad_share = 40%; discount_rate = 5%");

        Assert.InRange(json.Number("schedule.present_cost"), best * (1 - 1e-9), best * 1.01);
        var planned = json.Numbers("schedule.years", "bad_share");
        Assert.All(planned.Zip(json.Numbers("condition.years", "bad_share")), year =>
        {
            Assert.InRange(year.First, 0, 0.4 + 1e-9);
            Assert.Equal(year.First, year.Second, 12);
        });
    }

    [Fact]
    public void A_level_beyond_the_budget_is_refused_with_what_can_be_reached()
    {
        var call = Langpipe.On(
            Street + "strategy schedule { start = 2030; horizon = 1 yr; budget = 5000 EUR/yr; max_bad_share = 10% }");

        Assert.Equal((3, "PN1003"), (call.Exit, call.Codes.Single()));
        Assert.Contains("holds the bad share to 10% in 2030, and none exists", call.Error);
        Assert.Contains("the least that the search reached then is 43.2%", call.Error);
    }

    [Fact]
    public void Only_work_that_rests_on_a_forecast_needs_a_survey_and_the_camera_goes_there()
    {
        var json = Langpipe.JsonOf(Street + """
            assume { inspection_length = 1 km/yr }
            strategy schedule { start = 2030; horizon = 1 yr; budget = 9000 EUR/yr; goal = condition }
            """);

        Assert.Equal(
            [("seen", false), ("unseen", true)],
            json.At("schedule.years.0.projects").EnumerateArray()
                .Select(project => (project.Text("name"), project.At("survey_first").GetBoolean())));
        Assert.Equal("unseen", json.At("condition.inspect_next").EnumerateArray().Single().Text("name"));
        Near.Equal(Math.Exp(-2), json.Number("condition.inspect_next.0.chance_of_change"));
    }

    [Fact]
    public void Work_that_is_done_makes_a_sewer_new_and_later_surveys_are_of_the_new_one()
    {
        using var folder = new TempFolder();
        folder.Write("done.csv", "project,year,segments,decision\nA,2025,a,done\nB,2025,b,done\n");
        folder.Write("surveys.csv", "id,date,grade\na,2020-01-01,bad\nb,2020-01-01,bad\nb,2029-01-01,sound\n");

        var json = Langpipe.In(folder, Pipes + """
            segment a, b : Old { length = 100 m; installed = 1950 }
            import inspections from "surveys.csv" {
              segment = column("id"); date = column("date"); grade = column("grade")
            }
            import programme from "done.csv" {
              name = column("project"); year = column("year"); segments = column("segments")
              decision = column("decision")
            }
            strategy schedule { start = 2030; horizon = 1 yr; budget = 0 EUR/yr; goal = condition }
            """, "run", "--format", "json").Json;

        Near.Equal(1 - Math.Exp(-5 / 20.0), json.Number("segments.0.chance_bad"));
        Near.Equal(1 - Math.Exp(-1 / 20.0), json.Number("segments.1.chance_bad"));
        Assert.Equal(0, json.Number("condition.improvements"));
    }

    [Fact]
    public void Collapses_repay_renewing_a_bad_sewer_and_the_rest_of_its_life_is_valued_by_its_chances()
    {
        var json = Langpipe.JsonOf("""
            assume { year = 2030; grades = ["sound", "bad"]; ageing = year_start }
            pipe Clay { time_in_grade = [50 yr]; collapse_rate = [0 /km/yr, 1 /km/yr];
                length = 1 km; repair_cost = 1000 EUR }
            segment dear : Clay { age = 10 yr; replacement_cost = 1000 EUR/m }
            strategy schedule { start = 2030; horizon = 5 yr; discount_rate = 5% }
            """);

        // It is never worth renewing, so its present cost is a difference of two geometric series.
        var (discount, staying) = (1 / 1.05, Math.Exp(-1 / 50.0));
        Near.Equal(
            1000 * ((1 / (1 - discount)) - (Math.Pow(staying, 10) / (1 - (discount * staying)))),
            json.Number("schedule.present_cost"),
            1e-7);
    }

    [Fact]
    public void Holding_the_bad_share_takes_renewing_what_turns_bad()
    {
        var json = Langpipe.JsonOf("""
            assume { year = 2030; grades = ["sound", "bad"] }
            pipe Clay { time_in_grade = [50 yr]; replacement_cost = 100 EUR/m; age = 40 yr }
            segment good : Clay { length = 2 km; grade = "sound"; inspected = date("2030-01-01") }
            segment poor : Clay { length = 8 km; grade = "bad"; inspected = date("2030-01-01") }
            funding { horizon = 20 yr }
            """);

        // In each year but the first, that share of the 2 km of sound pipe has turned bad.
        Near.Equal(0.8, json.Number("funding.to_hold_level.max_bad_share"));
        Near.Equal(2e5 * (1 - Math.Exp(-1 / 50.0)) * 19 / 20, json.Number("funding.to_hold_level.spend_per_yr"), 0.03);
        Assert.All(
            json.Numbers("funding.to_hold_level.years", "bad_share"), share => Assert.InRange(share, 0, 0.800001));
    }

    [Fact]
    public void A_goal_of_condition_needs_grades() => Marked.Reports(
        """
        segment a { failure_rate = 0 /yr; length = 1 m }
        «strategy schedule { start = 2030; horizon = 1 yr; max_bad_share = 10% }»
        """,
        "PN1112 no segment has any");

    private static Sewer[] Drawn(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 4).Select(_ =>
            new Sewer(random.Next(30, 90), random.Next(5, 80), random.Next(1, 9)))];
    }

    private static JsonElement Plan(Sewer[] sewers, string strategy) => Langpipe.JsonOf(Pipes
        + string.Concat(sewers.Select((one, index) => string.Create(
            CultureInfo.InvariantCulture,
            $"segment s{index} : Old {{ length = {one.Length} m; age = {one.Age} yr; damage = {one.Damage} EUR }}\n")))
        + $"strategy schedule {{ start = 2030; horizon = {Years} yr; {strategy} }}");

    /// <summary>In each year a sewer is left (0), dug (1) or, as its first work, relined (2).</summary>
    private static IEnumerable<(double[] Spend, double[] Bad)> AllPlans(Sewer[] sewers, Func<Sewer, double> weightOf)
    {
        static double[] Sum(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x + y)];
        int[][] timelines = [.. Enumerable.Range(0, 27).Select(code => new[] { code % 3, code / 3 % 3, code / 9 })
            .Where(works => !works.SkipWhile(work => work == 0).Skip(1).Contains(2))];
        IEnumerable<(double[] Spend, double[] Bad)> plans = [(new double[Years], new double[Years])];
        foreach (var sewer in sewers)
        {
            var own = Array.ConvertAll(timelines, works => Follow(sewer, works, weightOf(sewer)));
            plans = plans.SelectMany(_ => own, (rest, one) => (Sum(rest.Spend, one.Spend), Sum(rest.Bad, one.Bad)));
        }

        return plans;
    }

    private static (double[] Spend, double[] Bad) Follow(Sewer sewer, int[] works, double weight)
    {
        var (spend, bad, age, stay) = (new double[Years], new double[Years], sewer.Age, 30.0);
        for (var year = 0; year < Years; year++, age++)
        {
            (age, stay, spend[year]) = works[year] switch
            {
                1 => (0.0, 20.0, 100 * sewer.Length),
                2 => (0.0, 2.0, 45 * sewer.Length),
                _ => (age, stay, 0.0),
            };
            bad[year] = weight * (1 - Math.Exp(-age / stay));
        }

        return (spend, bad);
    }

    private sealed record Sewer(double Length, double Age, double Damage);
}
