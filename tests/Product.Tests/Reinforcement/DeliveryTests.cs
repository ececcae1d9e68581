using static LangPipe.Product.Tests.Reinforcement.ReinforceTests;

namespace LangPipe.Product.Tests.Reinforcement;

/// <summary>Links that cannot carry what paths credit them with, and ties that are normally closed.</summary>
public class DeliveryTests
{
    private const string Network = """
        pipe Iron { failure_rate = 0.01 /km/yr; repair_time = 10 h; length = 1 km; diameter = 300 mm; roughness = 120 }
        source works { head = 50 m; x = 0 m; y = 0 m }
        source wells { head = 50 m }
        segment trunk, feed : Iron
        receiver town { demand = 40 L/s; elevation = 0 m; customers = 1; x = 100 m; y = 0 m }
        junction yard { elevation = 0 m }
        connect works -- trunk -- town
        connect wells -- feed -- yard
        assume { supply = hydraulic; required_pressure = 20 m; isolation = segment; failures = independent }

        """;

    private const string Tied = """
        pipe Iron { failure_rate = 1 /km/yr; repair_time = 10 h; length = 1 km }
        source works, wells
        segment trunk : Iron
        segment spare { failure_rate = 0 /yr }
        receiver town { customers = 1 }
        valve tie { closed = true; opening_time = 2 h }
        connect works -- trunk -- town -- tie -- spare -- wells
        assume { isolation = segment; long_outage = 3 h }

        """;

    [Fact]
    public void A_link_that_is_too_narrow_gives_way_to_one_that_carries_the_town()
    {
        using var folder = new TempFolder();
        folder.Write(
            "links.csv", "node,to_node,length_m,diameter_mm,cost\nyard,town,500,20,1000\nworks,town,500,300,9000\n");
        const string Question = "import candidates from \"links.csv\"\nreinforce { budget = 9500 EUR }";

        var solved = Langpipe.In(folder, Network + Question, "run", "--format", "json").Json;
        var byPaths =
            Langpipe.In(folder, Network.Replace("= hydraulic", "= paths") + Question, "run", "--format", "json").Json;

        Assert.Equal(20, Assert.Single(StepsOf(byPaths)).Number("diameter_mm"));
        var step = Assert.Single(StepsOf(solved));
        Assert.Equal((300, 1), (step.Number("diameter_mm"), Math.Round(step.Number("delivered_share"), 3)));
    }

    [Fact]
    public void A_link_that_carries_a_part_is_credited_with_that_part()
    {
        using var folder = new TempFolder();
        folder.Write("links.csv", "node,to_node,length_m,diameter_mm,cost\nyard,town,500,100,1000\n");

        var json = Langpipe.In(
            folder, Network + "import candidates from \"links.csv\"\nreinforce { budget = 1000 EUR }", "run",
            "--format", "json").Json;

        var step = Assert.Single(StepsOf(json));
        var built = Langpipe.JsonOf(
            Network + "segment new : Iron { length = 500 m; diameter = 100 mm }\nconnect yard -- new -- town");
        Near.Equal(built.Number("summary.undelivered_share"), step.Number("undelivered_share"), 1e-4);
        Assert.InRange(step.Number("delivered_share"), 0.3, 0.8);
        Near.Equal(1 - (step.Number("undelivered_share") / json.Number("summary.undelivered_share")),
            step.Number("delivered_share"), 1e-3);
    }

    [Fact]
    public void A_tie_ends_an_outage_when_it_is_opened_and_spares_no_interruption()
    {
        var (tied, untied) = (Langpipe.JsonOf(Tied), Langpipe.JsonOf(Tied.Replace("; opening_time = 2 h", "")));

        Near.Equal((1 - Math.Exp(-0.2)) / 877, tied.Number("receivers.town.unavailability"));
        Near.Equal(
            untied.Number("receivers.town.interruptions_per_yr"), tied.Number("receivers.town.interruptions_per_yr"));
        Assert.InRange(tied.Number("summary.long_customer_minutes_lost_per_yr"), 0,
            1e-3 * untied.Number("summary.long_customer_minutes_lost_per_yr"));
        Assert.Equal("estimate", tied.Text("method.guarantee"));
    }

    [Fact]
    public void Under_hydraulics_a_tie_gives_what_it_would_give_if_it_were_open()
    {
        const string Tie = "segment new : Iron { length = 500 m; diameter = 100 mm; failure_rate = 0 /yr }\n"
            + "connect yard -- new -- tie -- town\nvalve tie ";
        double Lost(string settings) => Langpipe.JsonOf(Network + Tie + settings).Number("summary.undelivered_share");

        var (open, closed, late) = (Lost(""), Lost("{ closed = true }"), Math.Exp(-0.2));

        Assert.InRange(open / closed, 0.2, 0.7);
        Near.Equal((late * open) + ((1 - late) * closed), Lost("{ closed = true; opening_time = 2 h }"), 1e-3);
    }

    [Fact]
    public void New_links_may_be_ties_and_valves_are_chosen_with_the_ties_that_there_are()
    {
        var paths = Network.Replace("= hydraulic", "= paths");
        var link = StepsOf(Langpipe.JsonOf(
            paths + "reinforce { link_cost = 1 EUR/m; max_link_length = 100 m; opening_time = 5 h\n"
                + "budget = 100 EUR }"));
        var valve = StepsOf(Langpipe.JsonOf(
            Tied.Replace("= segment", "= valves") + "reinforce { valve_cost = 1 EUR; budget = 1 EUR }"));

        Near.Equal(600 * 0.01 * (1 - Math.Exp(-0.5)), Assert.Single(link).Number("customer_minutes_lost_per_yr"), 1e-4);
        Assert.Equal(("trunk", "town"), (Assert.Single(valve).Text("segment"), valve[0].Text("node")));
    }

    [Fact]
    public void Only_a_closed_valve_is_opened() =>
        Marked.Reports(Tied.Replace("closed = true; opening_time = 2 h", "opening_time = «2 h»"), "PN0205 closed");
}
