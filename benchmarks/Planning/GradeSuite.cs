namespace LangPipe.Benchmarks.Planning;

/// <summary>Fitting and planning sewers by their grades: the time, and the plan beside worst grade first.</summary>
internal sealed class GradeSuite : ISuite
{
    public string Name => "grades";

    public void Run(Bench bench)
    {
        using TempFolder smallFolder = new(), largeFolder = new();
        var (small, large) = (Write(smallFolder, 5000), Write(largeFolder, 50_000));
        var (check, run) = Bench.InTurns(3, Bench.Call("check", large), Bench.Call("run", large));
        PrintRatio("Fit and plan of 50,000 sewers against `check`", run, check, 10);
        (check, var fit) = Bench.InTurns(3, Bench.Call("check", large), Bench.Call("fit", large));
        PrintRatio("Reading and fitting them against `check`", fit, check, 3);
        var (few, many) = Bench.InTurns(3, Bench.Call("run", small), Bench.Call("run", large));
        PrintRatio("The same against 5,000 sewers", many, few, 12);
        var plan = Bench.Time(1, "run", small, "--format", "json").Json.GetProperty("schedule");
        double ValueOf(string? rule) =>
            (rule is null ? plan : plan.GetProperty(rule)).GetProperty("goal_value").GetDouble();
        double Avoided(string? rule) => 1 - (ValueOf(rule) / ValueOf("do_nothing"));
        Bench.Print(
            "Bad length avoided in ten years, 5,000 sewers",
            $"{Avoided(null):0.0%}; worst grade first {Avoided("worst_first"):0.0%}, "
                + $"oldest first {Avoided("oldest_first"):0.0%}");
    }

    private static void PrintRatio(string what, Timing timing, Timing against, int most) => Bench.Print(
        what,
        $"{timing.Seconds / against.Seconds:0.0} × ({timing.Seconds:0.00} s)",
        $"≤ {most} ×",
        timing.Seconds <= most * against.Seconds);

    /// <summary>The budget would dig up about 1% of the length a year.</summary>
    private static string Write(TempFolder folder, int sewers) =>
        new InventedSewers(sewers, seed: 1, misread: 0.1).In(folder)
        .Write("model.pnet", InventedSewers.Model.Replace("900 EUR/m", "900 EUR/m; reline_with = Liner") + $$"""
            pipe Liner { time_in_grade = [20 yr, 15 yr, 10 yr, 10 yr]; relining_cost = 300 EUR/m }
            strategy schedule { start = 2026; horizon = 10 yr; budget = {{500 * sewers}} EUR/yr; goal = condition }
            """);
}
