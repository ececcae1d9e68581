namespace LangPipe.Product.Tests.Planning;

public class KitchenerTests
{
    private static string Model => Repository.PublicModel("kitchener");

    private static string WithoutVintages => Text + "\nassume { vintages = ignore }";

    private static string Text => File.ReadAllText(Model);

    [SharedFact]
    [Trait("Speed", "Slow")]
    public void From_six_cuts_the_forecasts_miss_by_under_7_percent_and_the_ranking_holds()
    {
        var tests = Langpipe.Call("fit", Model, "--holdout", "all", "--format", "json").Json.At("holdouts")
            .EnumerateArray().ToDictionary(test => test.Number("from"));
        double[] cuts = [2005, 2008, 2011, 2014, 2017, 2020];

        Assert.Equal(
            [34, 24, 14, 9, 18, 12], cuts.Select(cut => Math.Round(100 * tests[cut].Number("error_without_vintages"))));
        Assert.InRange(cuts.Average(cut => Math.Abs(tests[cut].Number("error"))), 0, 0.07);
        Assert.InRange(tests[2017].Number("riskiest_tenth_share"), 0.45, 1);
    }

    [SharedFact]
    public void The_condition_score_is_caught_even_where_it_was_made_from_the_years_held_out()
    {
        var model = Text.Replace("installed =", "keep = [\"CONDITION_SCORE\", \"PIPE_SIZE\"]; installed =")
            + "\nassume { covariates = [\"CONDITION_SCORE\", \"PIPE_SIZE\"] }";

        var fit = Langpipe.On(model, "fit", "--holdout", "2008", "--format", "json").Json;

        Assert.Equal("computed from the failures", fit.Text("covariates.CONDITION_SCORE.finding"));
        Assert.NotEqual("computed from the failures", fit.Text("covariates.PIPE_SIZE.finding"));
    }

    [SharedFact]
    public void Counting_from_the_first_record_draws_a_warning() => Assert.Contains(
        "only 6 failures in 1985 to 1996", Langpipe.On(Text.Replace("= 1997", "= 1985"), "check").Error);

    [SharedFact]
    public void Without_vintages_the_fit_gives_the_reference_laws_and_warns_of_cast_iron()
    {
        var fit = Langpipe.On(WithoutVintages, "fit", "--format", "json").Json;

        Assert.Equal([1386, 518, 56], fit.Numbers("pipes", "failures"));
        Assert.Equal([0.51, 2.94, 1.06], fit.Numbers("pipes", "shape").Select(shape => Math.Round(shape, 2)));
        Assert.Equal([37.2, 84.9], fit.Numbers("pipes", "scale_yr")[1..].Select(scale => Math.Round(scale, 1)));
        Assert.Contains("no wear-out", fit.Text("pipes.CI.warning"));
    }

    [SharedFact]
    public void Without_vintages_the_riskiest_tenth_holds_45_percent_of_the_later_breaks()
    {
        var fit = Langpipe.On(WithoutVintages, "fit", "--holdout", "2017", "--format", "json").Json;

        Assert.Equal(461, fit.Number("holdout.observed"));
        Assert.Equal(0.67, fit.Number("kappa"), 2);
        Assert.Equal(
            [0.23, 0.35, 0.46, 0.46],
            fit.Numbers("holdout.rankings", "riskiest_tenth_share").Select(share => Math.Round(share, 2)));
        Assert.Equal(9, fit.Number("left_out.outside_years"));
    }

    [SharedFact]
    public void A_budget_that_binds_is_kept_and_the_plan_is_near_its_bound()
    {
        var schedule = Langpipe.JsonOfFile(Model, "--set", "break_cost=100000 CAD").At("schedule");

        Assert.All(schedule.Numbers("years", "spend"), spend => Assert.InRange(spend, 0, 5e6));
        Assert.True(schedule.Number("years.0.spend") > 4.99e6);
        Assert.InRange(schedule.Number("present_cost") / schedule.Number("lower_bound"), 1, 1.0005);
        Assert.True(schedule.Number("present_cost") < schedule.Number("oldest_first.present_cost"));
    }
}
