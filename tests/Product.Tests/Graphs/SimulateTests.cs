using System.Diagnostics;
using System.Text.Json;

namespace LangPipe.Product.Tests.Graphs;

public class SimulateTests
{
    private const string Shifts = """
        graph Shifts {
          indicator day = true
          indicator long, clash
          running on rise day after 1 h clear day
          on fall day after 2 h set day
          running on rise long after 30 h set clash
          indicator tie
          running on rise long after 1 h clear tie
          running on rise long after 1 h set tie
          measure working = day
          measure tied = tie
        }
        """;

    [Fact]
    public void The_interval_holds_the_exact_answer()
    {
        var json = Simulate(Models.Line, "--years", "3000", "--seed", "7");

        Assert.Equal(("simulation", "estimate"), (json.Text("method.name"), json.Text("method.guarantee")));
        AssertHolds(0.257549095184, json.At("receivers.town.unavailability_bounds"), widthAtMost: 0.02);
        Assert.Empty(json.At("simulation.too_rare").EnumerateArray());
    }

    [Fact]
    public void A_graph_models_interval_holds_its_closed_form() =>
        AssertHolds(
            262 / 211.0, Simulate(Models.Queue, "--years", "20").At("measures.length.value_bounds"), widthAtMost: 0.15);

    [Fact]
    public void A_fixed_repair_time_leaves_one_units_availability_as_it_is() => AssertHolds(
        0.5 / 0.6, Simulate(Models.Boiler.Replace("exponential(mend)", "0.1 yr"))
            .At("measures.working.value_bounds"), widthAtMost: 0.01);

    [Fact]
    public void Fixed_durations_keep_time_and_those_that_end_together_vote()
    {
        var json = Simulate(Shifts, "--years", $"{32 * 12 / 8760.0:R}");

        Near.Equal(1 / 3.0, json.Number("measures.working.value"));
        Assert.Equal(0, json.Number("measures.tied.value"));
    }

    [Fact]
    public void A_cycle_that_does_not_divide_the_runs_is_within_its_interval() => AssertHolds(
        3 / 7.0,
        Simulate(Models.Boiler.Replace("exponential(2 /yr)", "3 yr").Replace("exponential(mend)", "4 yr"))
            .At("measures.working.value_bounds"),
        widthAtMost: 0.005);

    [Fact]
    public void Many_short_durations_end_together_with_a_long_one()
    {
        const string Clocks = """
            graph Clocks {
              indicator fast, slow
              running on fall fast after 1 h set fast; on rise fast after 1 h clear fast
              running on fall slow after 2001 h set slow; on rise slow after 2001 h clear slow
              indicator apart
              on rise slow set apart; on rise fast clear apart
              measure drifted = apart
            }
            """;

        Assert.Equal(0, Simulate(Clocks, "--years", "32").Number("measures.drifted.value"));
    }

    [Theory]
    [InlineData("1e-3 /yr", "1e-3 /yr", true)]
    [InlineData("1e-9 /yr", "1e-9 /yr", true)]
    [InlineData("0.01 /yr", "100 /yr", false)]
    [InlineData("0 /yr", "1 /yr", false)]
    public void A_slow_part_behind_a_lively_measure_is_named(string fails, string mends, bool isTooSlow)
    {
        var model = Models.Boiler + $$"""
            graph Shell {
              output whole = true
              running on rise whole after exponential({{fails}}) clear whole
              on fall whole after exponential({{mends}}) set whole
            }
            instance boiler : Boiler
            instance shell : Shell
            measure both = boiler.lit and shell.whole
            """;

        var named = Simulate(model).At("simulation.too_slow").EnumerateArray().Select(name => name.GetString());

        Assert.Equal(isTooSlow ? "shell.whole" : "", string.Join(' ', named));
    }

    [Fact]
    public void A_rare_cost_has_the_same_skewed_interval_as_its_condition()
    {
        var model = Models.Boiler + "instance b : Boiler { mend = 600 /yr }\nmeasure loss = if b.lit then 5 else 15";

        var json = Simulate(model, "--years", "40");

        Near.Equal(15 - (10 * json.Number("measures.1.value_bounds.0")), json.Number("measures.0.value_bounds.1"));
    }

    [Fact]
    public void A_long_outage_that_was_never_met_among_many_short_ones_is_within_the_interval() => AssertHolds(
        1 - (1 / (1 + 1e-4) / (1 + 5e-5)),
        Simulate(
            """
            source plant
            receiver town
            assume { failures = independent }
            segment tunnel { failure_rate = 1e-4 /yr; repair_rate = 2 /yr }
            segment street { failure_rate = 1 /yr; repair_rate = 10000 /yr }
            connect plant -> tunnel -> street -> town
            """,
            "--years",
            "1000").At("receivers.town.unavailability_bounds"),
        widthAtMost: 1e-4);

    [Fact]
    public void A_seed_gives_one_result_on_any_number_of_cores()
    {
        using var folder = new TempFolder();
        string[] call =
            ["simulate", folder.Write("model.pnet", Models.Line), "--years", "100", "--format", "json", "--seed"];
        var start = new ProcessStartInfo("dotnet", [Langpipe.Assembly, .. call, "5"]) { RedirectStandardOutput = true };
        start.Environment["DOTNET_PROCESSOR_COUNT"] = Environment.ProcessorCount == 1 ? "4" : "1";
        using var other = Process.Start(start)!;

        var here = Langpipe.Call([.. call, "5"]);

        Assert.Equal(here.Output, other.StandardOutput.ReadToEnd());
        Assert.NotEqual(
            here.Json.Number("summary.undelivered_share"),
            Langpipe.Call([.. call, "6"]).Json.Number("summary.undelivered_share"));
    }

    [Fact]
    public void Failures_too_rare_to_tell_are_named_and_leave_a_range_that_is_not_empty()
    {
        var model =
            Models.Line.Replace("2 /yr", "2e-6 /yr").Replace("3 /yr", "3e-6 /yr").Replace("= 5 /yr", "= 5e-6 /yr");

        var json = Simulate(model, "--years", "100");

        Assert.Equal("town", json.Text("simulation.too_rare.0"));
        AssertHolds(3.3e-7, json.At("receivers.town.unavailability_bounds"), widthAtMost: 0.01);
        Assert.Contains("too rare to tell for town", Langpipe.On(model, "simulate", "--years", "100").Output);
    }

    [Fact]
    public void A_trace_shows_every_step_of_a_failure_down_the_line()
    {
        var steps = Simulate(Models.Line, "--trace", "--years", "3").At("steps").EnumerateArray().ToList();
        var first = steps.FindIndex(step => Words(step, "changes") is ["clear a.feeds"]);
        var rest = steps.FindIndex(first, step => !step.At("vanishing").GetBoolean());

        Assert.Equal(3, Words(steps[0], "running").Length);
        Assert.InRange(rest - first, 3, 6);
        Assert.Equal(steps[first].Number("time_h"), steps[rest].Number("time_h"));
        Assert.Contains("a.broken", Words(steps[rest], "marked"));
        Assert.DoesNotContain("c.feeds", Words(steps[rest], "marked"));
        Assert.Contains("on rise a.broken after exponential(30 /yr) clear a.broken", Words(steps[rest], "running"));

        static string[] Words(JsonElement step, string key) =>
            [.. step.At(key).EnumerateArray().Select(word => word.GetString()!)];
    }

    [Fact]
    public Task A_trace_reads_as_text() => Verify(Langpipe.On(
        "graph Kettle { indicator on = true; indicator hot; running on rise on after 1 h set hot; "
            + "on rise hot clear on\n"
        + "on fall on after 2 h clear hot; on fall hot set on; measure m = hot }",
        "simulate",
        "--trace",
        "--years",
        "0.0004").Succeeded().Output);

    [Theory]
    [InlineData("--years", "0")]
    [InlineData("--years", "many")]
    [InlineData("--years", "NaN")]
    [InlineData("--seed", "-1")]
    [InlineData("--trace", "--format", "html")]
    public void A_wrong_call_is_exit_2(params string[] options) =>
        Assert.Equal(2, Langpipe.On(Models.Line, "simulate", options).Exit);

    [Theory]
    [InlineData(Models.Line, "1e9")]
    [InlineData(
        "graph G { indicator a; running on fall a after 1 s set a; on rise a after 1 s clear a; measure m = a }",
        "10000")]
    public void A_simulation_that_would_take_hours_is_refused(string model, string years)
    {
        var call = Langpipe.On(model.Replace(" /yr", "0 /yr"), "simulate", "--years", years);

        Assert.Equal((3, "PN0567"), (call.Exit, call.Codes.Single()));
    }

    [Fact]
    public void A_register_has_nothing_to_simulate() =>
        Assert.Equal(["PN0565"], Langpipe.On("segment a { failure_rate = 1 /yr }", "simulate").Codes);

    private static JsonElement Simulate(string model, params string[] options) =>
        Langpipe.On(model, "simulate", ["--format", "json", .. options]).Json;

    private static void AssertHolds(double exact, JsonElement bounds, double widthAtMost)
    {
        Assert.InRange(exact, bounds.Number("0"), bounds.Number("1"));
        Assert.InRange(bounds.Number("1") - bounds.Number("0"), 0, widthAtMost);
    }
}
