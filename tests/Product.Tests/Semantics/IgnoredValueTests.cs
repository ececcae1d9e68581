namespace LangPipe.Product.Tests.Semantics;

/// <summary>What a model says and the answer does not use is never passed over in silence.</summary>
public class IgnoredValueTests
{
    private const string Line = """
        pipe P {
          length = 200 m; lifetime = weibull(shape: 2, scale: 10 yr, per: 100 m); age = 9 yr
          repair_time = 1 h; repair_cost = 1 USD; replacement_cost = 1 USD/m
        }
        source s
        receiver r { benefit = 1 USD/yr }
        connect s -> a -> r

        """;

    [Theory]
    [InlineData("segment a : P { cycle = 9 yr; replacement_time = «1 h/m» }", "PN0205 `strategy stationary`")]
    [InlineData(
        "segment a : P { summer_capacity = «1 m» }\nstrategy schedule { start = 2030; horizon = 5 yr }",
        "PN0205 `strategy stationary`")]
    [InlineData("segment «a» : P\nstrategy stationary { works = parallel }", "PN0214 `replacement_time`")]
    [InlineData("segment a : P\nassume { window = «2 h» }", "PN0205 `simultaneous`")]
    [InlineData("segment a : P\nvalve v { repair_time = «2 h» }\nconnect s -> v -> a", "PN0205 never fails")]
    [InlineData("segment a : P\nsource «spare»", "PN0307 the source `spare` is connected to nothing")]
    [InlineData("segment a : P\nvalve «v», w", "PN0307 the valves `v` and `w`")]
    public void It_draws_a_warning(string declarations, string expected) =>
        Marked.Reports(Line + declarations, expected);

    [Theory]
    [InlineData("spare=2 USD", "PN0205")]
    [InlineData("price=2 USD")]
    public void So_does_setting_a_parameter_that_nothing_uses(string setting, params string[] codes)
    {
        const string Priced = "param price = 1 USD\nparam spare = 1 USD\nsegment a : P { repair_cost = price }";
        Assert.Equal(codes, Langpipe.On(Line + Priced, "run", "--set", setting).Succeeded().Codes);
    }
}
