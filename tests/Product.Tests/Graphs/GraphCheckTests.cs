namespace LangPipe.Product.Tests.Graphs;

public class GraphCheckTests
{
    [Theory]
    [InlineData("instance u : «Boilre»\nmeasure m = u.lit", "PN0501 did you mean `Boiler`?")]
    [InlineData("instance left : Boiler\nmeasure m = «lfet».lit", "PN0502 did you mean `left`?")]
    [InlineData("instance u : Boiler\nmeasure m = u.«lti»", "PN0503 `u` has no indicator `lti`")]
    [InlineData(
        "graph G { indicator pump; on rise «pmup» clear pump; measure m = pump }", "PN0503 did you mean `pump`?")]
    [InlineData("instance u, v : Boiler { «mned» = 1 /yr }", "PN0504 did you mean `mend`?")]
    [InlineData("instance u, v : Boiler\nwire «u.hot» -> v.fuelled", "PN0505 not an output")]
    [InlineData("graph G { instance u : Boiler; on fall u.lit set «u.lit» }", "PN0505 not an input")]
    [InlineData("graph G { instance u : Boiler; indicator x; wire u.lit -> «x» }", "PN0506")]
    [InlineData("instance u, v, w : Boiler\nwire u.lit -> w.fuelled\nwire v.lit -> «w.fuelled»", "PN0507")]
    [InlineData("graph G { output a, b; wire a -> b; «wire b -> a»; measure m = a }", "PN0508")]
    [InlineData("graph G { instance u : Boiler; output x; wire u.lit -> x; on fall x set «x» }", "PN0509")]
    [InlineData("graph G { indicator a; on rise a after exponential(«if a then 1 /yr else 2 /yr») clear a }", "PN0510")]
    [InlineData("graph G { indicator a; on rise a after «uniform»(1 h, 2 h) clear a }", "PN0511")]
    [InlineData("measure m = «\"text\"»", "PN0512 is text")]
    [InlineData("graph «G» { indicator a }", "PN0514")]
    [InlineData("graph G { instance u : Boiler; indicator oil; «wire oil -> u.fuelled» }", "PN0515 starts as false")]
    [InlineData("instance u : Boiler { mend = «3 h» }", "PN0124 `mend` is a rate")]
    [InlineData("graph G { indicator a = «1» }", "PN0124 true or false")]
    [InlineData("graph G { indicator a; on rise a after «2 /yr» clear a }", "PN0124 without `exponential`")]
    [InlineData("graph G { indicator a; on rise a after exponential(«2») clear a }", "PN0123 `2 /yr`")]
    [InlineData("graph G { indicator a; on rise a after exponential(«-2 /yr») clear a }", "PN0133 0 or more")]
    [InlineData("graph G { indicator a; measure m = «a + 1 m» }", "PN0125")]
    [InlineData("graph G { indicator a; param «a» = 1 }", "PN0140 `a` is declared twice")]
    [InlineData("graph «Boiler» { }", "PN0140 the graph `Boiler`")]
    [InlineData("graph «A» { instance b : B }\ngraph B { instance a : A }\ninstance top : A", "PN0141 A -> B -> A")]
    [InlineData("measure «x» = y\nmeasure y = x", "PN0141 x -> y -> x")]
    [InlineData("graph G { param «p» = q; param q = p; measure m = p }", "PN0141 p -> q -> p")]
    public void A_mistake_is_reported_once_at_its_place(string extra, string expected) =>
        Marked.Reports(Models.Boiler + extra, expected);

    [Theory]
    [InlineData("a", 100)]
    [InlineData("a, b, c, d", 40)]
    public void A_model_that_is_too_deep_or_too_large_is_refused_at_once(string instances, int levels)
    {
        var graphs =
            Enumerable.Range(0, levels).Select(level => $"graph G{level} {{ instance {instances} : G{level + 1} }}\n");

        Assert.Equal(["PN0513"], Langpipe.On(string.Concat(graphs) + $"graph G{levels} {{ }}", "check").Codes);
    }

    [Fact]
    public void A_model_cut_short_anywhere_gets_diagnostics_and_no_exception()
    {
        var text = Models.Queue;
        for (var length = text.IndexOf("graph", StringComparison.Ordinal); length < text.Length; length += 23)
        {
            Assert.InRange(Langpipe.On(text[..length], "check").Exit, 0, 1);
            Assert.InRange(Langpipe.On(text.Remove(length, Math.Min(4, text.Length - length)), "check").Exit, 0, 1);
        }
    }
}
