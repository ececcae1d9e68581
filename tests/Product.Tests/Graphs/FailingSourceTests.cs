namespace LangPipe.Product.Tests.Graphs;

public class FailingSourceTests
{
    private const string Line = """
        source works { failure_rate = 2 /yr; repair_rate = 18 /yr; repair_cost = 500 EUR }
        segment trunk { failure_rate = 1 /yr; repair_rate = 19 /yr }
        receiver town { benefit = 1000 EUR/yr }
        connect works -> trunk -> town

        """;

    /// <summary>The town is reached from the west through the eastern source.</summary>
    private const string TwoSources = """
        source west, east { failure_rate = 2 /yr; repair_rate = 18 /yr }
        segment a, b { failure_rate = 1 /yr; repair_rate = 19 /yr }
        receiver town
        connect west -- a -- east -- b -- town

        """;

    [Theory]
    [InlineData("auto")]
    [InlineData("chain")]
    public void A_source_that_fails_is_in_series_with_its_main(string engine)
    {
        var json = Langpipe.JsonOf(Line + "assume { failures = independent }", "--engine", engine);

        Near.Equal(0.9 * 0.95, json.Number("receivers.town.availability"), 1e-12);
        Near.Equal(0.1, json.Number("stations.works.unavailability"), 1e-12);
        Near.Equal(1000 * 0.95 * 18 / 400, json.Number("stations.works.outage_cost_per_failure"));
        Near.Equal(1000, json.Number("summary.repair_cost_per_yr"));
        Assert.False(json.Has("valves") || json.Has("zones"));
    }

    [Fact]
    public void A_main_cannot_fail_while_its_source_is_out()
    {
        // The balance of four states, with the town's as 1: the main is down for 1/19 of the time that it can fail,
        // and while the source is out it waits unless it was down already.
        var (mainDown, bothDown) = (1 / (21 - (18 * 2 / 37.0)), 2 / 37.0 / (21 - (18 * 2 / 37.0)));
        var sourceDown = (2 + (19 * bothDown)) / 18;

        var availability = Langpipe.JsonOf(Line).Number("receivers.town.availability");

        Near.Equal(1 / (1 + mainDown + bothDown + sourceDown), availability, 1e-12);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("chain")]
    public void Supply_passes_through_a_source_that_is_out(string engine) => Near.Equal(
        0.95 * (1 - (0.1 * (1 - (0.9 * 0.95)))),
        Langpipe.JsonOf(TwoSources, "--engine", engine).Number("receivers.town.availability"),
        1e-12);

    [Fact]
    public void A_source_that_fails_shuts_no_zone_and_bounds_none()
    {
        var json = Langpipe.JsonOf(TwoSources + "assume { isolation = valves }");

        Assert.Equal(1, json.At("zones").GetArrayLength());
        Near.Equal(0.95 * 0.95 * 0.99, json.Number("receivers.town.availability"), 1e-12);
    }

    [Fact]
    public void The_simulation_agrees()
    {
        var town = Langpipe.On(TwoSources, "simulate", "--years", "4000", "--seed", "1", "--format", "json").Json;

        Near.Equal(0.95 * (1 - (0.1 * (1 - (0.9 * 0.95)))), town.Number("receivers.town.availability"), 0.005);
    }

    [Fact]
    public void The_crews_of_the_network_do_not_mend_it() =>
        Near.Equal(1, Langpipe.JsonOf(Line + "crews { count = 1 }").Number("crews.calls_per_yr"));

    [Fact]
    public void A_dependency_may_name_it()
    {
        var json = Langpipe.JsonOf(TwoSources + "dependency west -> east { failure = 1 }");

        Assert.True(json.Number("receivers.town.availability") < 0.91);
    }

    [Theory]
    [InlineData("source «s» { failure_rate = 1 /yr }", "PN0204 the source `s` needs `repair_time`")]
    [InlineData("source s { repair_time = «1 h» }", "PN0205 never fails")]
    public void Half_a_description_is_reported(string source, string expected) =>
        Marked.Reports($"{source}\nreceiver r\nconnect s -> r", expected);
}
