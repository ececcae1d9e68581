using System.Text.Json;

namespace LangPipe.Product.Tests.Sewers;

public class GradeFitTests
{
    [Fact]
    public void With_two_grades_and_one_age_the_fit_is_the_closed_form()
    {
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, 2000).Select(row => $"s{row},{(row < 800 ? "bad" : "good")}\n");
        folder.Write("all.csv", "id,grade\n" + string.Concat(rows));

        var json = Langpipe.In(folder, """
            pipe Clay { time_in_grade = fitted; length = 1 m; installed = date("1990-01-01") }
            import segments from "all.csv" {
              name = column("id"); pipe = Clay; grade = column("grade"); inspected = date("2020-01-01")
            }
            assume { year = 2020; grades = ["good", "bad"] }
            """, "fit", "--format", "json").Json;

        // The share that is read as bad is the true one, drawn towards a half by what is misread.
        var (step, wild) = (json.Number("condition.misread_by_step"), json.Number("condition.misread_at_random"));
        var bad = 0.5 - (0.1 / (1 - step) / (1 - wild));
        Near.Equal(-30 / Math.Log(1 - bad), json.Number("condition.pipes.0.time_in_grade_yr.0"), 0.002);
        Assert.InRange(step, 0.01, 0.05);
    }

    [Theory]
    [InlineData(1, 0.0, 0.02)]
    [InlineData(2, 0.0, 0.02)]
    [InlineData(3, 0.1, 0.03)]
    [InlineData(4, 0.1, 0.03)]
    public void The_truth_of_an_invented_town_is_found(int seed, double misread, double tolerance)
    {
        var town = new InventedSewers(8000, seed, misread);

        var json = Ask(town, "run");

        Assert.InRange(json.Number("condition.years.0.bad_share") - town.BadShareIn(2026), -tolerance, tolerance);
        Assert.InRange(json.Number("condition.years.20.bad_share") - town.BadShareIn(2046), -tolerance, tolerance);
        Assert.InRange(json.Number("condition.misread_by_step") - misread, -0.03, 0.03);
        Assert.Equal(misread > 0, json.Number("condition.improvements") > 0);
        Assert.All(Stays(json, town), stay => Near.Equal(stay.True, stay.Fitted, 0.15));
    }

    [Fact]
    public void Intervals_and_ranges_hold_as_often_as_they_claim()
    {
        var (stays, shares) = (new List<bool>(), new List<bool>());
        foreach (var town in Enumerable.Range(100, 40).Select(seed => new InventedSewers(1000, seed, misread: 0.05)))
        {
            var json = Ask(town, "run");
            stays.AddRange(Stays(json, town).Select(stay => stay.Low <= stay.True && stay.True <= stay.High));
            shares.AddRange(new[] { 0, 20 }.Select(year => town.BadShareIn(2026 + year) is var truth
                && json.Number($"condition.years.{year}.bad_share_range.0") <= truth
                && json.Number($"condition.years.{year}.bad_share_range.1") >= truth));
        }

        Assert.InRange(stays.Average(holds => holds ? 1.0 : 0), 0.92, 0.99);
        Assert.InRange(shares.Average(holds => holds ? 1.0 : 0), 0.82, 0.98);
    }

    [Fact]
    public void A_covariate_that_matters_is_kept_at_its_size_and_noise_is_not()
    {
        var json = Ask(
            new InventedSewers(4000, 5, paceInPeat: 2), "fit", """assume { covariates = ["soil", "depth"] }""");

        Assert.Equal((true, false), (Used(0), Used(1)));
        Assert.Matches(
            @"1\.(3[5-9]|4[0-7]) times as fast as usual where soil is peat",
            json.Text("condition.covariates.0.effect"));

        bool Used(int row) => json.At($"condition.covariates.{row}.used").GetBoolean();
    }

    [Fact]
    public void A_covariate_sets_a_sewer_that_no_camera_has_seen_apart()
    {
        var town = new InventedSewers(4000, 5, paceInPeat: 2);

        var json = Ask(town, "run", """assume { covariates = ["soil"] }""");

        double Mean(string soil) => json.At("segments").EnumerateArray()
            .Where(one => !one.Has("grade") && one.Text("attributes.soil") == soil)
            .Average(one => one.Number("chance_bad"));
        Assert.InRange(Mean("peat") - Mean("sand"), 0.25, 0.4);
        Assert.InRange(json.Number("condition.years.20.bad_share") - town.BadShareIn(2046), -0.02, 0.02);
    }

    [Fact]
    public void A_thin_cohort_leans_on_the_rest_and_says_so()
    {
        var json = Ask(new InventedSewers(2000, 6), "run", """
            pipe Brick : Sewer
            segment one : Brick { length = 50 m; installed = 1990; grade = "1"; inspected = 2020 }
            """);

        Assert.Equal("Brick", json.Text("condition.pipes.2.name"));
        Assert.InRange(json.Number("condition.pipes.2.time_in_grade_yr.0"), 30, 70);
        Assert.True(json.Number("condition.pipes.2.time_in_grade_high_yr.3")
            > 3 * json.Number("condition.pipes.2.time_in_grade_yr.3"));
        Assert.Contains("Fewer than 30 sewers of Brick", json.At("notes").GetRawText());
    }

    [Fact]
    public void Later_surveys_are_foretold_better_than_by_age()
    {
        var test = Ask(new InventedSewers(6000, 7, misread: 0.1), "fit --holdout 2015").At("condition.holdouts.0");

        Near.Equal(test.Number("observed_bad"), test.Number("predicted_bad"), 0.07);
        Assert.True(test.Number("concordance_by_fit") > test.Number("concordance_by_age") + 0.02);
        Assert.InRange(test.Number("found_by_fit"), test.Number("found_by_age"), 1);
    }

    [Theory]
    [InlineData("1990", "PN1114")]
    [InlineData("2026", "PN1115")]
    public void A_holdout_needs_surveys_on_both_sides(string year, string code)
    {
        using var folder = new InventedSewers(100, 1).In(new TempFolder());

        Assert.Equal([code], Langpipe.In(folder, InventedSewers.Model, "fit", "--holdout", year).Codes);
    }

    private static JsonElement Ask(InventedSewers town, string command, string more = "")
    {
        using var folder = town.In(new TempFolder());
        return Langpipe.In(folder, InventedSewers.Model + more, command, "--format", "json").Json;
    }

    private static IEnumerable<(double True, double Fitted, double Low, double High)> Stays(
        JsonElement json, InventedSewers town) =>
        json.At("condition.pipes").EnumerateArray().SelectMany(pipe => town.Stays[pipe.Text("name")]
            .Select((stay, grade) => (
                stay,
                pipe.Number($"time_in_grade_yr.{grade}"),
                pipe.Number($"time_in_grade_low_yr.{grade}"),
                pipe.Number($"time_in_grade_high_yr.{grade}"))));
}
