using System.Text.Json.Nodes;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>A table whose rows may have shapes: one corner for a point, and two for a line.</summary>
internal sealed record InventedLayer(
    string Name, string[] Headers, List<(object[] Cells, (double X, double Y)[] Corners)> Rows)
{
    public string Csv => string.Concat(Rows.Select(row => row.Cells).Prepend(Headers)
        .Select(cells => FormattableString.Invariant($"{string.Join(',', cells)}\n")));

    /// <summary>On Long Island's grid, which has a form in metres and one in feet.</summary>
    public string GeoJson(bool inFeet = false)
    {
        var scale = inFeet ? 3937.0 / 1200 : 1;
        return Features.Collection(inFeet ? "EPSG:2263" : "EPSG:32118", [.. Rows.Select(row => new JsonObject
        {
            ["type"] = "Feature",
            ["properties"] = new JsonObject(
                Headers.Zip(row.Cells, (header, cell) => KeyValuePair.Create(header, (JsonNode?)$"{cell}"))),
            ["geometry"] = row.Corners is [] ? null : new JsonObject
            {
                ["type"] = row.Corners is [_] ? "Point" : "LineString",
                ["coordinates"] = row.Corners is [var only]
                    ? Place(only)
                    : new JsonArray([.. row.Corners.Select(Place)]),
            },
        }.ToJsonString())]);

        JsonNode Place((double X, double Y) at) => new JsonArray(scale * at.X, scale * at.Y);
    }
}

/// <summary>A grid of streets with its mains, valves, customers, works and twenty years of breaks.</summary>
internal sealed class InventedTown
{
    public const int Side = 8;
    public const int BreakCount = 120;

    private static readonly string[] Streets = ["Mill", "Oak", "Forge", "Kiln", "Ash", "Dock", "Elm", "Moor"];

    public InventedTown(int seed)
    {
        var random = new Random(seed);
        var corners = Enumerable.Range(0, Side * Side).Select(node => (
            X: 310_000 + (120 * (node % Side)) + (70 * random.NextDouble()),
            Y: 60_000 + (120 * (node / Side)) + (70 * random.NextDouble()))).ToArray();
        var lines = corners.Index().SelectMany(node => new[] { node.Index % Side < Side - 1 ? 1 : corners.Length, Side }
            .Where(step => node.Index + step < corners.Length)
            .Select(step => new[] { node.Item, corners[node.Index + step] })).ToList();
        Mains = new("mains", ["asset_id", "status", "material", "diameter", "installed", "street", "length"],
            [.. lines.Select((line, at) =>
        {
            var year = random.Next(1930, 2000);
            object[] cells =
            [
                700_000 + (13 * at), at == 40 ? "Abandoned" : "Active", year < 1965 ? "CI" : year < 1985 ? "DI" : "PVC",
                50 * random.Next(2, 7), year, $"{Streets[at % Streets.Length]} Road",
                Math.Round(double.Hypot(line[1].X - line[0].X, line[1].Y - line[0].Y), 1),
            ];
            return (cells, line);
        })]);
        var laid = Mains.Rows.Where((_, at) => at != 40).ToList();
        Valves = new("valves", ["valve_id"],
            [.. laid.Select((main, at) => (new object[] { $"V{at}" }, Along(main.Corners, 0.1, 0)))]);
        Works = new("works", ["name"], [(["Hill"], [corners[0]])]);
        Customers = new("customers", ["account"],
            [.. laid.Select((main, at) => (new object[] { $"C{at}" }, Along(main.Corners, 0.5, 12)))]);
        Breaks = new("breaks", ["job", "date", "main_id"], [.. Enumerable.Range(0, BreakCount).Select(at =>
        {
            var main = laid[random.Next(laid.Count)];
            var day = new DateOnly(2001, 1, 10).AddDays((61 * at) + random.Next(20));
            return (new object[] { 5000 + at, $"{day:yyyy-MM-dd}", main.Cells[0] }, Along(main.Corners, 0.6, 3));
        })]);
    }

    public InventedLayer Mains { get; }

    public InventedLayer Valves { get; }

    public InventedLayer Works { get; }

    public InventedLayer Customers { get; }

    public InventedLayer Breaks { get; }

    public InventedLayer[] Layers => [Mains, Valves, Works, Customers, Breaks];

    public static (double X, double Y)[] Along((double X, double Y)[] line, double share, double aside)
    {
        var (east, north) = (line[1].X - line[0].X, line[1].Y - line[0].Y);
        var step = aside / double.Hypot(east, north);
        return [(line[0].X + (share * east) - (step * north), line[0].Y + (share * north) + (step * east))];
    }

    /// <summary>Points beside or on every so many mains.</summary>
    public InventedLayer Points(string name, int every, double share, double aside) => new(name, ["label"],
        [.. Mains.Rows.Where((_, at) => at % every == 1)
            .Select((main, at) => (new object[] { $"{name}{at}" }, Along(main.Corners, share, aside)))]);

    /// <summary>The mains' own lines and cells, so many metres to the north-east.</summary>
    public InventedLayer Shifted(string name, double metres) => Mains with
    {
        Name = name,
        Rows = [.. Mains.Rows.Select(row =>
            (row.Cells, row.Corners.Select(at => (at.X + metres, at.Y + metres)).ToArray()))],
    };
}
