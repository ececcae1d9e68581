using System.Diagnostics;

namespace LangPipe.Benchmarks.Customers;

/// <summary>
/// What capacities, weather, laws of repair and limits add to a hydraulic run of Verbier. Its data are one moment's
/// powers, which are taken for the substations' design loads and for the plants' capacities. All else is assumed.
/// </summary>
internal sealed class HeatingSuite : ISuite
{
    private const int Runs = 5;
    private const double MostTimes = 5;

    public string Name => "heating";

    public void Run(Bench bench)
    {
        if (!Repository.HasPublicData)
        {
            Bench.Print("Verbier", "skipped: the public data is absent");
            return;
        }

        WritePowers(bench, "substations", node: 1);
        WritePowers(bench, "heating_stations", node: 2);
        bench.Scratch.Write("climate.csv", "outdoor,hours\n" + string.Concat(Enumerable.Range(-18, 33)
            .Select(outdoor => $"{outdoor},{Math.Round(400 * Math.Exp(-Math.Pow((outdoor - 2) / 9.0, 2))) + 1}\n")));
        var plain = ModelOf("12 h", "", """demand = column("power", W)""");
        var full = ModelOf(
            "fixed(6 h + 60 h * diameter / 1 m)",
            """capacity = column("power", W); failure_rate = 0.5 /yr; repair_time = lognormal(mean: 24 h, spread: 1)""",
            """design_load = column("power", W); cooling_time = 40 h; min_no_long_interruption = 0.9""") + """
            import climate from "climate.csv" { temperature = column("outdoor", degC); duration = column("hours", h) }
            assume { season = 260 d; indoor = 20 degC; lowest_indoor = 12 degC }
            """;

        var (before, after) = Bench.InTurns(Runs, Call("plain", plain), Call("full", full));

        var ratio = after.Seconds / before.Seconds;
        Bench.Print(
            "Verbier with capacities, a climate and limits, against hydraulics alone",
            $"{after.Seconds:0.00} s against {before.Seconds:0.00} s, {ratio:0.0} times",
            $"at most {MostTimes} times",
            ratio <= MostTimes);
        var main = after.Json.GetProperty("plants")[0];
        Bench.Print(
            "The loss of its main plant",
            $"{main.GetProperty("short_kw").GetDouble():N0} kW short, at "
                + $"{main.GetProperty("receivers_short").GetDouble()} substations");

        ProcessStartInfo Call(string name, string model) =>
            Bench.Call("run", bench.Scratch.Write($"{name}.pnet", model), "--format", "json");
    }

    private static void WritePowers(Bench bench, string table, int node)
    {
        var rows = File.ReadAllLines(Repository.PublicData("verbier/power.csv"));
        var powers = rows[0].Split(',').Zip(rows[1].Split(',')).ToDictionary();
        bench.Scratch.Write($"{table}.csv", "id,node,power\n" + string.Concat(
            File.ReadLines(Repository.PublicData($"verbier/{table}.csv")).Skip(1).Select(line => line.Split(','))
                .Select(cells => $"{cells[0]},{cells[node]},{powers[cells[0]]}\n")));
    }

    private static string ModelOf(string repair, string plants, string substations) => $$"""
        pipe Preinsulated { failure_rate = 0.1 /km/yr; repair_time = {{repair}} }
        import segments from "{{Repository.PublicData("verbier/pipes.csv").Replace('\\', '/')}}" : Preinsulated {
          where = column("is_supply") == "True"; name = column("pipe_id"); length = column("length", m)
          from = column("inlet_node"); to = column("outlet_node")
          diameter = column("d_int", m); roughness = column("roughness", mm)
        }
        import sources from "heating_stations.csv" {
          name = column("id"); at = column("node"); head = 3 bar
          {{plants}}
        }
        import receivers from "substations.csv" { name = column("id"); at = column("node"); {{substations}} }
        assume { supply = hydraulic; temperature_drop = 25 K; required_pressure = 0.5 bar }

        """;
}
