using System.Text;

namespace LangPipe.Benchmarks.Stationary;

/// <summary>
/// An invented district heating town as CSV files: one plant, and lines that branch into ever smaller ones down to a
/// service pipe for each building. Lengths, materials and loads vary, and the same size always gives the same town.
/// </summary>
internal sealed class Town
{
    private const string Pipes = """
        assume { value_of_supply = 1.5 EUR/kWh; season = 240 d }

        pipe Steel { repair_time = 16 h; replacement_time = 0.1 h/m }
        pipe TrunkA : Steel { lifetime = weibull(shape: 3.9, scale: 42 yr, per: 100 m); repair_time = 30 h }
        pipe TrunkB : Steel { lifetime = weibull(shape: 4.6, scale: 36 yr, per: 100 m); repair_time = 26 h }
        pipe StreetA : Steel { lifetime = weibull(shape: 5.2, scale: 25 yr, per: 100 m); repair_time = 19 h }
        pipe StreetB : Steel { lifetime = weibull(shape: 3.2, scale: 38 yr, per: 100 m) }
        pipe ServiceA : Steel { lifetime = weibull(shape: 6.5, scale: 22 yr, per: 100 m); repair_time = 12 h }
        pipe ServiceB : Steel { lifetime = weibull(shape: 2.7, scale: 30 yr, per: 100 m); repair_time = 9 h }
        """;

    private readonly Random random = new(1);
    private readonly StringBuilder segments = new("Pipe,From,To,Length,Type,Repair,Replacement\n");
    private readonly StringBuilder buildings = new("Building,Load\n");
    private readonly TempFolder folder;
    private readonly string name;
    private int count;

    public Town(TempFolder folder, int segmentCount)
    {
        (this.folder, name) = (folder, $"town{segmentCount}");
        var pending = new Stack<(string From, int Size)>([("plant", segmentCount)]);
        while (pending.TryPop(out var branch))
        {
            Lay(branch.From, branch.Size, pending);
        }

        folder.Write($"{name}-pipes.csv", segments.ToString());
        folder.Write($"{name}-buildings.csv", buildings.ToString());
    }

    /// <summary>
    /// Writes a model of the town that ends with some declarations, such as a strategy, and gives its path.
    /// </summary>
    public string Model(string variant, string declarations, string ofEachBuilding = "") =>
        folder.Write($"{name}-{variant}.pnet", $$"""
            network "{{name}}"
            {{Pipes}}
            source plant
            import segments from "{{name}}-pipes.csv" {
              name = column("Pipe"); from = column("From"); to = column("To"); length = column("Length", m)
              pipe = column("Type")
              repair_cost = column("Repair", EUR); replacement_cost = column("Replacement", EUR/m)
            }
            import receivers from "{{name}}-buildings.csv" {
              name = column("Building"); demand = column("Load", kW)
              {{ofEachBuilding}}
            }
            {{declarations}}
            """);

    /// <summary>A line with a branch at each junction, or a single service pipe.</summary>
    private void Lay(string from, int size, Stack<(string, int)> pending)
    {
        if (size == 1)
        {
            buildings.Append($"{AddSegment(from, size)},{Spread(random.Next(20) == 0 ? 120 : 6, 0.6):F2}\n");
            return;
        }

        var junctions = Math.Min(random.Next(6, 20), size / 2);
        var weights = Enumerable.Range(0, junctions).Select(_ => Spread(1, 0.8)).ToList();
        var (spare, weightLeft) = (size - (2 * junctions), weights.Sum());
        foreach (var (index, weight) in weights.Index())
        {
            var extra = index == junctions - 1 ? spare : (int)(spare * weight / weightLeft);
            from = AddSegment(from, spare + (2 * (junctions - index)));
            pending.Push((from, 1 + extra));
            (spare, weightLeft) = (spare - extra, weightLeft - weight);
        }
    }

    /// <summary>Its size and prices follow the number of segments that it feeds. Gives the node at its end.</summary>
    private string AddSegment(string from, int fed)
    {
        var (kind, length, price) =
            fed switch { 1 => ("Service", 14, 250), < 500 => ("Street", 40, 450), _ => ("Trunk", 150, 1100) };
        var (to, material) = ($"n{++count}", random.Next(2) == 0 ? 'A' : 'B');
        segments.Append($"p{count},{from},{to},{Spread(length, 0.5):F1},{kind}{material},")
            .Append($"{Spread(14 * price, 0.25):F0},{Spread(price, 0.2):F0}\n");
        return to;
    }

    /// <summary>Log-normal about a median.</summary>
    private double Spread(double median, double sigma) => median * Math.Exp(
        sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));
}
