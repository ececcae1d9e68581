using System.Diagnostics;
using System.Text;
using LangPipe.Backend.Availability;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement;
using LangPipe.Backend.Runs;
using LangPipe.Model;

namespace LangPipe.Benchmarks.Planning;

/// <summary>What `reinforce` adds to a city's run, and what it gains on Wrenfield beside two other methods.</summary>
internal sealed class ReinforcementSuite : ISuite
{
    private const string Prices = "valve_cost = 3000 EUR; link_cost = 500 EUR/m; max_link_length = 150 m";
    private const int RivalTimes = 100;

    public string Name => "reinforcement";

    public void Run(Bench bench)
    {
        var town = bench.Scratch.PathOf("wrenfield.pnet");
        Bench.Time(1, "new", Repository.PathOf("examples/wrenfield"), "--output", town);
        foreach (var budget in new[] { 30_000, 100_000, 300_000 })
        {
            Rivals(budget, PlanningSuite.Compile(town, [new("valve_budget", $"{budget} EUR")]));
        }

        var city = bench.Scratch.Write("city.pnet", City(side: 110));
        var asking =
            bench.Scratch.Write("asking.pnet", $"include \"city.pnet\"\nreinforce {{ {Prices}; budget = 330000 EUR }}");
        var (with, without) = Bench.InTurns(3, Running(asking), Running(city));
        var (ratio, json) = (with.Seconds / without.Seconds, with.Json);
        Bench.Print(
            $"{json.GetProperty("segments").GetArrayLength():N0} mains, "
                + $"{json.GetProperty("reinforcement").GetProperty("steps").GetArrayLength()} steps: "
                + $"`run` with `reinforce` against without ({without.Seconds:0.0} s)",
            $"{ratio:0.00} ×",
            "≤ 3 ×",
            ratio <= 3);
    }

    private static ProcessStartInfo Running(string path) => Bench.Call("run", path, "--format", "json");

    /// <summary>Each set is solved in full. The gain is in the cost of outages, which is the goal.</summary>
    private static void Rivals(int budget, ComposedModel model)
    {
        var run = Solver.Run(model with { Strategy = null }, new SolveOptions()).Value!;
        var today = new SolvedSupply(OutageCosts.ByPaths(run.Model), run.Policy.FailureRates, run.Availability!);
        var (ours, seconds) = Bench.OnProcessor(() => new Reinforcer(today, run.Policy, new()).Run());
        var pricing = new Reinforcer(today, run.Policy, new()).Portfolio;
        var gain = ours.Steps[^1].Saved.OutageCost;
        var byRule = gain / GainOf(ValveRivals.SplitLargestZone(run.Model));
        var byGenes = gain / GainOf(ValveRivals.Genetic(pricing, budget, RivalTimes * seconds));
        var what = $"Wrenfield, {budget:N0} EUR: the gain of {gain:N0} EUR/yr ({seconds:0.00} s) against";
        Bench.Print($"{what} splitting the zone with most customers", $"{byRule:0.00} ×", "≥ 2 ×", byRule >= 2);
        Bench.Print($"{what} a genetic search with {RivalTimes} times as long", $"{byGenes:0.000} ×", "≥ 1 ×",
            byGenes >= 1 - 1e-9);

        double GainOf(int[] set)
        {
            var after =
                today.With(Array.ConvertAll(set, one => model.Reinforcement!.Candidates[one]), new()).Value!.Found;
            return run.Summary.OutageCost!.Value
                - run.Model.Customers.Zip(after.Priced).Sum(one => one.First.Benefit * one.Second);
        }
    }

    /// <summary>A grid with a third of its cross streets missing, and a valve at half the ends of its mains.</summary>
    private static string City(int side)
    {
        var random = new Random(1);
        var text =
            new StringBuilder("pipe Iron { length = 100 m; repair_time = 8 h }\nsource works\nconnect works -- n0\n");
        for (var node = 0; node < side * side; node++)
        {
            text.Append($"receiver n{node} {{ x = {(100 * (node % side)) + random.Next(40)} m; ")
                .Append($"y = {(100 * (node / side)) + random.Next(40)} m; customers = {random.Next(1, 60)} }}\n");
            AddMain(node % side > 0, node - 1, node);
            AddMain(node >= side && (node % side == 0 || random.Next(3) > 0), node - side, node);
        }

        return text.ToString();

        void AddMain(bool exists, int from, int to)
        {
            if (exists)
            {
                var name = $"m{from}_{to}";
                var rate = 0.05 * Math.Pow(20, random.NextDouble());
                text.Append($"segment {name} : Iron {{ failure_rate = {rate:0.000} /km/yr }}\n");
                var (start, end) = (Valve($"{name}a"), Valve($"{name}b"));
                text.Append($"connect n{from} -- {start}{name} -- {end}n{to}\n");
            }
        }

        string Valve(string name)
        {
            var exists = random.Next(2) == 0;
            text.Append(exists ? $"valve {name}\n" : "");
            return exists ? $"{name} -- " : "";
        }
    }
}
