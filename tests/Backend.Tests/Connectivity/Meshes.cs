using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Tests.Connectivity;

internal static class Meshes
{
    /// <summary>
    /// A network with one-way links, closed things, several sources, segments that touch three things and valves
    /// of every kind, under either isolation, and with all its customers as one group and every other one as another.
    /// </summary>
    public static ComposedModel Random(int seed, int mostNodes = 7, int mostFallible = 9)
    {
        var random = new Random(seed);
        var sketch = new ModelSketch();
        var nodes = Enumerable.Range(0, random.Next(3, mostNodes + 1)).Select(node => $"n{node}").ToArray();
        foreach (var (index, node) in nodes.Index())
        {
            _ = index == 0 || (index > 1 && random.Next(6) == 0) ? sketch.Source(node)
                : index == 1 || random.Next(3) > 0 ? sketch.Receiver(node) : sketch.Junction(node);
        }

        var (oneWay, valves, fallible) = (random.Next(3) * 0.2, random.Next(3) * 0.45, 0);
        for (var pipe = 0; pipe < nodes.Length + 5; pipe++)
        {
            var from = pipe + 1 < nodes.Length ? nodes[random.Next(pipe + 1)] : Any(nodes);
            var to = pipe + 1 < nodes.Length ? nodes[pipe + 1] : Any(nodes);
            var (failure, repair) = RatesOf(0.85 - (valves / 3));
            sketch.Segment($"s{pipe}", failure, repair, closed: random.Next(15) == 0);
            string[] chain =
                [from, .. Valve($"a{pipe}"), $"s{pipe}", .. Valve($"b{pipe}"), .. Valve($"c{pipe}", 0.1), to];
            _ = random.NextDouble() < oneWay ? sketch.OneWay(chain) : sketch.BothWays(chain);
            _ = random.Next(10) == 0 ? sketch.BothWays(Any(chain[1..^1]), Any(nodes)) : sketch;
        }

        var isolation = valves > 0 && random.Next(4) > 0 ? IsolationMode.Valves : IsolationMode.Segment;
        var model = sketch.Build(
            new Assumptions { Isolation = isolation, Season = 0.6 },
            random.Next(5) == 0 ? NetworkKind.Collecting : NetworkKind.Distribution);
        var all = Enumerable.Range(0, model.Customers.Length).ToArray();
        return model with { Groups = [new("all", all), new("some", [.. all.Where(customer => customer % 2 == 0)])] };

        string Any(string[] names) => names[random.Next(names.Length)];

        (double, double) RatesOf(double share) => random.NextDouble() < share && fallible++ < mostFallible
            ? (random.Next(12) == 0 ? 0 : 0.1 + random.NextDouble(), Math.Pow(10, (3 * random.NextDouble()) - 0.7))
            : (0, 0);

        string[] Valve(string name, double share = 1)
        {
            if (random.NextDouble() >= valves * share)
            {
                return [];
            }

            var (failure, repair) = RatesOf(0.2);
            sketch.Valve(name, new Valve(failure, repair, 0, Leaks: random.Next(3) > 0), closed: random.Next(20) == 0);
            return [name];
        }
    }

    /// <summary>A square of nodes, fed at one of them; every other node is a receiver, row by row.</summary>
    public static ComposedModel Grid(int side, double failureRate, double repairRate, int source = 0)
    {
        var sketch = new ModelSketch();
        for (var node = 0; node < side * side; node++)
        {
            _ = node == source ? sketch.Source($"n{node}") : sketch.Receiver($"n{node}");
            foreach (var other in new[] { node % side > 0 ? node - 1 : -1, node - side }.Where(other => other >= 0))
            {
                sketch.Segment($"s{other}-{node}", failureRate, repairRate).BothWays(
                    $"n{other}", $"s{other}-{node}", $"n{node}");
            }
        }

        return sketch.Build();
    }
}
