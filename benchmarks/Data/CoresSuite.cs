using LangPipe.Benchmarks.Stationary;

namespace LangPipe.Benchmarks.Data;

/// <summary>What more cores gain, and that they change no byte of the output.</summary>
internal sealed class CoresSuite : ISuite
{
    public string Name => "cores";

    public void Run(Bench bench)
    {
        var town = new Town(bench.Scratch, 100_000).Model("summer", "strategy stationary { works = summer }");
        OnOneCore("`run`, 100,000 segments", "run", town, "--format", "json");
        if (!Repository.HasPublicData)
        {
            return;
        }

        var model = Repository.PublicModel("kitchener");
        string[] sweep = ["sweep", model, "--param", "break_cost", "--from", "10000 CAD", "--to", "55000 CAD",
            "--steps", "10", "--format", "json"];
        var (one, ten) = Bench.InTurns(5, Bench.Call("run", model), Bench.Call(sweep));
        var ratio = ten.Seconds / one.Seconds;
        Bench.Print("`sweep` of ten steps on Kitchener, against one `run`", $"{ten.Seconds:F2} s, {ratio:F1} times",
            "6 times", ratio <= 6);
        OnOneCore("that `sweep`", sweep);
    }

    public static void OnOneCore(string what, params string[] arguments)
    {
        if (Bench.OnOneCore(() => Bench.Time(3, arguments)) is not { } onOne)
        {
            Bench.Print(what, "skipped: this system cannot hold a program to one core");
            return;
        }

        var onAll = Bench.Time(3, arguments);
        var isSame = onOne.Output == onAll.Output;
        Bench.Print(
            $"{what}, on one core and on all",
            $"{onOne.Seconds:F2} s and {onAll.Seconds:F2} s, {(isSame ? "the same" : "other")} bytes",
            "the same bytes",
            isSame);
    }
}
