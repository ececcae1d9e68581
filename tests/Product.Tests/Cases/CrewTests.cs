namespace LangPipe.Product.Tests.Cases;

public class CrewTests
{
    private const string Calls = "calls = 0.08 /h; service_time = 10 h";

    private const string Line = """
        source s; receiver r
        segment a { failure_rate = 10 /yr; repair_rate = 50 /yr }
        segment b { failure_rate = 30 /yr; repair_rate = 100 /yr }
        connect s -> a -> b -> r
        assume { failures = independent }

        """;

    [Theory]
    [InlineData("max_wait = 2 h", 2)]
    [InlineData("max_wait = 1.9 h", 3)]
    [InlineData("min_load = 20%", 4)]
    [InlineData("min_load = 21%", 3)]
    [InlineData("count = 9", 9)]
    public void Each_question_gets_its_number(string question, int count) =>
        Assert.Equal(count, Langpipe.JsonOf($"crews {{ {Calls}; {question} }}").Number("crews.count"));

    [Fact]
    public void With_a_count_the_wait_is_added_to_every_repair_and_the_result_is_an_estimate()
    {
        var json = Langpipe.JsonOf(Line + "crews { count = 1 }");

        // One crew at a load of 0.5 is M/M/1, whose wait is the mean repair time of 1/80 yr.
        Near.Equal(8760 / 80.0, json.Number("crews.wait_h"));
        Near.Equal(
            1 / (1 + (10 * (0.02 + 0.0125))) / (1 + (30 * (0.01 + 0.0125))), json.Number("receivers.r.availability"));
        Assert.Equal("estimate", json.Text("method.guarantee"));
    }

    [Fact]
    public void Sizing_alone_leaves_the_availability_exact()
    {
        var json = Langpipe.JsonOf(Line + "crews { max_wait = 1 h }");

        Near.Equal(1 / 1.2 / 1.3, json.Number("receivers.r.availability"));
        Assert.Equal("exact", json.Text("method.guarantee"));
    }

    [Theory]
    [InlineData("crews { calls = 0.3 /h; service_time = 10 h; count = 3 }", 3, "PN0790", "at least 4 crews")]
    [InlineData("crews { calls = 0.08 /h; service_time = 10 h; min_load = 90% }", 3, "PN0791", "80%")]
    [InlineData("crews { calls = 1e9 /h; service_time = 10 h; max_wait = 1 h }", 3, "PN0792", "1,000,000")]
    [InlineData("segment a { failure_rate = 0 /yr }\ncrews { calls = 1 /d; count = 1 }", 1, "PN0793", "service_time")]
    public void A_question_without_an_answer_says_why(string model, int exit, string code, string words)
    {
        var call = Langpipe.On(model);

        Assert.Equal((exit, code), (call.Exit, Assert.Single(call.Codes)));
        Assert.Contains(words, call.Error);
    }
}
