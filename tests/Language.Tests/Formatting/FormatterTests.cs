using LangPipe.Language.Formatting;

namespace LangPipe.Language.Tests.Formatting;

public class FormatterTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("\n\n source   a;receiver b\n\n\n\njunction c ,d", "source a\nreceiver b\n\njunction c, d\n")]
    [InlineData("main a:P{length=5m;age=3yr;}", "main a : P { length = 5 m; age = 3 yr }\n")]
    [InlineData("main a\n{ length=5m;age=3yr\n\n}", "main a {\n  length = 5 m\n  age    = 3 yr\n}\n")]
    [InlineData("assume {  }", "assume {}\n")]
    [InlineData("connect a->b--node\"1\"", "connect a -> b -- node \"1\"\n")]
    [InlineData("connect a->\nb\n      ->c", "connect a ->\n  b\n  -> c\n")]
    [InlineData("param a=10/d+10/ d+10 /n", "param a = 10 /d + 10 / d + 10 / n\n")]
    [InlineData("param a=- 2^- -1*3 %", "param a = -2 ^ - -1 * 3%\n")]
    [InlineData("param a=8USD /m+column( \"c\",m3 / h )", "param a = 8 USD/m + column(\"c\", m3/h)\n")]
    [InlineData("param a=weibull (shape :1.50E0,per:1m)", "param a = weibull(shape: 1.50E0, per: 1 m)\n")]
    [InlineData("group g {\nmembers=[\na,\nb\n]\n}", "group g {\n  members = [\n    a,\n    b\n  ]\n}\n")]
    [InlineData(
        "graph G{input a\non rise a after(3h)set u . b}", "graph G {\n  input a\n  on rise a after (3 h) set u.b\n}\n")]
    [InlineData("param a=1//one  \nparam long=22 //two", "param a    = 1  //one\nparam long = 22 //two\n")]
    [InlineData(
        "pipe P {\na=1\n// c\nbb=2\n\nccc=3\n// d\n}",
        "pipe P {\n  a  = 1\n  // c\n  bb = 2\n\n  ccc = 3\n  // d\n}\n")]
    [InlineData(
        "pipe CI{a=1}\npipe PVC{a=1}\nvalve v{a=1}", "pipe CI  { a = 1 }\npipe PVC { a = 1 }\nvalve v { a = 1 }\n")]
    [InlineData("param e\u0301=1\nparam ab=2", "param e\u0301  = 1\nparam ab = 2\n")]
    [InlineData("source a\r\n/* x\n y */source b\n", "source a\r\n/* x\r\n y */ source b\r\n")]
    public void Writes_the_one_style(string written, string formatted)
    {
        Assert.Equal(formatted, Format(written));
        Assert.Equal(formatted, Format(formatted));
    }

    [Fact]
    public void Refuses_a_file_with_syntax_errors() => Assert.Null(Format("main a { length = 2,5 m }"));

    [Fact]
    public void Keeps_the_tree_and_the_comments_and_a_second_pass_changes_nothing()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var written = Parsed.Tree(new RandomModel(seed).Text());
            Assert.True(
                written.Diagnostics.IsEmpty, $"{written.Diagnostics.FirstOrDefault()} in\n{written.Source.Text}");
            var formatted = Parsed.Tree(ModelFormatter.Format(written)!);

            Assert.Equal(Parsed.Shape(written), Parsed.Shape(formatted));
            Assert.Equal(formatted.Source.Text, ModelFormatter.Format(formatted));
        }
    }

    [Fact]
    public void Leaves_the_reference_cases_as_they_are()
    {
        var cases = Directory.GetFiles(Repository.PathOf("benchmarks/models"), "*.pnet")
            .Select(File.ReadAllText).ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, text => Assert.Equal(text, Format(text)));
    }

    private static string? Format(string text) => ModelFormatter.Format(Parsed.Tree(text));
}
