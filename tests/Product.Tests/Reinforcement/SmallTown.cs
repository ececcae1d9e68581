using System.Globalization;
using System.Text.Json;

namespace LangPipe.Product.Tests.Reinforcement;

/// <summary>
/// A random network that can write itself as a model, and that finds what one repair at a time costs it by brute force.
/// </summary>
internal sealed class SmallTown
{
    private const double ValvePrice = 1000;
    private const double Operability = 0.7;
    private const double RepairHours = 10;
    private const double Reach = 420;

    private readonly (int X, int Y, int Customers)[] nodes;
    private readonly List<Main> mains = [];
    private readonly double budget;
    private readonly bool hasLinks;

    public SmallTown(int seed)
    {
        var random = new Random(seed);
        nodes = [.. Enumerable.Range(0, random.Next(6, 10)).Select(node =>
            (random.Next(1000), random.Next(1000), node == 0 ? 0 : 1 + (int)Math.Pow(200, random.NextDouble())))];
        (budget, hasLinks) = (random.Next(2000, 5500), seed % 2 == 0);
        var mayStick = seed % 3 == 0 ? 3 : 0;
        for (var main = 1; main < nodes.Length + random.Next(3); main++)
        {
            var to = main < nodes.Length ? main : random.Next(1, nodes.Length);
            var isOneWay = seed % 5 == 4 && random.Next(3) == 0;
            mains.Add(new Main(
                random.Next(to), to, random.Next(50, 900), random.Next(1, 4), isOneWay)
            { Ends = [Any(), Any()] });
        }

        End Any() => random.Next(3) > 0 ? End.Open : mayStick-- > 0 ? End.Sticking : End.Valve;
    }

    private enum End
    {
        Open,
        Sticking,
        Valve,
    }

    public string Question =>
        $"reinforce {{ valve_cost = {ValvePrice} EUR * (0.8 + diameter / 500 mm); mend_cost = 400 EUR; "
        + (hasLinks ? $"link_cost = 1 EUR/m; max_link_length = {Reach} m; " : "") + $"budget = {budget} EUR }}";

    public string Text => string.Join('\n', [
        "assume { isolation = valves }",
        $"pipe Iron {{ failure_rate = 0.05 /km/yr; repair_time = {RepairHours} h }}",
        .. nodes.Select((node, at) =>
            $"{(at == 0 ? "source" : "receiver")} n{at} {{ x = {node.X} m; y = {node.Y} m"
            + (at == 0 ? " }" : $"; customers = {node.Customers} }}")),
        .. mains.SelectMany(LinesOf),
    ]) + "\n";

    /// <summary>In customers times metres of main. Every combination of valves that stick is tried.</summary>
    public double Loss()
    {
        var doubtful = mains.SelectMany(main => Enumerable.Range(0, 2).Where(end => main.Ends[end] == End.Sticking)
            .Select(end => (main.Ends, At: end))).ToList();
        if (doubtful is not [var (ends, at), ..])
        {
            return mains.Sum(main => main.Metres * CutOffBy(main));
        }

        ends[at] = End.Open;
        var stuck = Loss();
        ends[at] = End.Valve;
        var closed = Loss();
        ends[at] = End.Sticking;
        return (Operability * closed) + ((1 - Operability) * stuck);
    }

    /// <summary>Of every set of valves, mendings and links within the budget.</summary>
    public double LeastLoss()
    {
        var options = Options().ToList();
        return From(0, budget);

        double From(int first, double money)
        {
            var least = double.MaxValue;
            foreach (var (index, (price, build)) in options.Index().Skip(first).Where(one => one.Item.Price <= money))
            {
                var undo = build();
                least = Math.Min(least, From(index + 1, money - price));
                undo();
            }

            return least < double.MaxValue ? least : Loss();
        }
    }

    public void Build(JsonElement step)
    {
        int Numbered(string key) => int.Parse(step.Text(key)[1..].Split('_')[0], CultureInfo.InvariantCulture);
        switch (step.Text("kind"))
        {
            case "link":
                Lay(Numbered("node"), Numbered("to_node"));
                break;
            case "mend":
                mains[Numbered("valve")].Ends[step.Text("valve")[^1] - '0'] = End.Valve;
                break;
            default:
                mains[Numbered("segment")].Ends[mains[Numbered("segment")].From == Numbered("node") ? 0 : 1] =
                    End.Valve;
                break;
        }
    }

    private static double PriceOf(int size) => ValvePrice * (0.8 + (size / 5.0));

    private static IEnumerable<string> LinesOf(Main main, int at)
    {
        yield return $"segment s{at} : Iron {{ length = {main.Metres} m; diameter = {100 * main.Size} mm }}";
        string[][] valves = [.. main.Ends.Select((end, side) => end == End.Open ? [] : new[] { $"v{at}_{side}" })];
        foreach (var side in Enumerable.Range(0, 2).Where(side => main.Ends[side] != End.Open))
        {
            var closes = main.Ends[side] == End.Valve ? 1 : Operability;
            yield return $"valve {valves[side][0]} {{ operability = {closes} }}";
        }

        string[] chain = [$"n{main.From}", .. valves[0], $"s{at}", .. valves[1], $"n{main.To}"];
        yield return "connect " + string.Join(main.IsOneWay ? " -> " : " -- ", chain);
    }

    private IEnumerable<(double Price, Func<Action> Build)> Options()
    {
        foreach (var (main, side) in mains.SelectMany(main => new[] { (main, 0), (main, 1) }))
        {
            if (main.Ends[side] is not End.Valve and var old)
            {
                yield return (old == End.Open ? PriceOf(main.Size) : 400, () =>
                {
                    main.Ends[side] = End.Valve;
                    return () => main.Ends[side] = old;
                }
                );
            }
        }

        foreach (var (from, to) in nodes.Index()
            .SelectMany(to => Enumerable.Range(0, to.Index).Select(from => (from, to.Index)))
            .Where(pair => hasLinks && Distance(pair.from, pair.Index) <= Reach))
        {
            yield return (Distance(from, to) + (2 * PriceOf(Math.Min(WidestAt(from), WidestAt(to)))), () =>
                Lay(from, to));
        }
    }

    private int WidestAt(int node) => mains.Where(main => main.From == node || main.To == node).Max(main => main.Size);

    private double Distance(int from, int to) =>
        Math.Round(double.Hypot(nodes[from].X - nodes[to].X, nodes[from].Y - nodes[to].Y), 1);

    private Action Lay(int from, int to)
    {
        mains.Add(new Main(from, to, Distance(from, to), 1, IsOneWay: false) { Ends = [End.Valve, End.Valve] });
        return () => mains.RemoveAt(mains.Count - 1);
    }

    /// <summary>Sets of nodes are bits.</summary>
    private int CutOffBy(Main broken)
    {
        var (shut, supplied, before) = (broken.OpenEnds, 0, -1);
        for (; shut != before; mains.ForEach(main => shut |= (main.OpenEnds & shut) == 0 ? 0 : main.OpenEnds))
        {
            before = shut;
        }

        for (supplied = 1 & ~shut, before = -1; supplied != before;)
        {
            before = supplied;
            foreach (var main in mains)
            {
                var beyond = ((supplied >> main.From & 1) << main.To)
                    | (main.IsOneWay ? 0 : (supplied >> main.To & 1) << main.From);
                supplied |= ReferenceEquals(main, broken) || (main.OpenEnds & shut) != 0 ? 0 : beyond & ~shut;
            }
        }

        return nodes.Where((_, node) => (supplied >> node & 1) == 0).Sum(node => node.Customers);
    }

    private sealed record Main(int From, int To, double Metres, int Size, bool IsOneWay)
    {
        public required End[] Ends { get; init; }

        public int OpenEnds => (Ends[0] == End.Open ? 1 << From : 0) | (Ends[1] == End.Open ? 1 << To : 0);
    }
}
