using System.Globalization;
using System.Text;

namespace LangPipe.Tests;

/// <summary>A register of sewers whose true grades are known, and camera surveys of them from 2000 to 2025.</summary>
internal sealed class InventedSewers
{
    public const string Model = """
        pipe Sewer { time_in_grade = fitted; replacement_cost = 900 EUR/m }
        pipe Clay : Sewer
        pipe Concrete : Sewer
        import segments from "sewers.csv" {
          name = column("id"); pipe = column("material"); installed = column("laid"); length = column("length", m)
          keep = ["soil", "depth"]
        }
        import inspections from "surveys.csv" {
          segment = column("sewer"); date = column("date"); grade = column("grade")
        }
        assume { year = 2026; grades = ["1", "2", "3", "4", "5"]; bad_grade = "4" }

        """;

    private readonly StringBuilder sewers = new("id,material,laid,length,soil,depth\n");
    private readonly StringBuilder surveys = new("sewer,date,grade\n");
    private readonly List<(int Length, double TurnsBad)> truth = [];

    /// <param name="count">Of sewers. Two in five are never surveyed, and one in five twice.</param>
    /// <param name="seed">Settles the mean times too.</param>
    /// <param name="misread">The share of the surveys that are a grade out.</param>
    /// <param name="paceInPeat">Half of the sewers lie in peat, and go down that many times as fast.</param>
    public InventedSewers(int count, int seed, double misread = 0, double paceInPeat = 1)
    {
        var random = new Random(seed);
        double[] Near(params double[] means) => [.. means.Select(mean => mean * (0.8 + (0.45 * random.NextDouble())))];
        Stays = new() { ["Clay"] = Near(25, 20, 15, 12), ["Concrete"] = Near(35, 25, 20, 15) };
        for (var sewer = 0; sewer < count; sewer++)
        {
            var (material, soil) = (random.Next(2) == 0 ? "Clay" : "Concrete", random.Next(2) == 0 ? "peat" : "sand");
            var (laid, length) = (random.Next(1925, 2015), random.Next(20, 90));
            double time = laid;
            var steps = Array.ConvertAll(Stays[material], mean =>
                time -= mean / (soil == "peat" ? paceInPeat : 1) * Math.Log(1 - random.NextDouble()));
            truth.Add((length, steps[2]));
            sewers.Append(
                CultureInfo.InvariantCulture,
                $"S{sewer},{material},{laid}-01-01,{length},{soil},{random.Next(100, 500)}\n");
            var days = Enumerable.Range(0, random.Next(5) / 2)
                .Select(_ => new DateOnly(2000, 1, 1).AddDays(random.Next(26 * 365))).Where(day => day.Year > laid);
            foreach (var day in days)
            {
                var grade = 1 + steps.Count(step => step <= day.Year + ((day.DayOfYear - 1) / 365.25));
                var error = random.NextDouble() < misread ? (2 * random.Next(2)) - 1 : 0;
                surveys.Append(
                    CultureInfo.InvariantCulture, $"S{sewer},{day:yyyy-MM-dd},{Math.Clamp(grade + error, 1, 5)}\n");
            }
        }
    }

    public Dictionary<string, double[]> Stays { get; }

    public double BadShareIn(int year) =>
        truth.Where(one => one.TurnsBad <= year).Sum(one => one.Length) / (double)truth.Sum(one => one.Length);

    public TempFolder In(TempFolder folder)
    {
        folder.Write("sewers.csv", sewers.ToString());
        folder.Write("surveys.csv", surveys.ToString());
        return folder;
    }
}
