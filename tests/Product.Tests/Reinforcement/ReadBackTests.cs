using System.Text.Json;
using static LangPipe.Product.Tests.Reinforcement.ReinforceTests;

namespace LangPipe.Product.Tests.Reinforcement;

/// <summary>The user's own candidates, and steps that are read back as an alternative.</summary>
public class ReadBackTests
{
    private const string Minutes = "customer_minutes_lost_per_yr";

    /// <summary>One long main with houses along it, which a valve at either end would not help.</summary>
    private const string Street = """
        pipe Iron { failure_rate = 1 /km/yr; repair_time = 10 h }
        import segments from "mains.csv" : Iron { name = column("id"); geometry = column("wkt"); coordinate_unit = 1 m }
        import sources from "works.csv" { name = column("id"); x = column("x", m); y = column("y", m); snap = 5 m }
        import receivers from "houses.csv" {
          name = column("id"); x = column("x", m); y = column("y", m); customers = column("n")
          attach = pipe; snap = 20 m
          benefit = column("n") * 1000 EUR/yr
        }
        assume { isolation = valves }

        """;

    [Theory]
    [InlineData("plan.gpkg")]
    [InlineData("plan.xlsx")]
    public void Steps_are_read_back_and_compared_with_what_they_cost(string file)
    {
        using var folder = new TempFolder();
        var town = new SmallTown(6);
        var asking = folder.Write(
            "asking.pnet", town.Text + town.Question.Replace("budget = ", "opening_time = 1 h; budget = 3 * "));
        var claimed = Langpipe.JsonOfFile(asking);
        Langpipe.Call("run", asking, "--output", folder.PathOf(file)).Succeeded();

        var built = Compare(folder, town.Text, file);

        Assert.Equal(["link", "mend", "valve"], StepsOf(claimed).Select(step => step.Text("kind")).Distinct().Order());
        Near.Equal(StepsOf(claimed)[^1].Number(Minutes), built.Number(Minutes), 1e-6);
        Near.Equal(claimed.Number("reinforcement.spend"), built.Number("build_cost"));
    }

    [Fact]
    public void A_valve_along_a_main_goes_just_past_the_flats()
    {
        using var folder = new TempFolder();
        folder.Write("mains.csv", "id,wkt\nlong,\"LINESTRING (1000 0, 1600 0, 1600 400)\"\n");
        folder.Write("works.csv", "id,x,y\nworks,1000,0\n");
        folder.Write("houses.csv", "id,x,y,n\nflats,1200,9,90\ncottage,1609,300,10\n");
        var asking = folder.Write("asking.pnet", Street + "reinforce { valve_cost = 500 EUR; budget = 500 EUR }");

        var step = Assert.Single(StepsOf(Langpipe.JsonOfFile(asking)));
        Langpipe.Call("run", asking, "--output", folder.PathOf("plan.gpkg")).Succeeded();
        var built = Compare(folder, Street, "plan.gpkg");

        Assert.Equal(("long", 202), (step.Text("segment"), step.Number("along_m")));
        Near.Equal(600 * ((0.9 * 0.202) + 0.1), step.Number(Minutes), 1e-3);
        Near.Equal(step.Number(Minutes), built.Number(Minutes));
        Near.Equal(500 / -built.Number("cost_change_per_yr"), built.Number("payback_yr"));
        Near.Equal(1000, built.Number("length_m"));
    }

    [Fact]
    public void A_later_step_may_lie_on_a_piece_that_an_earlier_one_made()
    {
        using var folder = new TempFolder();
        folder.Write("mains.csv", "id,wkt\nlong,\"LINESTRING (1000 0, 1600 0, 1600 400)\"\n");
        folder.Write("works.csv", "id,x,y\nworks,1000,0\n");
        folder.Write("houses.csv", "id,x,y,n\nflats,1200,9,60\nrow,1500,9,30\ncottage,1609,300,10\n");
        folder.Write("first.csv", "segment,along_m,cost\nlong,202,500\n");
        folder.Write("second.csv", "segment,along_m,cost\nlong+202m,300,700\n");

        var built = Langpipe.JsonOfFile(folder.Write(
            "built.pnet",
            Street + "import reinforcement from \"second.csv\"\nimport reinforcement from \"first.csv\"\n"));

        Near.Equal(600 * ((0.6 * 0.202) + (0.3 * 0.502) + 0.1), built.Number($"summary.{Minutes}"), 1e-3);
    }

    [Fact]
    public void A_listed_price_takes_the_place_of_the_usual_one()
    {
        using var folder = new TempFolder();
        folder.Write("own.csv", "segment,node,cost\nb,town,9000\n");

        var json = Langpipe.In(
            folder,
            Line + "import candidates from \"own.csv\"\nreinforce { valve_cost = 3000 EUR; budget = 3000 EUR }",
            "run",
            "--format",
            "json").Json;

        Assert.Equal(("c", "mill"), (StepsOf(json)[0].Text("segment"), StepsOf(json)[0].Text("node")));
        Assert.Equal(6, json.Number("reinforcement.candidates"));
    }

    [Theory]
    [InlineData("bb,town,,,,1", "PN0435", "no segment `bb`")]
    [InlineData("b,farm,,,,1", "PN1902", "a valve can go at `town` or `mill`")]
    [InlineData("b,town,,,,", "PN1902", "no price")]
    [InlineData("b,town,,,,1\nb,town,,,,2", "PN1902", "line 2 lists the same")]
    [InlineData("b,,,200,,1", "PN1902", "cannot be cut")]
    [InlineData(",town,town,,,1", "PN1902", "cannot end at `town`")]
    [InlineData(",works,farm,,,1", "PN1902", "no length")]
    [InlineData(",,,,gate,1", "PN0435", "no valve `gate`")]
    [InlineData(",town,,,,1", "PN1902", "no `segment`")]
    public void A_row_that_cannot_be_built_is_refused_at_its_place(string row, string code, string words)
    {
        using var folder = new TempFolder();
        folder.Write("own.csv", $"segment,node,to_node,along_m,valve,cost\n{row}\n");

        var call = Langpipe.In(folder, Line + "import reinforcement from \"own.csv\"", "check");

        Assert.Equal([code], call.Codes);
        Assert.Contains(words, call.Error);
        Assert.Contains("own.csv:", call.Error);
    }

    private static JsonElement Compare(TempFolder folder, string model, string steps) => Langpipe.Call(
        "compare",
        folder.Write("today.pnet", model),
        folder.Write("built.pnet", $"include \"today.pnet\"\nimport reinforcement from \"{steps}\""),
        "--format",
        "json").Json.At("alternatives.1");
}
