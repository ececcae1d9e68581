using System.Text.Json;

namespace LangPipe.Product.Tests.Hydraulics;

/// <summary>
/// The tank of <see cref="ShutdownTests.TankTown"/> lasts 5 h, which a repair outlasts with the chance e^(−5/mean).
/// </summary>
public class RepairCostTests
{
    private const string Ageing =
        "lifetime = weibull(shape: 3, scale: 40 yr, per: 1 km); age = 40 yr; repair_time = 12 h; "
        + "repair_cost = 100 EUR; replacement_cost = 100 EUR/m";

    /// <summary>
    /// Paths count the tank as a source that never runs dry, or as none at all. Hydraulics corrects both.
    /// </summary>
    [Theory]
    [InlineData("tanks = sources", 0)]
    [InlineData("tanks = junctions", 1)]
    public void A_repair_costs_the_part_of_it_that_outlasts_the_tank(string tanks, double byPaths)
    {
        var outlasts = Math.Exp(-5.0 / 12);

        var report = Run(InpModel.Of("town.inp", tanks));

        var feed = report.GetProperty("hydraulics").Row("changes", "feed");
        Near.Equal(outlasts, feed.Figure("lost_share"), 1e-3);
        Assert.Equal(byPaths, feed.Figure("lost_share_by_paths"));
        Near.Equal(12 * ((0.2 * outlasts) + 0.1), report.Row("receivers", "town").Figure("outage_h_per_yr"), 2e-3);
        Near.Equal((0.2 * outlasts) + 0.1, report.Row("receivers", "town").Figure("interruptions_per_yr"), 2e-3);
        Near.Equal(0.2 * outlasts / ((0.2 * outlasts) + 0.1),
            report.Row("segments", "feed").Figure("share_of_undelivered"), 2e-3);
        Assert.Equal("estimate", report.GetProperty("method").GetProperty("guarantee").GetString());
    }

    /// <summary>
    /// The feed's repair leaves the town dry from its fifth hour to its twelfth, and the other's for all.
    /// </summary>
    [Theory]
    [InlineData(6, 0.2 + 0.1)]
    [InlineData(8, 0.1)]
    public void A_fixed_repair_outlasts_the_tank_and_a_reserve_always_or_never(int reserve, double count)
    {
        var model = InpModel.Of("town.inp").Replace("12 h", "fixed(12 h)");

        var town = Run(model + $"\nreceiver town {{ reserve = {reserve} h }}").Row("receivers", "town");

        Near.Equal((0.2 * 7) + (0.1 * 12), town.Figure("outage_h_per_yr"), 2e-3);
        Near.Equal(count, town.Figure("long_interruptions_per_yr"), 2e-3);
    }

    [Fact]
    public void A_reservoirs_capacity_holds_once_the_tank_is_shut_off()
    {
        const string Town = """
            [JUNCTIONS]
            town 0 20
            [RESERVOIRS]
            R 60
            [TANKS]
            T 40 5 0 10 30
            [PIPES]
            feed R town 100 300 120
            riser T town 100 300 120
            [OPTIONS]
            Units LPS
            """;

        var report = Run(InpModel.Of("town.inp") + "\nsource R { capacity = 15 L/s }", Town);

        Near.Equal(0.25, report.Row("segments", "riser").Figure("lost_share"), 1e-3);
    }

    [Fact]
    public void The_hour_of_the_failure_is_averaged_over()
    {
        // With 144 m³ an hour for half the day and none for the rest, the tank lasts for 2.5 h of demand.
        var town = ShutdownTests.TankTown.Replace("town 0 20", "town 0 20 day")
            + "[PATTERNS]\nday 2 0\n[TIMES]\nPattern Timestep 12:00\n";
        var (lost, asked) = (0.0, 0.0);
        for (var start = 0; start < 24; start++)
        {
            var drawn = 0;
            for (var minute = 0; minute < 200 * 60; minute++)
            {
                var weight = (start + (minute / 60)) % 24 < 12 ? Math.Exp(-(minute + 0.5) / 720) : 0;
                asked += weight;
                lost += weight > 0 && ++drawn > 150 ? weight : 0;
            }
        }

        Near.Equal(lost / asked, Run(InpModel.Of("town.inp"), town).Row("segments", "feed").Figure("lost_share"), 2e-3);
    }

    [Fact]
    public void A_wait_for_a_crew_lengthens_the_repair_that_the_tank_must_outlast()
    {
        var report = Run(InpModel.Of("town.inp").Replace("0.2 /km/yr", "150 /km/yr") + "\ncrews { count = 1 }");

        var wait = report.GetProperty("crews").Figure("wait_h");
        Assert.True(wait > 3);
        Near.Equal(Math.Exp(-5 / (12 + wait)), report.Row("segments", "feed").Figure("lost_share"), 1e-3);
    }

    [Fact]
    public void A_source_that_fails_is_carried_by_the_tank_too()
    {
        var report = Run(InpModel.Of("town.inp") + "\nsource R { failure_rate = 1 /yr; repair_time = 10 h }");

        Near.Equal(Math.Exp(-0.5), report.GetProperty("hydraulics").Row("changes", "R").Figure("lost_share"), 1e-3);
    }

    [Theory]
    [InlineData("strategy stationary { discount_rate = 3% }", "replace_m_per_yr")]
    [InlineData("strategy schedule { start = 2030; horizon = 20 yr; discount_rate = 3% }", "replace_year")]
    public void Both_strategies_renew_a_feed_that_paths_take_to_be_backed_up(string strategy, string key)
    {
        var model = InpModel.Of("town.inp", "tanks = sources")
            .Replace("failure_rate = 0.2 /km/yr; repair_time = 12 h", Ageing)
            + $"\nassume {{ value_of_supply = 500 EUR/m3 }}\n{strategy}";

        var byPaths = Run(model.Replace("= hydraulic", "= paths")).Row("segments", "feed");
        var real = Run(model).Row("segments", "feed");

        Assert.True(real.Figure(key) > 2 * (byPaths.TryGetProperty(key, out var value) ? value.GetDouble() : 0));
    }

    private static JsonElement Run(string model, string inp = ShutdownTests.TankTown)
    {
        using var folder = new TempFolder();
        folder.Write("town.inp", inp);
        return Langpipe.In(folder, model, "run", "--format", "json").Json;
    }
}
