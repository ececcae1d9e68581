using System.Text.Json;

namespace LangPipe.Product.Tests.Planning;

/// <summary>Every segment that a plan leaves out says why, and when its turn would come.</summary>
public class LeftOutTests
{
    private const string Sound =
        "pipe Sound { failure_rate = 0 /yr; repair_cost = 1000 EUR; replacement_cost = 100 EUR/m; length = 100 m }\n";

    /// <summary>Segment k fails k times a year.</summary>
    private static readonly string Register = Sound + string.Concat(Enumerable.Range(1, 12).Select(k =>
        $"segment s{k} : Sound {{ failure_rate = {k} /yr; replace_with = Sound }}\n"));

    private static readonly string Ageing = """
        assume { ageing = year_mean }
        pipe Iron {
          lifetime = weibull(shape: 3, scale: 30 yr, per: 100 m); length = 100 m
          repair_cost = 5000 EUR; replacement_cost = 500 EUR/m
        }

        """ + string.Concat(Enumerable.Range(1, 12).Select(k =>
            $"segment s{k} : Iron {{ age = {(3 * k) + 10} yr }}\n"));

    [Fact]
    public void The_distance_from_the_cut_is_its_gain_for_the_money_over_that_of_the_last_projects()
    {
        var json = Plan(Register, 2, "goal = failures; budget = 20000 EUR/yr");

        // The last year renews s10 and s9.
        Near.Equal(5 / 9.5, json.Number("segments.s5.left_out_share_of_cut"));
        Assert.Equal(
            "it would do 53% as much for the money as the projects of 2031; its turn would come in about 2033",
            json.Text("segments.s5.left_out_reason"));
        Assert.All(json.At("segments").EnumerateArray(), row =>
            Assert.NotEqual(row.Has("replace_year"), row.Has("left_out_reason")));
    }

    [Theory]
    [InlineData("goal = failures; budget = 20000 EUR/yr")]
    [InlineData("goal = risk; budget = 30000 EUR/yr; project_cost = 5000 EUR")]
    [InlineData("goal = cost; budget = 10000 EUR/yr")]
    public void A_turn_is_the_year_that_a_longer_plan_gives(string question) =>
        AssertTurns(Plan(Register, 2, question), Plan(Register, 30, question));

    [Fact]
    public void What_does_not_pay_yet_has_its_turn_when_it_does()
    {
        var brief = Plan(Ageing, 3, "goal = cost");

        AssertTurns(brief, Plan(Ageing, 60, "goal = cost"));
        Assert.Matches(
            @"^in 2032 its failures cost \d+% of what would repay", brief.Text("segments.s3.left_out_reason"));

        // A year's failures go as (age + 1)³ − age³, and in 2032 the two are 15 and 18.
        Near.Equal(
            721.0 / 1027,
            brief.Number("segments.s1.left_out_share_of_cut") / brief.Number("segments.s2.left_out_share_of_cut"));
    }

    [Fact]
    public void Neighbours_share_the_cost_of_their_project()
    {
        var json = Plan(
            Sound + """
                segment best : Sound { failure_rate = 30 /yr; replace_with = Sound; length = 200 m }
                segment a, b : Sound { failure_rate = 3 /yr; replace_with = Sound; site = "Mill Lane" }
                segment lone : Sound { failure_rate = 3 /yr; replace_with = Sound }

                """,
            1,
            "goal = failures; budget = 30000 EUR/yr; project_cost = 10000 EUR");

        Near.Equal(6.0 / 30, json.Number("segments.a.left_out_share_of_cut"));
        Near.Equal(3.0 / 20 / (30.0 / 30), json.Number("segments.lone.left_out_share_of_cut"));
    }

    [Fact]
    public void Under_the_goal_of_outages_it_goes_by_whom_a_failure_cuts_off()
    {
        var json = Plan(
            Sound.Replace("100 m }", "100 m; repair_time = 1 s }") + """
                source works
                receiver town { demand = 8 L/s }
                receiver farm { demand = 2 L/s }
                segment main, spur : Sound { failure_rate = 1 /yr; replace_with = Sound }
                connect works -- main -- town -- spur -- farm

                """,
            1,
            "goal = outages; budget = 10000 EUR/yr");

        Near.Equal(0.2, json.Number("segments.spur.left_out_share_of_cut"), 1e-6);
    }

    [Fact]
    public void Under_the_goal_of_condition_the_next_in_line_are_near_the_cut_and_have_a_turn()
    {
        var next = Langpipe.JsonOfFile(Repository.PathOf("examples/millbrook.pnet")).At("segments").EnumerateArray()
            .Where(row => row.Has("left_out_share_of_cut")).MaxBy(row => row.Number("left_out_share_of_cut"));

        Assert.InRange(next.Number("left_out_share_of_cut"), 0.5, 2);
        Assert.True(next.Has("left_out_turn"));
    }

    [Theory]
    [InlineData(
        "failure_rate = 99 /yr; keep_until = 2040", "it is to be kept until 2040; its turn would come in about 2040")]
    [InlineData("failure_rate = 99 /yr; replace_in = 2045", "it is fixed for 2045")]
    [InlineData("failure_rate = 99 /yr; length = 2 m", "with all of its site it is shorter than a project may be")]
    [InlineData("failure_rate = 0 /yr", "a new pipe would do no better")]
    public void What_rules_a_segment_out_is_named(string properties, string reason)
    {
        var json = Plan(
            Register + $"segment odd : Sound {{ replace_with = Sound; {properties} }}\n",
            2,
            "goal = failures; budget = 20000 EUR/yr; min_project_length = 50 m");

        Assert.Equal(reason, json.Text("segments.odd.left_out_reason"));
    }

    private static JsonElement Plan(string network, int years, string question) => Langpipe.JsonOf(
        network + $"strategy schedule {{ start = 2030; horizon = {years} yr; discount_rate = 3%; {question} }}");

    private static void AssertTurns(JsonElement brief, JsonElement longer)
    {
        var left = brief.At("segments").EnumerateArray().Where(row => row.Has("left_out_reason")).ToList();

        Assert.InRange(left.Count, 5, 12);
        Assert.Equal(
            left.Select(row => longer.Number($"segments.{row.Text("name")}.replace_year")),
            left.Select(row => row.Number("left_out_turn")));
    }
}
