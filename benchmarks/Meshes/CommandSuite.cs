using System.Diagnostics;

namespace LangPipe.Benchmarks.Meshes;

/// <summary>Every command and format on a city with everything on, through the program and the library.</summary>
internal sealed class CommandSuite : ISuite
{
    private const string Low = "2000000 EUR/yr";
    private const string High = "4000000 EUR/yr";

    public string Name => "commands";

    public void Run(Bench bench)
    {
        var plain = new MeshedCity(5000, Seed: 5, Aspect: 2).Write(bench.Scratch);
        var model = HardModel.Of(plain, "risk").Path;
        var run = Bench.Time(2, "run", model);
        string[][] calls =
        [
            ["check"], ["run"],
            .. Enum.GetNames<OutputFormat>().Select(format => new[] { "run", "--format", format.ToLowerInvariant() }),
            ["run", "--holdout", "2018"], ["fit"], ["fit", "--holdout", "all"], ["simulate", "--years", "1000"],
            ["compare", plain], ["emit", "graph"], ["emit", "zones"],
        ];
        foreach (var (number, call) in calls.Index())
        {
            string[] output = call is [_, "--format", ..] ? ["--output", bench.Scratch.PathOf($"report{number}")] : [];
            Print($"`{string.Join(' ', call.Except([plain]))}`", Bench.Time(1, [.. call, model, .. output]));
        }

        Print(
            "`sweep` of three budgets, without floors",
            Bench.Time(1, "sweep", plain, "--param", "yearly_budget", "--from", Low, "--to", High, "--steps", "3"));

        var city = InLibrary("Compile", () => Compiler.Compile(model));
        var plan = InLibrary("Run", () => city.Run());
        foreach (var format in Enum.GetValues<OutputFormat>())
        {
            InLibrary($"Write({format})", () =>
            {
                plan.Write(Stream.Null, format);
                return format;
            });
        }

        InLibrary("Fit", () => city.Fit());
        InLibrary("Simulate(1000)", () => city.Simulate(years: 1000));
        InLibrary("Sweep", () => Compiler.Compile(plain).Sweep("yearly_budget", Low, High, steps: 3));

        void Print(string what, Timing timing) => Bench.Print(
            what,
            $"{timing.Seconds:0.0} s, {timing.PeakMegabytes:0} MB, {timing.Seconds / run.Seconds:0.0} times `run`");

        // The library runs in this process, so its times include compiling its code as it is first used.
        T InLibrary<T>(string member, Func<T> call)
        {
            var clock = Stopwatch.StartNew();
            var answer = call();
            var seconds = clock.Elapsed.TotalSeconds;
            Bench.Print($"The library's `{member}`", $"{seconds:0.0} s, {seconds / run.Seconds:0.0} times `run`");
            return answer;
        }
    }
}
