using System.Text.Json;

namespace LangPipe.Product.Tests.Planning.Programmes;

public sealed class BuiltWorkTests : IDisposable
{
    private const string Town = """
        pipe Iron { lifetime = fitted; repair_cost = 9000 EUR; replacement_cost = 400 EUR/m; replace_with = Plastic }
        pipe Plastic { failure_rate = 0.02 /km/yr; repair_cost = 9000 EUR; replacement_cost = 400 EUR/m }
        import segments from "mains.csv" {
          name = column("id"); pipe = column("pipe"); length = column("m", m); installed = column("laid")
          removed = column("removed")
        }
        import failures from "log.csv" {
          segment = column("id"); date = column("date"); observed_from = 2005; observed_to = 2024
        }
        strategy schedule { start = 2025; horizon = 5 yr; budget = 100000 EUR/yr; goal = failures }

        """;

    private const string Done = "import programme from \"p.csv\"";

    private readonly TempFolder folder = new();

    public BuiltWorkTests()
    {
        var random = new Random(3);
        var breaks = Enumerable.Range(0, 150).Select(n =>
            $"m{(n < 12 ? 0 : 1 + (int)(59 * Math.Pow(random.NextDouble(), 2)))},"
                + $"{(n < 12 ? 2007 + n : random.Next(2005, 2025))}-03-{1 + (n % 28):00}\n");
        folder.Write("log.csv", "id,date\n" + string.Concat(breaks) + "m0,2023-05-05\n");
        folder.Write("p.csv", "segments,year,decision\nm0,2019,done\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("m0,Iron,200,1950,\n")]
    [InlineData("m0,Iron,200,1950,2019-01-01\nm0,Plastic,200,2019-01-01,\n")]
    public void Done_gives_what_a_register_that_shows_the_work_does(string rows)
    {
        var updated = Run("m0,Iron,200,1950,2019-01-01\nm0,Plastic,200,2019-01-01,\n", "");
        var stale = Run("m0,Iron,200,1950,\n", "");

        var done = Run(rows, Done);

        Assert.Equal(updated.At("fit").ToString(), done.At("fit").ToString());
        Assert.Equal(updated.Numbers("schedule.years", "failures"), done.Numbers("schedule.years", "failures"));
        Assert.Equal(1, done.Number("segments.m0.logged_failures"));
        Assert.True(stale.Number("segments.m0.failures_per_yr") > 20 * done.Number("segments.m0.failures_per_yr"));
    }

    private JsonElement Run(string first, string more)
    {
        folder.Write("mains.csv", "id,pipe,m,laid,removed\n" + first
            + string.Concat(Enumerable.Range(1, 59).Select(n => $"m{n},Iron,200,{1940 + (n % 30)},\n")));
        return Langpipe.In(folder, Town + more, "run", "--format", "json").Json;
    }
}
