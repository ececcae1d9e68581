using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Csv;

namespace LangPipe.Product.Tests.Reports;

public sealed class KeptColumnOutputTests : IDisposable
{
    private const string Model = """
        pipe Iron { failure_rate = 1 /km/yr; repair_time = 1 h }
        import segments from "p.csv" : Iron {
          name = column("id"); from = column("from"); to = column("to"); length = column("len", m)
          keep = ["Street", "ROLE", "Soil"]
        }
        import sources from "s.csv" { name = column("id"); x = 0 m; y = 0 m; keep = ["Owner"] }
        import receivers from "r.csv" { name = column("id"); x = 9 m; y = 0 m; keep = ["street"] }
        """;

    private readonly TempFolder folder = new();

    public KeptColumnOutputTests()
    {
        folder.Write("p.csv", "id,from,to,len,Street,Role,Soil\na,S,J,100,High St,trunk,clay\nb,J,R,200,,,\n");
        folder.Write("s.csv", "id,Owner\nS,County\n");
        folder.Write("r.csv", "id,Street\nR,007\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_has_them_as_text_under_attributes()
    {
        var json = Run("json").Json;

        Assert.Equal(
            ("High St", "trunk"), (json.Text("segments.0.attributes.Street"), json.Text("segments.0.attributes.ROLE")));
        Assert.False(json.At("segments.1").TryGetProperty("attributes", out _));
        Assert.Equal("007", json.Text("receivers.0.attributes.Street"));
    }

    [Fact]
    public void A_project_has_every_value_of_its_segments()
    {
        folder.Write("m.csv", "id,len,DIA,WARD\nb,100,150,West\na,110,300,East\nc,90,150,\nd,80,100,North\n");
        const string Plan = """
            pipe New { failure_rate = 0 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
            pipe Old : New { failure_rate = 10 /km/yr; replace_with = New }
            import segments from "m.csv" : Old {
              name = column("id"); length = column("len", m); site = "High St"; keep = ["DIA", "WARD"]
            }
            strategy schedule { start = 2027; horizon = 1 yr; budget = 200000 EUR/yr; goal = failures }
            """;

        var json = Langpipe.In(folder, Plan, "run", "--format", "json").Json;
        var kept = json.At("schedule.years.0.projects.0.attributes");

        Assert.Equal(("300, 150, 100", "East, West, North"), (kept.Text("DIA"), kept.Text("WARD")));
    }

    [Fact]
    public void A_flat_table_has_them_by_their_own_names_unless_taken()
    {
        Assert.Contains(",Street,attributes_ROLE,Soil\r\n", Run("csv").Output);
        var features = Run("geojson").Json.At("features");
        Assert.Equal(("clay", "County"), (features.Text("0.properties.Soil"), features.Text("2.properties.Owner")));
    }

    [Fact]
    public void A_table_to_read_shows_the_first_two_and_the_map_has_all()
    {
        Assert.Contains("| a | High St | trunk | 100 |", Run("markdown").Output);
        Assert.All(["\"clay\"", "\"County\""], text => Assert.Contains(text, Browser.DataOf(Run("html").Output)));
    }

    [Fact]
    public void A_list_within_a_nested_table_gets_a_sheet_too()
    {
        var report = new ReportBuilder("Nested", null);
        report.Data.AddTable("years", 1).With("name", "", Quantity.Text, _ => "2030")
            .With("projects", "", Quantity.Text, _ => new Table("projects", 2)
                .With("name", "", Quantity.Text, row => $"p{row}")
                .With("segments", "", Quantity.Text, row => Cell.List(row == 0 ? ["a", "b"] : ["c"])));

        var sheet = Sheet.TablesOf(report.Build().Data).Single(sheet => sheet.Name == "years_projects_segments");

        Assert.Equal(["name", "projects_name", "segments"], sheet.Header);
        Assert.Equal(
            ["2030 p0 a", "2030 p0 b", "2030 p1 c"],
            sheet.Rows.Select(row => string.Join(' ', row.Select(cell => cell.Content))));
    }

    private Call Run(string format) => Langpipe.In(folder, Model, "run", "--format", format).Succeeded();
}
