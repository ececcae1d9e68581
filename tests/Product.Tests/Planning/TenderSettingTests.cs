namespace LangPipe.Product.Tests.Planning;

public class TenderSettingTests
{
    private const string Pipes = """
        pipe Liner { failure_rate = 1 /km/yr }
        pipe Iron { failure_rate = 4 /km/yr; repair_cost = 1000 EUR; replacement_cost = 500 EUR/m; length = 100 m }

        """;

    [Theory]
    [InlineData("", "goal = failures", "PN1001")]
    [InlineData("", "goal = leaks", "PN0203")]
    [InlineData("reline_with = Liner", "", "PN0204")]
    [InlineData("relining_cost = 100 EUR/m", "", "PN0205")]
    [InlineData("roadworks_in = 2031", "", "PN0205")]
    public void A_setting_that_cannot_work_is_named(string segment, string strategy, string code) => Assert.Equal(
        [code],
        Langpipe.On(Pipes + $$"""
            segment a : Iron { {{segment}} }
            strategy schedule { start = 2030; horizon = 5 yr; {{strategy}} }
            """).Codes);
}
