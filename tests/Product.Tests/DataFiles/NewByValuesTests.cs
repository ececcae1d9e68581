using System.Text.Json;
using System.Text.RegularExpressions;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>A town gives one result, whatever its files and columns are called and whatever lies beside them.</summary>
public sealed class NewByValuesTests : IDisposable
{
    /// <summary>An inch is not quite 25 mm, and only a break with a place is counted on a piece of its main.</summary>
    private static readonly string[] Incidental = ["diameter_m", "logged_failures"];

    private readonly TempFolder folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_towns_layers_give_the_same_results_under_any_names_and_units_and_among_other_layers(int seed)
    {
        var (town, random) = (new InventedTown(seed), new Random(seed));
        Array.ForEach(town.Layers, layer => folder.Write($"plain/{layer.Name}.geojson", layer.GeoJson()));
        var (plain, said) = New("plain");

        var roads = town.Shifted("roads", 9);
        roads = new InventedLayer("roads", ["lanes"], roads.Rows.ConvertAll(row => (new object[] { 2 }, row.Corners)));
        var mains = seed % 2 == 0 ? town.Mains : InUnit(town.Mains, "diameter", 25);
        var breaks = seed % 3 == 0 ? town.Breaks : Without(town.Breaks, "main_id");
        InventedLayer[] layers =
        [
            mains, town.Valves, town.Works, town.Customers, breaks, roads, town.Points("halls", 30, 0.5, 40),
            town.Valves, breaks with { Rows = breaks.Rows[^30..] }, mains with { Rows = mains.Rows[..50] },
        ];
        foreach (var layer in layers)
        {
            folder.Write($"odd/{Word(random)}/{Word(random)}.geojson", Scrambled(layer, random).GeoJson(
                inFeet: random.Next(2) == 0));
        }

        folder.Write($"odd/{Word(random)}.csv", "a,b\n2001-01-01,3.5\n2001-01-02,4.5\n");
        var (odd, told) = New("odd");

        Assert.Equal((111, 111, 111, InventedTown.BreakCount), (plain.Network.Assets!.Count, plain.Valves.Length,
            plain.Customers.Length, plain.FailureLog!.Failures.Length));
        Assert.Equal(Content(plain), Content(odd));
        AssertSameResults();
        Assert.DoesNotContain("To check", said);
        Assert.All(["the mains, though", "breaks only", "valves only", "sources only", "customers only"], guess =>
            Assert.Contains($"is taken for {guess}", told));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_register_and_its_log_give_the_same_results_under_any_names_and_units(int seed)
    {
        var (town, random) = (new InventedTown(seed), new Random(seed));
        folder.Write("plain/mains.csv", town.Mains.Csv);
        folder.Write("plain/breaks.csv", town.Breaks.Csv);
        double[] units = [1, 1000, 0.001];
        InventedLayer[] layers =
            [InUnit(town.Mains, "length", units[seed % 3]), town.Breaks, town.Breaks, town.Customers];
        Array.ForEach(layers, layer => folder.Write($"odd/{Word(random)}.csv", Scrambled(layer, random).Csv));

        Assert.Equal(Content(New("plain").Model), Content(New("odd").Model));
        AssertSameResults();
    }

    [Fact]
    public void Feet_cannot_be_told_from_metres_and_it_says_so()
    {
        folder.Write("feet/mains.csv", InUnit(new InventedTown(1).Mains, "length", 0.3048).Csv);

        Assert.Matches("`length` is read in m, .* nothing in the file says its unit", New("feet").Output);
    }

    private static string Word(Random random) => new(random.GetItems<char>("qjzxvk", 6));

    private static InventedLayer Scrambled(InventedLayer layer, Random random)
    {
        int[] order = [.. Enumerable.Range(0, layer.Headers.Length)];
        random.Shuffle(order);
        return layer with
        {
            Headers = Array.ConvertAll(order, _ => Word(random)),
            Rows = layer.Rows.ConvertAll(row => (Array.ConvertAll(order, at => row.Cells[at]), row.Corners)),
        };
    }

    private static InventedLayer Without(InventedLayer layer, string header) => layer with
    {
        Headers = [.. layer.Headers.Except([header])],
        Rows = layer.Rows.ConvertAll(
            row => (row.Cells.Where((_, at) => layer.Headers[at] != header).ToArray(), row.Corners)),
    };

    private static InventedLayer InUnit(InventedLayer layer, string header, double unit) => layer with
    {
        Rows = layer.Rows.ConvertAll(row => (row.Cells.Select((cell, at) =>
            layer.Headers[at] == header ? Math.Round(Convert.ToDouble(cell, null) / unit, 6) : cell)
                .ToArray(), row.Corners)),
    };

    /// <summary>All that a result depends on. A nominal size is 25 mm or an inch.</summary>
    private static string[] Content(ComposedModel model) =>
    [
        .. model.Segments.Select((segment, at) => $"{model.Network.Names[at]} {segment.Length:F1} {segment.Installed} "
            + $"{model.Pipes[segment.Pipe].Name} {segment.Diameter / 0.0252:F0} {segment.Site}"),
        .. model.Network.Links.Select(link => $"{Name(model, link.From)} {Name(model, link.To)}").Order(),
        .. model.FailureLog!.Failures.Select(failure => $"{model.Network.AssetName(failure.Segment)} {failure.Time}"),
        $"{model.Kind} {model.FailureLog.Period} {(model.Strategy as ScheduleStrategy)?.Start}",
    ];

    private static string Name(ComposedModel model, int element) =>
        model.Network.Kinds[element] == ElementKind.Source ? "source" : model.Network.Names[element];

    private static IEnumerable<(string, double)> Figures(string key, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().Where(field => !Incidental.Contains(field.Name))
            .SelectMany(field => Figures($"{key}.{field.Name}", field.Value)),
        JsonValueKind.Array => json.EnumerateArray().SelectMany((item, at) => Figures($"{key}.{at}", item)),
        JsonValueKind.Number => [(key, json.GetDouble())],
        _ => [],
    };

    /// <summary>
    /// Every number of a run: the fit, the plan, and each main and customer. The searches for funding and for new
    /// valves are left out, as they are slow and choose among ties.
    /// </summary>
    private void AssertSameResults()
    {
        var (plain, odd) = (Run("plain"), Run("odd"));

        Assert.Contains(plain, figure => figure is (".schedule.goal_value", > 0));
        Assert.Equal(plain.Select(figure => figure.Key), odd.Select(figure => figure.Key));
        Assert.Empty(plain.Zip(odd).Where(both =>
            Math.Abs(both.First.Value - both.Second.Value) > 1e-9 + (1e-4 * Math.Abs(both.First.Value))).Take(3));

        List<(string Key, double Value)> Run(string name)
        {
            var text = File.ReadAllText(folder.PathOf($"{name}.pnet"));
            var path = folder.Write($"{name}-plan.pnet", Regex.Replace(text, @"\n(funding|reinforce) \{[^}]*\}", ""));
            return [.. Figures("", Langpipe.JsonOfFile(path))];
        }
    }

    private (ComposedModel Model, string Output) New(string name)
    {
        var path = folder.PathOf($"{name}.pnet");
        var output = Langpipe.Call("new", folder.PathOf(name), "--output", path).Succeeded().Output;
        return (Compilation.Of(path, new DiskFileSystem()).Model!, output);
    }
}
