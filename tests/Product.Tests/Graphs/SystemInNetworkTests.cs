namespace LangPipe.Product.Tests.Graphs;

public class SystemInNetworkTests
{
    private const string Station = """
        graph Station {
          counter broken max 3
          when broken < 3 after exponential(min(2, 3 - broken) / 0.5 yr) do broken = broken + 1
          when broken > 0 after exponential(1 / 3 d) do broken = broken - 1
          measure pumping = broken <= 1
        }
        instance station : Station

        """;

    private const string Town = """
        source works { available = station.pumping }
        segment trunk { failure_rate = 0.5 /yr; repair_time = 20 h }
        receiver town
        connect works -> trunk -> town

        """;

    /// <summary>Up for 9/10 of the time, and failing 1.8 times a year.</summary>
    private const string Pump = """
        graph Pump {
          indicator up = true
          when up after exponential(2 /yr) do up = false
          when not up after exponential(18 /yr) do up = true
        }
        instance pump, other : Pump

        """;

    private const string Booster = """
        source works
        segment a, b { failure_rate = 1 /yr; repair_rate = 19 /yr }
        segment booster { available = pump.up }
        receiver low, high
        connect works -- a -- low -- booster -- b -- high

        """;

    [Theory]
    [InlineData("auto")]
    [InlineData("chain")]
    public void A_pump_station_takes_its_town_out(string engine)
    {
        var json = Langpipe.JsonOf(Station + Town, "--engine", engine);

        Assert.Equal("exact", json.Text("method.guarantee"));
        Near.Equal(1.0625457e-3, json.Number("stations.works.unavailability"), 1e-7);
        Near.Equal(2.2015850e-3, 1 - json.Number("receivers.town.availability"), 1e-7);

        // It fails from the state with one pump broken, and the main fails while both work.
        var load = 4 * 3 / 365.0;
        var total = 1 + load + (load * load) + (load * load * load / 2);
        var frequency = (4 * load / total) + (0.5 * (1 + load) / total);
        Near.Equal(frequency * 438 / 438.5, json.Number("receivers.town.interruptions_per_yr"));
        Assert.InRange(json.Number("stations.works.share_of_undelivered"), 0.48, 0.49);
    }

    [Fact]
    public void The_library_gives_the_same_station() => Near.Equal(
        1.0625457e-3, Langpipe.JsonOf(Models.Example("pump-station")).Number("stations.works.unavailability"), 1e-7);

    [Fact]
    public void At_a_given_time_the_station_has_the_chance_of_its_own_chain()
    {
        var json = Langpipe.JsonOf(Station + Town.Replace("0.5 /yr", "0 /yr"), "--at", "1 d");

        var pumping = json.At("measures")[0].Number("at.0.value");
        Near.Equal(1 - pumping, 1 - json.Number("transient.0.receivers.town.availability"), 1e-8);
    }

    [Theory]
    [InlineData("", "auto", 0.95, 0.95 * 0.9 * 0.95)]
    [InlineData("", "chain", 0.95, 0.95 * 0.9 * 0.95)]
    [InlineData("assume { isolation = valves }", "auto", 0.95 * 0.95, 0.95 * 0.9 * 0.95)]
    [InlineData("source top\nconnect high -- top\nassume { isolation = valves }", "auto", 0.9025, 0.9025)]
    [InlineData("source top\nconnect high -- top", "auto", 1 - (0.05 * (1 - (0.9 * 0.95))), 1)]
    public void A_booster_stops_only_what_passes_through_it(string more, string engine, double low, double high)
    {
        var json = Langpipe.JsonOf(Pump + Booster + more, "--engine", engine);

        Near.Equal(low, json.Number("receivers.low.availability"), 1e-12);
        Near.Equal(high, json.Number("receivers.high.availability"), 1e-12);
        Assert.Equal(more.Contains("top"), json.At("network.meshed").GetBoolean());
    }

    [Fact]
    public void A_segment_may_fail_by_itself_as_well() => Near.Equal(
        0.95 * 0.5 * 0.9 * 0.95,
        Langpipe.JsonOf(Pump + Booster.Replace("pump.up", "pump.up; failure_rate = 1 /yr; repair_rate = 1 /yr"))
            .Number("receivers.high.availability"));

    [Fact]
    public void A_lift_station_stops_what_drains_through_it()
    {
        var json = Langpipe.JsonOf(Pump + """
            source upper { flow = 1 L/s }
            source lower { flow = 1 L/s; available = pump.up }
            segment a, b { failure_rate = 1 /yr; repair_rate = 19 /yr }
            receiver plant
            connect upper -> a -> lower -> b -> plant
            """);

        Near.Equal(0.95 * 0.9 * 0.95, json.Number("sources.upper.availability"));
        Near.Equal(0.9 * 0.95, json.Number("sources.lower.availability"));
    }

    [Fact]
    public void The_pump_and_the_reservoir_of_a_network_file_can_be_given_systems()
    {
        using var folder = new TempFolder();
        folder.Write("n.inp", """
            [JUNCTIONS]
            town 0 1
            [RESERVOIRS]
            well 10
            [PUMPS]
            lift well town POWER 1
            """);

        var json = Langpipe.In(folder, Pump + """
            segment lift { available = pump.up }
            import epanet from "n.inp"
            source well { failure_rate = 1 /yr; repair_rate = 19 /yr }
            """, "run", "--format", "json").Json;

        Near.Equal(0.9 * 0.95, json.Number("receivers.town.availability"));
    }

    [Fact]
    public void A_plan_sees_a_station_as_it_would_a_segment_with_the_same_rates()
    {
        const string Plan = """
            segment trunk {
              length = 1 km; lifetime = weibull(shape: 4, scale: 30 yr, per: 100 m); age = 30 yr
              repair_time = 20 h; repair_cost = 900 EUR; replacement_cost = 200 EUR/m
            }
            receiver town { benefit = 5e6 EUR/yr }
            assume { failures = independent }

            """;
        const string AsSegment = """
            source works
            segment twin { failure_rate = 2 /yr; repair_rate = 18 /yr; repair_cost = 50 EUR }
            connect works -> twin -> trunk -> town
            """;
        const string AsStation =
            "source works { available = pump.up; repair_cost = 50 EUR }\nconnect works -> trunk -> town";

        foreach (var (strategy, total) in new[]
        {
            ("strategy stationary\n", "summary.total_cost_per_yr"),
            ("strategy schedule { start = 2030; horizon = 10 yr }\n", "schedule.present_cost"),
        })
        {
            Near.Equal(
                Langpipe.JsonOf(strategy + Plan + AsSegment).Number(total),
                Langpipe.JsonOf(strategy + Pump + Plan + AsStation).Number(total));
        }
    }

    [Fact]
    public void Failures_that_depend_on_the_supply_make_an_estimate() => Assert.Equal(
        "estimate", Langpipe.JsonOf(Station + Town + "assume { failures = interrupted }").Text("method.guarantee"));

    [Fact]
    public void A_start_that_matters_to_the_season_is_measured_and_told()
    {
        var json = Langpipe.JsonOf(Town + "instance station : Slow\n" + """
            graph Slow {
              counter worn max 2
              when true after exponential(1 /yr) do worn = if worn == 2 then 0 else worn + 1
              measure pumping = worn < 2
            }
            """);

        Near.Equal(2 / Math.E, json.Number("stations.works.no_failure"));
        Assert.Contains("its own chance is 73.6%", json.At("notes").ToString());
    }

    [Fact]
    public void Outages_that_are_not_exponential_are_measured_against_a_reserve()
    {
        // An outage is two stages of 10 h each, so it outlasts 10 h with the chance 2/e, and not e^-0.5.
        var json = Langpipe.JsonOf(Town.Replace("receiver town", "receiver town { reserve = 10 h }") + """
            instance station : Staged
            graph Staged {
              counter left max 2
              when left == 0 after exponential(1 /yr) do left = 2
              when left > 0 after exponential(1 / 10 h) do left = left - 1
              measure pumping = left == 0
            }
            """);

        Assert.Contains("60.7% last over 10 h. By its own graph model, 73.6% do", json.At("notes").ToString());
    }

    [Fact]
    public void A_station_with_a_fixed_repair_can_be_simulated()
    {
        var model = Pump.Replace("exponential(18 /yr)", "1 yr / 18") + Booster;

        var json = Langpipe.On(model, "simulate", "--years", "10000", "--seed", "1", "--format", "json").Json;

        Assert.Equal(["PN0563"], Langpipe.On(model).Codes);
        Near.Equal(0.95 * 0.9 * 0.95, json.Number("receivers.high.availability"), 0.005);
        Assert.Contains("simulated apart", json.At("notes").ToString());
    }

    [Theory]
    [InlineData("source s { available = pump.up }\nsource t { available = «pump.up or other.up» }", "PN1709 `t`")]
    [InlineData("source s { available = «pmp».up }\nsource t", "PN0502 did you mean `pump`?")]
    [InlineData("source s { available = «99%» }\nsource t", "PN0124 true or false")]
    [InlineData("source s { available = pump.up; «failure_rate» = 1 /yr }\nsource t", "PN0202")]
    [InlineData("source s { available = pump.up; repair_time = «1 h» }\nsource t", "PN0205")]
    public void A_mistake_is_reported_at_its_place(string sources, string expected) =>
        Marked.Reports($"{Pump}{sources}\nreceiver r\nconnect s -> r\nconnect t -> r\nmeasure m = pump.up", expected);

    [Fact]
    public void A_station_that_never_works_is_refused() => Assert.Equal(
        ["PN1713"], Langpipe.On(Models.Example("pump-station"), "run", "--set", "pumps=1").Codes);
}
