namespace LangPipe.Product.Tests.Cases;

public class KeptSegmentTests
{
    [Fact]
    public void A_segment_that_a_stationary_strategy_leaves_alone_keeps_its_own_record()
    {
        const string model = """
            pipe P { length = 1 km; installed = 1960; failure_rate = 0.2 /km/yr; repair_cost = 1 USD }
            segment bad, a, b, c, d : P
            import failures from "log.csv" {
              segment = column("id"); date = column("day"); observed_from = 2000; observed_to = 2019
            }

            """;
        using var folder = new TempFolder();
        var breaks = Enumerable.Range(2000, 20).Select(year => $"{(year < 2018 ? "bad" : "a")},{year}-02-01\n");
        folder.Write("log.csv", "id,day\n" + string.Concat(breaks));

        var (asItStands, steady) = (RatesOf(model), RatesOf(model + "strategy stationary"));

        Assert.InRange(asItStands[0], 0.5, 0.9);
        Assert.Equal(asItStands, steady);

        double[] RatesOf(string text) =>
            Langpipe.In(folder, text, "run", "--format", "json").Json.Numbers("segments", "failures_per_yr");
    }
}
