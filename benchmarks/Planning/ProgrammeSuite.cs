using System.Text.Json;
using System.Text.RegularExpressions;

namespace LangPipe.Benchmarks.Planning;

/// <summary>How steady Kitchener's plan is from one decision, and one year, to the next.</summary>
internal sealed partial class ProgrammeSuite : ISuite
{
    private const int Vetoes = 10;
    private const int YearsBack = 5;

    public string Name => "programme";

    public void Run(Bench bench)
    {
        if (!Repository.HasPublicData)
        {
            return;
        }

        var path = bench.Scratch.PathOf("kitchener.pnet");
        Bench.Time(1, "new", Repository.PublicData("kitchener"), "--output", path);
        var model = File.ReadAllText(path);
        var first = Plan(bench, model);
        var free = Plan(bench, DigRule().Replace(model, ""));
        Bench.Print(
            "Kitchener: what digging each street once costs", $"{1 - (Gain(first) / Gain(free)):0.0%} of the gain");
        AfterVetoes(bench, model, first);
        foreach (var back in Enumerable.Range(0, YearsBack))
        {
            NextYear(bench, Earlier(model, back + 1), Earlier(model, back));
        }
    }

    private static void AfterVetoes(Bench bench, string model, JsonElement first)
    {
        var (planned, projects) = (Works(first), ProjectsOf(first).Count());
        var moved = Enumerable.Range(0, Vetoes).Select(number =>
        {
            var vetoed = ProjectsOf(first).ElementAt(number * projects / Vetoes).Id;
            var after = Works(Plan(bench, With(bench, model, first, row => row.Id == vetoed ? "vetoed" : "")));
            var gone = planned.ExceptBy(after.Keys, work => work.Key).Sum(work => work.Value);
            var added = after.ExceptBy(planned.Keys, work => work.Key).Sum(work => work.Value);
            return Math.Max(gone, added) / planned.Values.Sum();
        }).Max();
        Bench.Print($"The most length that moves after one of {Vetoes} vetoes", $"{moved:0.0%}", "< 3%", moved < 0.03);
        var again = Bench.Time(5, "run", bench.Scratch.PathOf("plan.pnet")).Seconds;
        var ratio = again / Bench.Time(5, "run", bench.Scratch.PathOf("kitchener.pnet")).Seconds;
        Bench.Print($"Planning again ({again:0.00} s) against the first plan", $"{ratio:0.00} ×", "≤ 1 ×", ratio <= 1);
    }

    /// <summary>The rival is a fresh plan that knows only what was built.</summary>
    private static void NextYear(Bench bench, string before, string after)
    {
        var old = Plan(bench, before);
        var built = old.GetProperty("start").GetInt32();
        var kept = Plan(bench, With(bench, after, old, row => row.Year == built ? "done" : ""));
        var fresh = Plan(bench, With(bench, after, old, row => row.Year == built ? "done" : null));
        var promised = Works(old).Where(work => work.Key.Year == built + 1).ToList();
        double Stays(JsonElement plan) =>
            promised.IntersectBy(Works(plan).Keys, work => work.Key).Sum(work => work.Value)
            / promised.Sum(work => work.Value);
        var cost = 1 - (Gain(kept) / Gain(fresh));
        Bench.Print(
            $"Of the work proposed for {built + 1}, with one more year of log",
            $"{Stays(kept):0%} stays, for {cost:0.0%} of the gain ({Stays(fresh):0%} in a fresh plan)",
            "≥ 90%, ≤ 3%",
            Stays(kept) >= 0.9 && cost <= 0.03);
    }

    private static string Earlier(string model, int years) =>
        Years().Replace(model, year => $"{int.Parse(year.Value, null) - years}");

    /// <summary>The model with a plan as its programme. A row whose decision is null is left out.</summary>
    private static string With(Bench bench, string model, JsonElement plan, Func<Row, string?> decisionOf)
    {
        var rows = ProjectsOf(plan).Where(row => decisionOf(row) is not null)
            .Select(row => $"{row.Id},{row.Year},{decisionOf(row)},{row.Segments}\n");
        bench.Scratch.Write("programme.csv", "id,year,decision,segments\n" + string.Concat(rows));
        return model + "\nimport programme from \"programme.csv\"\n";
    }

    private static JsonElement Plan(Bench bench, string model) =>
        Bench.Time(1, "run", bench.Scratch.Write("plan.pnet", model), "--format", "json").Json.GetProperty("schedule");

    private static double Gain(JsonElement plan) => GoalOf(plan.GetProperty("do_nothing")) - GoalOf(plan);

    private static double GoalOf(JsonElement plan) => plan.GetProperty("goal_value").GetDouble();

    private static IEnumerable<(int Year, JsonElement Item)> ByYear(JsonElement plan, string list) =>
        plan.GetProperty("years").EnumerateArray().SelectMany(
            year => year.GetProperty(list).EnumerateArray(),
            (year, item) => (year.GetProperty("year").GetInt32(), item));

    private static IEnumerable<Row> ProjectsOf(JsonElement plan) => ByYear(plan, "projects").Select(project => new Row(
        project.Item.GetProperty("id").GetString()!,
        project.Year,
        string.Join(' ', project.Item.GetProperty("segments").EnumerateArray())));

    private static Dictionary<(int Year, string Segment), double> Works(JsonElement plan) =>
        ByYear(plan, "replace").ToDictionary(
            job => (job.Year, job.Item.GetProperty("segment").GetString()!),
            job => job.Item.GetProperty("length_m").GetDouble());

    [GeneratedRegex(@"dig_again_after.*")]
    private static partial Regex DigRule();

    [GeneratedRegex(@"(?<=(?:observed_to|start|first_year)\s*= )\d{4}")]
    private static partial Regex Years();

    private sealed record Row(string Id, int Year, string Segments);
}
