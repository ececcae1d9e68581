using LangPipe.Language.Parsing;
using LangPipe.Language.Text;

namespace LangPipe.Language.Tests.Parsing;

public class ExpressionTests
{
    [Theory]
    [InlineData("1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)")]
    [InlineData("8 / 4 / 2", "((8 / 4) / 2)")]
    [InlineData("-2^2", "(- (2 ^ 2))")]
    [InlineData("2^3^2", "(2 ^ (3 ^ 2))")]
    [InlineData("5.2 * 2 ^ -1", "(5.2 * (2 ^ (- 1)))")]
    [InlineData("not a == b or c and d", "((not (a == b)) or (c and d))")]
    [InlineData("if a then 1 else if b then 2 else 3 + 4", "(a ? 1 : (b ? 2 : (3 + 4)))")]
    [InlineData("if year < 2030 then 5 else 6", "((year < 2030) ? 5 : 6)")]
    [InlineData("2020 - 10", "(2020 - 10)")]
    [InlineData("2026-1997", "(2026 - 1997)")]
    [InlineData("2026-1097", "(2026 - 1097)")]
    [InlineData("2026-10.5-30", "((2026 - 10.5) - 30)")]
    [InlineData("2026-30", "(2026 - 30)")]
    [InlineData("8760/24/7", "((8760 / 24) / 7)")]
    public void Operators_bind_as_in_mathematics(string text, string expected) => Assert.Equal(expected, Parse(text));

    [Theory]
    [InlineData("100 m / 26 yr", "(100[m] / 26[yr])")]
    [InlineData("100m/26yr", "(100[m] / 26[yr])")]
    [InlineData("0.05 /km/yr", "0.05[/km /yr]")]
    [InlineData("1/yr", "1[/yr]")]
    [InlineData("10 /d", "10[/d]")]
    [InlineData("10 / d", "(10 / d)")]
    [InlineData("10/ d", "(10 / d)")]
    [InlineData("10 /count", "(10 / count)")]
    [InlineData("2*d", "(2 * d)")]
    [InlineData("2 kW*h", "2[kW h]")]
    [InlineData("8 USD/m * d", "(8[USD /m] * d)")]
    [InlineData("3%", "3[%]")]
    [InlineData("3 %/yr", "3[% /yr]")]
    [InlineData("5e6EUR", "5000000[EUR]")]
    [InlineData("2600 metres", "2600[metres]")]
    [InlineData("5 min", "5[min]")]
    [InlineData("5 m/min(a, b)", "(5[m] / min(a, b))")]
    [InlineData("5 m/min", "5[m /min]")]
    [InlineData("column(\"c\", m3/h)", "column(<c>, [m3 /h])")]
    [InlineData("column(\"c\", /km/yr)", "column(<c>, [/km /yr])")]
    [InlineData("column(\"c\", %) * m", "(column(<c>, [%]) * m)")]
    [InlineData("min(column(\"c\"), m)", "min(column(<c>), m)")]
    public void A_unit_runs_on_only_where_it_touches(string text, string expected) =>
        Assert.Equal(expected, Parse(text));

    [Theory]
    [InlineData("\"C:\\new\\table.csv\"", "<C:\\new\\table.csv>")]
    [InlineData("\"data\\\"", "<data\\>")]
    [InlineData("\"6\"\" main\"", "<6\" main>")]
    [InlineData("[node \"10\", segment \"10\", \"10\", node,]", "list(Node:10, Segment:10, <10>, node)")]
    [InlineData("[1,2,3]", "list(1, 2, 3)")]
    [InlineData("[0.9,1.1, 1,1,1]", "list(0.9, 1.1, 1, 1, 1)")]
    [InlineData("max(a, min(2,5), b)", "max(a, min(2, 5), b)")]
    [InlineData("min(2,5)", "min(2, 5)")]
    [InlineData("weibull(shape: 5.2,\n scale: 25 yr)", "weibull(shape: 5.2, scale: 25[yr])")]
    [InlineData("source or pipe.main", "(source or pipe.main)")]
    public void Reads_text_names_and_lists(string text, string expected) => Assert.Equal(expected, Parse(text));

    [Theory]
    [InlineData("", "PN0001")]
    [InlineData("1 +", "PN0001")]
    [InlineData("1; 2", "PN0001")]
    [InlineData("}", "PN0001")]
    [InlineData("2,5 m", "PN0029")]
    public void A_broken_value_is_an_error_expression(string text, string code)
    {
        var (value, diagnostics) = ModelParser.ParseExpression(new SourceText("--set", text));

        Assert.Equal("error", Parsed.Bracketed(value));
        Assert.Equal(code, Assert.Single(diagnostics).Code);
    }

    private static string Parse(string text)
    {
        var (value, diagnostics) = ModelParser.ParseExpression(new SourceText("--set", text));
        Assert.Empty(diagnostics);
        return Parsed.Bracketed(value);
    }
}
