using System.Text;
using LangPipe.Model;

namespace LangPipe.Benchmarks.Planning;

/// <summary>One main of a register. Times are calendar years.</summary>
internal sealed record Main(string Pipe, double Length, double Installed, double[] Breaks, string? Site = null);

/// <summary>
/// Writes registers and their logs as a utility would export them, with Kitchener's prices and schedule.
/// </summary>
internal static class RegisterFiles
{
    private const string Model = """
        assume { year = 2023; ageing = year_mean }
        param break_cost = 25000 CAD
        param money = 5e6 CAD/yr
        pipe Main { lifetime = fitted; repair_cost = break_cost; replacement_cost = 900 CAD/m }
        pipe CI : Main { replace_with = PVC }
        pipe DI : Main { replace_with = PVC }
        pipe PVC : Main
        import segments from "NAME-mains.csv" {
          name = column("id"); pipe = column("pipe"); length = column("length", m); installed = column("laid")
          site = column("site")
        }
        import failures from "NAME-breaks.csv" {
          segment = column("id"); date = column("date"); observed_from = 1997; observed_to = 2022
        }
        strategy schedule { start = 2023; budget = money * COPIES; discount_rate = 3%; SETTINGS }
        """;

    public static Main[] Of(ComposedModel model)
    {
        var breaks = model.FailureLog!.Failures.ToLookup(failure => failure.Segment, failure => failure.Time);
        return
        [
            .. model.Segments.Select((segment, index) =>
                new Main(model.Pipes[segment.Pipe].Name, segment.Length, segment.Installed!.Value, [.. breaks[index]])
                {
                    Site = segment.Site,
                }),
        ];
    }

    /// <summary>Of about Kitchener's size and laws.</summary>
    public static Main[] Generated()
    {
        var random = new Random(7);
        (string Pipe, int From, int To, double Shape, double Scale)[] pipes =
            [("CI", 1920, 1970, 1.2, 6), ("DI", 1965, 1995, 2.9, 37), ("PVC", 1990, 2022, 1.1, 85)];
        double Exponential() => -Math.Log(1 - random.NextDouble());
        return
        [
            .. Enumerable.Range(0, 15_000).Select(index =>
            {
                var (pipe, from, to, shape, scale) = pipes[index % pipes.Length];
                var (length, laid) = (1 + (56 * Exponential()), from + ((to - from) * random.NextDouble()));
                var (weight, breaks) = (length / 1000 * Exponential(), new List<double>());
                var cumulative = Math.Pow(Math.Max(0, 1997 - laid) / scale, shape);
                double Next() => laid + (scale * Math.Pow(cumulative += Exponential() / weight, 1 / shape));
                while (Next() is < 2023 and var time)
                {
                    breaks.Add(time);
                }

                return new Main(pipe, length, laid, [.. breaks], Site: $"{index / 9}-{pipe}");
            }),
        ];
    }

    /// <summary>
    /// Each copy has slightly other lengths, and the budget grows with the copies. Gives the model's path.
    /// </summary>
    public static string Write(
        TempFolder folder, string name, Main[] mains, int copies = 1, string settings = "horizon = 30 yr")
    {
        var (register, log) = (new StringBuilder("id,pipe,length,laid,site\n"), new StringBuilder("id,date\n"));
        for (var id = 0; id < mains.Length * copies; id++)
        {
            var main = mains[id % mains.Length];
            register.Append(
                $"{id},{main.Pipe},{main.Length * (1 + (0.01 * (id / mains.Length))):R},{DayOf(main.Installed)},"
                + (main.Site is null ? "\n" : $"{id / mains.Length}-{main.Site}\n"));
            Array.ForEach(main.Breaks, time => log.Append($"{id},{DayOf(time)}\n"));
        }

        folder.Write($"{name}-mains.csv", register.ToString());
        folder.Write($"{name}-breaks.csv", log.ToString());
        return folder.Write($"{name}.pnet", Model.Replace("NAME", name).Replace("COPIES", $"{copies}")
            .Replace("SETTINGS", settings));
    }

    private static string DayOf(double time)
    {
        var days = DateTime.IsLeapYear((int)time) ? 366 : 365;
        return $"{new DateOnly((int)time, 1, 1).AddDays((int)((time % 1 * days) + 1e-6)):yyyy-MM-dd}";
    }
}
