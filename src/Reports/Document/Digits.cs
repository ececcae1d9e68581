using System.Globalization;
using LangPipe.Backend.Foundations;

namespace LangPipe.Reports.Document;

/// <summary>How many digits of a number are worth reading.</summary>
internal static class Digits
{
    private const int MostNines = 10;

    public static string Of(double value, Quantity quantity) => quantity switch
    {
        _ when !double.IsFinite(value) => "unknown",
        _ when value == 0 => "0",
        Quantity.CalendarYear => Format(value, "0"),
        Quantity.Count when double.IsInteger(value) => Format(value, "N0"),
        Quantity.Availability => value > 0.5 ? PastTheNines(value) : Significant(value, 4),
        Quantity.Probability => value > 0.99 ? PastTheNines(value) : Significant(value, 3),
        Quantity.Setting => value is >= 1000 and <= 9999 ? Format(value, "0.###") : Rounded(value, 7, 1e-6),
        Quantity.Share => Percent(value),
        Quantity.Money or Quantity.MoneyPerYear => Money(value),
        Quantity.Outlay => Money(Math.Abs(value) >= 100 ? Nearest(value, 3) : value),
        Quantity.Failures or Quantity.FailuresPerYear => Rounded(value, 3),
        Quantity.Metres or Quantity.Hours or Quantity.HoursPerYear or Quantity.PerYear => Rounded(value, 3),
        Quantity.Kilowatts or Quantity.LitresPerSecond => Rounded(value, 3),
        Quantity.CubicMetres or Quantity.KilowattHours => Rounded(value, 3),
        Quantity.CubicMetresPerYear or Quantity.MegawattHoursPerYear => Rounded(value, 3),
        _ => Rounded(value, 4),
    };

    /// <summary>An estimate of money or failures is rounded; more digits would promise what is not known.</summary>
    public static double Meaningful(double value, Quantity quantity, Exactness guarantee) => quantity switch
    {
        _ when guarantee != Exactness.Estimate => value,
        Quantity.Money or Quantity.MoneyPerYear when Math.Abs(value) >= 100 => Nearest(value, 3),
        Quantity.Failures or Quantity.FailuresPerYear => Nearest(value, Math.Abs(value) < 100 ? 2 : 3),
        _ => value,
    };

    /// <summary>The nearest number that has so many significant digits. A half goes up, as people round it.</summary>
    public static double Nearest(double value, int digits) =>
        double.Parse(Format(value * (1 + 1e-14), $"E{digits - 1}"), CultureInfo.InvariantCulture);

    /// <summary>Two digits say enough of an error.</summary>
    public static string Margin(double value, Quantity quantity) =>
        value == 0 ? "0" : quantity == Quantity.Share ? Significant(100 * value, 2) + "%" : Significant(value, 2);

    private static string Money(double value) => Math.Abs(value) switch
    {
        >= 99.995 => Significant(value, 3),
        >= 0.01 => Format(value, "N2"),
        _ => Significant(value, 2),
    };

    /// <summary>A share that misses the whole only by a sum's rounding is the whole.</summary>
    private static string Percent(double share) => (share is > 0.999 and < 1 - 1e-12
        ? Format(Math.Min(100 * share, 99.999999), "0." + new string('#', Math.Min(6, Nines(share))))
        : Rounded(100 * share, 3, smallest: 1e-5)) + "%";

    private static string PastTheNines(double value) => value switch
    {
        >= 1 => Rounded(value, 4),
        _ when Nines(value) >= MostNines => ">0." + new string('9', MostNines),
        _ => Format(value, $"F{Math.Max(4, Nines(value) + 3)}"),
    };

    private static int Nines(double value) => (int)Math.Floor(-Math.Log10(1 - value));

    /// <summary>Whole digits are all kept; an exponent is used only where zeros would have to be counted.</summary>
    private static string Significant(double value, int digits, double smallest = 1e-3)
    {
        var scientific = Format(value, $"0.{new string('0', digits - 1)}e0");
        var exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e') + 1), CultureInfo.InvariantCulture);
        return exponent >= 15 || Math.Pow(10, exponent) < smallest / 2
            ? scientific
            : Format(value, $"N{Math.Max(0, digits - 1 - exponent)}");
    }

    /// <summary>Zeros at the end go only if nothing was rounded away: 0.9, but 37.0 for 36.97.</summary>
    private static string Rounded(double value, int digits, double smallest = 1e-3)
    {
        var number = Significant(value, digits, smallest);
        var isExact = Math.Abs(double.Parse(number, CultureInfo.InvariantCulture) - value) <= 1e-12 * Math.Abs(value);
        return isExact && number.Contains('.') && !number.Contains('e') ? number.TrimEnd('0').TrimEnd('.') : number;
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
