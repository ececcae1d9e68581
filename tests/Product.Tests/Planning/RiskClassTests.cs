using System.Text.Json;

namespace LangPipe.Product.Tests.Planning;

public sealed class RiskClassTests : IDisposable
{
    private const string Town = """
        pipe Main { repair_cost = 8000 EUR; replacement_cost = 500 EUR/m }
        pipe New : Main { failure_rate = 0.02 /km/yr; diameter = 200 mm }
        pipe Old : Main { failure_rate = 0.3 /km/yr; replace_with = New }
        import segments from "mains.csv" {
          name = column("id"); pipe = column("pipe"); length = column("m", m); diameter = column("dn", mm)
          damage = column("damage", EUR); keep = ["ward", "zip", "depth"]
        }
        strategy schedule {
          start = 2027; horizon = 1 yr; budget = 51000 EUR/yr; goal = risk; discount_rate = 3%; project_cost = 1000 EUR
        }

        """;

    private readonly TempFolder folder = new();

    public RiskClassTests() => folder.Write("mains.csv", """
        id,pipe,m,dn,damage,ward,zip,depth
        hospital,Old,100,150,72000,East,01067,1.50
        lane,Old,400,100,,East,10115,2
        avenue,New,1000,150,4000,West,10115,
        """);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_segment_has_its_classes_and_the_matrix_moves_with_the_plan()
    {
        var json = Run("").Json;

        Assert.Equal([(4, 4, 1), (4, 1, 4), (1, 2, 1)], Classes(json));
        Assert.Equal([(1, 2, 1000), (4, 1, 400), (4, 4, 100)], Cells(json, "length_m"));
        Assert.Equal([(1, 2, 1000), (1, 4, 100), (4, 1, 400)], Cells(json, "length_after_m"));
    }

    [Fact]
    public void The_limits_can_be_set_in_any_units()
    {
        const string Limits = """
            assume {
              likelihood_classes = [0.01 /mi/yr, 0.1 /mi/yr, 0.4 /mi/yr, 0.48 /mi/yr]
              consequence_classes = [1000 EUR, 8000 EUR, 9000 EUR, 90000 EUR]
            }
            """;

        Assert.Equal([(5, 4, 2), (5, 3, 5), (2, 4, 2)], Classes(Run(Limits).Json));
        Assert.Contains("3: 8,000 to 9,000", Langpipe.In(folder, Town + Limits, "run", "--format", "markdown").Output);
    }

    [Theory]
    [InlineData("«[1 EUR, 2 EUR, 3 EUR]»", "PN0133 four amounts")]
    [InlineData("«[1 EUR, 3 EUR, 2 EUR, 4 EUR]»", "PN0133 each greater")]
    [InlineData("[1 EUR, 2 EUR, 3 EUR, «4 m»]", "PN0124 money")]
    [InlineData("«4 EUR»", "PN0124 square brackets")]
    public void Limits_that_make_no_classes_are_refused(string list, string expected) =>
        Marked.Reports($"assume {{ consequence_classes = {list} }}", expected);

    [Fact]
    public void Totals_by_ward_size_and_material_each_add_up_to_the_whole()
    {
        var totals = Run("").Json.At("risk.totals").EnumerateArray().ToLookup(total => total.Text("by"));

        var east = totals["ward"].Single(total => total.Text("value") == "East");
        Assert.Equal((500, 100, 51_000), (east.Number("length_m"), east.Number("renewed_m"), east.Number("spend")));
        Near.Equal((0.03 * 80_000) + (0.12 * 8000), east.Number("risk_per_yr"));
        Near.Equal((0.002 * 80_000) + (0.12 * 8000), east.Number("risk_after_per_yr"));
        Assert.Equal(["pipe", "diameter_mm", "ward", "zip", "depth"], totals.Select(by => by.Key));
        Assert.All(totals, by => Assert.Equal(1500, by.Sum(total => total.Number("length_m"))));
    }

    [Fact]
    public void Kept_numbers_stay_numbers_and_codes_stay_text()
    {
        var json = Run("").Json;

        Assert.Equal(1.5, json.Number("segments.0.attributes.depth"));
        Assert.Equal(
            ("01067", "10115"), (json.Text("segments.0.attributes.zip"), json.Text("segments.1.attributes.zip")));
    }

    [Fact]
    public void A_project_lists_the_material_and_size_that_go_and_come()
    {
        var project = Run("").Json.At("schedule.years.0.projects.0");

        Assert.Equal(("Old 150 mm", "New 200 mm"), (project.Text("old_pipe"), project.Text("new_pipe")));
    }

    [Fact]
    public void A_pipe_that_extends_a_fitted_one_has_its_law()
    {
        var mains = Enumerable.Range(0, 40).ToArray();
        folder.Write("old.csv", "id,laid\n" + string.Concat(mains.Select(main => $"m{main},{1950 + main}\n")));
        folder.Write("breaks.csv", "id,date\n" + string.Concat(mains.SelectMany(main =>
            Enumerable.Range(0, main % 8 == 0 ? 9 : main % 2).Select(turn => $"m{main},{2007 + turn}-02-01\n"))));
        JsonElement PlanWith(string pipe) => Langpipe.In(folder, $$"""
            pipe PVC { lifetime = fitted; diameter = 100 mm; repair_cost = 8000 EUR; replacement_cost = 500 EUR/m
                       replace_with = {{pipe}} }
            pipe PVC150 : PVC { diameter = 150 mm }
            import segments from "old.csv" : PVC { name = column("id"); length = 100 m; installed = column("laid") }
            import failures from "breaks.csv" {
              segment = column("id"); date = column("date"); observed_from = 2006; observed_to = 2016
            }
            strategy schedule { start = 2017; horizon = 2 yr; budget = 100000 EUR/yr; goal = failures }
            """, "run", "--format", "json").Json.At("schedule.years.1");

        var (same, larger) = (PlanWith("PVC"), PlanWith("PVC150"));

        Assert.Equal("PVC150 150 mm", larger.Text("projects.0.new_pipe"));
        Assert.Equal(same.Number("failures"), larger.Number("failures"));
        Assert.Equal(same.At("failures_interval").ToString(), larger.At("failures_interval").ToString());
    }

    private static (int, int, int)[] Classes(JsonElement json) =>
        Triples(json.At("segments"), "likelihood_class", "consequence_class", "likelihood_class_after");

    private static (int, int, int)[] Cells(JsonElement json, string key) =>
        Array.FindAll(
            Triples(json.At("risk.matrix"), "likelihood_class", "consequence_class", key), cell => cell.Item3 > 0);

    private static (int, int, int)[] Triples(JsonElement rows, string first, string second, string third) =>
        [.. rows.EnumerateArray()
            .Select(row => ((int)row.Number(first), (int)row.Number(second), (int)row.Number(third)))];

    private Call Run(string more) => Langpipe.In(folder, Town + more, "run", "--format", "json");
}
