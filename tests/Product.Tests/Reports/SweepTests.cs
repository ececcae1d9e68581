namespace LangPipe.Product.Tests.Reports;

public class SweepTests
{
    [Fact]
    public void Each_point_is_the_run_at_that_value()
    {
        var json = Sweep("rate", "1 /yr", "3 /yr", "--steps", "3", "--set", "price=50 EUR", "--format", "json").Json;

        Assert.Equal([1, 2, 3], json.Numbers("points", "value"));
        Assert.Equal([100, 200, 300], json.Numbers("points", "repair_cost_per_yr"));
        Near.Equal(8760 * (1 - Math.Pow(99.0 / 102, 2)), json.Number("points.2.worst_outage_h_per_yr"));
        Assert.Equal(
            Langpipe.JsonOf(Models.Line, "--set", "rate=2 /yr", "--set", "price=50 EUR")
                .Number("summary.total_cost_per_yr"),
            json.Number("points.1.total_cost_per_yr"));
    }

    [Theory]
    [InlineData("0.1 /d", "146 /yr", "/d", new[] { 0.1, 0.2, 0.3, 0.4 })]
    [InlineData("2 * 2 /yr", "1 /yr", "/yr", new[] { 4.0, 3, 2, 1 })]
    [InlineData("1e-7 /h", "1e-4 /h", "/h", new[] { 1e-7, 1e-6, 1e-5, 1e-4 }, "--log")]
    public void Values_are_round_and_in_the_unit_of_the_first(
        string from, string to, string unit, double[] values, params string[] options)
    {
        var json = Sweep("rate", from, to, ["--steps", "4", "--format", "json", .. options]).Json;

        Assert.Equal(unit, json.Text("sweep.unit"));
        Assert.Equal(values, json.Numbers("points", "value"));
    }

    [Fact]
    public void The_text_says_what_moves_and_the_page_draws_it()
    {
        var text = Sweep("price", "0 EUR", "1000 EUR").Succeeded().Output;
        var page = Sweep("price", "0 EUR", "1000 EUR", "--format", "html").Succeeded().Output;

        Assert.Contains("Total cost: from 209 EUR/yr at 0 EUR to 2,209 EUR/yr at 1000 EUR.", text);
        Assert.DoesNotContain("Failures: from", text);
        Assert.Matches(@"(?s)<figcaption>Total cost</figcaption>.*>price \(EUR\)</text>.*</svg>", page);
    }

    [Fact]
    public void A_value_without_an_answer_keeps_its_row_and_its_reason()
    {
        var json = Sweep("rate", "-1 /yr", "1 /yr", "--steps", "2", "--format", "json").Json;

        Assert.Contains("failure_rate", json.Text("points.0.no_answer"));
        Assert.False(json.At("points.0").Has("total_cost_per_yr"));
        Assert.Contains("no answer at 1 value", Sweep("rate", "-1 /yr", "1 /yr", "--steps", "2").Output);
    }

    [Theory]
    [InlineData("prize", "1 EUR", "2 EUR", 2, "did you mean `price`?")]
    [InlineData("price", "1 EUR", "2 m", 2, "`--from` is money, but `--to` is a length")]
    [InlineData("price", "1 EUR", "2 USD", 2, "one currency")]
    [InlineData("price", "1 EUR", "1 EUR", 2, "are the same")]
    [InlineData("price", "1 USD", "2 USD", 2, "USD")]
    [InlineData("price", "1", "2", 2, "--from:1:1")]
    [InlineData("price", "1 +", "2", 2, "take a number")]
    [InlineData("rate", "-2 /yr", "-1 /yr", 1, "failure_rate")]
    [InlineData("price", "0 EUR", "1 EUR", 2, "above 0", "--log")]
    [InlineData("price", "0 EUR", "1 EUR", 2, "from 2 to", "--steps", "1")]
    public void A_sweep_that_cannot_be_made_is_explained(
        string name, string from, string to, int exit, string message, params string[] options)
    {
        var call = Sweep(name, from, to, options);

        Assert.Contains(message, call.Error);
        Assert.Equal((exit, ""), (call.Exit, call.Output));
    }

    private static Call Sweep(string name, string from, string to, params string[] options) =>
        Langpipe.On(Models.Line, "sweep", ["--param", name, "--from", from, "--to", to, .. options]);
}
