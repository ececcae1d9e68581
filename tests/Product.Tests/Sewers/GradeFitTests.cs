using System.Text.Json;

namespace LangPipe.Product.Tests.Sewers;

public class GradeFitTests
{
    private static readonly string[] Quirks = ["carried_forward", "overwritten", "repaired_unrecorded", "laid_flawed"];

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
        var (flip, wild) = (json.Number("condition.misread_at_ends"), json.Number("condition.misread_at_random"));
        var bad = 0.5 - (0.1 / (1 - (2 * flip)) / (1 - wild));
        Near.Equal(-30 / Math.Log(1 - bad), json.Number("condition.pipes.0.time_in_grade_yr.0"), 0.002);
        Assert.InRange(2 * flip, 0.01, 0.05);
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
        Assert.DoesNotContain(Quirks, key => json.At("condition").Has(key));
    }

    [Theory]
    [InlineData(false, 0.05)]
    [InlineData(true, 0.1)]
    public void How_often_the_end_grades_are_misread_is_found(bool misreadsEnds, double atEnds)
    {
        var town = new InventedSewers(20_000, 8, misread: 0.1, habits: new(misreadsEnds));

        var json = Ask(town, "fit");

        Assert.InRange(json.Number("condition.misread_at_ends") - atEnds, -0.015, 0.015);
        Assert.All(Stays(json, town), stay => Near.Equal(stay.True, stay.Fitted, 0.1));
    }

    [Theory]
    [InlineData("carried_forward", 1, "later grades for copies of the earlier")]
    [InlineData("overwritten", 1, "earlier grades for copies of the later")]
    [InlineData("repaired_unrecorded", 0.4, "repaired in between")]
    [InlineData("laid_flawed", 0.25, "to start in grade 2")]
    public void A_quirk_of_the_table_is_found_and_named_and_does_not_move_the_times(
        string quirk, double chance, string said)
    {
        var town = new InventedSewers(8000, 9, misread: 0.1, habits: quirk switch
        {
            "carried_forward" => new(CopiesFrom: 0),
            "overwritten" => new(CopiesFrom: ^1),
            "repaired_unrecorded" => new(Repaired: chance),
            _ => new(LaidFlawed: chance),
        });
        using var folder = town.In(new TempFolder());

        var json = Langpipe.In(folder, InventedSewers.Model, "run", "--format", "json").Json;

        Assert.Equal([quirk], Quirks.Where(key => json.At("condition").Has(key)));
        Assert.InRange(json.Number($"condition.{quirk}") - chance, -0.06, 0.06);
        Assert.InRange(json.Number("condition.years.20.bad_share") - town.BadShareIn(2046), -0.02, 0.02);
        Assert.All(Stays(json, town), stay => Near.Equal(stay.True, stay.Fitted, 0.15));
        Assert.Contains(said, Langpipe.In(folder, InventedSewers.Model, "fit", "--format", "markdown").Output);
    }

    [Fact]
    public void A_sewer_that_was_repaired_with_no_record_is_not_taken_for_bad()
    {
        var json = Ask(new InventedSewers(4000, 9, misread: 0.1, habits: new(Repaired: 0.4)), "run");

        // It would take three steps down from the best grade in a few years, or a wild reading.
        Assert.All(
            json.At("segments").EnumerateArray()
                .Where(one => one.Has("grade") && one.Text("grade") == "1" && one.Number("inspected") >= 2022),
            one => Assert.InRange(one.Number("chance_bad"), 0, 0.1));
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
    public void One_survey_of_a_sewer_without_an_age_teaches_nothing_and_the_report_says_so()
    {
        JsonElement Fit(Func<int, int> gradeOf)
        {
            using var folder = new TempFolder();
            var rows = Enumerable.Range(0, 500).Select(row => $"s{row},{gradeOf(row)}\n");
            folder.Write("all.csv", "id,grade\n" + string.Concat(rows));
            return Langpipe.In(folder, """
                pipe Clay { time_in_grade = fitted; length = 1 m; inspected = 2020 }
                import segments from "all.csv" : Clay { name = column("id"); grade = column("grade") }
                assume { year = 2026; grades = ["1", "2", "3", "4", "5"] }
                """, "fit", "--format", "json").Json;
        }

        var (even, peaked) = (Fit(row => 1 + (row % 5)), Fit(_ => 2));

        Near.Equal(even.Number("condition.misread_by_step"), peaked.Number("condition.misread_by_step"));
        Assert.Contains("Of 500 surveyed sewers, 0 have an age", peaked.At("notes").GetRawText());
    }

    [Fact]
    public void Repeats_that_nearly_all_agree_are_warned_of_where_no_age_can_show_copies()
    {
        using var folder = new TempFolder();
        folder.Write("all.csv", "id,first,second\n" + string.Concat(
            Enumerable.Range(0, 100).Select(row => $"s{row},good,{(row < 5 ? "bad" : "good")}\n")));

        var json = Langpipe.In(folder, """
            pipe Clay { time_in_grade = fitted; length = 1 m; inspected = 2019 }
            import segments from "all.csv" : Clay { name = column("id"); grade = column("first") }
            import inspections from "all.csv" { segment = column("id"); date = 2020; grade = column("second") }
            assume { year = 2026; grades = ["good", "bad"] }
            """, "fit", "--format", "json").Json;

        Assert.Contains("95 of 100 repeat surveys give the same grade again. Check", json.At("notes").GetRawText());
    }

    [Fact]
    public void The_range_of_the_long_term_need_holds_as_often_as_it_claims()
    {
        const string Funding = "funding { horizon = 20 yr }";
        var holds = Enumerable.Range(200, 20).Count(seed =>
        {
            var town = new InventedSewers(600, seed);
            using var folder = town.In(new TempFolder());
            JsonElement NeedOf(string model) =>
                Langpipe.In(folder, model + Funding, "run", "--format", "json").Json.At("funding.to_hold_level");
            var known = NeedOf(town.Stays.Aggregate(InventedSewers.Model, (model, pipe) => model.Replace(
                $"{pipe.Key} : Sewer",
                $"{pipe.Key} : Sewer {{ time_in_grade = [{string.Join(", ", pipe.Value.Select(Years))}] }}")));
            var (truth, fitted) = (known.Number("spend_per_yr"), NeedOf(InventedSewers.Model));
            var (low, high) = (fitted.Number("spend_per_yr_interval.0"), fitted.Number("spend_per_yr_interval.1"));
            Assert.False(known.Has("spend_per_yr_interval"));
            Assert.InRange(high / low, 1.05, 2);
            return low <= truth && truth <= high;
        });

        Assert.InRange(holds, 15, 20);

        static string Years(double stay) => FormattableString.Invariant($"{stay} yr");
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
