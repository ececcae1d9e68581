using LangPipe.Product.Tests.Customers;

namespace LangPipe.Product.Tests.Heating;

/// <summary>Plants that run short, and a load that follows the weather.</summary>
public class CapacityTests
{
    /// <summary>The share of the time for which the big plant is out.</summary>
    private const double Out = 24 / (8760.0 + 24);

    private static readonly string Plants = Heated.Text("plant-capacity").Replace("0.1 /km/yr", "0 /km/yr");

    public static TheoryData<string> Supplies => ["hydraulic", "paths"];

    [Fact]
    public void A_shutdown_of_the_big_plant_leaves_what_the_small_one_cannot_make() => Near.Equal(
        2200 * 24,
        Langpipe.On(Plants, "shutdown", "big", "--for", "24 h", "--format", "json").Json
            .Number("shutdowns.big.undelivered_kwh"),
        1e-4);

    [Theory]
    [MemberData(nameof(Supplies))]
    public void What_the_other_plant_cannot_make_is_short(string supply)
    {
        var json = Langpipe.JsonOf(Plants.Replace("hydraulic", supply));

        Near.Equal(Out * 2200 / 3000, json.Number("receivers.town.unavailability"), 1e-4);
        Near.Equal(Out * 2200 * 8.76, json.Number("summary.undelivered_mwh_per_yr"), 1e-4);
        Near.Equal(Out * 2200 * 8.76, json.Number("receivers.town.undelivered_mwh_per_yr"), 1e-4);
        Near.Equal(2200, json.Number("plants.big.short_kw"), 1e-4);
        Near.Equal(2200, json.Number("plants.big.reserve_kw"), 1e-4);
        Assert.Equal(0, json.Number("plants.small.short_kw"));
        Assert.Equal("estimate", json.Text("method.guarantee"));
    }

    [Theory]
    [MemberData(nameof(Supplies))]
    public void A_plant_that_is_enough_in_October_falls_short_in_January(string supply)
    {
        // The town draws 3,000, 1,500 and 750 kW, and the small plant makes 800.
        const double Drawn = (438 * 3000) + (1752 * 1500) + (2190 * 750);
        const double Short = (438 * 2200) + (1752 * 700);
        var model = Plants.Replace("hydraulic", $"{supply}; season = 4380 h");

        Assert.All(["design_load = 3000 kW", $"demand = {Drawn} kWh/yr"], load =>
        {
            var json = Heated.Json(model.Replace("demand = 3000 kW", load), Heated.ThreeSteps);

            Near.Equal(3000, json.Number("load.design_kw"));
            Near.Equal(Out * Short / 1000, json.Number("summary.undelivered_mwh_per_yr"), 1e-4);
            Near.Equal((1 - Out) * 0.1, json.Number("receivers.town.interruptions_per_yr"), 1e-4);
        });
    }

    [Fact]
    public void With_a_plant_in_reserve_it_takes_two_failures_to_leave_anybody_short()
    {
        const double Q = 0.05 / 1.05;
        var json = Langpipe.JsonOf("""
            source a, b, c { capacity = 15 L/s; failure_rate = 1 /yr; repair_time = 0.05 yr }
            receiver town { demand = 30 L/s }
            connect a -> town
            connect b -> town
            connect c -> town
            """);

        var share = (3 * Q * Q * (1 - Q) / 2) + (Q * Q * Q);
        Near.Equal(share, json.Number("receivers.town.unavailability"), 2e-4);
        Near.Equal(share * 0.03 * 3600 * 8760, json.Number("summary.undelivered_m3_per_yr"), 2e-4);
        Assert.Equal(0, json.Number("plants.a.short_l_per_s"));
    }

    [Fact]
    public void A_pipe_that_parts_the_plants_leaves_each_side_with_its_own()
    {
        var json = Langpipe.JsonOf("""
            source big { capacity = 10 MW }
            source small { capacity = 1 MW }
            segment link { failure_rate = 1 /yr; repair_time = 24 h }
            receiver west { demand = 5 MW }
            receiver east, north { demand = 2 MW }
            connect big -- west -- link -- east -- small
            connect east -> north
            """);

        Assert.Equal(0, json.Number("receivers.west.unavailability"));
        Near.Equal(Out * 0.75, json.Number("receivers.north.unavailability"));
        Near.Equal(1, json.Number("segments.link.share_of_undelivered"));
    }

    [Fact]
    public void A_tank_makes_up_what_a_plant_cannot_until_it_is_dry() => Near.Equal(
        Out * 0.5 * (1 - (8 / 24.0)),
        Langpipe.JsonOf("""
            source big { failure_rate = 1 /yr; repair_time = fixed(24 h) }
            source small { capacity = 50 m3/h }
            source tower { storage = 400 m3 }
            receiver town { demand = 100 m3/h }
            connect big -> town -- tower
            connect small -> town
            """).Number("receivers.town.unavailability"));

    [Fact]
    public void Plants_without_a_capacity_are_said_to_give_all_that_is_asked()
    {
        var model = Plants.Replace("capacity = 3000 kW; ", "").Replace("; capacity = 800 kW", "");

        Assert.Contains("small up to ≈3,000 kW", Langpipe.JsonOf(model).Notes());
        Assert.Contains(
            "small up to ≈3,000 kW",
                Langpipe.On(model, "shutdown", "big", "--for", "1 h", "--format", "json").Json.Notes());
    }

    [Fact]
    public void Plants_that_are_too_small_even_together_are_pointed_out() => Assert.Contains(
        "1,200 kW of the design load of 5,000 kW is not delivered",
        Langpipe.JsonOf(Plants.Replace("hydraulic", "paths").Replace("demand = 3000", "demand = 5000")).Notes());

    [Fact]
    public void A_shutdown_says_what_load_it_drew_and_a_model_can_give_that_load()
    {
        var model = Heated.Text("load-grows-with-season");

        Assert.Contains(
            "The load in season is 166 kW, and the year's mean is 100 kW.",
            Langpipe.On(model, "shutdown", "a", "--for", "10 h").Output);
        Near.Equal(
            1000,
            Langpipe.On(model.Replace("demand", "design_load"), "shutdown", "a", "--for", "10 h", "--format", "json")
                .Json
                .Number("shutdowns.a.undelivered_kwh"));
    }

    /// <summary>With a share r of its heat the building tends to −10 + 30 r °C.</summary>
    [Theory]
    [InlineData(78, 0, 0)]
    [InlineData(64, 0.360, 10.8)]
    [InlineData(62, 0.400, 12.0)]
    public void A_building_cools_towards_what_its_share_of_heat_can_hold(int thin, double count, double hours)
    {
        var flats =
            Langpipe.JsonOfFile(Heated.PathOf("part-supply-cools"), "--set", $"thin={thin} mm").At("receivers.flats");

        // The trunk can fail only while it works.
        const double Up = 8760 / 8790.0;
        Near.Equal(Up * count, flats.Number("long_interruptions_per_yr"), 2e-3);
        Near.Equal(Up * hours, flats.Number("beyond_reserve_h_per_yr"), 5e-3);
    }

    [Fact]
    public void A_reserve_lasts_longer_the_less_is_lacking()
    {
        // The town lacks 11/15, so its 11 h last for 15 of the 24.
        var town = Langpipe.JsonOf(Plants.Replace("hydraulic", "paths").Replace("= 24 h", "= fixed(24 h)")
            .Replace("demand = 3000 kW", "demand = 3000 kW; reserve = 11 h")).At("receivers.town");

        Near.Equal(9 * (1 - Out), town.Number("beyond_reserve_h_per_yr"));
    }

    [Fact]
    public void Failures_in_season_go_by_the_factors_of_its_months()
    {
        const string Model = """
            source plant
            segment trunk {
              failure_rate = 1 /yr; repair_time = 10 h; repair_cost = 100 EUR
              seasonal_factors = [3, 3, 3, 1, 1, 1, 1, 1, 1, 3, 3, 3]
            }
            receiver flats { benefit = 1e6 EUR/yr }
            connect plant -> trunk -> flats

            """;

        Assert.All([(Start: 10, Rate: 3.0), (4, 1), (1, 2)], season =>
        {
            var json = Langpipe.JsonOf(Model + $"assume {{ season = 0.5 yr; season_start = {season.Start} }}");

            Near.Equal(season.Rate / (876 + season.Rate), json.Number("receivers.flats.unavailability"));
            Near.Equal(200, json.Number("summary.repair_cost_per_yr"));
            Near.Equal(
                1e6 * season.Rate / 2 * 876 / Math.Pow(876 + season.Rate, 2),
                json.Number("segments.trunk.outage_cost_per_failure"));
        });
    }

    /// <summary>With independent failures, more of them in season are as good as slower repairs.</summary>
    [Theory]
    [InlineData("stationary")]
    [InlineData("schedule { start = 2030; horizon = 40 yr }")]
    public void Strategies_pay_for_outages_at_the_rates_of_the_season(string strategy)
    {
        var model = $$"""
            source plant
            segment trunk {
              length = 1 km; age = 20 yr; lifetime = weibull(shape: 4, scale: 50 yr, per: 100 m)
              repair_cost = 3000 EUR; replacement_cost = 500 EUR/m; REPAIR
            }
            receiver flats { benefit = 2e7 EUR/yr }
            connect plant -> trunk -> flats
            assume { season = 0.5 yr; season_start = 1; failures = independent }
            strategy {{strategy}}
            """;

        Near.Equal(
            Cost("repair_time = 15 h"),
            Cost("repair_time = 10 h; seasonal_factors = [1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]"),
            1e-6);

        double Cost(string repair) => Langpipe.JsonOf(model.Replace("REPAIR", repair))
            .Number(strategy == "stationary" ? "summary.total_cost_per_yr" : "schedule.present_cost");
    }

    [Fact]
    public void A_capacity_that_cannot_be_used_is_refused()
    {
        Marked.Reports("source a { capacity = «5 MW» }\nreceiver r\nconnect a -> r", "PN1610 needs the `demand`");
        Marked.Reports(
            "source a { capacity = «5 MW» }\nreceiver r { demand = 1 L/s }\nconnect a -> r", "PN1610 temperature_drop");
        Marked.Reports(
            "source a\nsource t { capacity = «5 L/s»; storage = 1 h }\n"
                + "receiver r { demand = 1 L/s }\nconnect a -> r -- t",
            "PN1611 is a tank");
    }
}
