using System.Text.Json;

namespace LangPipe.Product.Tests.Graphs;

public class RuleTests
{
    private const string Pump = """
        graph Pump {
          param rate = 1 /yr
          output up = true
          rule failure when up after exponential(rate) do up = false
          when not up after exponential(9 /yr) do up = true
        }

        """;

    [Theory]
    [InlineData(5, "66 states", 5.679249959967679, 1e-12)]
    [InlineData(255, "130,816 states", 255.82809698, 1e-10)]
    public void The_tandem_queues_have_their_published_length(int room, string size, double length, double within)
    {
        var json = Langpipe.JsonOf(Models.Example("tandem"), "--set", $"c={room}");

        Near.Equal(length, json.Number("measures.customers.value"), within);
        Assert.Contains(size, json.Text("method.description"));
    }

    [Fact]
    public void Two_busy_queues_have_their_product_form()
    {
        // Jobs go round three servers, and by Gordon and Newell a state's weight is 1.01^x × 0.98^y.
        var json = Langpipe.JsonOf("""
            graph Loop {
              counter x, y max 250
              when x + y < 250 after exponential(1 /h) do x = x + 1
              when x > 0 after exponential(1 /h / 1.01) do x = x - 1, y = y + 1
              when y > 0 after exponential(1 /h / 0.98) do y = y - 1
              measure m = x * y
            }
            """);

        var states = Enumerable.Range(0, 251).SelectMany(x => Enumerable.Range(0, 251 - x).Select(y =>
            (Weight: Math.Pow(1.01, x) * Math.Pow(0.98, y), Value: x * y))).ToList();
        Near.Equal(states.Sum(at => at.Weight * at.Value) / states.Sum(at => at.Weight), Value(json, "m"), 1e-11);
        Assert.Contains("solved directly", json.Text("method.description"));
    }

    [Fact]
    public void The_workstation_cluster_has_its_published_availability()
    {
        var json = Langpipe.JsonOf(Models.Example("cluster"));

        Near.Equal(0.9999615335623628, json.Number("measures.premium.value"), 1e-14);
        Assert.Contains("276 states", json.Text("method.description"));
    }

    [Theory]
    [InlineData("standby-pumps", "pumping", "pumps_down")]
    [InlineData("repair-queue", "length", "busy", "turned_away")]
    public void Rules_give_what_interactions_gave(string example, params string[] measures)
    {
        var released = Langpipe.JsonOf(example == "repair-queue" ? Models.Queue : Models.StandbyPumps);

        var json = Langpipe.JsonOf(Models.Example(example));

        Assert.All(measures, name => Near.Equal(Value(released, name), Value(json, name), 1e-13));
    }

    [Fact]
    public void A_standby_pair_has_the_textbook_time_to_failure_and_repairs_every_failure()
    {
        var (failure, repair) = (2.0, 365 / 3.0);

        var json = Langpipe.JsonOf(Models.Example("standby-pumps"));

        Near.Equal(((2 * failure) + repair) / (failure * failure), Value(json, "first_standstill"), 1e-13);
        Near.Equal(failure * Value(json, "pumping"), Value(json, "repairs"), 1e-13);
        Assert.Equal(("yr", "/yr"), (json.Text("measures.first_standstill.unit"), json.Text("measures.repairs.unit")));
    }

    [Fact]
    public void The_assignments_of_a_rule_happen_at_once() => Near.Equal(0.5, Value(Langpipe.JsonOf("""
        graph G {
          counter a = 1 max 1
          counter b max 1
          when true after exponential(1 /yr) do a = b, b = a
          measure m = a == 1 and b == 0
        }
        """), "m"));

    [Fact]
    public void Immediate_rules_fire_one_at_a_time_in_the_order_written_and_are_counted()
    {
        var json = Langpipe.JsonOf("""
            graph G {
              counter coins max 3
              when true after exponential(5 /yr) do coins = 3
              rule pair when coins >= 2 do coins = coins - 2
              rule single when coins >= 1 do coins = coins - 1
              measure m = frequency(pair) * 10 + frequency(single)
              measure unseen = frequency(coins > 0)
            }
            """);

        Near.Equal(55, Value(json, "m"));
        Assert.Equal(0, Value(json, "unseen"));
    }

    [Fact]
    public void A_fixed_duration_starts_afresh_when_its_condition_has_failed()
    {
        // An outage is long if it outlasts 0.1 yr, which at 9 repairs a year has the chance e^-0.9.
        var json = Simulate(Pump + """
            graph Watch {
              instance pump : Pump
              indicator alarm
              rule sounds when not pump.up and not alarm after 0.1 yr do alarm = true
              when pump.up and alarm do alarm = false
              measure long_share = frequency(sounds) / frequency(pump.failure)
            }
            """);

        AssertCovers(Math.Exp(-0.9), json, "long_share");
    }

    [Fact]
    public void A_fixed_rule_repeats_while_its_condition_holds_and_reads_its_duration_when_it_starts()
    {
        var json = Simulate(
            "graph G { counter n max 1; when true after (1 + 2 * n) * 1 d do n = 1 - n; measure m = n }", "100");

        Near.Equal(0.75, Value(json, "m"), 1e-3);
    }

    [Fact]
    public void A_rule_and_an_interaction_start_each_other() => Near.Equal(0.25, Value(Langpipe.JsonOf("""
        graph G {
          indicator down
          when not down after exponential(1 /yr) do down = true
          on rise down after exponential(3 /yr) clear down
          measure m = down
        }
        """), "m"));

    [Fact]
    public void A_clock_that_a_rule_can_make_matter_again_is_kept()
    {
        // The clock starts with `a` already set. It sets it again if it outlasts the rule: half the time.
        var json = Langpipe.JsonOf("""
            graph G {
              indicator a = true
              indicator never, done
              running on rise never after exponential(1 /yr) set a
              when not done after exponential(1 /yr) do a = false, done = true
              measure m = a
            }
            """, "--at", "100 yr");

        Near.Equal(0.5, json.Number("measures.m.at.0.value"));
    }

    [Fact]
    public void Aggregates_run_over_an_array_whose_members_know_their_index()
    {
        var json = Langpipe.JsonOf(Pump + """
            param n = 2
            instance pump[n] : Pump { rate = index * 1 /yr }
            measure running = count(pump.up)
            measure flow = sum(pump.up * index * 1 m)
            measure both = all(pump.up)
            measure either = any(pump.up)
            measure last = pump[n].up
            measure failures = sum(frequency(pump.failure))
            """, "--set", "n=3");

        double[] up = [9 / 10.0, 9 / 11.0, 9 / 12.0];
        Near.Equal(up.Sum(), Value(json, "running"));
        Near.Equal(up[0] + (2 * up[1]) + (3 * up[2]), Value(json, "flow"));
        Near.Equal(up[0] * up[1] * up[2], Value(json, "both"));
        Near.Equal(1 - ((1 - up[0]) * (1 - up[1]) * (1 - up[2])), Value(json, "either"));
        Near.Equal(up[2], Value(json, "last"));
        Near.Equal(up[0] + (2 * up[1]) + (3 * up[2]), Value(json, "failures"));
    }

    [Fact]
    public void A_rule_is_repeated_for_each_member_and_its_neighbour()
    {
        // One job goes round four stages, and spends in each a time in proportion to its number.
        var json = Langpipe.JsonOf("""
            graph Stage { param first = false; indicator full = first }
            graph Ring {
              instance stage[4] : Stage { first = index == 1 }
              when stage.full after exponential(1 /yr / index) do stage.full = false, stage[index + 1].full = true
              when stage[4].full after exponential(0.25 /yr) do stage[4].full = false, stage[1].full = true
              measure third = stage[3].full
            }
            """);

        Near.Equal(0.3, Value(json, "third"));
    }

    [Fact]
    public void Parts_that_do_not_touch_get_a_chain_each()
    {
        var json = Langpipe.JsonOf(
            "instance station[40] : ColdStandby { repair_time = 1 yr }\nmeasure first = station[1].broken");

        Near.Equal(1, Value(json, "first"));
        Assert.Contains("40 independent parts; the largest has 3 states", json.Text("method.description"));
    }

    [Fact]
    public void A_model_without_repair_has_a_mean_life_and_no_long_run()
    {
        const string Life = """
            graph G {
              counter left = 3 max 3
              when left > 0 after exponential(left * 1 /yr) do left = left - 1
              measure life = time_until(left == 0)
              measure at_once = time_until(left == 3)

            """;

        var json = Langpipe.JsonOf(Life + "measure alive = left > 0 }");

        Near.Equal(11 / 6.0, Value(json, "life"));
        Assert.Equal(0, Value(json, "at_once"));
        Assert.False(json.At("measures.alive").Has("value"));
        Assert.Empty(Langpipe.On(Life + "}", "check").Codes);
        AssertCovers(11 / 6.0, Simulate(Life + "}"), "life");
    }

    [Fact]
    public void The_library_has_its_closed_forms()
    {
        var json = Langpipe.JsonOf("""
            instance hot : KOutOfN {
              units = 4; needed = 3; fitters = 4; spare_failure_rate = 1 /yr; repair_time = 0.25 yr
            }
            instance cold : ColdStandby { start_failure = 10%; repair_time = 0.25 yr }
            measure life = time_until(not cold.up)
            """);

        // With a fitter each and spares that fail alike, the four are independent.
        Near.Equal(Math.Pow(0.8, 4) + (4 * Math.Pow(0.8, 3) * 0.2), json.At("measures").EnumerateArray()
            .Single(row => row.Text("name") == "hot.up").Number("value"));
        Near.Equal((0.9 + 1 + 4) / (1 + (0.1 * 4)), Value(json, "life"));
    }

    [Fact]
    public void A_choice_of_texts_may_depend_on_the_state() => Near.Equal(0.9, Value(
        Langpipe.JsonOf(Pump + """
            instance p : Pump
            measure m = starts_with(if p.up then "on" else "idle", "o") and (if p.up then "a" else "b") != "b"
            """),
        "m"));

    [Fact]
    public void A_counter_that_is_still_climbing_is_named_too_slow()
    {
        var json = Simulate("""
            graph G {
              counter n max 100000
              when n < 100000 after exponential(11 /yr) do n = n + 1
              when n > 0 after exponential(10 /yr) do n = n - 1
              measure m = n
            }
            """);

        Assert.Equal("n", json.Text("simulation.too_slow.0"));
    }

    [Fact]
    public void Every_stage_shows_counters_and_rules()
    {
        var model = Models.Example("standby-pumps");

        Assert.Contains("broken = 2", Langpipe.On(model, "emit chain").Output);
        Assert.Contains("(broken_count)\n0:(0)\n1:(1)\n2:(2)", Langpipe.On(model, "emit prism").Output);
        Assert.Contains("g0_r1 -> g0_0", Langpipe.On(model, "emit graph", "--format", "dot").Output);
        Assert.Equal(2, Langpipe.On(model, "emit chain", "--format", "json").Json.Number("states.2.counts.0.value"));
        var graph = Langpipe.On(model, "emit graph", "--format", "json").Json;
        Assert.Equal("broken - 1", graph.Text("graphs.0.rules.repair.assignments.0.value"));
        Assert.Contains("tangible: broken = 1", Langpipe.On(model, "simulate", "--trace", "--years", "9").Output);
    }

    private static double Value(JsonElement json, string measure) => json.Number($"measures.{measure}.value");

    private static JsonElement Simulate(string model, string years = "20000") =>
        Langpipe.On(model, "simulate", "--years", years, "--seed", "1", "--format", "json").Json;

    private static void AssertCovers(double expected, JsonElement json, string measure)
    {
        var range = json.At($"measures.{measure}.value_bounds");
        var (low, high) = (range[0].GetDouble(), range[1].GetDouble());
        Assert.InRange(expected, low, high);
        Assert.InRange(high - low, 0, 0.1 * expected);
    }
}
