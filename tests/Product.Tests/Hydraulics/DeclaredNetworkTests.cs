using System.Text.Json;

namespace LangPipe.Product.Tests.Hydraulics;

public class DeclaredNetworkTests
{
    /// <summary>With the wide pipe shut, all must pass the narrow one.</summary>
    private const string Ring = """
        pipe P { failure_rate = 1 /yr; repair_time = 8 h; length = 1 km; roughness = 120 }
        source works { head = 40 m }
        segment wide : P { diameter = 300 mm }
        segment narrow : P { diameter = 80 mm }
        receiver town { demand = 10 L/s; elevation = 10 m }
        connect works -- wide -- town
        connect works -- narrow -- town
        assume { supply = hydraulic; required_pressure = 20 m }
        """;

    /// <summary>
    /// The share of 10 L/s at which the narrow pipe, so many times over, and Wagner's law use up a head.
    /// </summary>
    public static double ShareThroughNarrow(double head, double required, int pipes = 1) =>
        MathNet.Numerics.FindRoots.OfFunction(
            share => head - (pipes * Headloss.HazenWilliams(
                10 * share, 1000, 0.08, 120)) - (required * share * share), 0, 1);

    [Theory]
    [InlineData("", "")]
    [InlineData("connect works -- narrow -- town", "connect town -- narrow\nconnect works -- narrow")]
    [InlineData("connect works -- narrow -- town", "connect works -> narrow -> town")]
    [InlineData("head = 40 m", "head = 98.0665 kPa; elevation = 30 m")]
    [InlineData("= 20 m", "= 1.96133 bar")]
    [InlineData("10 L/s", "10 kg/s")]
    public void A_ring_backs_up_only_what_it_can_carry(string part, string instead) => Near.Equal(
        36 * (1 - ShareThroughNarrow(30, 20)),
        Shut(part == "" ? Ring : Ring.Replace(part, instead), "wide").Figure("undelivered_m3"),
        1e-3);

    [Theory]
    [InlineData("works -- narrow -- town", "town -> narrow -> works")]
    [InlineData("diameter = 80 mm", "diameter = 80 mm; closed = true")]
    public void Nothing_passes_against_an_arrow_or_through_what_is_closed(string part, string instead) =>
        Assert.Equal(36, Shut(Ring.Replace(part, instead), "wide").Figure("undelivered_m3"), 1e-6);

    [Fact]
    public void A_receiver_may_need_a_pressure_of_its_own() => Near.Equal(
        36 * (1 - ShareThroughNarrow(30, 28)),
        Shut(Ring.Replace("elevation = 10 m", "elevation = 10 m; required_pressure = 28 m"), "wide")
            .Figure("undelivered_m3"),
        1e-3);

    [Fact]
    public void Heat_becomes_a_flow_the_return_loses_as_much_and_the_ground_does_not_count()
    {
        // 10 L/s at 978 kg/m³, 4.19 kJ/(kg·K) and 30 K.
        const double Kilowatts = 0.01 * 978 * 4.19 * 30;
        var heating = Ring.Replace("10 L/s", $"{Kilowatts} kW").Replace("= 20 m", "= 20 m; temperature_drop = 30 K");

        Near.Equal(Kilowatts * (1 - ShareThroughNarrow(40, 20, pipes: 2)),
            Shut(heating, "wide").Figure("undelivered_kwh"), 1e-3);
    }

    [Fact]
    public void A_declared_pipe_and_the_models_own_figures_join_an_imported_network()
    {
        using var folder = new TempFolder();
        folder.Write(
            "n.inp", "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 99\n[JUNCTIONS]\nJ 10 5\n[PIPES]\nwide R J 1000 300 120\n");
        var model = InpModel.Of("n.inp").Replace("= 14 m", "= 20 m; demand_factor = 0.5") + """

            source R { head = 40 m }
            receiver J { demand = 20 L/s }
            segment narrow : P { length = 1 km; diameter = 80 mm; roughness = 120 }
            connect R -- narrow -- J
            """;

        var report = Langpipe.In(folder, model, "shutdown", "wide", "--for", "1 h", "--format", "json").Json;

        Near.Equal(
            36 * (1 - ShareThroughNarrow(30, 20)), report.Row("shutdowns", "wide").Figure("undelivered_m3"), 1e-3);
    }

    [Fact]
    public void In_a_run_the_ring_is_out_for_the_share_that_it_cannot_carry()
    {
        var down = 8.0 / (8760 + 8);

        var town = Langpipe.JsonOf(Ring).Row("receivers", "town");

        Near.Equal((down * down) + (down * (1 - down) * (1 - ShareThroughNarrow(30, 20))),
            town.Figure("unavailability"), 0.005);
    }

    /// <summary>The assumptions are those of the example in docs/methods/hydraulics.md.</summary>
    [SharedFact]
    public void Verbier_backs_up_less_than_its_rings_promise()
    {
        using var folder = new TempFolder();
        var powers =
            File.ReadAllLines(Repository.PublicData("verbier/power.csv")).Select(line => line.Split(',')).ToArray();
        var demands = powers[0].Zip(powers[1]).ToDictionary();
        folder.Write("substations.csv", "sub_id,node,power\n" + string.Concat(
            File.ReadLines(Repository.PublicData("verbier/substations.csv")).Skip(1).Select(line => line.Split(','))
                .Select(cells => $"{cells[0]},{cells[1]},{demands[cells[0]]}\n")));
        var model = $$"""
            pipe Preinsulated { failure_rate = 0.1 /km/yr; repair_time = 12 h }
            import segments from "{{Repository.PublicData("verbier/pipes.csv")}}" : Preinsulated {
              where = column("is_supply") == "True"; name = column("pipe_id"); length = column("length", m)
              from = column("inlet_node"); to = column("outlet_node")
              diameter = column("d_int", m); roughness = column("roughness", mm)
            }
            import sources from "{{Repository.PublicData("verbier/heating_stations.csv")}}" {
              name = column("hs_id"); at = column("outlet_node"); head = 3 bar
            }
            import receivers from "substations.csv" {
              name = column("sub_id"); at = column("node"); demand = column("power", W)
            }
            assume { supply = hydraulic; temperature_drop = 25 K; required_pressure = 0.5 bar; demand_factor = 2 }
            """;

        var hydraulics = Langpipe.In(folder, model, "run", "--format", "json").Json.GetProperty("hydraulics");

        Assert.Empty(hydraulics.GetProperty("short_when_intact").EnumerateArray());
        Assert.Empty(hydraulics.GetProperty("unsolved").EnumerateArray());
        Assert.True(hydraulics.Figure("undelivered_share") > 1.1 * hydraulics.Figure("undelivered_share_by_paths"));
    }

    private static JsonElement Shut(string model, string name) =>
        Langpipe.On(model, "shutdown", name, "--for", "1 h", "--format", "json").Json.Row("shutdowns", name);
}
