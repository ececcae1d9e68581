using System.Text;
using System.Text.Json;

namespace LangPipe.Product.Tests.Heating;

/// <summary>
/// A simulation draws each repair from its law, shares out the plants in every state that it meets, and integrates each
/// building's temperature. A run must find the same.
/// </summary>
public class AgreementTests
{
    private const int Years = 12_000;

    /// <summary>What a run may be out by, since it counts few of the failures that overlap.</summary>
    private const double Overlaps = 0.02;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Simulation_agrees_on_small_random_networks(int seed)
    {
        var random = new Random(seed);
        var climate = seed % 3 == 0
            ? string.Join('\n', Enumerable.Range(-28, 40).Select(outdoor => $"{outdoor},{40 + (4 * (outdoor + 28))}"))
            : "-25,300\n-15,900\n-5,1800\n5,2000";
        var model = Network(random, seed % 2 == 0 ? "hydraulic" : "paths");

        var solved = Heated.Json(model, climate);
        var simulated = Heated.Json(model, climate, "simulate", "--years", $"{Years}", "--seed", $"{seed}");

        foreach (var (ours, theirs) in solved.At("receivers").EnumerateArray()
            .Zip(simulated.At("receivers").EnumerateArray()))
        {
            var noise = HalfWidth(theirs, "unavailability") / theirs.Number("unavailability");
            Agree(ours, theirs, "undelivered_mwh_per_yr", noise);
            Agree(ours, theirs, "interruptions_per_yr", 3 / Math.Sqrt(Years * ours.Number("interruptions_per_yr")));
            if (ours.Number("long_interruptions_per_yr") * Years > 20)
            {
                noise = HalfWidth(theirs, "long_interruptions_per_yr") / ours.Number("long_interruptions_per_yr");
                Agree(ours, theirs, "long_interruptions_per_yr", noise);
                Agree(ours, theirs, "beyond_reserve_h_per_yr", 2 * noise);
            }
            else
            {
                Assert.InRange(theirs.Number("long_interruptions_per_yr") * Years, 0, 50);
            }
        }

        Agree(solved.At("summary"), simulated.At("summary"), "long_customer_minutes_lost_per_yr", 0.04);
    }

    private static double HalfWidth(JsonElement row, string key) =>
        (row.At($"{key}_bounds")[1].GetDouble() - row.At($"{key}_bounds")[0].GetDouble()) / 2;

    private static void Agree(JsonElement solved, JsonElement simulated, string key, double noise) => Assert.True(
        Math.Abs(solved.Number(key) - simulated.Number(key)) <= (noise + Overlaps) * solved.Number(key),
        $"{key}: {solved.Number(key)} by a run and {simulated.Number(key)} by simulation, with a noise of {noise:P1}");

    /// <summary>
    /// A tree of five buildings with a chord or two, and two or three plants that cover the load together.
    /// </summary>
    private static string Network(Random random, string supply)
    {
        const int Buildings = 5;
        var text = new StringBuilder($$"""
            assume { supply = {{supply}}; temperature_drop = 40 K; required_pressure = 0.5 bar }
            assume { season = 5000 h; season_start = 10; long_outage = 8 h }
            pipe Steel { length = 400 m; roughness = 0.05 mm; seasonal_factors = [2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2] }

            """);
        var pipes = 0;
        for (var building = 0; building < Buildings; building++)
        {
            text.AppendLine($"receiver r{building} {{ design_load = {random.Next(2, 7)}00 kW; customers = 1; "
                + $"cooling_time = {random.Next(15, 50)} h; reserve = {random.Next(3)} h }}");
            if (building > 0)
            {
                Join(building, random.Next(building), 150);
            }
        }

        for (var chords = random.Next(3); chords > 0; chords--)
        {
            Join(Buildings - chords, random.Next(Buildings - chords), random.Next(35, 60));
        }

        var plants = random.Next(2, 4);
        for (var plant = 0; plant < plants; plant++)
        {
            text.AppendLine(
                $"source p{plant} {{ head = 4 bar; capacity = {(plant == 0 ? 30 : random.Next(3, 12))}00 kW; "
                + $"failure_rate = 0.5 /yr; repair_time = {Law()} }}\nconnect p{plant} -> r{random.Next(Buildings)}");
        }

        return text.ToString();

        void Join(int from, int to, int diameter) => text.AppendLine(
            $"segment s{++pipes} : Steel {{ failure_rate = 0.{random.Next(2, 6)} /yr; repair_time = {Law()}; "
            + $"diameter = {diameter} mm }}\nconnect r{from} -- s{pipes} -- r{to}");

        string Law() => (random.Next(3), random.Next(10, 40)) switch
        {
            (0, var hours) => $"{hours} h",
            (1, var hours) => $"fixed({hours} h)",
            (_, var hours) => $"lognormal(mean: {hours} h, spread: {random.Next(2, 12)}0%)",
        };
    }
}
