namespace LangPipe.Product.Tests.Customers;

/// <summary>What works and failures take together, and the notes on shortcuts.</summary>
public class WorksTests
{
    private const double TwinSeason = 200 * 24;

    private static readonly string Twins = Models.Text("twin-works");
    private static readonly string Clinic = Models.Text("floor-by-shutting");

    [Fact]
    public void Works_on_one_twin_leave_the_other_alone()
    {
        var json = Langpipe.JsonOf(Twins.Replace("length = 4 km", "length = 4 km; cycle = 32 yr"));

        Near.Equal(1.95e-5, json.Number("receivers.town.unavailability"), 2e-3);
        Near.Equal(1.164e-3 * TwinSeason, json.Number("receivers.town.total_outage_h_per_yr"), 5e-4);
        Near.Equal(TwinCost(125, 5), json.Number("summary.total_cost_per_yr"), 1e-6);
        Assert.Equal("estimate", json.Text("receivers.town.total_outage_h_per_yr_guarantee"));
    }

    [Fact]
    public void The_optimiser_pays_for_that()
    {
        var least = Enumerable.Range(1000, 3000).Min(tenths => TwinCost(tenths / 10.0, 5));

        var json = Langpipe.JsonOf(Twins);

        Assert.InRange(json.Number("summary.total_cost_per_yr"), least * (1 - 1e-4), least * (1 + 1e-6));
        Assert.InRange(json.Number("optimum.gap_per_yr"), 0, 0.01 * least);
    }

    [Fact]
    public void Works_that_cannot_be_staggered_are_said_to_be_so_and_counted()
    {
        var json = Langpipe.JsonOf(Twins.Replace("5 h/m", "30 h/m"));

        var hours = 30 * json.Numbers("segments", "replace_m_per_yr").Sum();
        Assert.Contains("The works on a and b cannot be staggered", json.Notes());
        Near.Equal((hours / TwinSeason) - 1, json.Number("receivers.town.works_share"));
    }

    [Fact]
    public void Unless_a_floor_forces_it_the_works_are_kept_within_the_season()
    {
        var json = Langpipe.JsonOf(Twins.Replace("5 h/m", "30 h/m").Replace("; min_availability = 0.9999", ""));

        Assert.InRange(
            30 * json.Numbers("segments", "replace_m_per_yr").Sum(), 0.999 * TwinSeason, TwinSeason * (1 + 1e-9));
        Assert.DoesNotContain("staggered", json.Notes());
    }

    [Fact]
    public void The_total_leads_the_report_and_a_floor_that_does_harm_is_named()
    {
        var text = string.Join(
            ' ', Langpipe.On(Clinic).Succeeded().Output.Split(null as char[], StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains("Works and failures cut off receiver clinic for 350 h a year.", text);
        Assert.Contains("min_availability of clinic does harm", text);
        Assert.Contains("against 138 h without the floors", text);
    }

    [Fact]
    public void A_limit_on_the_total_is_kept_at_the_least_cost()
    {
        var allowed =
            Enumerable.Range(150_000, 200_000).Select(step => ClinicAt(step / 1e4)).Where(at => at.Hours <= 137);

        var json = Langpipe.JsonOf(Clinic.Replace("min_availability = 0.9999", "max_outage = 137 h/yr"));

        Assert.InRange(json.Number("receivers.clinic.total_outage_h_per_yr"), 136.99, 137);
        Near.Equal(allowed.Min(at => at.Cost), json.Number("summary.total_cost_per_yr"), 1e-5);
        Assert.InRange(json.Number("optimum.gap_per_yr"), 0, 1e-4 * json.Number("summary.total_cost_per_yr"));
        Assert.Equal(137, json.Number("optimum.binding_floors.clinic.max_outage_h_per_yr"), 1e-9);
    }

    [Fact]
    public void A_limit_out_of_reach_is_refused_with_what_can_be_reached()
    {
        var least = Enumerable.Range(1500, 2000).Min(step => ClinicAt(step / 100.0).Hours);

        var call = Langpipe.On(Clinic.Replace("min_availability = 0.9999", "max_outage = 100 h"));

        Assert.Equal((3, "PN1607"), (call.Exit, call.Codes.Single()));
        Assert.Contains(FormattableString.Invariant($"`clinic` loses at least {least:0.0} h"), call.Error);
    }

    [Fact]
    public void A_comparison_goes_by_the_total()
    {
        using var folder = new TempFolder();
        var free = folder.Write("free.pnet", Clinic.Replace("; min_availability = 0.9999", ""));

        var json = Langpipe.Call("compare", free, Models.PathOf("floor-by-shutting"), "--format", "json").Json;

        var clinic = json.At("alternatives")[1].At("receivers.clinic");
        Assert.Equal("loses", clinic.Text("change"));
        Assert.Equal(350 - 138, clinic.Number("total_outage_change_h_per_yr"), 1.0);
    }

    [Fact]
    public void Many_floors_with_a_tight_budget_come_within_one_percent()
    {
        var json = Langpipe.JsonOfFile(Models.PathOf("many-floors"));

        Assert.InRange(json.Number("summary.total_cost_per_yr"), 0, 502_000);
        Assert.InRange(json.Number("optimum.gap_per_yr"), 0, 5000);
        Assert.DoesNotContain("misses", json.Notes());
    }

    [Fact]
    public void Floors_that_fail_only_together_are_said_to()
    {
        var call = Langpipe.Call("run", Models.PathOf("refusal-names-met-floors"));

        Assert.Equal((3, "PN0604"), (call.Exit, call.Codes.Single()));
        Assert.Contains("they fail only together, and those of `n12`", call.Error);
        Assert.Contains("a `budget` of 106,1", call.Error);
    }

    [Fact]
    public void A_floor_that_has_no_part_in_that_is_not_named()
    {
        var call = Langpipe.On("""
            pipe P {
              length = 100 m; lifetime = weibull(shape: 4, scale: 30 yr, per: 100 m)
              repair_time = 24 h; repair_cost = 100 EUR; replacement_cost = 400 EUR/m
            }
            source plant
            segment a, b, c : P
            receiver x, y { benefit = 1 EUR/yr; min_availability = 0.99999 }
            receiver z { benefit = 1 EUR/yr; min_availability = 0.9 }
            connect plant -> a -> x
            connect plant -> b -> y
            connect plant -> c -> z
            strategy stationary { budget = 4000 EUR/yr }
            """);

        Assert.Matches("fail only together, and those of `[xy]`, `[xy]` take", call.Error);
    }

    [Fact]
    public void Taking_a_year_at_its_start_gets_a_note_with_the_size_of_it() => Assert.Contains(
        "has 0.170 failures a year, not 0, and costs 29,493 EUR a year, not 10,000",
        Langpipe.JsonOfFile(Models.PathOf("year-start")).Notes());

    [Fact]
    public void A_bad_record_that_a_steady_policy_drops_is_named() => Assert.Matches(
        @"bad record of p0 \(3\.4\d failures a year now, shown at 0\.09\d+\).*strategy schedule",
        Langpipe.JsonOfFile(Models.PathOf("record-dropped")).Notes());

    /// <summary>With one crew the Pollaczek–Khinchine formula is exact: λ·E[S²] / 2(1 − ρ) = 2.38 h.</summary>
    [Fact]
    public void Repair_times_that_differ_lengthen_the_wait_for_a_crew()
    {
        var json = Langpipe.JsonOf("""
            segment quick { failure_rate = 100 /yr; repair_time = 4 h }
            segment slow { failure_rate = 1 /yr; repair_time = 134 h }
            crews { count = 1 }
            """);

        Assert.Contains("a call really waits about 2.38 h", json.Notes());
        Assert.Equal("estimate", json.Text("crews.wait_h_guarantee"));
    }

    /// <summary>Under <c>year_mean</c>, for a Weibull law of shape 4 and scale 30 years per 100 m.</summary>
    private static double SteadyRate(double length, double metres)
    {
        var years = Math.Floor(length / metres);
        var lastYear = Math.Pow((years + 1) / 30, 4) - Math.Pow(years / 30, 4);
        return ((metres * Math.Pow(years / 30, 4)) + ((length - (years * metres)) * lastYear)) / 100;
    }

    private static double TwinCost(double metres, double hoursPerMetre)
    {
        var rate = SteadyRate(4000, metres);
        var (down, shut) = (rate / (rate + 365), metres * hoursPerMetre / TwinSeason);
        return (2 * ((400 * metres) + (9000 * rate))) + (1e8 * ((2 * shut * down) + ((1 - (2 * shut)) * down * down)));
    }

    private static (double Hours, double Cost) ClinicAt(double metres)
    {
        var rate = SteadyRate(1000, metres);
        var lost = 1 - ((1 - (5 * metres / 8760)) * 365 / (rate + 365));
        return (8760 * lost, (400 * metres) + (3000 * rate) + (1e5 * lost));
    }
}
