using LangPipe.Benchmarks.Data;

namespace LangPipe.Benchmarks.Meshes;

/// <summary>The job that users run: the model that <c>new</c> writes for a whole meshed city.</summary>
internal sealed class CitySuite : ISuite
{
    private static readonly string[] Goals = ["failures", "outages", "cost", "risk"];

    public string Name => "cities";

    public void Run(Bench bench)
    {
        var models = ((int[])[500, 700, 1000, 1400, 2000, 20_000, 60_000])
            .ToDictionary(mains => mains, mains => new MeshedCity(mains).Write(bench.Scratch));
        var runs = models.ToDictionary(model => model.Key, model => AsWritten(model.Key, model.Value));
        var (slowest, growth) = (
            runs.Where(run => run.Key < 2000).Max(run => run.Value.Seconds) / runs[2000].Seconds,
            runs[60_000].Seconds / runs[20_000].Seconds);
        Bench.Print("The slowest of the smaller, against 2,000 mains", $"{slowest:0.0} times", "no cliff", slowest < 2);
        Bench.Print("60,000 mains against 20,000", $"{growth:0.0} times", "4 times", growth <= 4);

        var wrenfield = bench.Scratch.PathOf("wrenfield.pnet");
        Bench.Time(1, "new", Repository.PathOf("examples/wrenfield"), "--output", wrenfield);
        var gap = GapOf(wrenfield);
        Bench.Print("Wrenfield's default plan", $"a gap of {gap:0.00%}", "2%", gap <= 0.02);

        WithEverything("2,000 mains", models[2000]);
        WithEverything("20,000 mains", models[20_000]);
        WithEverything("3,000 mains in a strip", new MeshedCity(3000, Seed: 2, Aspect: 8).Write(bench.Scratch));
        WithEverything("5,000 with few loops", new MeshedCity(5000, Seed: 3, MainsPerCorner: 1.2).Write(bench.Scratch));
        WithEverything("5,000 with many", new MeshedCity(5000, Seed: 4, MainsPerCorner: 1.8).Write(bench.Scratch));
        var mixed = HardModel.Of(models[2000], "outages").Path;
        CoresSuite.OnOneCore("2,000 mains with everything", "run", mixed, "--format", "json");
    }

    private static Timing AsWritten(int mains, string model)
    {
        var (check, run) = (Bench.Time(2, "check", model), Bench.Time(2, "run", model));
        double? most = mains switch { 2000 => 400, 20_000 => 600, _ => null };
        Bench.Print(
            $"{mains:N0} mains, as `new` writes them",
            $"{Cost(run)}, {run.Seconds / check.Seconds:0.0} times `check`, a gap of {GapOf(model):0.0%}",
            most is null ? "" : $"{most} MB",
            most is null ? null : run.PeakMegabytes <= most);
        return run;
    }

    private static void WithEverything(string city, string model)
    {
        foreach (var goal in Goals)
        {
            var mixed = HardModel.Of(model, goal);
            var (plain, run) = Bench.InTurns(1, Bench.Call("run", model), Bench.Call("run", mixed.Path));
            var (ratio, gap) = (run.Seconds / plain.Seconds, GapOf(mixed.Path));
            Bench.Print(
                $"{city}, `goal = {goal}`, with valves that stick, reserves and floors {mixed.Tightening:0%} tighter",
                $"{Cost(run)}, {ratio:0.0} times the plain model, a gap of {gap:0.0%}",
                "3 times, 5%",
                ratio <= 3 && gap <= 0.05);
        }
    }

    private static double GapOf(string model) =>
        Bench.Time(1, "run", model, "--format", "json").Json.GetProperty("schedule").GetProperty("gap").GetDouble();

    private static string Cost(Timing run) => $"{run.Seconds:0.0} s, {run.PeakMegabytes:0} MB";
}
