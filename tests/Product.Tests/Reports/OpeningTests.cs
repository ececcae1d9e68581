using System.IO.Compression;
using System.Text.RegularExpressions;
using LangPipe.Product.Tests.Planning;
using MiniExcelLibs;

namespace LangPipe.Product.Tests.Reports;

/// <summary>A plan's report is written for whoever must approve it.</summary>
public sealed class OpeningTests : IDisposable
{
    private const string Streets = """
        pipe Sound { failure_rate = 0 /yr; repair_cost = 8000 EUR; replacement_cost = 499 EUR/m }
        pipe Iron : Sound { length = 1234 m; replace_with = Sound }
        segment mill : Iron { failure_rate = 3 /yr }
        segment hill : Iron { failure_rate = 2 /yr }
        segment dale : Iron { failure_rate = 1 /yr }
        strategy schedule {
          start = 2030; horizon = 2 yr; budget = 631000 EUR/yr; discount_rate = 3%; project_cost = 15000 EUR
          goal = failures
        }
        """;

    private static readonly string Town = Repository.PathOf("examples/planned-town.pnet");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // A project costs 1234 × 499 + 15,000 = 630,766. The two avoid 2 × 3 + 2 failures.
    [Theory]
    [InlineData("In 2030, carry out 1 project: 1.2 km of pipe for 631,000 EUR.")]
    [InlineData("By 2031 the plan renews 2.5 km in 2 projects for 1.26 million EUR, the whole budget.")]
    [InlineData("By 2031 it avoids 8 of 12 failures, at 158,000 EUR each; one that happens costs 8,000 EUR on average")]
    [InlineData("It assumes 499 EUR a metre of new pipe, 15,000 EUR to set up a project, 8,000 EUR a repair and a ")]
    public void The_opening_says_what_to_do_and_what_it_costs_buys_and_assumes(string sentence) =>
        Assert.Contains(sentence, Opening(Langpipe.On(Streets).Flat()));

    [Fact]
    public void The_price_assumed_may_be_the_new_pipes_alone()
    {
        var model = Streets.Replace("Iron : Sound {", "Iron { repair_cost = 8000 EUR;");

        Assert.Contains("It assumes 499 EUR a metre of new pipe", Opening(Langpipe.On(model).Flat()));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    [InlineData("html")]
    public void Only_a_plan_for_the_least_cost_speaks_of_saving(string format)
    {
        var forFailures = folder.Write("town.pnet", TownFor("failures"));

        var (paying, other) = (Report(Town), Report(forFailures));

        Assert.Contains("Saves", paying);
        Assert.DoesNotContain("Saves", other);
        Assert.DoesNotContain("Chance", Programme(other));
        Assert.Contains("Chance", Programme(paying));
        Assert.InRange(Langpipe.JsonOfFile(forFailures).Number("schedule.years.0.projects.0.chance_it_pays"), 0, 1);

        string Report(string path) => Langpipe.Call("run", path, "--format", format).Succeeded().Output;
        static string Programme(string text) =>
            string.Concat(text.Split("Programme for")[1..].Select(part => part.Split("worth")[0]));
    }

    // The two worst, one a year, avoid 2 × 3 + 2 failures. If only one of them may be dug, it is 2 × 3 + 1.
    [Fact]
    public void The_page_says_what_it_costs_to_dig_a_street_only_once()
    {
        var model = Regex.Replace(Streets, "rate = [23] /yr", "$0; site = \"Mill Lane\"")
            .Replace("3%", "0; dig_again_after = 5 yr");

        Assert.Contains(
            "Digging a street only once in 5 years costs about 13% of what the plan could gain.",
            Langpipe.On(model, "run", "--format", "html").Succeeded().Output);
    }

    [Fact]
    public void The_workbook_opens_on_the_programme_and_hides_what_is_not_meant_to_pay()
    {
        var book = folder.PathOf("plan.xlsx");
        Langpipe.In(folder, Streets, "run", "--output", book).Succeeded();

        var headings = ((IDictionary<string, object?>)MiniExcel.Query(book).First()).Values.ToList();
        using var zip = ZipFile.OpenRead(book);
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        var hidden = Regex.Matches(sheet.ReadToEnd(), "<col min=\"(\\d+)\"[^>]*hidden")
            .Select(match => match.Groups[1]);

        Assert.Equal(["Year", "Project"], headings[..2]);
        Assert.Equal([$"{headings.IndexOf("Saves (EUR/yr)") + 1}"], hidden.Select(column => column.Value));
    }

    [Fact]
    public void Line_numbers_and_syntax_go_to_the_appendix_and_the_finding_stays()
    {
        folder.Write("mains.csv", "name,laid\na,1950\nb,1960\nc,\n");
        const string Model = """
            import segments from "mains.csv" {
              name = column("name"); installed = column("laid"); length = 2 m
              lifetime = weibull(shape: 3, scale: 20 yr, per: 1 m); repair_cost = 900 EUR; replacement_cost = 50 EUR/m
            }
            strategy schedule { start = 2030; horizon = 2 yr }
            """;

        var text = Langpipe.In(folder, Model).Succeeded().Flat();
        var appendix = text.Split("Appendix: notes for the modeller")[1];

        Assert.Contains("It takes 1 undated segment to be of the usual age.", Opening(text));
        Assert.Contains("such jobs look a bargain.", Opening(text));
        Assert.Contains("The appendix has 3 notes", Opening(text));
        Assert.DoesNotMatch(@"line \d|_|`", Opening(text));
        Assert.Contains("mains.csv, line 4: `c` has no `installed`", appendix);
        Assert.Contains("Give the strategy a project_cost", appendix);
        Assert.Equal(3, Langpipe.In(folder, Model, "run", "--format", "json").Json.At("notes").GetArrayLength());
    }

    private static string Opening(string text) => text.Split("Programme for")[0];

    private static string TownFor(string goal) => File.ReadAllText(Town)
        .Replace("from \"", $"from \"{Repository.PathOf("examples").Replace('\\', '/')}/")
        .Replace("strategy schedule {", $"strategy schedule {{ goal = {goal};");
}
