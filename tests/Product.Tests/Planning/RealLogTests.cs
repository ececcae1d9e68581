using Files = LangPipe.Product.Tests.DataFiles.Project;

namespace LangPipe.Product.Tests.Planning;

/// <summary>Logs and registers as utilities keep them.</summary>
public class RealLogTests
{
    private const string Decade = "observed_from = 2011; observed_to = 2020";

    private static readonly string TenMains =
        string.Concat(Enumerable.Range(0, 10).Select(id => $"p{id},CI,1000,1960,\n"));

    [Fact]
    public void Empty_months_at_the_ends_of_a_log_are_named_with_the_dates_to_write()
    {
        var check = Town(TenMains, Monthly(2018, 7, 21), "observed_from = 2018; observed_to = 2020").Check;

        Assert.Equal(["PN1101", "PN1101"], check.Codes);
        Assert.Contains("observed_from = date(\"2018-07-15\")", check.Error);
        Assert.Contains("observed_to = date(\"2020-03-15\")", check.Error);
    }

    [Fact]
    public void A_log_from_one_day_to_another_is_counted_over_those_days()
    {
        const string Days = "observed_from = date(\"2018-07-01\"); observed_to = date(\"2020-03-31\")";

        var town = Town(TenMains, Monthly(2018, 7, 21), Days);

        Assert.Empty(town.Check.Codes);
        Near.Equal(12, town.Json.Number("summary.failures_per_yr"), 0.03);
    }

    [Fact]
    public void A_material_that_never_failed_gets_the_pooled_rate_and_a_note()
    {
        var json = Town(TenMains + "x,GRP,20,2005,\n", Monthly(2011, 1, 120), more: "pipe GRP : CI").Json;

        Near.Equal(0.02 / ((100.2 / 120) + 0.2), json.Number("segments.x.failures_per_yr"));
        Assert.Contains("GRP has no failure that counts", json.At("notes").ToString());
    }

    [Theory]
    [InlineData(2001, 2020, "only 1 failure in 2001 to 2010", "observed_from = 2011")]
    [InlineData(2011, 2024, "no failures in 2021 to 2024", "observed_to = 2020")]
    public void Thin_years_at_either_end_are_named(int from, int to, string words, string remedy)
    {
        var log = "p1,2003-02-02\n" + Monthly(2011, 1, 120);

        var check = Town(TenMains, log, $"observed_from = {from}; observed_to = {to}").Check;

        Assert.Equal(["PN1101"], check.Codes);
        Assert.Contains(words, check.Error);
        Assert.Contains(remedy, check.Error);
    }

    [Fact]
    public void So_is_a_gap_within() => Assert.Contains(
        "no failures in 2015 to 2016, where the times beside it suggest about 24",
        Town(TenMains, Monthly(2011, 1, 48) + Monthly(2017, 1, 48)).Check.Error);

    [Fact]
    public void A_quiet_season_is_no_gap()
    {
        var winters = Enumerable.Range(2011, 10).SelectMany(year =>
            Enumerable.Range(1, 28).Select(day => $"p{day % 10},{year}-02-{day:00}\n"));

        Assert.Empty(Town(TenMains, string.Concat(winters)).Check.Codes);
    }

    [Theory]
    [InlineData("", 132, "PN1102")]
    [InlineData("; repeats = count", 132)]
    [InlineData("; repeats = merge", 121)]
    public void Rows_of_one_segment_and_day_are_named_or_settled(string setting, int failures, params string[] codes)
    {
        var log = Monthly(2011, 1, 120) + string.Concat(Enumerable.Repeat("p3,2015-03-03\n", 12));

        var town = Town(TenMains, log, Decade + setting);

        Assert.Equal(codes, town.Check.Codes);
        Assert.Equal(failures, town.Model.FailureLog!.Failures.Length);
    }

    [Fact]
    public void A_segment_of_unknown_age_gets_the_usual_one_of_its_pipe()
    {
        var town = Town(TenMains + "young,CI,3000,2000,\nx,CI,200,,\n", Monthly(2011, 1, 120));

        Assert.Contains("PN1103", town.Check.Succeeded().Codes);
        Assert.Equal(town.Model.Segments[0].Age, town.Model.Segments[^1].Age);
    }

    [Fact]
    public void A_replacement_may_take_over_the_name_and_the_date_says_whose_failure_it_was()
    {
        var model =
            Town("a,CI,1000,1950,2016\na,CI,1000,2016,9999\n", "a,2012-03-01\na,2015-03-01\na,2019-03-01\n").Model;

        Assert.Single(model.Segments);
        Assert.Equal((2, 1), (model.FailureLog!.OfRemoved.Length, model.FailureLog.Failures.Length));
    }

    [Fact]
    public void A_removed_segment_is_no_way_of_supply() => Near.Equal(
        Files.Down(1000),
        new Files("""
            source s; receiver r
            segment old : Iron { length = 1 km; removed = 2016 }
            segment kept : Iron { length = 1 km }
            connect s -> old -> r
            connect s -> kept -> r
            """).Json.Number("summary.undelivered_share"));

    [Theory]
    [InlineData("x,CI,1000,1950,1900\n", "", "PN1104")]
    [InlineData("x,CI,1000,1950,2030\n", "", "PN1105")]
    [InlineData("", "assume { covariates = [\"Soil\"] }", "PN1106")]
    public void Dates_and_columns_that_cannot_be_meant_are_reported(string row, string more, string code) =>
        Assert.Equal([code], Town(TenMains + row, Monthly(2011, 1, 120), more: more).Check.Codes);

    private static string Monthly(int year, int month, int count) => string.Concat(Enumerable.Range(0, count)
        .Select(index => $"p{index % 10},{new DateOnly(year, month, 15).AddMonths(index):yyyy-MM-dd}\n"));

    private static Files Town(string pipes, string breaks, string log = Decade, string more = "") => new(
        $$"""
        pipe CI { lifetime = fitted; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
        import segments from "pipes.csv" {
          name = column("id"); pipe = column("material"); length = column("length", m)
          installed = column("laid"); removed = column("removed")
        }
        import failures from "breaks.csv" { segment = column("pipe"); date = column("date"); {{log}} }
        {{more}}
        """,
        ("pipes.csv", "id,material,length,laid,removed\n" + pipes),
        ("breaks.csv", "pipe,date\n" + breaks));
}
