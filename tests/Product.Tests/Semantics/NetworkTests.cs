namespace LangPipe.Product.Tests.Semantics;

public class NetworkTests
{
    private const string Pipe = "pipe P { failure_rate = 1 /yr; repair_rate = 9 /yr }\n";

    private const string Fork = Pipe + """
        source plant
        segment a : P
        segment b : P { failure_rate = 3 /yr }
        connect plant -> a -> one
        connect plant -> b -> two

        """;

    [Theory]
    [InlineData("source «s»\nsegment a : P\nconnect s -> a", "PN0301 no receiver")]
    [InlineData("source s\nreceiver «r»", "PN0302 unsupplied = ignore")]
    [InlineData(
        "source s\nreceiver «r»\nmain a : P\nconnect s -> a\nconnect r -> a",
        "PN0302 between `a` and `r` points the wrong way")]
    [InlineData("source s\nreceiver «r»\nmain a : P { closed = true }\nconnect s -> a -> r", "PN0302 `a` is closed")]
    [InlineData("source «s» { flow = 1 L/s }\nreceiver r\nconnect r -> s", "PN0302 no receiver can be reached")]
    [InlineData(
        "source s\nreceiver r\nsegment a, «b», c : P\nconnect s -> a -> r\nconnect a -> b",
        "PN0303 `b` and `c` serve no one")]
    [InlineData(
        "source s\nreceiver r\nsegment a, b, «c» : P\nconnect s -- a -- r -- b -- s\nconnect r -- c",
        "PN0303 `c` serves no one")]
    [InlineData("source s\nreceiver r\nmain a, «b» : P\nconnect s -> a -> b -> r", "PN0304 declare it as `terminal`")]
    [InlineData("source s\nreceiver r\nterminal «a» : P\nconnect s -> a -> r", "PN0304 fed straight from a source")]
    [InlineData(
        "source s\nreceiver r\nmain a, b, «c» : P\nconnect s -- a -- c -- r -- b -- s", "PN0304 as a `segment`")]
    [InlineData(
        "source s\nreceiver r\nsegment a, b : P\nconnect s -> a -> b -> r\nassume { failures = interrupted "
            + "}\n«dependency a -> b { failure = 0.5 }»",
        "PN0305")]
    [InlineData(
        "source s\nreceiver r, far\nconnect s -> r\nassume { unsupplied = ignore }\ngroup g { members = [r, «far»] }",
        "PN0306")]
    [InlineData("source s { flow = 1 L/s }\nsource «t»\nreceiver r\nconnect s -> t -> r", "PN0204 needs a `flow`")]
    [InlineData("source s { benefit = «1 USD/yr» }\nreceiver r\nconnect s -> r", "PN0205 belongs on the receivers")]
    public void A_fault_of_shape_is_reported_once_at_its_place(string model, string expected) =>
        Marked.Reports(Pipe + model, expected);

    [Theory]
    [InlineData("receiver one { demand = 1 kW }\nreceiver two { demand = «1 L/s» }", "PN0220")]
    [InlineData(
        "receiver one, two { demand = 1 kW }\nassume { value_of_supply = «1 EUR/m3» }", "PN0221 cannot price a power")]
    [InlineData("receiver one { demand = 1 kW }\nreceiver «two»", "PN0222 has no `demand`")]
    [InlineData("receiver one { benefit = 1 EUR/yr }\nreceiver «two»", "PN0222 has no `benefit`")]
    public void Demands_that_cannot_be_added_up_are_reported(string receivers, string expected) =>
        Marked.Reports(Fork + receivers, expected);

    [Theory]
    [InlineData("receiver one, two", 0.175)]
    [InlineData("receiver one { benefit = 3 EUR/yr }\nreceiver two { benefit = 1 EUR/yr }", 0.1375)]
    [InlineData(
        "receiver one { benefit = 3 EUR/yr; demand = 1 kW }\nreceiver two { benefit = 1 EUR/yr; demand = 4 kW }", 0.22)]
    public void The_undelivered_share_weighs_by_demand_else_benefit_else_equally(string receivers, double expected) =>
        Near.Equal(expected, Langpipe.JsonOf(Fork + receivers).Number("summary.undelivered_share"));

    [Fact]
    public void The_value_of_supply_prices_only_the_demands_that_have_no_benefit()
    {
        var json = Langpipe.JsonOf(Fork + """
            assume { value_of_supply = 2 EUR/kWh }
            receiver one { demand = 10 kW }
            receiver two { demand = 10 kW; benefit = 100 EUR/yr }
            """);

        Near.Equal((0.1 * 10 * 8760 * 2) + (0.25 * 100), json.Number("summary.outage_cost_per_yr"));
        Near.Equal(100 * 9 / 144.0, json.Number("segments.b.outage_cost_per_failure"));
    }

    [Fact]
    public void Roles_look_through_junctions_valves_and_receivers()
    {
        var json = Langpipe.JsonOf(Pipe + """
            source s; junction j; valve v; receiver halfway, end
            segment a, b, c : P
            connect s -- j -- a -- halfway -- b -- v -- c -- end
            """);

        Assert.Equal(
            ["main", "transitory", "terminal"],
            json.At("segments").EnumerateArray().Select(segment => segment.Text("role")));
    }

    [Theory]
    [InlineData("", "interrupted", "segment")]
    [InlineData("valve v\nconnect one -> v", "independent", "valves")]
    [InlineData("segment c : P\nconnect one -- c -- two", "independent", "segment")]
    [InlineData("dependency a -> b { repair = 0.5 }", "independent", "segment")]
    public void The_defaults_follow_the_shape(string extra, string failures, string isolation)
    {
        var assumptions = Langpipe.JsonOf(Fork + "receiver one, two\n" + extra).At("assumptions");

        Assert.Equal((failures, isolation), (assumptions.Text("failures"), assumptions.Text("isolation")));
    }

    [Fact]
    public void An_ignored_receiver_is_left_out_and_named()
    {
        var model = Fork + "receiver one, two, island\nassume { unsupplied = ignore }";

        Near.Equal(0.175, Langpipe.JsonOf(model).Number("summary.undelivered_share"));
        Assert.Contains("island", Langpipe.On(model).Output);
    }

    [Fact]
    public void A_bare_zero_goes_with_demands_of_any_kind()
    {
        var json = Langpipe.JsonOf(
            Fork + "receiver one { demand = 2 L/s }\nreceiver two { demand = 0 }\nassume { value_of_supply = 0 }");
        Near.Equal(0.1, json.Number("summary.undelivered_share"), 1e-12);
    }
}
