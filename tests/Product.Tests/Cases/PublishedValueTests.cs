namespace LangPipe.Product.Tests.Cases;

/// <summary>
/// The papers' models against the printed values, or those of an exhaustive search where a paper is wrong.
/// </summary>
public class PublishedValueTests
{
    [Theory]
    [InlineData("single-pipeline", "segments.0.replace_m_per_yr", 100, 1e-9)]
    [InlineData("single-pipeline", "summary.net_benefit_per_yr", 96_675.31, 5e-3)]
    [InlineData("single-summer", "segments.0.replace_m_per_yr", 12.5, 1e-9)]
    [InlineData("single-summer", "summary.net_benefit_per_yr", 9_999_850.8592, 5e-5)]
    [InlineData("single-summer", "summary.failures_per_yr", 0.0008388723, 5e-11)]
    [InlineData("single-summer", "receivers.0.availability", 0.9999976698, 5e-11)]
    [InlineData("single-in-season", "segments.0.replace_m_per_yr", 8.00775, 5e-6)]
    [InlineData("single-in-season", "summary.net_benefit_per_yr", 9_989_508.7865, 5e-5)]
    [InlineData("single-in-season", "summary.failures_per_yr", 0.040225, 5e-7)]
    [InlineData("line-summer", "summary.net_benefit_per_yr", 9_999_712.5718, 5e-5)]
    [InlineData("line-parallel", "summary.net_benefit_per_yr", 9_990_999.1830, 5e-5)]
    [InlineData("network-summer", "summary.net_benefit_per_yr", 17_999_574.1480, 5e-5)]
    [InlineData("network-parallel", "summary.net_benefit_per_yr", 17_986_610.6714, 5e-5)]
    [InlineData("collector", "summary.undelivered_share", 3.4895645e-3, 5e-11)]
    [InlineData("collector", "summary.undelivered_share_folded", 3.4984779e-3, 5e-11)]
    [InlineData("crews", "crews.count", 3, 0)]
    [InlineData("crews", "crews.wait_h", 0.23651146, 5e-9)]
    [InlineData("crews", "crews.wait_probability", 0.05203252, 5e-9)]
    [InlineData("crews", "crews.load", 0.266667, 5e-7)]
    [InlineData("bridge", "receivers.0.availability", 0.97848, 1e-12)]
    public void The_value_comes_out_to_its_last_digit(string example, string path, double expected, double tolerance) =>
        Assert.Equal(expected, Langpipe.JsonOfFile(PathOf(example)).Number(path), tolerance);

    [Theory]
    [InlineData("single-pipeline", new[] { 26.0 })]
    [InlineData("line-summer", new[] { 9.0, 10, 7 })]
    [InlineData("line-parallel", new[] { 13.0, 13, 13 })]
    [InlineData("network-summer", new[] { 8.0, 8, 10, 8, 14 })]
    [InlineData("network-parallel", new[] { 20.0, 13, 20, 13, 20 })]
    public void The_cycles_come_out(string example, double[] cycles) =>
        Assert.Equal(cycles, Langpipe.JsonOfFile(PathOf(example)).Numbers("segments", "cycle_yr"));

    [Fact]
    public void The_papers_cycles_for_the_five_segments_do_worse_and_discounting_gives_a_present_value()
    {
        var model =
            File.ReadAllText(PathOf("network-summer")).Replace("works = summer", "works = summer; discount_rate = 5%");
        foreach (var (index, cycle) in new[] { 11, 8, 11, 8, 14 }.Index())
        {
            model = model.Replace($"line{index + 1} {{", $"line{index + 1} {{ cycle = {cycle} yr");
        }

        var summary = Langpipe.JsonOf(model).At("summary");

        Assert.Equal(17_999_543.2605, summary.Number("net_benefit_per_yr"), 5e-5);
        Near.Equal(21 * 17_999_543.2605, summary.Number("present_value"));
    }

    [Fact]
    public void The_folding_steps_end_in_the_share()
    {
        var json = Langpipe.JsonOfFile(PathOf("collector"));

        Near.Equal((0.6 + 0.4) / 365, json.Number("folding.e6.folded_odds"));
        Near.Equal(json.Number("summary.undelivered_share_folded"), json.Number("folding.e9.folded_odds"));
    }

    [SharedFact]
    public void Destest_gets_its_cycles()
    {
        var json = Langpipe.JsonOfFile(Repository.PublicModel("destest"));

        Assert.Equal(408, json.Number("network.length_m"));
        Assert.Equal(5_803.8485, json.Number("summary.total_cost_per_yr"), 5e-5);
        Assert.Equal(
            [(24, 4), (25, 2), (27, 18)], json.Numbers("segments", "cycle_yr").CountBy(cycle => cycle)
                .Select(pair => ((int)pair.Key, pair.Value)).Order());
    }

    private static string PathOf(string example) => Repository.PathOf($"examples/{example}.pnet");
}
