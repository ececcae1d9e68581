namespace LangPipe.Product.Tests.Graphs;

public class GraphRunTests
{
    private const string Fuse = """
        graph Fuse {
          indicator whole = true
          indicator warm
          running on fall warm after exponential(1 /yr) set warm
          on rise warm after exponential(1 /yr) clear whole
          measure intact = whole
        }
        """;

    [Fact]
    public void A_standby_pair_equals_its_closed_form()
    {
        var load = 3 / 365.0 / 0.5;

        var json = Langpipe.JsonOf(Models.StandbyPumps);

        Assert.Equal("exact", json.Text("method.guarantee"));
        Near.Equal((1 + load) / (1 + load + (load * load)), json.Number("measures.pumping.value"), 1e-14);
        Near.Equal(
            (load + (2 * load * load)) / (1 + load + (load * load)), json.Number("measures.pumps_down.value"), 1e-13);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(50)]
    public void A_finite_queue_equals_its_closed_form(double callsADay)
    {
        var weights = Enumerable.Range(0, 5).Select(length => Math.Pow(callsADay / 3, length)).ToArray();

        var json = Langpipe.JsonOf(Models.Queue, "--set", $"calls={callsADay} /d");

        Near.Equal(weights[4] / weights.Sum(), json.Number("measures.turned_away.value"), 1e-12);
        Near.Equal(
            weights.Select((weight, length) => weight * length).Sum() / weights.Sum(),
            json.Number("measures.length.value"),
            1e-12);
    }

    [Fact]
    public void Instances_at_the_top_take_their_own_parameters_and_measures_build_on_each_other()
    {
        var json = Langpipe.JsonOf(Models.Boiler + """
            param mend = 18 /yr
            instance old : Boiler
            instance new : Boiler { mend = mend }
            measure cost = (2 - lit) * 100 EUR/d
            measure lit = count(old.working, new.lit)
            measure any = lit >= 1
            """);

        Assert.Equal(
            ["cost", "lit", "any", "old.working", "new.working"],
            json.At("measures").EnumerateArray().Select(row => row.Text("name")));
        Near.Equal(0.75 + 0.9, json.Number("measures.lit.value"));
        Near.Equal(1 - (0.25 * 0.1), json.Number("measures.any.value"));
        Near.Equal(0.35 * 36_500, json.Number("measures.cost.value"));
        Assert.Equal("EUR/yr", json.Text("measures.cost.unit"));
    }

    [Fact]
    public void Graphs_that_nothing_uses_run_apart_and_beside_a_network()
    {
        var json = Langpipe.JsonOf(
            Models.Line + Models.Boiler + Models.Boiler.Replace("Boiler", "Other").Replace("6 /yr", "2 /yr"));

        Assert.Equal(
            ["Boiler.working", "Other.working"], json.At("measures").EnumerateArray().Select(row => row.Text("name")));
        Assert.Equal([0.75, 0.5], json.Numbers("measures", "value"));
        Near.Equal(0.257549095184, json.Number("receivers.town.unavailability"));
    }

    [Fact]
    public void The_segment_templates_can_be_wired_by_hand()
    {
        var json = Langpipe.JsonOf("""
            instance a : Main       { failure_rate = 2 /yr; repair_rate = 30 /yr }
            instance b : Transitory { failure_rate = 3 /yr; repair_rate = 20 /yr }
            instance c : Terminal   { failure_rate = 5 /yr; repair_rate = 45 /yr }
            wire a.feeds -> b.fed
            wire b.feeds -> c.fed
            measure dry = not c.feeds
            """);

        Near.Equal(0.257549095184, json.Number("measures.dry.value"), 1e-11);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("simulate")]
    public void An_endless_loop_shows_the_way_there_and_once_round(string command)
    {
        var call = Langpipe.On("""
            graph G {
              indicator go, a
              running on fall go after exponential(1 /yr) set go
              on rise go set a
              on rise a clear a
              on fall a set a
              measure m = a
            }
            """, command);

        Assert.Equal((1, "PN0560"), (call.Exit, call.Codes.Single()));
        Assert.Contains("after `set go`", call.Error);
        Assert.Contains("`clear a`", call.Error);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("simulate")]
    public void A_deadlock_shows_the_way_there(string command)
    {
        var call = Langpipe.On(Fuse, command);

        Assert.Equal((1, "PN0561"), (call.Exit, call.Codes.Single()));
        Assert.Contains("after `set warm`, then `clear whole`", call.Error);
    }

    [Fact]
    public void A_model_that_stops_still_has_values_at_given_times()
    {
        var measure = Langpipe.JsonOf(Fuse, "--at", "2 yr").At("measures.intact");

        Assert.False(measure.Has("value"));
        Near.Equal(3 * Math.Exp(-2), measure.Number("at.0.value"), 1e-12);
    }

    [Fact]
    public void Several_closed_classes_show_the_way_into_two()
    {
        var call = Langpipe.On(Models.Boiler + """
            graph Race {
              instance background : Boiler
              indicator first, second, decided, first_won
              running on fall first after exponential(1 /yr) set first
              running on fall second after exponential(1 /yr) set second
              on rise first set decided
              on rise second set decided
              indicator late
              on rise second set late
              on rise late set first_won
              on rise decided clear first_won
            }
            """);

        Assert.Equal((1, "PN0562"), (call.Exit, call.Codes.Single()));
        Assert.Contains("after `set first`, then `set second`", call.Error);
        Assert.Contains("after `set second`, then `set first`", call.Error);
    }

    [Fact]
    public void States_that_are_only_passed_through_count_for_nothing()
    {
        var json = Langpipe.JsonOf(
            Models.Boiler + Fuse + "\ninstance u : Boiler\ninstance f : Fuse\nmeasure m = u.lit and not f.whole");

        Near.Equal(0.75, json.Number("measures.m.value"));
    }

    [Theory]
    [InlineData("after exponential(mend)", "after 3 d", "PN0563", 3)]
    [InlineData("working = lit", "working = 1 / lit", "PN0564", 1)]
    public void What_a_chain_cannot_give_is_refused(string text, string replacement, string code, int exit)
    {
        var call = Langpipe.On(Models.Boiler.Replace(text, replacement));

        Assert.Equal((exit, code), (call.Exit, call.Codes.Single()));
    }

    [Fact]
    public void A_graph_model_stops_at_the_limit_of_states()
    {
        var call = Langpipe.On(Models.Boiler + "instance a, b, c, d : Boiler", "run", "--max-states", "15");

        Assert.Equal((3, "PN0550"), (call.Exit, call.Codes.Single()));
    }

    [Fact]
    public void The_report_shows_what_dependent_events_change()
    {
        var json =
            Langpipe.JsonOf(Models.Line + "dependency a -> b { failure = 0.4; repair = -0.25 }").At("dependent_events");

        Near.Equal(1 - 0.266304347826, json.Number("all_working_without"));
        Near.Equal(0.266304347826 - 0.26875, json.Number("all_working_change"), 1e-8);
        Near.Equal(1 - 0.266304347826, json.Number("receivers.town.availability_without"));
        Near.Equal((0.26875 - 0.266304347826) * 8760, json.Number("receivers.town.outage_change_h_per_yr"), 1e-8);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("simulate", "--years", "10")]
    public void The_report_says_which_figures_leave_dependent_events_out(string command, params string[] options)
    {
        const string Note = "Only the outages allow for dependent events.";

        Assert.Contains(Note, Langpipe.On(Models.Line + "dependency a -> b { repair = 1 }", command, options).Output);
        Assert.DoesNotContain(Note, Langpipe.On(Models.Line, command, options).Output);
    }

    [Fact]
    public void The_transient_runs_from_all_working_to_the_steady_state()
    {
        var json = Langpipe.JsonOf(Models.Line, "--at", "0 h", "--at", "1 s", "--at", "100 yr");

        Assert.Equal([0, 1 / 3600.0, 876_000], json.Numbers("transient", "time_h"), (a, b) =>
            Math.Abs(a - b) <= 1e-12 * a);
        Assert.Equal(1, json.Number("transient.0.receivers.town.availability"));
        Near.Equal(10 / (8760 * 3600.0), json.Number("transient.1.receivers.town.unavailability"), 1e-5);
        Near.Equal(0.257549095184, json.Number("transient.2.undelivered_share"));
    }

    [Fact]
    public void A_cut_chain_says_so_and_gives_the_probability_at_the_cut()
    {
        var json = Langpipe.JsonOf(Models.Line + "assume { simultaneous = 2 }", "--max-states", "7");

        Assert.Equal(("truncated-chain", "estimate"), (json.Text("method.name"), json.Text("method.guarantee")));
        Near.Equal(0.0102, json.Number("method.probability_at_cut"), 0.02);
    }
}
