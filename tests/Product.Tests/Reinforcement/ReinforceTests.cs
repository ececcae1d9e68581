using System.Text.Json;

namespace LangPipe.Product.Tests.Reinforcement;

public class ReinforceTests
{
    public const string Line = """
        pipe Iron { failure_rate = 1 /km/yr; repair_time = 10 h; length = 1 km }
        source works
        segment a, b, c : Iron
        receiver town { customers = 100 }
        receiver mill { customers = 10 }
        receiver farm { customers = 1 }
        connect works -- a -- town -- b -- mill -- c -- farm
        assume { isolation = valves }

        """;

    private const string Minutes = "customer_minutes_lost_per_yr";

    /// <summary>The chance that one of those mains works.</summary>
    private const double Works = 876.0 / 877;

    public static JsonElement[] StepsOf(JsonElement json) => [.. json.At("reinforcement.steps").EnumerateArray()];

    [Fact]
    public void One_valve_goes_where_it_shields_the_town()
    {
        var json = Langpipe.JsonOf(Line + "reinforce { valve_cost = 3000 EUR; budget = 3000 EUR }");

        var step = Assert.Single(StepsOf(json));
        Assert.Equal(("valve", "b", "town", 3000),
            (step.Text("kind"), step.Text("segment"), step.Text("node"), step.Number("cost")));
        Assert.Equal(
            (1795.9, 717.9), (Math.Round(json.Number($"summary.{Minutes}"), 1), Math.Round(step.Number(Minutes), 1)));
        Near.Equal(525_600 * ((100 * (1 - Works)) + (11 * (1 - Math.Pow(Works, 3)))) / 111, step.Number(Minutes));
        Assert.False(step.Has($"{Minutes}_guarantee"));
        Near.Equal(
            3000 / (111 * (json.Number($"summary.{Minutes}") - step.Number(Minutes))),
            json.Number("reinforcement.cost_per_customer_minute"));
    }

    [Fact]
    public async Task The_data_fit_the_schema()
    {
        using var folder = new TempFolder();
        var town = new SmallTown(6);

        await Reports.SchemaTests.Validate("run", folder.Write("town.pnet", town.Text + town.Question));
    }

    [Fact]
    public void Benefits_come_before_customers_and_customers_before_supply()
    {
        const string Question = "reinforce { valve_cost = 3000 EUR; budget = 3000 EUR }";

        var byCost =
            Langpipe.JsonOf(Line.Replace("customers = 10 ", "customers = 10; benefit = 1e6 EUR/yr ") + Question);
        var byShare = Langpipe.JsonOf(
            Line.Replace("customers = 100", "demand = 1 L/s").Replace("customers = 10", "demand = 9 L/s")
            .Replace("customers = 1", "demand = 1 L/s") + Question);

        Assert.Equal(
            ("outage_cost_per_yr", "c"), (byCost.Text("reinforcement.goal"), StepsOf(byCost)[0].Text("segment")));
        Near.Equal(1e6 * (1 - (Works * Works)), StepsOf(byCost)[0].Number("outage_cost_per_yr"));
        Assert.Equal(
            ("undelivered_share", "c"), (byShare.Text("reinforcement.goal"), StepsOf(byShare)[0].Text("segment")));
    }

    [Fact]
    public void On_a_loop_valves_are_bought_in_pairs_or_not_at_all()
    {
        var ring = Line + "segment d : Iron\nconnect farm -- d -- works\n";

        var two = StepsOf(Langpipe.JsonOf(ring + "reinforce { valve_cost = 1 EUR; budget = 2 EUR }"));
        var one = Langpipe.On(ring + "reinforce { valve_cost = 1 EUR; budget = 1 EUR }");

        Assert.Equal([1, 1], two.Select(step => step.Number("group")));
        Near.Equal(525_600 * (1 - Math.Pow(Works, 4)), two[0].Number(Minutes));
        Assert.True(two[1].Number(Minutes) < 0.4 * two[0].Number(Minutes));
        Assert.Contains("No valve or link", one.Succeeded().Output);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void The_set_is_within_two_percent_of_exhaustive_search_and_running_it_gives_the_figures_claimed(int first)
    {
        var kinds = new HashSet<string>();
        for (var seed = first; seed < first + 30; seed++)
        {
            var town = new SmallTown(seed);
            var (before, least) = (town.Loss(), town.LeastLoss());
            var json = Langpipe.JsonOf(town.Text + town.Question);

            foreach (var step in StepsOf(json))
            {
                town.Build(step);
                kinds.Add(step.Text("kind"));
                var run = Langpipe.JsonOf(town.Text).At("summary");
                Assert.All([Minutes, "undelivered_share"], key => Near.Equal(run.Number(key), step.Number(key), 1e-6));
            }

            Assert.True(json.Number("reinforcement.spend") <= json.Number("reinforcement.budget"), $"seed {seed}");
            Assert.InRange(town.Loss(), least * (1 - 1e-9), least + (0.02 * Math.Min(least, before - least)) + 1e-6);
        }

        Assert.Equal(["link", "mend", "valve"], kinds.Order());
    }

    [Fact]
    public void Without_valves_a_link_is_a_bare_main_and_the_tree_becomes_a_mesh()
    {
        var tree = Line.Replace("assume { isolation = valves }", "")
            .Replace("source works", "source works { x = 0 m; y = 0 m }")
            .Replace("customers = 1 ", "customers = 1; x = 300 m; y = 400 m ");

        var json =
            Langpipe.JsonOf(tree + "reinforce { link_cost = 2 EUR/m; max_link_length = 500 m; budget = 1000 EUR }");

        var step = Assert.Single(StepsOf(json));
        Assert.Equal(("works", "farm", 500, 1000),
            (step.Text("node"), step.Text("to_node"), step.Number("length_m"), step.Number("cost")));
        var ring = Langpipe.JsonOf(tree + "segment d : Iron { length = 500 m }\nconnect works -- d -- farm");
        Near.Equal(ring.Number($"summary.{Minutes}"), step.Number(Minutes), 1e-6);
    }

    [Fact]
    public void A_valve_may_go_between_segments_that_meet_without_a_node()
    {
        var json = Langpipe.JsonOf("""
            pipe Iron { failure_rate = 1 /km/yr; repair_time = 10 h; length = 1 km }
            source works
            segment trunk, lane, spur : Iron
            receiver town { customers = 100 }
            receiver farm { customers = 1 }
            connect works -> trunk -> lane -> town
            connect trunk -> spur -> farm
            assume { isolation = valves }
            reinforce { valve_cost = 1 EUR; budget = 1 EUR }
            """);

        Assert.Equal(("spur", "trunk"), (StepsOf(json)[0].Text("segment"), StepsOf(json)[0].Text("node")));
    }

    [Fact]
    public void A_sweep_shows_what_each_budget_buys()
    {
        var model = Line + "param money = 0 EUR\nreinforce { valve_cost = 3000 EUR; budget = money }";

        var sweep = Langpipe.On(model, "sweep", "--param", "money", "--from", "0 EUR", "--to", "6000 EUR", "--steps",
            "3", "--format", "json").Json;

        Assert.Equal(
            [1796, 718, 664], sweep.Numbers("points", $"reinforced_{Minutes}").Select(lost => Math.Round(lost)));
    }

    [Fact]
    public void A_model_may_still_use_the_word_as_a_name() => Langpipe.On(
        Line.Replace("mill", "reinforce").Replace("-- reinforce --", "--\nreinforce\n--") + "param reinforce = 2")
            .Succeeded();

    [Theory]
    [InlineData("«reinforce { valve_cost = 1 EUR }»", "PN0204 `budget`")]
    [InlineData("«reinforce { budget = 1 EUR }»", "PN0204 a price")]
    [InlineData("«reinforce { budget = 1 EUR; link_cost = 1 EUR/m }»", "PN0204 `max_link_length`")]
    [InlineData("«reinforce { budget = 1 EUR; valve_cost = 1 EUR; max_link_length = 1 m }»", "PN0204 `link_cost`")]
    [InlineData("reinforce { budget = 1 EUR; link_cost = 1 EUR/m; max_link_length = «1 m» }", "PN0205 no node")]
    [InlineData("reinforce { budget = 1 EUR; mend_cost = «1 EUR» }", "PN0205 `operability`")]
    [InlineData("reinforce { budget = 1 EUR; valve_cost = «1 EUR/mm * diameter» }", "PN1903 no segment has one")]
    public void What_is_missing_or_idle_is_said(string question, string expected) =>
        Marked.Reports(Line + question, expected);

    [Fact]
    public void Valves_need_zones_and_a_network_that_supplies_somebody()
    {
        const string Question = "reinforce { budget = 1 EUR; valve_cost = «1 EUR» }";

        Marked.Reports(Line.Replace("= valves", "= segment") + Question, "PN0205 isolation = valves");
        Marked.Reports(
            "segment a { failure_rate = 1 /yr }\n«reinforce { budget = 1 EUR; valve_cost = 1 EUR }»", "PN1901");
    }
}
