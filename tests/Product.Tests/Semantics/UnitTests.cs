using LangPipe.Semantics;
using LangPipe.Semantics.Units;

namespace LangPipe.Product.Tests.Semantics;

public class UnitTests
{
    // Factors are those of NIST Special Publication 811, which gives seven digits.
    [Theory]
    [InlineData("1 gpm / 1 L/s", 0.06309020)]
    [InlineData("1 MGD / 1 gal/d", 1e6)]
    [InlineData("1 MLD / 1 L/d", 1e6)]
    [InlineData("1 ft3 / 1 m3", 0.02831685)]
    [InlineData("1 cfs / 1 m3/s", 0.02831685)]
    [InlineData("1 Gcal / 1 GJ", 4.1868)]
    [InlineData("1 MMBtu / 1 GJ", 1.055056)]
    [InlineData("80 EUR / 40 EUR/Gcal / 1 Gcal", 2)]
    [InlineData("1 psi / 1 kPa", 6.894757)]
    [InlineData("1 MPa / 1 bar", 10)]
    [InlineData("(212 degF - 0 degC) / 1 K", 100)]
    [InlineData("(-40 degF - -41 degC) / 1 K", 1)]
    [InlineData("(20 degC + 5 K - 68 degF) / 1 K", 5)]
    [InlineData("1 kW/degF / 1 kW/K", 1.8)]
    public void A_unit_has_its_published_size(string text, double expected) =>
        Near.Equal(expected, LooseExpression.Of("test", text, Dimension.None).Number!.Value, 2e-7);

    [Fact]
    public void Degrees_are_a_difference_where_one_is_wanted() =>
        Near.Equal(20, LooseExpression.Of("test", "36 degF", Dimension.TemperatureDifference).Number!.Value);

    [Theory]
    [InlineData("2 * 20 degC")]
    [InlineData("20 degC + 5 degC")]
    [InlineData("-(4 degF)")]
    public void A_temperature_is_not_scaled(string text) =>
        Assert.Equal(["PN1401"], Langpipe.On($"param a = {text}", "check").Codes);

    [Fact]
    public void A_sweep_steps_in_the_degrees_that_were_typed()
    {
        var output = Langpipe.On(
            "param t = 0 degC\nsegment a { failure_rate = (t - 32 degF) / 1 K * 1 /yr; repair_time = 1 s }",
            "sweep", "--param", "t", "--from", "41 degF", "--to", "59 degF", "--steps", "3", "--format", "csv").Output;
        Assert.Equal(["41", "50", "59"], output.Split("\r\n")[1..4].Select(row => row.Split(',')[0]));
    }

    [Fact]
    public void A_parameter_hides_a_unit_of_the_trade_in_every_file()
    {
        using var folder = new TempFolder();
        folder.Write("more.pnet", "param K = 4");
        var path = folder.Write("m.pnet", """
            segment a { failure_rate = 40 /yr / 5 /K }
            include "more.pnet"
            """);

        var compilation = Compilation.Of(path, new LangPipe.Semantics.Sources.DiskFileSystem());

        Assert.Empty(compilation.Diagnostics);
    }
}
