namespace LangPipe.Product.Tests.Editing;

[Collection(nameof(Editor))]
public class CompletionTests(Editor editor)
{
    private const string Model = """
        param price = 800 PLN
        pipe Steel { repair_time = 9 h }
        source plant
        segment "P-1" : Steel { length = 1 km; failure_rate = 1 /yr }
        receiver town
        graph Pump { param rate = 1 /yr; input called; output stopped }
        graph Station { instance duty : Pump }
        instance north : Station

        """;

    [Theory]
    [InlineData("rec‸", "receiver", "indicator")]
    [InlineData("graph G {\n  ‸\n}", "indicator", "receiver")]
    [InlineData("graph G {\n  cou‸\n}", "counter", "receiver")]
    [InlineData("graph G { counter n = 2 ‸ }", "max", "km")]
    [InlineData("graph G { counter n max 2; when ‸ }", "n", "do")]
    [InlineData("graph G { counter n max 2; when n > 0 ‸ }", "after", "km")]
    [InlineData("graph G { counter n max 2; when n > 0 after 2 ‸ }", "h", "after")]
    [InlineData("graph G {\n counter n max 2\n when n > 0\n do n = 1, ‸\n}", "n", "price")]
    [InlineData("graph G { instance p[2] : Pump; when p[index + 1].‸ }", "stopped", "p")]
    [InlineData("instance k : ‸", "KOutOfN", "Steel")]
    [InlineData("instance k : KOutOfN { ‸ }", "fitters = ", "length = ")]
    [InlineData("source s { available = ‸ }", "north", "Steel")]
    [InlineData("measure m = ‸", "time_until", "exponential")]
    [InlineData("main a {\n  len‸\n}", "length = ", "benefit = ")]
    [InlineData("main a {\n  len‸", "length = ", "receiver")]
    [InlineData("main a { len‸ = 1 m }", "length", "length = ")]
    [InlineData("main a { age = 1 yr; ‸ }", "length = ", "installed = ")]
    [InlineData("receiver a { ‸ }", "benefit = ", "length = ")]
    [InlineData("main a { length = 5 ‸ }", "km", "yr")]
    [InlineData("main a { length = 5k‸ }", "km", "price")]
    [InlineData("main a { replacement_cost = 5 ‸ }", "PLN/m", "USD/m")]
    [InlineData("main a { failure_rate = 5 ‸ }", "/km/yr", "m")]
    [InlineData("main a { failure_rate = 5 /‸ }", "yr", "price")]
    [InlineData("main a { repair_cost = 2 * ‸ }", "price", "km")]
    [InlineData("main a { lifetime = ‸ }", "fitted", "length = ")]
    [InlineData("main a { lifetime = weibull(shape: 2,\n ‸) }", "scale: ", "price")]
    [InlineData("main a { repair_time = lognormal(mean: 2 h, ‸) }", "spread: ", "price")]
    [InlineData("main a { repair_time = fixed(2 * ‸) }", "drained_length", "km")]
    [InlineData("valve v { repair_time = ‸ }", "fixed", "drained_length")]
    [InlineData("main a { replace_with = ‸ }", "Steel", "town")]
    [InlineData("main a : ‸", "Steel", "Pump")]
    [InlineData("strategy ‸", "schedule", "receiver")]
    [InlineData("strategy stationary { works = ‸ }", "summer", "price")]
    [InlineData("connect plant ->\n ‸", "\"P-1\"", "Steel")]
    [InlineData("connect plant -> \"P‸\"", "\"P-1\"", "Steel")]
    [InlineData("connect plant -> node ‸", "town", "\"P-1\"")]
    [InlineData("group g { members = [‸] }", "town", "\"P-1\"")]
    [InlineData("import ‸", "segments", "receiver")]
    [InlineData("import segments from \"data/‸\"", "\"data/pipes.csv\"", "catalogue")]
    [InlineData("import segments from \"data/pipes.csv\" { ‸ }", "from = ", "benefit = ")]
    [InlineData("import segments from \"data/pipes.csv\" { from = column(‸) }", "\"Długość [m]\"", "price")]
    [InlineData("import segments from \"data/pipes.csv\" { from = column(\"St‸\") }", "\"Start\"", "price")]
    [InlineData("import segments from \"data/pipes.csv\" {\n from = column(\"St‸\n}", "\"Start\"", "price")]
    [InlineData("import segments from \"data/pipes.csv\" { length = column(\"a\", ‸) }", "ft", "yr")]
    [InlineData("instance a : ‸", "Pump", "Steel")]
    [InlineData("instance a : Pump { ‸ }", "rate = ", "price = ")]
    [InlineData("measure m = north.duty.‸", "stopped", "duty")]
    [InlineData("graph G { input a; on rise ‸ }", "a", "called")]
    [InlineData("graph G { input a; on rise a after ‸ }", "exponential", "rise")]
    public void Offers_what_fits_the_place(string typed, string offered, string withheld)
    {
        editor.Afresh().Save("data/pipes.csv", "Start,End,Długość [m]\na,b,1\n");
        editor.Type(Model + typed);

        Assert.Contains(offered, Offers());
        Assert.DoesNotContain(withheld, Offers());
    }

    [Theory]
    [InlineData("// a note about rec‸")]
    [InlineData("main ‸")]
    [InlineData("network \"Old ‸\"")]
    public void Offers_nothing_where_the_words_are_the_users_own(string typed)
    {
        editor.Afresh().Type(Model + typed);

        Assert.Empty(Offers());
    }

    [Fact]
    public void Among_many_imported_names_those_that_match_are_offered()
    {
        editor.Afresh().Save(
            "pipes.csv",
            "a,b\n" + string.Concat(Enumerable.Range(0, 1000).Select(index => $"n{index},n{index + 1}\n")));
        editor.Type(
            "import segments from \"pipes.csv\" { from = column(\"a\"); to = column(\"b\") }\nconnect node n1000‸");

        Assert.Equal(["n1000"], Offers());
        Assert.True(editor.Ask("completion").At("result.isIncomplete").GetBoolean());
    }

    [Fact]
    public void No_place_in_a_half_typed_model_makes_a_feature_fail()
    {
        const string Text = Model
            + "import segments from \"none.csv\" { from = column(\"a\") }\nwire north.duty.stopped -> a.b\ngroup "
            + "g { members = [town] }";
        editor.Afresh();
        for (var length = 0; length <= Text.Length; length += 3)
        {
            editor.Type(Text[..length] + "‸" + (length % 2 == 0 ? Text[length..] : ""));
            Assert.All(
                ["completion", "hover", "definition", "references", "documentSymbol", "formatting"],
                feature => Assert.True(editor.Ask(feature).Has("result"), $"{feature} after: {Text[..length]}"));
        }
    }

    private string[] Offers() =>
        [.. editor.Ask("completion").At("result.items").EnumerateArray().Select(item => item.Text("textEdit.newText"))];
}
