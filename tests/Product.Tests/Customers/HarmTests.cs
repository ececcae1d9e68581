namespace LangPipe.Product.Tests.Customers;

/// <summary>Reserves, minutes lost, unbroken seasons and valves that stick, as a user meets them.</summary>
public class HarmTests
{
    private const string Heated = """
        source plant
        segment trunk { failure_rate = 0.5 /yr; repair_time = 20 h }
        receiver flats { cooling_time = 40 h }
        connect plant -> trunk -> flats

        """;

    private const string Indoors = "assume { indoor = 68 degF; lowest_indoor = 53.6 degF }\n";

    private const string Ageing = """
        assume { ageing = year_mean; long_outage = 3 h }
        source plant
        segment trunk {
          length = 100 m; age = 40 yr; lifetime = weibull(shape: 4, scale: 30 yr, per: 100 m)
          repair_time = 10 h; repair_cost = 1000 EUR; replacement_cost = 400 EUR/m
        }
        receiver dairy { benefit = 3e7 EUR/yr; reserve = 20 h; customers = 3 }
        connect plant -> trunk -> dairy

        """;

    /// <summary>
    /// Too many components for the chain, with a ring, a spur, valves that stick and a source that fails.
    /// </summary>
    private const string Ring = """
        assume { operability = 80%; long_outage = 6 h; season = 200 d }
        pipe P { failure_rate = 0.4 /yr; repair_time = 12 h; repair_cost = 1 EUR }
        source plant { failure_rate = 0.1 /yr; repair_time = 30 h }
        segment a1, a2, b1, b2, c1, c2, d1, d2, spur : P
        valve va, vb, vc, vd, ve, vs
        receiver school { reserve = 5 h; customers = 10; benefit = 1e6 EUR/yr }
        receiver farm { reserve = 20 h; customers = 1; benefit = 1e5 EUR/yr }
        connect plant -- va -- a1 -- a2 -- vb -- b1 -- school -- b2 -- vc -- c1 -- c2 -- vd -- d1 -- d2 -- ve -- plant
        connect c2 -- vs -- spur -- farm
        """;

    [Fact]
    public void Reserves_and_cooling_give_the_closed_form()
    {
        var json = Langpipe.JsonOfFile(Models.PathOf("reserve"));

        Near.Equal(0.334778, json.Number("receivers.dairy.long_interruptions_per_yr"), 3e-6);
        Near.Equal(0.126531, json.Number("receivers.flats.long_interruptions_per_yr"), 5e-6);
        Near.Equal(
            Math.Exp(-0.334778 * (1 + (10 / 8760.0))), json.Number("receivers.dairy.no_long_interruption"), 3e-6);
        Near.Equal(599.316, json.Number("summary.customer_minutes_lost_per_yr"), 2e-6);
        Near.Equal(0.5 / (1 + (10 / 8760.0)), json.Number("summary.interruptions_per_customer_per_yr"));
    }

    [Fact]
    public void An_hourly_series_of_two_winters_in_Fahrenheit_gives_the_same()
    {
        (double Celsius, int Hours)[] bands = [(-30, 100), (-22, 400), (-10, 1500), (0, 3000), (15, 10)];
        var rows = bands.SelectMany(band => Enumerable.Repeat((band.Celsius * 1.8) + 32, 2 * band.Hours));

        var json =
            WithClimate(string.Join('\n', rows.Select(row => FormattableString.Invariant($"{row}"))), "years = 2").Json;

        Near.Equal(0.126531, json.Number("receivers.flats.long_interruptions_per_yr"), 5e-6);
    }

    [Fact]
    public void A_climate_that_is_always_mild_does_no_harm() =>
        Assert.Equal(0, WithClimate("60", "duration = 300 d").Json.Number("receivers.flats.long_interruptions_per_yr"));

    [Theory]
    [InlineData("PN1604", "duration = 400 d; years = 1", 1)]
    [InlineData("PN1604", "where = false", 1)]
    [InlineData("PN1605", "", 0)]
    [InlineData("PN1606", "duration = 500 d", 0)]
    [InlineData("PN1603", "duration = 99 d }\nimport climate from \"t.csv\" { temperature = 1 degC", 1)]
    public void A_doubtful_climate_is_said_to_be(string code, string settings, int exit)
    {
        var call = WithClimate("5", settings);

        Assert.Equal(exit, call.Exit);
        Assert.Contains(code, call.Codes);
    }

    [Fact]
    public void What_is_missing_or_idle_is_pointed_at()
    {
        Marked.Reports(Heated.Replace("40 h", "«40 h»"), "PN1601 `indoor`, `lowest_indoor` and `import climate`");
        Marked.Reports(
            "assume { indoor = «9 degC»; lowest_indoor = «12 degC» }", "PN0205 `cooling_time`", "PN1602 not below");
        Marked.Reports(Heated.Replace("cooling_time = 40 h", "min_no_long_interruption = «0.9»"), "PN0205 `reserve`");
        Marked.Reports(
            "assume { season_start = «10»; design_outdoor = «-9 degC» }", "PN0205 factors", "PN0205 climate");
        Marked.Reports(
            Heated.Replace("cooling_time = 40 h", "") + "assume { operability = «90%» }", "PN0205 no repair closes");
    }

    [Fact]
    public void A_season_without_a_start_is_said_to_be_a_winter()
    {
        var model = Heated.Replace("cooling_time = 40 h", "")
            .Replace("20 h }", "20 h; seasonal_factors = «[3, 3, 3, 1, 1, 1, 1, 1, 1, 3, 3, 3]» }");

        Marked.Reports(model + "assume { season = 0.5 yr }", "PN1608 1.42 times as likely");
        Assert.Empty(Langpipe.On(model.Replace("«", "").Replace("»", "")).Codes);
    }

    [Fact]
    public void Twin_mains_have_an_unbroken_season_that_allows_for_repair()
    {
        var hospital = Langpipe.JsonOfFile(Models.PathOf("unbroken-season")).At("receivers.hospital");

        Assert.Equal(0.99277, hospital.Number("unbroken_season"), 5e-6);
        Assert.Equal(0.252, hospital.Number("unbroken_season_without_repair"), 5e-4);
        Assert.False(hospital.Has("unbroken_season_guarantee"));
    }

    [Fact]
    public void Slow_repairs_cause_the_long_interruptions()
    {
        var json = Langpipe.JsonOf("""
            source plant
            segment quick { failure_rate = 1 /yr; repair_time = 2 h }
            segment slow { failure_rate = 0.1 /yr; repair_time = 20 h }
            receiver dairy { reserve = 8 h }
            connect plant -> quick -> slow -> dairy
            """);

        var (quick, slow) = (Math.Exp(-4), 0.1 * Math.Exp(-0.4));
        Near.Equal(slow / (quick + slow), json.Number("segments.slow.share_of_long_interruptions"), 1e-3);
    }

    [Theory]
    [InlineData("strategy stationary {}", "segments.trunk.cycle_yr")]
    [InlineData("strategy schedule { start = 2030; horizon = 30 yr; discount_rate = 3% }", "schedule.present_cost")]
    public void Paying_only_beyond_a_reserve_is_paying_that_part_of_the_benefit(string strategy, string key)
    {
        var smaller = FormattableString.Invariant($"{3e7 * Math.Exp(-2)}");
        var expected = Langpipe.JsonOf(Ageing.Replace("3e7", smaller) + strategy);

        var json = Langpipe.JsonOf(Ageing + "assume { outage_cost = beyond_reserve }\n" + strategy);

        Near.Equal(expected.Number(key), json.Number(key), 1e-6);
        Near.Equal(expected.Number("summary.outage_cost_per_yr"), json.Number("summary.outage_cost_per_yr"), 1e-6);
        Near.Equal(
            expected.Number("receivers.dairy.unavailability"), json.Number("receivers.dairy.unavailability"), 1e-6);
    }

    [Fact]
    public void A_plan_holds_a_floor_on_all_hours_though_it_pays_only_beyond_a_reserve()
    {
        var json = Langpipe.JsonOf(Ageing.Replace("3e7 EUR/yr", "1 EUR/yr; min_availability = 99.98%")
            + "assume { outage_cost = beyond_reserve }\n"
            + "strategy schedule { start = 2030; horizon = 30 yr; discount_rate = 3% }");

        Assert.InRange(json.Numbers("schedule.years", "undelivered_share").Max(), 1e-6, 2e-4);
    }

    [Theory]
    [InlineData("", "forecast.years")]
    [InlineData("strategy schedule { start = 2030; horizon = 30 yr; discount_rate = 3% }", "schedule.years")]
    public void Each_year_has_its_minutes_lost(string strategy, string years) =>
        Assert.All(Langpipe.JsonOf(Ageing + strategy).At(years).EnumerateArray(), year =>
        {
            var minutes = year.Number("undelivered_share") * 8760 * 60;
            Near.Equal(minutes, year.Number("customer_minutes_lost"));
            Near.Equal(minutes / 600, year.Number("interruptions_per_customer"));
            Near.Equal(minutes * 1.3 * Math.Exp(-0.3), year.Number("long_customer_minutes_lost"));
            Near.Equal(minutes / 600 * Math.Exp(-0.3), year.Number("long_interruptions_per_customer"));
        });

    [Fact]
    public void A_valve_that_sticks_takes_in_the_next_zone()
    {
        var json = Langpipe.JsonOf("""
            source plant
            segment trunk { failure_rate = 0 /yr }
            segment near, far { failure_rate = 1 /yr; repair_time = 8.76 h; repair_cost = 0 EUR }
            valve stiff { operability = 60% }
            valve fair { operability = 90% }
            receiver town { benefit = 1e6 EUR/yr }
            connect plant -- trunk -- town
            connect trunk -- fair -- near -- stiff -- far
            """);

        Near.Equal(1e-3 * (0.1 + (0.4 * 0.1)), json.Number("receivers.town.unavailability"), 1e-6);
        Assert.Equal("fair", json.At("valve_inspection")[0].Text("name"));
        Near.Equal(140, json.Number("valve_inspection.fair.sticking_cost_per_yr"), 1e-3);
        Near.Equal(40, json.Number("valve_inspection.stiff.sticking_cost_per_yr"), 1e-3);
        Assert.Equal("estimate", json.Text("method.guarantee"));
    }

    [Fact]
    public void A_simulation_agrees_on_each_figure()
    {
        var solved = Langpipe.JsonOf(Ring);

        var simulated = Langpipe.On(Ring, "simulate", "--years", "40000", "--seed", "1", "--format", "json").Json;

        string[] ofReceivers =
        [
            "total_outage_h_per_yr", "unbroken_season", "long_interruptions_per_yr", "beyond_reserve_h_per_yr",
            "no_long_interruption",
        ];
        string[] keys =
        [
            .. ofReceivers.SelectMany(key => new[] { $"receivers.school.{key}", $"receivers.farm.{key}" }),
            "summary.customer_minutes_lost_per_yr", "summary.interruptions_per_customer_per_yr",
            "summary.long_customer_minutes_lost_per_yr", "summary.long_interruptions_per_customer_per_yr",
        ];
        Assert.All(keys, key => Near.Equal(solved.Number(key), simulated.Number(key), 0.03));
        var range = simulated.At("receivers.farm.long_interruptions_per_yr_bounds");
        Assert.InRange(
            solved.Number("receivers.farm.long_interruptions_per_yr"), range[0].GetDouble(), range[1].GetDouble());
    }

    [Fact]
    public void Figures_at_given_times_say_that_they_leave_sticking_out() =>
        Assert.Contains("leave out valves that stick", Langpipe.JsonOf(Ring, "--at", "1 h").Notes());

    [Fact]
    public void Outages_that_are_handed_on_get_a_note_where_they_matter() =>
        Assert.Contains("a second repair begins", Langpipe.JsonOf(Ring.Replace("0.4 /yr", "20 /yr")).Notes());

    private static Call WithClimate(string rows, string settings)
    {
        using var folder = new TempFolder();
        folder.Write("t.csv", $"t\n{rows}\n");
        var import = $"import climate from \"t.csv\" {{ temperature = column(\"t\", degF); {settings} }}";
        return Langpipe.In(folder, Heated + Indoors + import, "run", "--format", "json");
    }
}
