using System.Globalization;
using System.Text;

namespace LangPipe.Tests;

/// <param name="MisreadsEnds">The best and the worst grade are misread as often as the others.</param>
/// <param name="Repaired">The share of the bad sewers that are made new before they are surveyed again.</param>
/// <param name="LaidFlawed">The share that start in the second grade.</param>
/// <param name="CopiesFrom">Which of a sewer's surveys gives its grade to them all.</param>
internal readonly record struct SurveyHabits(
    bool MisreadsEnds = false, double Repaired = 0, double LaidFlawed = 0, Index? CopiesFrom = null);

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
    /// <param name="misread">The share of the surveys that are a grade out. None goes past an end of the scale.</param>
    /// <param name="paceInPeat">Half of the sewers lie in peat, and go down that many times as fast.</param>
    /// <param name="habits">What else is true of the town and its table.</param>
    public InventedSewers(int count, int seed, double misread = 0, double paceInPeat = 1, SurveyHabits habits = default)
    {
        // The habits have draws of their own, so that a town is otherwise the same with and without them.
        var (random, other) = (new Random(seed), new Random(~seed));
        double[] Near(params double[] means) => [.. means.Select(mean => mean * (0.8 + (0.45 * random.NextDouble())))];
        Stays = new() { ["Clay"] = Near(25, 20, 15, 12), ["Concrete"] = Near(35, 25, 20, 15) };
        for (var sewer = 0; sewer < count; sewer++)
        {
            var (material, soil) = (random.Next(2) == 0 ? "Clay" : "Concrete", random.Next(2) == 0 ? "peat" : "sand");
            var (laid, length) = (random.Next(1925, 2015), random.Next(20, 90));
            var steps = StepsFrom(laid, random);
            sewers.Append(
                CultureInfo.InvariantCulture,
                $"S{sewer},{material},{laid}-01-01,{length},{soil},{random.Next(100, 500)}\n");
            var visits = Enumerable.Range(0, random.Next(5) / 2)
                .Select(_ => new DateOnly(2000, 1, 1).AddDays(random.Next(26 * 365))).Where(day => day.Year > laid)
                .Select(day => (Day: day, Error: random.NextDouble() < misread ? (2 * random.Next(2)) - 1 : 0))
                .OrderBy(visit => visit.Day).ToList();
            var read = new List<int>();
            foreach (var (day, error) in visits)
            {
                var time = day.Year + ((day.DayOfYear - 1) / 365.25);
                var grade = 1 + steps.Count(step => step <= time);
                read.Add(grade + error is >= 1 and <= 5 ? grade + error : habits.MisreadsEnds ? grade - error : grade);
                var isRepaired = grade >= 4 && read.Count < visits.Count && other.NextDouble() < habits.Repaired;
                steps = isRepaired ? StepsFrom(time, other) : steps;
            }

            truth.Add((length, steps[2]));
            foreach (var (visit, (day, _)) in visits.Index())
            {
                var grade = habits.CopiesFrom is { } source ? read[source] : read[visit];
                surveys.Append(CultureInfo.InvariantCulture, $"S{sewer},{day:yyyy-MM-dd},{grade}\n");
            }

            double[] StepsFrom(double time, Random draws)
            {
                var isFlawed = other.NextDouble() < habits.LaidFlawed;
                var stays = Array.ConvertAll(Stays[material], mean =>
                    -mean / (soil == "peat" ? paceInPeat : 1) * Math.Log(1 - draws.NextDouble()));
                return [.. stays.Select((stay, grade) => time += isFlawed && grade == 0 ? 0 : stay)];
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
