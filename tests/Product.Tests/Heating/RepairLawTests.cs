using LangPipe.Product.Tests.Customers;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace LangPipe.Product.Tests.Heating;

public class RepairLawTests
{
    private const string Line = """
        source works
        segment trunk { failure_rate = 1 /yr; repair_time = LAW }
        receiver town { reserve = 6 h; customers = 1 }
        connect works -> trunk -> town

        """;

    private const string Zoned = """
        pipe Steel {
          failure_rate = 1 /yr
          repair_time  = fixed(2 h + 10 h * (diameter / 1 m) + 3 h * (drained_length / 1 km))
        }
        source works
        segment a : Steel { length = 1 km; diameter = 500 mm }
        segment b : Steel { length = 2 km; diameter = 200 mm }
        segment c : Steel { length = 4 km; diameter = 100 mm }
        valve v
        receiver near, far
        connect works -> a -> b -> near -> v -> c -> far

        """;

    /// <summary>The share of the time for which a component that fails once a year for 10 h works.</summary>
    private const double Up = 876 / 877.0;

    private static readonly LogNormal Spread = LogNormal.WithMeanVariance(10, 25);

    [Fact]
    public void A_set_repair_time_gives_what_the_norm_does()
    {
        var quick = Langpipe.JsonOfFile(Heated.PathOf("fixed-repair")).At("receivers.flats");
        var slow = Langpipe.JsonOfFile(Heated.PathOf("fixed-repair"), "--set", "mend=30 h").At("receivers.flats");

        Assert.Equal(0.977, quick.Number("no_long_interruption"), 5e-4);
        Assert.True(quick.At("meets_limits").GetBoolean());
        Assert.Equal(0.401, slow.Number("no_long_interruption"), 5e-4);
        Assert.False(slow.At("meets_limits").GetBoolean());
    }

    [Theory]
    [InlineData("lognormal(mean: 10 h, spread: 5 h)")]
    [InlineData("lognormal(mean: 10 h, spread: 50%)")]
    public void Availability_goes_by_the_mean_and_long_outages_by_the_law(string law)
    {
        var json = Langpipe.JsonOf(Line.Replace("LAW", law) + "assume { long_outage = 12 h }");

        Near.Equal(Up, json.Number("receivers.town.availability"));
        Assert.Equal("exact", json.Text("method.guarantee"));
        Near.Equal(Up * Outlasts(6), json.Number("receivers.town.long_interruptions_per_yr"));
        Near.Equal(Up * HoursBeyond(6), json.Number("receivers.town.beyond_reserve_h_per_yr"), 1e-6);
        Near.Equal(Up * Outlasts(12), json.Number("summary.long_interruptions_per_customer_per_yr"));
    }

    [Theory]
    [InlineData("fixed(6 h)", 0)]
    [InlineData("fixed(6.5 h)", 0.5)]
    [InlineData("lognormal(mean: 10 h, spread: 0 h)", 4)]
    public void A_fixed_repair_outlasts_a_reserve_always_or_never(string law, double hours) =>
        Near.Equal(
            hours, Langpipe.JsonOf(Line.Replace("LAW", law)).Number("receivers.town.beyond_reserve_h_per_yr"), 2e-3);

    [Theory]
    [InlineData("fixed(10 h)")]
    [InlineData("lognormal(mean: 10 h, spread: 5 h)")]
    public void A_tank_and_then_a_reserve_last_one_after_the_other(string law)
    {
        var town = Langpipe.JsonOf(Line.Replace("LAW", law) + "source tower { storage = 3 h }\nconnect town -- tower")
            .At("receivers.town");

        var isFixed = law.StartsWith("fixed", StringComparison.Ordinal);
        Near.Equal(isFixed ? 7 : HoursBeyond(3), town.Number("outage_h_per_yr"), 2e-3);
        Near.Equal(isFixed ? 1 : Outlasts(9), town.Number("long_interruptions_per_yr"), 2e-3);
        Near.Equal(isFixed ? 1 : HoursBeyond(9), town.Number("beyond_reserve_h_per_yr"), 2e-3);
    }

    [Fact]
    public void Steps_are_traced_through_an_hourly_climate_and_many_buildings()
    {
        double[] outdoor = [.. Enumerable.Range(0, 400).Select(step => -30 + (0.1 * step))];
        int[] cooling = [.. Enumerable.Range(20, 30)];
        var model = "source plant\nsegment a { failure_rate = 0.1 /yr; repair_time = fixed(9 h) }\n"
            + "segment b { failure_rate = 0.1 /yr; repair_time = fixed(21 h) }\nconnect plant -> a -> b\n"
            + string.Concat(
                cooling.Select(hours => $"receiver r{hours} {{ cooling_time = {hours} h }}\nconnect b -> r{hours}\n"));

        var json =
            Heated.Json(model, string.Join('\n', outdoor.Select(one => FormattableString.Invariant($"{one},10"))));

        Assert.All(cooling, hours => Near.Equal(
            outdoor.Select(one => hours * Math.Log((20 - one) / (12 - one)))
                .Sum(reserve => (reserve < 9 ? 1 : 0) + (reserve < 21 ? 1 : 0)) * 0.1 * 10 / 8760,
            json.Number($"receivers.r{hours}.long_interruptions_per_yr"),
            0.01));
    }

    [Fact]
    public void A_repair_takes_longer_in_a_wider_pipe_and_a_longer_zone()
    {
        var json = Langpipe.JsonOf(Zoned);

        Near.Equal(1 / (1 + (16 / 8760.0)) / (1 + (13 / 8760.0)), json.Number("receivers.near.availability"));
        Near.Equal(json.Number("receivers.near.availability") / (1 + (15 / 8760.0)),
            json.Number("receivers.far.availability"));
    }

    [Fact]
    public void A_parameter_hides_a_segments_own_measure() => Near.Equal(
        1 / (1 + (21 / 8760.0)) / (1 + (21 / 8760.0)),
        Langpipe.JsonOf(Zoned + "param diameter = 1 m").Number("receivers.near.availability"));

    [Fact]
    public void New_pipe_is_mended_by_its_own_law_at_its_own_size()
    {
        var years = Langpipe.JsonOf("""
            pipe Old { failure_rate = 1 /yr; repair_time = 40 h; replace_with = New; replacement_cost = 1 EUR/m }
            pipe New { failure_rate = 1 /yr; diameter = 200 mm; repair_time = fixed(50 h * (diameter / 1 m)) }
            source works
            segment trunk : Old { length = 1 km; diameter = 100 mm; replace_in = 2031 }
            receiver town { customers = 1; benefit = 1 EUR/yr }
            connect works -> trunk -> town
            assume { long_outage = 12 h }
            strategy schedule { start = 2030; horizon = 2 yr; discount_rate = 4% }
            """).At("schedule.years")[1];

        Near.Equal(1 - Up, years.Number("undelivered_share"));
        Assert.Equal(0, years.Number("long_customer_minutes_lost"));
    }

    [Fact]
    public void A_logs_durations_give_a_lognormal_law()
    {
        using var folder = new TempFolder();
        var hours = Enumerable.Range(0, 400).Select(rank => Spread.InverseCumulativeDistribution((rank + 0.5) / 400));
        folder.Write("log.csv", "pipe,day,hours\n" + string.Concat(hours.Select((length, row) =>
            FormattableString.Invariant($"trunk,{new DateOnly(2000, 1, 1).AddDays(18 * row):yyyy-MM-dd},{length}\n"))));
        var model = Line.Replace("; repair_time = LAW", "; length = 1 km; installed = 1990") + """
            import failures from "log.csv" {
              segment = column("pipe"); date = column("day"); duration = column("hours", h)
              observed_from = 2000; observed_to = 2019
            }
            """;

        var json = Langpipe.In(folder, model, "run", "--format", "json").Json;

        Near.Equal(5, json.Number("fit.repairs.repair_spread_h"), 0.01);
        Near.Equal(
            Outlasts(6),
            json.Number("receivers.town.long_interruptions_per_yr")
                / json.Number("receivers.town.interruptions_per_yr"),
            0.01);
    }

    [Fact]
    public void A_simulated_repair_that_is_slowed_goes_on_from_where_it_was()
    {
        // The ditch is nearly always under repair, so the trunk's repairs take twice as long.
        var model = Line.Replace("LAW", "fixed(5 h)") + """
            segment ditch { failure_rate = 10 /h; repair_time = fixed(50 h) }
            receiver farm { customers = 1 }
            connect works -> ditch -> farm
            dependency ditch -> trunk { repair = -0.5 }
            """;

        var town = Langpipe.On(model, "simulate", "--years", "300", "--format", "json").Json.At("receivers.town");

        Near.Equal(4, town.Number("beyond_reserve_h_per_yr") / town.Number("long_interruptions_per_yr"), 0.01);
        Near.Equal(town.Number("interruptions_per_yr"), town.Number("long_interruptions_per_yr"), 0.01);
    }

    [Fact]
    public void Twin_mains_with_fixed_repairs_agree_with_simulation_through_a_climate()
    {
        const string Twins = """
            source plant
            segment a { failure_rate = 20 /yr; repair_time = fixed(30 h) }
            segment b { failure_rate = 20 /yr; repair_time = fixed(22 h) }
            receiver flats { cooling_time = 30 h }
            connect plant -> a -> flats
            connect plant -> b -> flats
            """;
        var climate = string.Join('\n', Enumerable.Range(-20, 30).Select(outdoor => $"{outdoor},200"));

        var solved = Heated.Json(Twins, climate).At("receivers.flats");
        var simulated = Heated.Json(Twins, climate, "simulate", "--years", "10000").At("receivers.flats");

        Assert.All(
            ["long_interruptions_per_yr", "beyond_reserve_h_per_yr"],
            key => Near.Equal(simulated.Number(key), solved.Number(key), 0.04));
    }

    [Fact]
    public void What_takes_only_the_mean_says_so()
    {
        var model = Line.Replace("LAW", "fixed(10 h)");
        var two = model.Replace("segment trunk", "segment trunk, next").Replace("trunk ->", "trunk -> next ->");

        Assert.Equal("estimate", Langpipe.JsonOf(two).Text("method.guarantee"));
        Assert.Equal("exact", Langpipe.JsonOf(two + "assume { failures = independent }").Text("method.guarantee"));
        Assert.Contains("takes repairs to be exponential",
            Langpipe.On(model, "run", "--at", "5 h").Output.ReplaceLineEndings(" ").Replace("   ", " "));
        Assert.Contains("50% shorter", Langpipe.JsonOf(model + "crews { count = 1 }").Notes());
        Assert.Contains("PN1612", Langpipe.On(model, "emit chain").Succeeded().Codes);
    }

    [Fact]
    public void Mistakes_are_pointed_at()
    {
        Marked.Reports(Line.Replace("LAW", "«fixed(0 h)»"), "PN0133 above 0");
        Marked.Reports(Line.Replace("LAW", "lognormal(mean: 1 h, spread: «-1 h»)"), "PN0133 `spread`");
        Marked.Reports(
            Line.Replace("LAW", "«9 h - drained_length * 1 h/m»; length = 10 m"), "PN0133 whose repair drains 10 m");
        Assert.Contains("`diameter`", Langpipe.On(Line.Replace("LAW", "diameter * 1 h/mm")).Error);

        using var folder = new TempFolder();
        folder.Write("p.csv", "id,h\na,3\n");
        const string Import = """
            import segments from "p.csv" {
              name = column("id"); failure_rate = 1 /yr; repair_time = column("h", h) + diameter * 1 h/m
            }
            """;
        Assert.Contains("PN1609", Langpipe.In(folder, Import).Codes);
    }

    private static double Outlasts(double hours) => 1 - Spread.CumulativeDistribution(hours);

    private static double HoursBeyond(double hours) => Integrate.OnClosedInterval(Outlasts, hours, 400);
}
