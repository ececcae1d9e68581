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
