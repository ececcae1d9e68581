using LangPipe.Language.Syntax;
using LangPipe.Semantics;
using LangPipe.Semantics.Units;

namespace LangPipe.Product.Tests.Semantics;

public class ExpressionTests
{
    [Theory]
    [InlineData("1 + 2 * 3 ^ 2", 19)]
    [InlineData("-2 ^ 2", -4)]
    [InlineData("1 mi / 1 ft", 5280)]
    [InlineData("1 ft / 1 in", 12)]
    [InlineData("1 km / (1 cm + 10 mm)", 50_000)]
    [InlineData("1 yr / 1 s", 31_536_000)]
    [InlineData("1 d / 1 min", 1440)]
    [InlineData("1 MW * 1 h / 1 GJ", 3.6)]
    [InlineData("1 W * 1 yr / 1 kWh", 8.76)]
    [InlineData("2 kW * 500 h / 1 MWh", 1)]
    [InlineData("1 gal / (1 in) ^ 3", 231)]
    [InlineData("1 m3/h / 1 L/s", 1 / 3.6)]
    [InlineData("1 t / 1 kg", 1000)]
    [InlineData("50% * 3", 1.5)]
    [InlineData("100 m / 26 yr * 26 yr / 1 m", 100)]
    [InlineData("0.05 /km/yr * 2 km * 10 yr", 1)]
    [InlineData("360 / yr * 1 yr", 360)]
    [InlineData("sqrt(9 m * 4 m) / 1 m", 6)]
    [InlineData("ln(exp(2))", 2)]
    [InlineData("max(1 km, 900 m, 0) / min(2 m, 5 m)", 500)]
    [InlineData("if 1 ft == 12 in and not 2 m > 1 km then 1 else 0", 1)]
    [InlineData("if starts_with(\"PVC-U\", \"PVC\") or 1 / 0 > 1 then 1 else 0", 1)]
    [InlineData("if \"a\" == \"A\" then 1 / 0 else 2", 2)]
    [InlineData("if date(\"1997-05-01\") < date(\"1997-05-02\") then 1 else 0", 1)]
    public void Comes_to_its_value(string text, double expected)
    {
        var found = LooseExpression.Of("test", text, Dimension.None);

        Assert.Empty(found.Diagnostics);
        Near.Equal(expected, found.Number!.Value, 1e-14);
    }

    [Fact]
    public void Every_unit_that_parses_has_a_size() =>
        Assert.All(UnitNames.Fixed, name => Assert.NotNull(Unit.Named(name)));

    [Fact]
    public void A_slash_before_a_unit_is_a_rate_even_beside_a_parameter_of_that_name()
    {
        var json = Langpipe.JsonOf("""
            param d = 5
            segment a { failure_rate = 10 /d }
            segment b { failure_rate = (10 / d) * 1 /yr }
            """);

        Assert.Equal([3650, 2], json.Numbers("segments", "failures_per_yr"));
    }

    [Theory]
    [InlineData("param a = 5 «metres»", "PN0110 did you mean `m`?")]
    [InlineData("param a = 5 «KWH»", "PN0110 did you mean `kWh`?")]
    [InlineData("param a = 5 «furlong»", "PN0110 the units are mm")]
    [InlineData("param a = 1 USD\nparam b = 2 «EUR»\nparam c = 3 EUR", "PN0111 uses `USD`")]
    [InlineData("param price = 1\nparam b = «prise» * 2 + 1 m", "PN0120 did you mean `price`?")]
    [InlineData("param a = «sqr»(4)", "PN0121 did you mean `sqrt`?")]
    [InlineData("param a = «column»(\"x\")", "PN0121 only inside an `import`")]
    [InlineData("param a = «weibull(shape: 2, scale: 9 yr)»", "PN0122 `per` is missing")]
    [InlineData("param a = ln(1, «2»)", "PN0122 `2` does not fit")]
    [InlineData("pipe P { length = «2600» }", "PN0123 did you mean `2600 m`?")]
    [InlineData("pipe P { repair_time = «19» }", "PN0123 did you mean `19 h`?")]
    [InlineData("param a = 1 EUR\npipe P { replacement_cost = «8» }", "PN0123 did you mean `8 EUR/m`?")]
    [InlineData("pipe P { replacement_cost = «8 USD» }", "PN0124 is money per length, but `8 USD` is money")]
    [InlineData("pipe P { lifetime = «40 yr» }", "PN0124 write `weibull(")]
    [InlineData("param a = «1 m + 1 h»", "PN0125 cannot add a length and a time")]
    [InlineData("param a = if true then «1 m else 2»", "PN0125 choose between")]
    [InlineData("param a = «\"x\"» * 2", "PN0126 is text")]
    [InlineData("param a = «sqrt(2 m)»", "PN0127 has no unit")]
    [InlineData("param z = 0\nparam a = 1 / «z»\nparam b = a + 1", "PN0128 which is zero")]
    [InlineData("param a = «ln(0)»", "PN0129 no value")]
    [InlineData("param a = «1e300 * 1e300»", "PN0129 too large")]
    [InlineData("param a = «date(\"1997-02-30\")»", "PN0130 not a date")]
    [InlineData("pipe P { installed = «97» }", "PN0131 all four digits")]
    [InlineData("param a = [«node \"x\"»]", "PN0132 not a value")]
    [InlineData("pipe P { length = «-5 m» }", "PN0133 0 or more")]
    [InlineData("pipe P { lifetime = weibull(shape: «0», scale: 9 yr, per: 1 m) }", "PN0133 `shape` must be above 0")]
    [InlineData("strategy stationary { discount_rate = «3» }", "PN0133 as in `3%`")]
    [InlineData("pipe P { seasonal_factors = «[1, 2]» }", "PN0133 twelve numbers")]
    public void A_mistake_is_reported_once_at_its_place(string model, string expected) =>
        Marked.Reports(model, expected);
}
