namespace LangPipe.Product.Tests.Graphs;

public class RuleCheckTests
{
    private const string Arrays = "instance p[3], q[2], one : ColdStandby\n";
    private const string Up = "when n < 2 after exponential(1 /yr) do n = n + 1";
    private const string Down = "when n > 0 after exponential(1 /yr) do n = n - 1";

    [Theory]
    [InlineData("graph G { counter n max «2.5» }", "PN1701 the `max` of a counter is a whole number")]
    [InlineData("graph G { counter n = «3» max 2 }", "PN1701 from 0 to 2")]
    [InlineData("instance r[«1 - 1»] : ColdStandby\nmeasure m = r[1].up", "PN1701 is 0")]
    [InlineData("measure m = p[«4»].up", "PN1701 from 1 to 3")]
    [InlineData("measure m = «p.up»", "PN1702 `p[1]`")]
    [InlineData("measure m = «one»[1].up", "PN1703")]
    [InlineData("measure m = count(«p.up and q.up»)", "PN1704 `p` has 3 members and `q` has 2")]
    [InlineData("graph G { counter n max 1; indicator a; on rise «n» set a }", "PN1705")]
    [InlineData("graph G { counter n max 1; when true after 1 h do n = 1, «n» = 0 }", "PN1706")]
    [InlineData("graph G { counter n max 1; when «mean(n) > 0» do n = 0 }", "PN1707")]
    [InlineData("measure m = mean(«mean(one.up)»)", "PN1707")]
    [InlineData("measure m = «one.up + mean(one.up)»", "PN1708")]
    [InlineData("measure m = count(p.«upp»)", "PN0503 did you mean `up`?")]
    [InlineData("measure m = p[«one.broken»].up", "PN0510")]
    [InlineData("graph G { counter n max 1; when «n» do n = 0 }", "PN0124 the condition of a rule")]
    [InlineData("graph G { counter n max 1; when n > 0 do n = «true» }", "PN0124 `n`")]
    [InlineData("graph G { counter n max 1; when n > 0 after exponential(«n») do n = 0 }", "PN0123")]
    [InlineData("graph G { output a, b; wire a -> b; when a do «b» = true }", "PN0509")]
    [InlineData("graph G { counter n max 1; rule «n» when n > 0 do n = 0 }", "PN0140")]
    public void A_mistake_is_reported_once_at_its_place(string extra, string expected) =>
        Marked.Reports(Arrays + extra, expected);

    [Theory]
    [InlineData("when true after exponential(1 /yr) do n = n + 1", "PN1710", "after `n = n + 1` 3 times, with `n = 2`")]
    [InlineData($"{Up}; when n == 2 do n = 0.5", "PN1710", "would make `n` 0.5")]
    [InlineData($"{Up}; when n > 0 after exponential(1 /yr / (2 - n)) do n = 0", "PN1711", "the rate of")]
    [InlineData($"{Up}; when n > 0 after exponential((1 - n) / 1 yr) do n = 0", "PN1711", "is below 0")]
    [InlineData($"{Up}; when 1 / (2 - n) > 5 do n = 0", "PN1711", "the condition of")]
    [InlineData($"{Up}; when n > 0 do n = 3 - n", "PN0560", "`n = 2`")]
    [InlineData($"{Up}; when n > 0 do n = n", "PN0560", "`n = n`, and again")]
    public void Every_command_finds_a_fault_and_shows_the_way_there(string rules, string code, string words)
    {
        foreach (var command in new[] { "check", "run", "simulate --years 1000" })
        {
            var call = Langpipe.On(Graph(rules), command);

            Assert.Equal((1, code), (call.Exit, Assert.Single(call.Codes)));
            Assert.Contains(words, call.Error);
        }
    }

    [Fact]
    public void The_fault_of_a_rule_points_at_the_rule() => Assert.StartsWith(
        "model.pnet:3:1: error PN1710", Langpipe.On(Graph("when true after exponential(1 /yr) do n = 9")).Error);

    [Theory]
    [InlineData(Up, "PN0561", "after `n = n + 1` 2 times")]
    [InlineData($"{Up}; {Down}; when n > 2 do n = 0", "PN1714", "`when n > 2` never runs")]
    [InlineData("when true after 1 h do n = n + 1", "PN1710", "unless its fixed durations rule it out")]
    [InlineData("indicator a; running on fall a set a; on rise a clear a", "PN0560", "at the start")]
    public void Check_warns_of_what_some_command_can_still_run(string rules, string code, string words)
    {
        var call = Langpipe.On(Graph(rules), "check").Succeeded();

        Assert.Equal([code], call.Codes);
        Assert.Contains(words, call.Error);
    }

    [Fact]
    public void Check_says_when_it_has_not_seen_every_state() => Assert.Equal(
        ["PN1715"], Langpipe.On(Models.Example("tandem"), "check", "--set", "c=300").Succeeded().Codes);

    [Fact]
    public void A_time_until_what_may_never_come_is_refused()
    {
        var model = Graph($"{Up}; measure never = time_until(n > 2)").Replace("measure m = n", "");

        Assert.Equal(["PN1712"], Langpipe.On(model).Codes);
        Assert.Equal(["PN1712"], Langpipe.On(model, "simulate", "--years", "1000").Codes);
    }

    [Fact]
    public void A_ratio_of_statistics_without_a_value_is_refused() =>
        Assert.Equal(["PN0564"], Langpipe.On(Graph($"{Up}; {Down}; measure r = 1 / mean(n > 2)")).Codes);

    [Fact]
    public void A_model_cut_short_anywhere_gets_diagnostics_and_no_exception()
    {
        var text = Models.Example("cluster");
        for (var length = text.IndexOf("graph", StringComparison.Ordinal); length < text.Length; length += 11)
        {
            Assert.InRange(Langpipe.On(text[..length], "check").Exit, 0, 1);
            Assert.InRange(Langpipe.On(text.Remove(length, Math.Min(3, text.Length - length)), "check").Exit, 0, 1);
        }
    }

    private static string Graph(string rules) => $"graph G {{\ncounter n max 2\n{rules}\nmeasure m = n\n}}";
}
