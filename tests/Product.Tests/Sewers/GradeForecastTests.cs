namespace LangPipe.Product.Tests.Sewers;

public class GradeForecastTests
{
    private const string Scheme =
        """assume { year = 2030; grades = ["good", "fair", "bad"]; bad_grade = "bad" }""" + "\n";

    private const string Two = Scheme + """
        pipe Clay { time_in_grade = [20 yr, 10 yr] }
        segment seen : Clay { length = 50 m; installed = date("2000-01-01"); grade = "fair";
            inspected = date("2020-01-01") }
        segment unseen : Clay { length = 150 m; installed = date("2000-01-01") }

        """;

    private static readonly string Collapsing = Two.Replace(
        "10 yr] }", "10 yr]; collapse_rate = [0 /km/yr, 0 /km/yr, 2 /km/yr]; repair_cost = 1000 EUR }");

    [Fact]
    public void Chances_are_those_of_the_closed_form()
    {
        var json = Langpipe.JsonOf(Two);

        Near.Equal(FromFair(10), json.Number("segments.0.chance_bad"));
        Near.Equal(FromNew(30), json.Number("segments.1.chance_bad"));
        Near.Equal(Math.Exp(-1.5), json.Number("segments.1.chance_of_grade.0"));
        Assert.All(Enumerable.Range(0, 21), year => Near.Equal(
            (0.25 * FromFair(10 + year)) + (0.75 * FromNew(30 + year)),
            json.Number($"condition.years.{year}.bad_share")));
        Assert.Equal("exact", json.Text("method.guarantee"));
    }

    [Fact]
    public void Equal_stays_and_a_part_of_a_year_give_the_Erlang_law()
    {
        var json = Langpipe.JsonOf(
            Scheme + "segment a { time_in_grade = [10 yr, 10 yr]; length = 1 m; age = 12.5 yr }");

        Near.Equal(1 - (Math.Exp(-1.25) * 2.25), json.Number("segments.0.chance_bad"));
    }

    [Fact]
    public void A_sewer_that_is_yet_to_be_laid_stays_new_until_then()
    {
        var json = Langpipe.JsonOf(
            Scheme + """segment a { time_in_grade = [20 yr, 10 yr]; length = 1 m; installed = date("2035-01-01") }""");

        Assert.Equal(0, json.Number("condition.years.5.bad_share"));
        Near.Equal(FromNew(15), json.Number("condition.years.20.bad_share"));
    }

    [Fact]
    public void Collapses_follow_the_grade_and_feed_the_risk_and_the_forecast()
    {
        var json = Langpipe.JsonOf(Collapsing);

        // The mean over a year of 1 − e^(−t/10), from t on.
        static double Rate(int years) => 0.1 * (1 - (10 * (FromFair(years + 1) - FromFair(years))));
        Near.Equal(Rate(10), json.Number("segments.0.failures_per_yr"));
        Near.Equal(1000 * Rate(10), json.Number("segments.0.risk_per_yr"));
        var unseen = 0.3 * Enumerable.Range(0, 10_000).Average(step => FromNew(50 + ((step + 0.5) / 10_000)));
        Near.Equal(Rate(30) + unseen, json.Number("forecast.years.20.failures"), 1e-8);
    }

    [Fact]
    public void Collapses_feed_the_lost_flow()
    {
        var json = Langpipe.JsonOf(Scheme + """
            segment a { time_in_grade = [20 yr, 10 yr]; collapse_rate = [0 /km/yr, 1 /km/yr, 4 /km/yr]; length = 500 m
                        grade = "bad"; inspected = 2020; repair_rate = 98 /yr }
            source houses { flow = 1 L/s }
            receiver works
            connect houses -> a -> works
            """);

        Near.Equal(0.02, json.Number("summary.undelivered_share"));
    }

    [Fact]
    public void Simulated_histories_agree_with_the_forecast()
    {
        using var folder = new InventedSewers(400, seed: 3, misread: 0.1).In(new TempFolder());
        var solved = Langpipe.In(folder, InventedSewers.Model, "run", "--format", "json").Json;

        var drawn = Langpipe.In(folder, InventedSewers.Model, "simulate", "--format", "json").Json;

        foreach (var year in new[] { "condition.years.0", "condition.years.10", "condition.years.20" })
        {
            var (low, high) = (drawn.Number($"{year}.bad_share_bounds.0"), drawn.Number($"{year}.bad_share_bounds.1"));
            Assert.InRange(solved.Number($"{year}.bad_share"), low, high);
            Assert.InRange(high - low, 1e-5, 0.01);
        }
    }

    [Fact]
    public void The_camera_goes_where_the_verdict_is_open_and_matters_within_each_years_length()
    {
        var json = Langpipe.JsonOf(Scheme + """
            pipe Clay { time_in_grade = [20 yr, 10 yr]; length = 100 m; repair_cost = 1000 EUR }
            segment young : Clay { age = 1 yr; damage = 9000 EUR }
            segment known : Clay { age = 24 yr; grade = "bad"; inspected = 2029; damage = 9000 EUR }
            segment open : Clay { age = 24 yr }
            segment hospital : Clay { age = 60 yr; damage = 9000 EUR }
            assume { inspection_length = 150 m/yr }
            """);

        Assert.Equal(
            [("hospital", 2030.0), ("open", 2031), ("young", 2032)],
            json.At("condition.inspect_next").EnumerateArray().Select(one => (one.Text("name"), one.Number("year"))));
        Near.Equal(1 - FromNew(60), json.Number("condition.inspect_next.0.chance_of_change"));
        Assert.Equal(
            [2032, 0, 2031, 2030],
            json.At("segments").EnumerateArray().Select(one => one.Has("inspect_in") ? one.Number("inspect_in") : 0));
    }

    [Fact]
    public void A_plan_has_the_same_range_for_doing_nothing_as_a_forecast()
    {
        var planned = Langpipe.JsonOf(Two.Replace("10 yr] }", "10 yr]; replacement_cost = 100 EUR/m }")
            + "strategy schedule { start = 2030; horizon = 11 yr; budget = 5000 EUR/yr; goal = condition }");

        Near.Equal(
            Langpipe.JsonOf(Two).Number("condition.years.10.bad_share_range.0"),
            planned.Number("condition.years.10.bad_share_left_alone_range.0"));
    }

    [Fact]
    public void The_library_gives_the_chances_and_the_fitted_times()
    {
        var town = new InventedSewers(2000, seed: 3);
        using var folder = town.In(new TempFolder());

        var run = Compiler.CompileText(Two, folder.PathOf("two.pnet")).Run().Result!;
        var fit = Compiler.CompileText(InventedSewers.Model, folder.PathOf("town.pnet")).Fit().Result!;

        Near.Equal(FromFair(10), run.Segments[0].ChanceBad!.Value);
        Near.Equal((0.25 * FromFair(10)) + (0.75 * FromNew(30)), run.Totals.BadShare!.Value);
        Near.Equal(town.Stays["Clay"][0], fit.YearsInGrade["Clay"][0].Value, 0.15);
    }

    [Fact]
    public void Tables_have_a_column_for_each_grade()
    {
        using var folder = new TempFolder();

        Langpipe.In(folder, Two, "run", "--output", folder.PathOf("out.csv")).Succeeded();

        var headers = Directory.GetFiles(folder.Root, "*.csv").Select(path => File.ReadLines(path).First());
        Assert.Contains(headers, header => header.Contains("chance_of_grade_1,chance_of_grade_2,chance_of_grade_3"));
    }

    internal static double FromFair(double years) => 1 - Math.Exp(-years / 10);

    /// <summary>The sum of two exponential stays of 20 and 10 years.</summary>
    internal static double FromNew(double years) => 1 - (2 * Math.Exp(-years / 20)) + Math.Exp(-years / 10);
}
