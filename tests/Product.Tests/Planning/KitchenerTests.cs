namespace LangPipe.Product.Tests.Planning;

public class KitchenerTests
{
    private static string Model => Repository.Shared("cases/kitchener.pnet");

    [SharedFact]
    public void The_fit_gives_the_reference_laws_and_warns_of_cast_iron()
    {
        var fit = Langpipe.Call("fit", Model, "--format", "json").Json;

        Assert.Equal([1386, 518, 56], fit.Numbers("pipes", "failures"));
        Assert.Equal([0.51, 2.94, 1.06], fit.Numbers("pipes", "shape").Select(shape => Math.Round(shape, 2)));
        Assert.Equal([37.2, 84.9], fit.Numbers("pipes", "scale_yr")[1..].Select(scale => Math.Round(scale, 1)));
        Assert.Contains("no wear-out", fit.Text("pipes.CI.warning"));
    }

    [SharedFact]
    public void The_riskiest_tenth_holds_45_percent_of_the_later_breaks()
    {
        var fit = Langpipe.Call("fit", Model, "--holdout", "2017", "--format", "json").Json;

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
