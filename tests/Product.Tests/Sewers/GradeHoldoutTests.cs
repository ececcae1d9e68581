using System.Globalization;
using System.Text.Json;

namespace LangPipe.Product.Tests.Sewers;

public class GradeHoldoutTests
{
    private static readonly string[] Rules = ["age", "last_grade", "average"];

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    public void Later_surveys_are_foretold_better_than_by_any_plain_rule(double repaired)
    {
        using var folder =
            new InventedSewers(6000, 7, misread: 0.1, habits: new(Repaired: repaired)).In(new TempFolder());

        var test = Condition(folder, InventedSewers.Model, "2015").At("holdouts.0");

        BeatsTheRules(test);
        Assert.True(test.Number("concordance_by_fit") > test.Number("concordance_by_age") + 0.02);
        Assert.InRange(test.Number("found_by_fit"), test.Number("found_by_age"), 1);
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Without_dates_or_with_overwritten_grades_sewers_are_held_out_and_not_years(
        bool isUndated, bool isOverwritten)
    {
        using var folder = new InventedSewers(4000, 7, misread: 0.1, habits: new(CopiesFrom: isOverwritten ? ^1 : null))
            .In(new TempFolder());

        var condition = Condition(folder, isUndated ? WithoutDates(folder) : InventedSewers.Model, "2020");

        Assert.False(condition.Has("holdouts"));
        BeatsTheRules(condition.At("cross_validation.0"));
        Assert.Equal(
            condition.Number(isOverwritten ? "surveyed_sewers" : "surveys"),
            condition.Number("cross_validation.0.surveys"));
    }

    [Fact]
    public void The_plain_rules_are_scored_as_by_hand()
    {
        using var folder = new TempFolder();
        folder.Write("sewers.csv", "id,material,laid,length,soil,depth\n"
            + "a,Clay,1950,9,,\nb,Clay,1950,9,,\nc,Clay,1990,9,,\nd,Clay,1990,9,,\ne,Clay,1965,9,,\n");
        folder.Write("surveys.csv", "sewer,date,grade\na,2005-01-01,4\nb,2005-01-01,2\nc,2005-01-01,1\n"
            + "d,2005-01-01,1\na,2020-01-01,5\nc,2020-01-01,2\ne,2020-01-01,4\n");

        var test = Condition(folder, InventedSewers.Model, "2010").At("holdouts.0");

        // Half of the old were bad, and none of the young. Of a, c and e, the first and the last are found bad.
        Near.Equal(0.75, test.Number("predicted_by_average"));
        Near.Equal(((2 * 0.75 * 0.75) + (0.25 * 0.25)) / 3, test.Number("brier_by_average"));
        Near.Equal(1.5, test.Number("predicted_by_last_grade"));
        Near.Equal(0.25 / 3, test.Number("brier_by_last_grade"));
        Near.Equal(0.5 / 3, test.Number("brier_by_age"));
    }

    [Fact]
    public void Later_grades_do_not_reach_the_fit_through_a_covariate()
    {
        using var folder = new InventedSewers(2000, 7).In(new TempFolder());
        var model = InventedSewers.Model + """assume { covariates = ["soil", "depth"] }""";
        var before = Condition(folder, model, "2015");
        var peat = File.ReadLines(folder.PathOf("sewers.csv")).Where(row => row.Contains("peat"))
            .Select(row => row.Split(',')[0]).ToHashSet();

        // From 2015 on, and only then, soil says everything.
        folder.Write("surveys.csv", string.Join('\n', File.ReadAllLines(folder.PathOf("surveys.csv")).Select(row =>
            row.Split(',') is [var sewer, var day, _] && int.TryParse(day[..4], out var year) && year >= 2015
                ? $"{sewer},{day},{(peat.Contains(sewer) ? 5 : 1)}"
                : row)));
        var after = Condition(folder, model, "2015");

        Assert.Equal((false, true), (IsSoilUsed(before), IsSoilUsed(after)));
        Assert.Equal(before.Number("holdouts.0.predicted_bad"), after.Number("holdouts.0.predicted_bad"));
        Assert.InRange(after.Number("holdouts.0.concordance_by_fit"), 0.45, 0.55);

        static bool IsSoilUsed(JsonElement condition) => condition.At("covariates.0.used").GetBoolean();
    }

    [Theory]
    [InlineData("1990", "PN1114")]
    [InlineData("2026", "PN1115")]
    public void A_holdout_needs_surveys_on_both_sides(string year, string code)
    {
        using var folder = new InventedSewers(100, 1).In(new TempFolder());

        Assert.Equal([code], Langpipe.In(folder, InventedSewers.Model, "fit", "--holdout", year).Codes);
    }

    [Fact]
    public void One_survey_without_a_date_cannot_be_tested()
    {
        using var folder = new TempFolder();

        var run = Langpipe.In(folder, """
            segment a { time_in_grade = fitted; length = 1 m; age = 30 yr; grade = "good" }
            assume { year = 2026; grades = ["good", "bad"] }
            """, "fit", "--holdout", "2020");

        Assert.Contains("PN1117", run.Codes);
    }

    private static JsonElement Condition(TempFolder folder, string model, string holdout) =>
        Langpipe.In(folder, model, "fit", "--holdout", holdout, "--format", "json").Json.At("condition");

    /// <summary>Writes one table with a row and an age for each survey, and gives its model.</summary>
    private static string WithoutDates(TempFolder folder)
    {
        IEnumerable<string[]> Rows(string file) =>
            File.ReadLines(folder.PathOf(file)).Skip(1).Select(row => row.Split(','));
        folder.Write("all.csv", "id,material,age,grade\n" + string.Concat(Rows("surveys.csv").Join(
            Rows("sewers.csv"), survey => survey[0], sewer => sewer[0], (survey, sewer) => FormattableString.Invariant(
                $"{sewer[0]},{sewer[1]},{(Day(survey[1]) - Day(sewer[2])).Days / 365.25},{survey[2]}\n"))));
        return """
            pipe Sewer { time_in_grade = fitted; length = 50 m }
            pipe Clay : Sewer
            pipe Concrete : Sewer
            import segments from "all.csv" { where = first("id"); name = column("id"); pipe = column("material") }
            import inspections from "all.csv" {
              segment = column("id"); age = column("age", yr); grade = column("grade")
            }
            assume { year = 2026; grades = ["1", "2", "3", "4", "5"]; bad_grade = "4" }
            """;

        static DateTime Day(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);
    }

    private static void BeatsTheRules(JsonElement test)
    {
        Near.Equal(test.Number("observed_bad"), test.Number("predicted_bad"), 0.07);
        Assert.All(Rules, rule => Assert.True(test.Number("brier_by_fit") < test.Number($"brier_by_{rule}")));
    }
}
