namespace LangPipe.Product.Tests.Sewers;

public class InspectionTests
{
    private const string Scheme =
        """assume { year = 2030; grades = ["1", "2", "3", "4", "5"]; bad_grade = "4" }""" + "\n";
    private const string Times = "time_in_grade = [20 yr, 10 yr, 10 yr, 10 yr]";

    private const string Register = Scheme + $$"""
        pipe Clay { {{Times}}; length = 50 m; installed = 1980 }
        segment a, b, c, d : Clay
        import inspections from "surveys.csv" { segment = column("id"); date = column("date"); grade = column("grade") }

        """;

    [Fact]
    public void Quick_ratings_give_their_worst_grade()
    {
        var json = With("a,2020-01-01,5132\nb,2020-01-01,3A21\nc,2020-01-01,0000\nd,2020-01-01,0\n").Json;

        Assert.Equal(["5", "3", "1", "1"], json.At("segments").EnumerateArray().Select(one => one.Text("grade")));
    }

    [Fact]
    public void The_last_survey_counts_and_of_one_day_the_worst_row()
    {
        var json = With("a,2020-01-01,2\na,2010-01-01,4\nb,2020-01-01,2\nb,2020-01-01,4\nb,2020-01-01,3\n").Json;

        Assert.Equal(("2", "4"), (json.Text("segments.0.grade"), json.Text("segments.1.grade")));
        Assert.Equal((3, 1), (json.Number("condition.surveys"), json.Number("condition.improvements")));
    }

    [Theory]
    [InlineData("b,2020-01-01,7", "error PN1108: `7` is not a grade; the grades are `1`, `2`, `3`, `4` and `5`")]
    [InlineData("b,2020-01-01,0", "error PN1108: `0` is not a grade")]
    [InlineData("b,2020-01-01,2019", "error PN1108: `2019` is not a grade")]
    [InlineData("b,1975-03-01,4", "warning PN1109: `b` is surveyed on 1975-03-01, before it is laid in 1980")]
    [InlineData("b,2031-03-01,4", "warning PN1110: `b` is surveyed in 2031")]
    public void A_mistaken_survey_is_told_with_its_row(string row, string message)
    {
        var call = With($"a,2020-01-01,2\n{row}\n");

        Assert.Contains($"surveys.csv:3:1: {message}", call.Error);
        Assert.True(call.Exit == 1 || !call.Json.At("segments.1").Has("grade"));
    }

    [Fact]
    public void A_survey_may_give_the_age_in_place_of_the_date()
    {
        var model = Register.Replace("""date = column("date")""", """age = column("date", yr)""");

        Assert.Equal(2010, With("a,30,2\n", model).Json.Number("segments.0.inspected"));
    }

    [Fact]
    public void An_undated_sewer_is_as_old_as_at_its_last_survey()
    {
        var model = Register.Replace("""date = column("date")""", """age = column("date", yr)""");

        var call = With("a,45,3\na,30,2\nb,9,1\nc,9,1\nd,9,1\n", model.Replace("; installed = 1980", ""));

        Assert.Equal(["PN1111"], call.Codes);
        Assert.Equal((45, "3"), (call.Json.Number("segments.0.age_yr"), call.Json.Text("segments.0.grade")));
    }

    [Fact]
    public void The_surveys_of_a_sewer_that_is_gone_are_not_those_of_its_replacement()
    {
        using var folder = new TempFolder();
        folder.Write("old.csv", "id,laid,gone\ne,1950,2015\ne,2015,\n");
        folder.Write("surveys.csv", "id,date,grade\ne,2010-01-01,5\n");

        var call = Langpipe.In(folder, Register + """
            import segments from "old.csv" {
              name = column("id"); pipe = Clay; installed = column("laid"); removed = column("gone")
            }
            """, "run", "--format", "json");

        Assert.Empty(call.Codes);
        Assert.False(call.Json.At("segments.4").Has("grade"));
        Assert.Equal(1, call.Json.Number("condition.surveys"));
    }

    [Theory]
    [InlineData(
        "segment a { time_in_grade = «[20 yr]»; length = 1 m; age = 1 yr }", "PN1112 5 grades need 4 mean times")]
    [InlineData("segment a { time_in_grade = «fitted»; length = 1 m; age = 1 yr }", "PN1112 no survey to fit")]
    [InlineData(
        $"segment a {{ {Times}; collapse_rate = «[0 /km/yr]»; length = 1 m; age = 1 yr }}", "PN1112 need 5 rates")]
    [InlineData($"segment a {{ {Times}; length = 9 m; age = 1 yr; cycle = «9 yr» }}", "PN1112 steady renewal")]
    [InlineData($"segment «a» {{ {Times}; length = 1 m; grade = \"2\" }}", "PN1111 taken to be in 2030")]
    [InlineData(
        $"segment a {{ {Times}; length = 1 m; age = 1 yr }}\nsegment «b» {{ failure_rate = 0 /yr; grade = \"2\" }}",
        "PN1113 has no `time_in_grade`")]
    public void What_does_not_fit_the_scheme_is_told(string model, string expected) =>
        Marked.Reports(Scheme + model, expected);

    [Fact]
    public void Grades_need_their_scheme() => Marked.Reports(
        "segment a { time_in_grade = «[9 yr]»; length = 1 m; age = 1 yr }", "PN1112 does not say what its grades are");

    private static Call With(string surveys, string model = Register)
    {
        using var folder = new TempFolder();
        folder.Write("surveys.csv", "id,date,grade\n" + surveys);
        return Langpipe.In(folder, model, "run", "--format", "json");
    }
}
