using System.Text.RegularExpressions;

namespace LangPipe.Benchmarks.Meshes;

/// <summary>A <see cref="MeshedCity"/>'s model with valves that stick, reserves, and a floor for all.</summary>
/// <param name="Path">Beside the plain model.</param>
/// <param name="Tightening">What the floor takes off the worst outage time of the plan that has no floor.</param>
internal sealed partial record HardModel(string Path, double Tightening)
{
    /// <summary>The first that the budget can hold is taken.</summary>
    private static readonly double[] Tightenings = [0.05, 0.02, 0];

    public static HardModel Of(string model, string goal)
    {
        var path = System.IO.Path.ChangeExtension(model, $"{goal}.pnet");
        var text = GoalLine().Replace(File.ReadAllText(model), $"goal = {goal}")
            .Replace("assume {", "assume {\n  operability = 90%", StringComparison.Ordinal);
        Write("");
        var years = Bench.Time(1, "run", path, "--format", "json").Json.GetProperty("schedule").GetProperty("years");
        var worst = 1 - years.EnumerateArray().Min(year => year.GetProperty("lowest_availability").GetDouble());
        return new(path, Tightenings.First(tightening =>
        {
            var floor = Math.Round(1 - ((1 - tightening) * worst), 8, MidpointRounding.ToZero);
            Write(FormattableString.Invariant($"min_availability = {floor}"));
            return Bench.Succeeds("run", path);
        }));

        void Write(string floor) => File.WriteAllText(
            path,
            ReceiversLine().Replace(text, line => $"{line.Value}\n  reserve = column(\"Tank [h]\", h)\n  {floor}"));
    }

    [GeneratedRegex(@"goal += \w+")]
    private static partial Regex GoalLine();

    [GeneratedRegex(@"import receivers .*\{")]
    private static partial Regex ReceiversLine();
}
