using System.Globalization;

namespace LangPipe.Benchmarks.Meshes;

/// <summary>
/// An invented city as a utility's folder: a street grid with trunk mains, valves at half the ends of its mains, two
/// customers to a main, a tenth of them with tanks, and a log of breaks. It grew outwards from its centre.
/// </summary>
/// <param name="Mains">How many.</param>
/// <param name="Seed">Of all that is drawn.</param>
/// <param name="Aspect">Its width over its height.</param>
/// <param name="MainsPerCorner">1 is a tree, and 2 a full grid.</param>
internal sealed record MeshedCity(int Mains, int Seed = 1, double Aspect = 1, double MainsPerCorner = 1.45)
{
    private const double Block = 110;

    /// <summary>The failures a kilometre and year are those at 50 years of age.</summary>
    private static readonly (int Until, string Material, double Rate, double Shape)[] Eras =
        [(1962, "CI", 0.17, 3.2), (1974, "AC", 0.45, 3.4), (1993, "DI", 0.28, 2.6), (2025, "PE", 0.07, 1)];

    private int Height => (int)Math.Round(Math.Sqrt(Mains / MainsPerCorner / Aspect));

    private int Width => (int)Math.Round(Mains / MainsPerCorner / Height);

    /// <summary>Writes the folder, and gives the model that <c>new</c> writes for it.</summary>
    public string Write(TempFolder scratch)
    {
        var random = new Random(Seed);
        List<string> mains = [], valves = [], customers = [], breaks = [];
        var streets = new Dictionary<string, (int Laid, double Frailty)>();
        foreach (var (id, (from, to)) in Lay(random).Index())
        {
            var street = from.Y == to.Y ? $"Street {from.Y}-{from.X / 4}" : $"Avenue {from.X}-{from.Y / 4}";
            var far = double.Hypot(((double)from.X / Width) - 0.5, ((double)from.Y / Height) - 0.5) / 0.7;
            streets.TryAdd(street, (
                Math.Min(2021, (int)(1918 + (100 * Math.Pow(far, 1.2))) + random.Next(-15, 16)),
                -Math.Log(random.NextDouble() * random.NextDouble()) / 2));
            var (laid, frailty) = streets[street];
            var (_, material, rate, shape) = Eras.First(era => laid <= era.Until);
            mains.Add(Feature("LineString", $"[{At(0)},{At(1)}]",
                $$"""{"ASSET_ID":"WM-{{id}}","MATERIAL":"{{material}}","LAID":{{laid}},"STREET":"{{street}}"}"""));
            valves.AddRange(((double[])[0.04, 0.96]).Where(_ => random.Next(2) == 0).Select(along =>
                Feature("Point", At(along), $$"""{"VALVE_ID":"V-{{valves.Count}}"}""")));
            for (var side = -12; side <= 12; side += 24)
            {
                var (homes, tank) = (random.Next(2, 16), random.Next(10) == 0 ? $"{2 << random.Next(4)}" : "null");
                customers.Add(Feature("Point", At(0.2 + (0.6 * random.NextDouble()), side),
                    $$"""{"Account":"C-{{customers.Count}}","Households":{{homes}},"Demand [l/d]":{{350 * homes}},"""
                    + $$""" "Tank [h]":{{tank}}}"""));
            }

            for (var year = Math.Max(2000, laid + 1); year < 2026; year++)
            {
                var expected = frailty * rate * Math.Pow((year - laid) / 50.0, shape - 1) * Block / 1000;
                for (var time = Wait(expected); time < 1; time += Wait(expected))
                {
                    var day = new DateOnly(year, 1, 1).AddDays((int)(365 * time));
                    breaks.Add(Feature("Point", At(0.1 + (0.8 * random.NextDouble()), 2),
                        $$"""{"Date":"{{day:O}}","Repair time [h]":{{random.Next(3, 12)}}}"""));
                }
            }

            string At(double along, double aside = 0) => Place(
                double.Lerp(from.X, to.X, along) + (aside * (to.Y - from.Y) / Block),
                double.Lerp(from.Y, to.Y, along) + (aside * (to.X - from.X) / Block));
        }

        var name = $"city-{Mains}-{Seed}";
        var works = Corners().Where(at => at is { X: var x, Y: var y } && x % 40 == 5 && y % 40 == 5)
            .Append((X: ((Width - 6) / 10 * 10) + 5, Y: ((Height - 6) / 10 * 10) + 5)).Distinct()
            .Select((at, id) => Feature("Point", Place(at.X, at.Y), $$"""{"name":"Works {{id}}"}"""));
        var folder = Path.GetDirectoryName(Layer("mains", mains))!;
        _ = (Layer("valves", valves), Layer("customers", customers), Layer("breaks", breaks), Layer("works", works));
        Bench.Time(1, "new", folder, "--output", $"{folder}.pnet");
        return $"{folder}.pnet";

        double Wait(double rate) => -Math.Log(1 - random.NextDouble()) / rate;

        string Layer(string layer, IEnumerable<string> features) => scratch.Write(
            $"{name}/{layer}.geojson",
            """{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:25832"}},"features":["""
            + string.Join(",\n", features) + "]}");
    }

    private static string Place(double x, double y) =>
        string.Create(CultureInfo.InvariantCulture, $"[{440_000 + (Block * x):0.00},{5_500_000 + (Block * y):0.00}]");

    private static string Feature(string type, string coordinates, string properties) =>
        $$"""{"type":"Feature","geometry":{"type":"{{type}}","coordinates":{{coordinates}}},"properties":"""
        + properties + "}";

    private IEnumerable<(int X, int Y)> Corners() =>
        from x in Enumerable.Range(0, Width) from y in Enumerable.Range(0, Height) select (x, y);

    /// <summary>
    /// Every tenth street, then a random tree that reaches the rest, and then as many loops as are left.
    /// </summary>
    private ((int X, int Y) From, (int X, int Y) To)[] Lay(Random random)
    {
        ((int X, int Y) From, (int X, int Y) To)[] all =
        [
            .. Corners().SelectMany(at => new[] { (at, To: (X: at.X + 1, at.Y)), (at, To: (X: at.X, Y: at.Y + 1)) })
                .Where(main => main.To.X < Width && main.To.Y < Height),
        ];
        random.Shuffle(all);
        var joined = Enumerable.Range(0, Width * Height).ToArray();
        var isNeeded = all.OrderByDescending(IsTrunk).ToLookup(main => Join(main.From, main.To) || IsTrunk(main));
        return [.. isNeeded[true].Concat(isNeeded[false].Take(Mains - isNeeded[true].Count())).Order()];

        static bool IsTrunk(((int X, int Y) From, (int X, int Y) To) main) =>
            (main.From.Y == main.To.Y ? main.From.Y : main.From.X) % 10 == 5;

        bool Join((int X, int Y) first, (int X, int Y) second)
        {
            var (one, other) = (Root((first.X * Height) + first.Y), Root((second.X * Height) + second.Y));
            joined[one] = other;
            return one != other;
        }

        int Root(int corner)
        {
            while (joined[corner] != corner)
            {
                corner = joined[corner] = joined[joined[corner]];
            }

            return corner;
        }
    }
}
