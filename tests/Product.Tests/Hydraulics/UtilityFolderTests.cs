using System.Text.Json;

namespace LangPipe.Product.Tests.Hydraulics;

/// <summary>An EPANET file with a GIS's valves, customers, register and log.</summary>
public class UtilityFolderTests
{
    private const string Common = """
        [OPTIONS]
        Units LPS
        [PATTERNS]
        day 0.5 1 1.5 1
        night 1.25 0.75
        [RESERVOIRS]
        R 50

        """;

    /// <summary>A ring, whose wide side is <c>P2</c>.</summary>
    private const string Network = Common + """
        [JUNCTIONS]
        A 10 6 day
        B 20 6 night
        C 14 0
        [PIPES]
        P1 R A 500 200 120
        P2 A B 1000 150 110 8
        P3 A C 800 80 100
        P4 C B 1200 80 130
        [COORDINATES]
        R 500 1000
        A 1000 1000
        B 2000 1000
        C 1000 1800

        """;

    /// <summary>The same with the valves and customers of <see cref="Layers"/>, cut and balanced by hand.</summary>
    private const string ByHand = Common + """
        [JUNCTIONS]
        A 10 2 day
        B 20 0
        C 14 0
        v1 11 0
        v2 14 0
        c1 17 3 night
        c2 25 2 day
        c3 17 5 night
        [PIPES]
        P1 R A 500 200 120
        P2a A v1 100 150 110 8
        P2b v1 v2 300 150 110
        P2c v2 c1 300 150 110
        P2d c1 B 300 150 110
        P3a A c2 200 80 100
        P3b c2 C 600 80 100
        P4a C c3 600 80 130
        P4b c3 B 600 80 130
        """;

    private const string Valves = """

        import valves from "valves.csv" { name = column("id"); x = column("x", m); y = column("y", m); snap = 1 m }
        """;

    private const string Layers = Valves + """

        import receivers from "customers.csv" {
          name = column("id"); x = column("x", m); y = column("y", m); attach = pipe; snap = 30 m
          demand = column("demand", L/s); elevation = column("height", m); customers = column("homes")
        }
        """;

    private const string Register = """

        import attributes from "mains.csv" {
          segment = column("id"); geometry = column("WKT"); snap = 5 m; coordinate_unit = 1 m; keep = ["street"]
          installed = 1970
        }
        import failures from "log.csv" {
          segment = column("id"); date = column("day"); observed_from = 2020; observed_to = 2020
        }
        """;

    private const string Customers = "id,x,y,demand,height,homes\n"
        + "c1,1700,990,3,,1\nc2,990,1200,2,25,1\nc3,1500,1400,5,,3\n";

    private const string Included = "imported_receivers = included";

    [Fact]
    public void Valves_and_customers_on_the_map_give_what_the_network_cut_by_hand_does()
    {
        var byHand = Inp.Call(ByHand, "shutdown", "P2b", "--for", "4 h", "--format", "json").Json;

        var ours = Shut("P2/2").Json;

        Assert.True(Lost(byHand) > 20);
        Near.Equal(Lost(byHand), Lost(ours), 1e-4);
        Assert.All(["A", "c1", "c2", "c3"], (string name) => Assert.Equal(
            byHand.Row("pressures", name).Figure("least_pressure_m"),
            ours.Row("pressures", name).Figure("least_pressure_m"),
            0.01));
    }

    [OracleFact]
    public void And_what_EPANET_gives_for_that()
    {
        using var folder = new TempFolder();
        string[] pipes = ["P2b"];
        var study = new { path = folder.Write("hand.inp", ByHand), InpModel.Required, hours = 4, step = 900, pipes };

        var theirs = Oracle.Ask("shutdowns.mjs", new[] { study })[0][0];

        Assert.Equal("", theirs.GetProperty("flaw").GetString());
        Near.Equal(theirs.Figure("undelivered"), Lost(Shut("P2/2").Json), 2e-3);
    }

    /// <summary>Shutting the feed loses all demand, and both patterns have a mean of 1 over four hours.</summary>
    [Theory]
    [InlineData(Included, "3,,", 12, "")]
    [InlineData("", "3,,", 12, "PN1421")]
    [InlineData("imported_receivers = added", "3,,", 22, "")]
    [InlineData(Included, "6,,", 13, "")]
    [InlineData(Included, "12,,", 19, "PN1422")]
    [InlineData(Included, ",,", 12, "")]
    public void No_demand_counts_twice(string setting, string first, double litres, string code)
    {
        var call = Shut("P1", setting, customers: Customers.Replace("3,,", first));

        Near.Equal(litres * 3.6 * 4, Lost(call.Json), 1e-6);
        Assert.Equal(code, string.Concat(call.Codes.Where(one => one.StartsWith("PN14", StringComparison.Ordinal))));
    }

    [Fact]
    public void Customers_without_a_demand_share_that_of_their_junction_by_their_homes()
    {
        var layers = Layers.Replace("demand = column(\"demand\", L/s); ", "");

        var report = Shut("P1", customers: Customers.Replace(",25,", ",,"), layers: layers).Json;

        Assert.All([("c1", 1.5), ("c2", 6), ("c3", 4.5)], ((string Name, double Litres) one) =>
            Near.Equal(one.Litres * 3.6 * 4, report.Row("pressures", one.Name).Figure("undelivered_m3"), 1e-6));
    }

    [Fact]
    public void A_control_closes_a_cut_pipe_at_one_place()
    {
        const string Control = "\n[CONTROLS]\nLINK P2 CLOSED AT TIME 1\nLINK P2 OPEN AT TIME 3\n";
        var byHand = Inp.Call(
            ByHand + Control.Replace("P2", "P2a"), "shutdown", "P1", "--for", "4 h", "--format", "json").Json;

        var ours = Shut("P1", network: Network + Control).Json;

        Assert.InRange(Lost(byHand), 100, 160);
        Near.Equal(Lost(byHand), Lost(ours), 1e-4);
    }

    [Fact]
    public void A_valve_that_is_cut_still_holds_the_pressure_of_its_own_node()
    {
        var network = Network.Replace("P2 A B 1000 150 110 8\n", "") + "[VALVES]\nV A B 150 PRV 16\n";

        var report = Shut("P4", network: network, layers: Valves, isolation: "segment").Json;

        Assert.Equal(16, report.Row("pressures", "B").Figure("least_pressure_m"), 0.01);
    }

    [Fact]
    public void A_register_is_matched_by_place_where_its_ids_are_not_the_files_and_the_log_follows_it()
    {
        // One main runs along two pipes, one bends and is named as another pipe is, and one is not in the file.
        const string Mains = """
            id,street,WKT
            long,High,"LINESTRING (500 1002, 2000 1002)"
            P4,Bow,"LINESTRING (1000 1000, 900 1400, 1000 1800)"
            far,Far,"LINESTRING (5000 5000, 5100 5000)"
            """;
        using var folder = Folder(Network, Customers);
        folder.Write("mains.csv", Mains);
        folder.Write(
            "log.csv", "id,day\nlong,2020-01-01\nlong,2020-02-01\nlong,2020-03-01\nP4,2020-04-01\nfar,2020-05-01\n");

        var call = Langpipe.In(folder, InpModel.Of("network.inp") + Register, "run", "--format", "json");

        Assert.All([("P1", 1), ("P2", 2), ("P3", 1), ("P4", 0)], ((string Name, int Failures) pipe) =>
            Assert.Equal(pipe.Failures, call.Json.Row("segments", pipe.Name).Figure("logged_failures")));
        Assert.Contains("Bow", call.Json.Row("segments", "P3").ToString());
        Assert.Contains("PN1423: no segment lies along the line of 1 row, within 5 m: `far`", call.Error);
        Assert.Contains("has no row for 1 segment: `P4`", call.Error);
    }

    private static double Lost(JsonElement report) => report.GetProperty("shutdowns")[0].Figure("undelivered_m3");

    private static TempFolder Folder(string network, string customers)
    {
        var folder = new TempFolder();
        folder.Write("network.inp", network);
        folder.Write("valves.csv", "id,x,y\nV1,1100,1000\nV2,1400,1000\n");
        folder.Write("customers.csv", customers);
        return folder;
    }

    private static Call Shut(
        string name, string setting = Included, string network = Network, string customers = Customers,
        string layers = Layers, string isolation = "valves")
    {
        using var folder = Folder(network, customers);
        var model = $"{InpModel.Of("network.inp", setting)}{layers}\nassume {{ isolation = {isolation} }}";
        return Langpipe.In(folder, model, "shutdown", name, "--for", "4 h", "--format", "json");
    }
}
