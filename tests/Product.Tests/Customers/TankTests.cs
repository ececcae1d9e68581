using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Product.Tests.DataFiles;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.Customers;

/// <summary>A tank is no endless source.</summary>
public sealed class TankTests : IDisposable
{
    private const string Iron = "pipe Iron { failure_rate = 0.2 /km/yr; repair_time = 12 h }\n";

    private const string Town = Iron + """
        source works
        segment trunk, riser : Iron { length = 1 km }
        receiver town { demand = 10 L/s }
        connect works -> trunk -> town -- riser -- tower

        """;

    /// <summary>The tower holds 432 m³ above its lowest level, which is 12 h of the town's demand.</summary>
    private const string Inp = """
        [JUNCTIONS]
        town 0 10
        [RESERVOIRS]
        works 60.2
        [TANKS]
        tower 55 5 1 5 11.72646 0
        [PIPES]
        trunk works town 1000 300 130
        riser town tower 1000 300 130
        [OPTIONS]
        Units LPS
        """;

    /// <summary>The share of the time for which a kilometre is under repair.</summary>
    private const double Down = 0.2 * 12 / 8760;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // A repair of the trunk outlasts T hours with the chance e^(−T/12), and then lasts 12 hours more on average.
    [Theory]
    [InlineData("source tower { storage = 12 h }", 12)]
    [InlineData("source tower { storage = 0 h }", 0)]
    [InlineData("source tower { storage = 864 m3 }", 24)]
    [InlineData("source tower { storage = 864 m3; failure_rate = 0.01 /yr; repair_time = 1 h }", 24)]
    [InlineData("source tower, second { storage = 216 m3 }\nconnect second -- town", 12)]
    [InlineData("source tower, second { storage = 6 h }\nconnect second -- town", 6)]
    [InlineData("source tower { storage = 864 m3 }\nreceiver farm { demand = 10 L/s }\nconnect town -> farm", 12)]
    [InlineData("source tower { storage = 864 m3 }\nreceiver mill { demand = 10 L/s }\nconnect works -> mill", 24)]
    public void A_tank_lasts_for_its_storage(string tank, double hours)
    {
        var json = Langpipe.JsonOf(Town + tank);

        Near.Equal(Down * Math.Exp(-hours / 12), json.Number("receivers.town.unavailability"), 5e-3);
        Near.Equal(0.2 * Math.Exp(-hours / 12), json.Number("receivers.town.interruptions_per_yr"), 5e-3);
        Assert.Equal("estimate", json.Text("method.guarantee"));
    }

    [Fact]
    public void A_tank_in_the_zone_that_is_shut_gives_nothing()
    {
        var json = Langpipe.JsonOf(Iron + """
            source works; source tower { storage = 12 h }
            segment trunk, lane : Iron { length = 1 km }
            valve inlet, outlet
            receiver town
            connect works -> trunk -> inlet -> tower -> lane -> outlet -> town
            """);

        Near.Equal(Down * (1 + Math.Exp(-1)), json.Number("receivers.town.unavailability"), 5e-3);
    }

    [Fact]
    public void A_wait_for_a_crew_makes_a_tank_likelier_to_run_dry()
    {
        var json = Langpipe.JsonOf(
            Town + "source tower { storage = 12 h }\ncrews { count = 1; calls = 365 /yr; service_time = 12 h }");

        // At half its load one crew keeps a call waiting for as long as it then takes.
        Near.Equal(2 * Down * Math.Exp(-0.5), json.Number("receivers.town.unavailability"), 5e-3);
    }

    [Theory]
    [InlineData("source «t» { storage = 1 h }; receiver r; connect t -> r", "PN0223 no source fills `t`")]
    [InlineData(
        "source s; source t { storage = «1 m3» }; receiver r { demand = 1 kW }; connect s -> t -> r", "PN0224 12 h")]
    [InlineData("source s { flow = 1 L/s; storage = «1 h» }; receiver r; connect s -> r", "PN0205 can run dry")]
    public void A_storage_that_cannot_count_is_reported(string model, string expected) =>
        Marked.Reports(model, expected);

    [Fact]
    public void An_epanet_file_with_tanks_is_solved_by_its_hydraulics_at_twenty_psi()
    {
        var (unasked, asked) = (Epanet(""), Epanet("\nassume { supply = hydraulic; required_pressure = 20 psi }"));

        Near.Equal(Down * Math.Exp(-1), unasked.Json.Number("summary.undelivered_share"), 0.02);
        Near.Equal(
            asked.Json.Number("summary.undelivered_share"), unasked.Json.Number("summary.undelivered_share"), 1e-5);
        Assert.Contains("a receiver needs 14.1 m", unasked.Json.Notes());
        Assert.Empty(unasked.Codes);
    }

    [Theory]
    [InlineData("\nassume { supply = paths }", "", null)]
    [InlineData("", "[LEAKAGE]\ntrunk 1 1", "PN1507")]
    [InlineData("\nassume { temperature_drop = 30 K }", "", "PN1507")]
    [InlineData("\nassume { required_pressure = 20 bar }", "", null)]
    public void Without_hydraulics_its_tanks_still_run_dry(string more, string section, string? warning)
    {
        var call = Epanet(more, section);

        Near.Equal(Down * Math.Exp(-1), call.Json.Number("summary.undelivered_share"), 5e-3);
        Assert.False(call.Json.TryGetProperty("hydraulics", out _));
        Assert.Equal(warning, call.Codes.SingleOrDefault());
    }

    [Fact]
    public void A_tank_that_nothing_fills_is_named_when_hydraulics_gives_way_to_paths_and_not_before()
    {
        const string Apart =
            "[TANKS]\nlone 50 5 0 6 90 0\n[JUNCTIONS]\nfarm 0 0.01\n[PIPES]\nspur lone farm 100 100 120";

        var byPaths = Epanet("\nassume { required_pressure = 20 bar }", Apart);

        Assert.Contains("no source fills `lone`", byPaths.Json.Notes());
        Assert.DoesNotContain("no source fills", Epanet("", Apart).Json.Notes());
    }

    [Fact]
    public void Where_demands_are_no_volumes_its_tanks_empty_at_the_files_own()
    {
        var call = Epanet("\nreceiver town { demand = 3 kg/s }\nassume { supply = paths }");

        Near.Equal(Down * Math.Exp(-1), call.Json.Number("summary.undelivered_share"), 5e-3);
        Assert.Equal(["PN1524"], call.Codes);
    }

    [Theory]
    [InlineData("{ tanks = sources }", Down * Down)]
    [InlineData("{ tanks = junctions }\nassume { failures = independent }", Down)]
    public void A_model_that_says_what_its_tanks_are_keeps_its_meaning(string block, double share)
    {
        var json = Epanet(block).Json;

        Near.Equal(share, json.Number("summary.undelivered_share"), 1e-3);
        Assert.Equal("exact", json.Text("method.guarantee"));
    }

    [SharedTheory]
    [Trait("Speed", "Slow")]
    [InlineData("Net1")]
    [InlineData("Net2")]
    [InlineData("Net3")]
    [InlineData("ky4")]
    [InlineData("Net6")]
    public void A_public_network_gets_its_hydraulics_unasked(string name)
    {
        var path = Repository.PublicData($"epanet/{name}.inp").Replace('\\', '/');
        folder.Write("m.pnet", $"{Iron}import epanet from \"{path}\" : Iron");

        var model = Compilation.Of(folder.PathOf("m.pnet"), new DiskFileSystem()).Model!;

        Assert.Equal(20 * 0.70307, model.Hydraulics!.Pressures.Required, 0.01);
        Assert.True(Shutdowns.CanSolve(model));
    }

    [Theory]
    [InlineData("works", "water_towers", true)]
    [InlineData("wells", "service reservoirs", true)]
    [InlineData("reservoirs", "tanks", true)]
    [InlineData("works", "boreholes", false)]
    public void New_gives_a_layer_of_tanks_a_storage(string west, string east, bool isTank)
    {
        Layer("mains", Features.Line("a", "[500000,5500000],[501000,5500000]"),
            Features.Line("b", "[501000,5500000],[502000,5500000]"));
        Layer("customers", Features.Point("town", "[501000,5500000]"));
        Layer(west, Features.Point("w", "[500000,5500000]"));
        Layer(east, Features.Point("e", "[502000,5500000]"));
        Langpipe.Call("new", folder.PathOf("town"), "--output", folder.PathOf("town.pnet")).Succeeded();

        var json = Langpipe.JsonOfFile(folder.PathOf("town.pnet"));

        Assert.Equal(isTank ? 1 : 0, File.ReadAllText(folder.PathOf("town.pnet")).Split("storage").Length - 1);
        Assert.Equal(isTank, json.Text("method.description").Contains("until its storage is used up"));

        void Layer(string name, params string[] features) =>
            folder.Write($"town/{name}.geojson", Features.Collection(Features.Utm, features));
    }

    private Call Epanet(string more, string section = "")
    {
        folder.Write("n.inp", $"{Inp}\n{section}");
        return Langpipe.In(folder, $"{Iron}import epanet from \"n.inp\" : Iron {more}", "run", "--format", "json");
    }
}
