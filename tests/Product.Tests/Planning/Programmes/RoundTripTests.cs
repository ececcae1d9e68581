using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace LangPipe.Product.Tests.Planning.Programmes;

/// <summary>Wrenfield's plan is written, decided on, and read again.</summary>
public sealed class RoundTripTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string model;

    public RoundTripTests()
    {
        Langpipe.Call("new", Repository.PathOf("examples/wrenfield"), "--output", folder.PathOf("w.pnet")).Succeeded();
        model = File.ReadAllText(folder.PathOf("w.pnet"));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.gpkg")]
    public void A_plan_that_is_read_back_scores_what_it_did_and_stays_as_it_is(string file)
    {
        var first = Write(model, file);

        var again = Run(Reading(file).Replace("strategy schedule {", "strategy schedule { change_margin = 100%"));

        Near.Equal(first.Number("schedule.goal_value"), again.Number("schedule.programme.goal_value"));
        Assert.Equal(Projects(first).Order(), Projects(again).Order());
        Assert.Empty(again.At("schedule.changes").EnumerateArray());
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.gpkg")]
    public void Rows_for_years_past_the_horizon_are_carried_to_the_next_plan(string file)
    {
        static string Planning(string programme, int years) => $$"""
            pipe New { failure_rate = 0 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
            pipe Old : New { replace_with = New }
            import segments from "m.csv" : Old {
              name = column("id"); failure_rate = column("rate", /yr); length = 100 m
              geometry = column("line"); crs = "EPSG:25832"
            }
            import programme from "{{programme}}"
            strategy schedule { start = 2027; horizon = {{years}} yr; budget = 50000 EUR/yr; goal = failures }
            """;
        folder.Write("m.csv", """
            id,rate,line
            late,0.9,"LINESTRING (500000 5500000, 500100 5500000)"
            soon,0.8,"LINESTRING (500000 5500200, 500100 5500200)"
            wish,0.1,"LINESTRING (500000 5500400, 500100 5500400)"
            """);
        folder.Write(
            "p.csv",
            "id,name,segments,year,decision,cost\n"
                + "1,Promised,late,2029,fixed,7000\n2,Urgent,soon,2030,,\n3,Wished,wish,2028,,\n");
        Write(Planning("p.csv", 1), file);

        var next = Run(Planning(file, 3));

        var promised = next.At("schedule.years.2.projects.0");
        Assert.Equal(("Promised", "fixed"), (promised.Text("name"), promised.Text("decision")));
        Near.Equal(7000, promised.Number("cost"));
        Assert.Equal("Wished", next.Text("schedule.years.1.projects.0.name"));
        Assert.Empty(next.At("schedule.changes").EnumerateArray());
    }

    [Fact]
    public void Decisions_made_in_the_layer_hold_next_year_and_the_year_after()
    {
        var first = Write(model, "plan.gpkg");
        var (vetoed, held) = (first.At("schedule.years.1.projects.0"), first.At("schedule.years.4.projects.0"));
        Update("plan.gpkg", "decision = 'done' WHERE year = 2026");
        Update("plan.gpkg", $"decision = 'vetoed' WHERE id = '{vetoed.Text("id")}'");
        Update("plan.gpkg", $"decision = 'fixed', year = 2027, own_cost = 12345 WHERE id = '{held.Text("id")}'");
        static string InNextYear(string text) => text.Replace("= 2026", "= 2027");

        var second = Write(InNextYear(Reading("plan.gpkg")), "next.xlsx");
        var third = Run(InNextYear(Reading("next.xlsx")));

        var gone =
            first.At("schedule.years.0.projects").EnumerateArray().Append(vetoed).SelectMany(SegmentsOf).ToList();
        foreach (var plan in new[] { second, third })
        {
            var all =
                plan.At("schedule.years").EnumerateArray().SelectMany(year => year.At("projects").EnumerateArray());
            Assert.Empty(all.SelectMany(SegmentsOf).Intersect(gone));
            var kept = plan.At("schedule.years.0.projects").EnumerateArray()
                .Single(one => one.Text("id") == held.Text("id"));
            Near.Equal(12_345, kept.Number("cost"));
            Assert.Equal("fixed", kept.Text("decision"));
            Assert.Empty(plan.At("schedule.overdue").EnumerateArray());
        }

        Near.Equal(second.Number("schedule.goal_value"), third.Number("schedule.programme.goal_value"));
        Assert.Equal(second.At("schedule.settled").ToString(), third.At("schedule.settled").ToString());
        Assert.Equal(
            second.At("schedule.years.0.projects").ToString(), third.At("schedule.years.0.projects").ToString());
    }

    [LibreOfficeFact]
    [Trait("Speed", "Slow")]
    public void A_workbook_that_LibreOffice_has_edited_and_saved_is_read_back()
    {
        var vetoed = Write(model, "plan.xlsx").At("schedule.years.0.projects.0");
        Convert("plan.xlsx", "fods");

        // The first project's decision follows its id.
        var sheet = File.ReadAllText(folder.PathOf("plan.fods"));
        var afterId = sheet.IndexOf(vetoed.Text("id"), StringComparison.Ordinal);
        var cell = new Regex("<table:table-cell[^>]*/>").Match(sheet, afterId);
        folder.Write("edited.fods", sheet.Remove(cell.Index, cell.Length).Insert(
            cell.Index, "<table:table-cell office:value-type=\"string\"><text:p>Vetoed</text:p></table:table-cell>"));
        Convert("edited.fods", "xlsx");

        var again = Run(Reading("edited.xlsx"));
        Assert.Equal(vetoed.Text("id"), Assert.Single(again.At("schedule.settled").EnumerateArray()).Text("id"));
        Assert.DoesNotContain(Projects(again), project => project.Contains(SegmentsOf(vetoed).First() + ","));
    }

    [Fact]
    public void The_workbook_offers_the_decisions_in_a_list()
    {
        Write(model, "plan.xlsx");

        using var book = ZipFile.OpenRead(folder.PathOf("plan.xlsx"));
        using var sheet = new StreamReader(book.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Contains("fixed,vetoed,done", sheet.ReadToEnd());
    }

    [Fact]
    public void A_main_that_no_year_can_pay_for_comes_back_in_its_parts()
    {
        const string Trunk = """
            pipe New { failure_rate = 0 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
            segment "trunk, north" : New { length = 400 m; failure_rate = 4 /yr; replace_with = New }
            strategy schedule { start = 2027; horizon = 3 yr; budget = 50000 EUR/yr; goal = failures }

            """;
        Write(Trunk, "plan.xlsx");

        var again = Run(Trunk + "import programme from \"plan.xlsx\"");

        Assert.Equal(
            [3, 2, 1], again.Numbers("schedule.programme.years", "failures").Select(count => Math.Round(count, 9)));
        Assert.Empty(again.At("schedule.changes").EnumerateArray());
    }

    private static IEnumerable<string> SegmentsOf(JsonElement project) =>
        project.At("segments").EnumerateArray().Select(name => name.GetString()!);

    private static IEnumerable<string> Projects(JsonElement json) =>
        from year in json.At("schedule.years").EnumerateArray()
        from project in year.At("projects").EnumerateArray()
        select $"{year.Number("year")} {project.Text("id")} {project.Text("name")} {project.Number("cost"):0.00} "
            + string.Concat(SegmentsOf(project).Order().Select(name => name + ","));

    private string Reading(string file) => $"{model}\nimport programme from \"{file}\"\n";

    private JsonElement Run(string text) => Langpipe.In(folder, text, "run", "--format", "json").Json;

    private JsonElement Write(string text, string file)
    {
        Langpipe.In(folder, text, "run", "--output", folder.PathOf(file)).Succeeded();
        return Run(text);
    }

    private void Update(string file, string change)
    {
        using var database = new SqliteConnection($"Data Source={folder.PathOf(file)};Pooling=False");
        database.Open();
        using var command = new SqliteCommand($"UPDATE projects SET {change}", database);
        Assert.InRange(command.ExecuteNonQuery(), 1, 100);
    }

    private void Convert(string file, string format) => Gdal.Run(
        mayWarn: true,
        "soffice",
        $"-env:UserInstallation={new Uri(folder.PathOf("office"))}",
        "--headless",
        "--convert-to",
        format,
        "--outdir",
        folder.Root,
        folder.PathOf(file));

    private sealed class LibreOfficeFactAttribute : FactAttribute
    {
        public LibreOfficeFactAttribute() => Skip = Gdal.IsOnPath("soffice") ? null : "needs soffice on the PATH";
    }
}
