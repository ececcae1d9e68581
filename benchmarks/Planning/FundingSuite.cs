using System.Diagnostics;

namespace LangPipe.Benchmarks.Planning;

/// <summary>Fifty years of funding against ten years of projects, each with the reading and the fit.</summary>
internal sealed class FundingSuite : ISuite
{
    private const string Projects =
        "horizon = 10 yr; goal = failures; project_cost = 25000 CAD; min_project_length = 50 m";

    public string Name => "funding";

    public void Run(Bench bench)
    {
        Compare(bench, "Generated register", RegisterFiles.Generated());
        if (Repository.HasPublicData)
        {
            var kitchener = PlanningSuite.Compile(Repository.PublicModel("kitchener-projects"), []);
            Compare(bench, "Kitchener", RegisterFiles.Of(kitchener));
        }
    }

    private static void Compare(Bench bench, string name, Main[] mains)
    {
        var plan = RegisterFiles.Write(bench.Scratch, "decade", mains, copies: 1, Projects);
        var model = File.ReadAllText(plan).Replace("CAD/m", "CAD/m; service_life = 80 yr");
        var funding = bench.Scratch.Write(
            "funding.pnet",
            model[..model.IndexOf("strategy", StringComparison.Ordinal)] + "funding { budget = money }");
        var (need, projects) = Bench.InTurns(3, Running(funding), Running(plan));
        var ratio = need.Seconds / projects.Seconds;
        Bench.Print(
            $"{name}: `funding` against a ten-year plan ({projects.Seconds:0.00} s)",
            $"{ratio:0.00} ×",
            "≤ 1 ×",
            ratio <= 1);
    }

    private static ProcessStartInfo Running(string path) => Bench.Call("run", path);
}
