using LangPipe.Backend.Foundations;
using LangPipe.Reports.Document;

namespace LangPipe.Product.Tests.Reports;

public class SpellingTests
{
    private static readonly Spelling Spell = new("EUR");

    [Theory]
    [InlineData(0.9999976698, nameof(Quantity.Availability), "0.99999767")]
    [InlineData(0.97848, nameof(Quantity.Availability), "0.9785")]
    [InlineData(0.0684089, nameof(Quantity.Availability), "0.06841")]
    [InlineData(1 - 1e-13, nameof(Quantity.Availability), ">0.9999999999")]
    [InlineData(4.19046903e-17, nameof(Quantity.Probability), "4.19e-17")]
    [InlineData(0.05203252, nameof(Quantity.Probability), "0.0520")]
    [InlineData(0.99996, nameof(Quantity.Probability), "0.9999600")]
    [InlineData(3.4895645e-3, nameof(Quantity.Share), "0.349%")]
    [InlineData(0.99997, nameof(Quantity.Share), "99.997%")]
    [InlineData(1 - 1e-10, nameof(Quantity.Share), "99.999999%")]
    [InlineData(1 - 2e-16, nameof(Quantity.Share), "100%")]
    [InlineData(96675.31, nameof(Quantity.MoneyPerYear), "96,675 EUR/yr")]
    [InlineData(-12.5, nameof(Quantity.Money), "-12.50 EUR")]
    [InlineData(99.999, nameof(Quantity.Money), "100 EUR")]
    [InlineData(0.00042, nameof(Quantity.Money), "4.2e-4 EUR")]
    [InlineData(8.00775, nameof(Quantity.MetresPerYear), "8.008 m/yr")]
    [InlineData(1200, nameof(Quantity.Metres), "1,200 m")]
    [InlineData(638_768, nameof(Quantity.Metres), "638.8 km")]
    [InlineData(2031, nameof(Quantity.CalendarYear), "2031")]
    [InlineData(2031, nameof(Quantity.Count), "2,031")]
    [InlineData(1.5e300, nameof(Quantity.Number), "1.500e300")]
    [InlineData(double.NaN, nameof(Quantity.Number), "unknown")]
    public void A_number_keeps_the_digits_that_matter(double value, string quantity, string expected) =>
        Assert.Equal(expected, Spell.Amount(value, Enum.Parse<Quantity>(quantity)));

    [Fact]
    public void A_figure_that_is_not_exact_says_so()
    {
        Assert.Equal("2.5 h", Spell.Amount(Cell.Of(new Metric(2.5)), Quantity.Hours));
        Assert.Equal("0 to 313,000 EUR", Spell.Amount(Cell.Interval(10.01, 313_400), Quantity.Outlay));
        Assert.Equal("±1.0e-6 h", Spell.Amount(Cell.Interval(2.499999, 2.500001), Quantity.Hours));
        Assert.Equal("≈2.5 h (estimate)", Spell.Amount(Cell.Of(2.5, Exactness.Estimate), Quantity.Hours));
        Assert.Equal(
            "≈2.5 h (2 to 3)", Spell.Amount(Cell.Of(2.5, Exactness.Bounded, new Bounds(2, 3)), Quantity.Hours));
    }

    [Fact]
    public void Names_are_listed_as_in_a_sentence()
    {
        Assert.Equal("a", Spelling.Names(["a"]));
        Assert.Equal("a, b and c", Spelling.Names(["a", "b", "c"]));
        Assert.Equal("a, b and 2 more", Spelling.Names(["a", "b", "c", "d"], most: 2));
    }
}
