using System.Globalization;
using System.Text.RegularExpressions;
using LangPipe.Semantics;

namespace LangPipe.Questions;

/// <summary>The values that a sweep tries, in the unit that its user wrote.</summary>
internal sealed partial record SweepRange(double[] Values, string Unit, bool IsLogarithmic)
{
    public const string FromOption = "--from";
    public const string ToOption = "--to";
    public const int UsualSteps = 11;
    public const int MostSteps = 1000;

    /// <summary>Null if the ends make no range, and then <paramref name="mistake"/> says why.</summary>
    public static SweepRange? Read(string from, string to, int count, bool isLogarithmic, out Reply mistake)
    {
        var first = LooseExpression.Of(FromOption, from);
        var last = LooseExpression.Of(ToOption, to);
        var why = Mistake(first, last, isLogarithmic);
        mistake = Reply.Mistaken(why ?? "") with { Diagnostics = [.. first.Diagnostics, .. last.Diagnostics] };
        return why is null ? Of(from, first, last, count, isLogarithmic) : null;
    }

    /// <summary>Null if the ends make a range.</summary>
    private static string? Mistake(LooseExpression from, LooseExpression to, bool isLogarithmic) =>
        (from.Number, to.Number) switch
        {
            (null, _) or (_, null) => "`--from` and `--to` take a number with its unit, as in --from \"500 USD\"",
            _ when from.Dimension != to.Dimension =>
                $"`--from` is {from.Dimension.Describe()}, but `--to` is {to.Dimension.Describe()}",
            _ when from.Currency != to.Currency => "`--from` and `--to` must be in one currency",
            var (first, last) when first == last => "`--from` and `--to` are the same",
            ( <= 0, _) or (_, <= 0) when isLogarithmic => "`--log` needs `--from` and `--to` above 0",
            _ => null,
        };

    /// <summary>
    /// Both ends are among the values. <paramref name="fromText"/> gives the unit if it is a plain amount.
    /// </summary>
    private static SweepRange Of(
        string fromText, LooseExpression from, LooseExpression to, int count, bool isLogarithmic)
    {
        var written = Amount().Match(fromText);
        var unit = written.Success ? written.Groups["unit"].Value : from.Dimension.BaseUnit(from.Currency);
        var zero = InBaseUnits(0);
        var size = InBaseUnits(1) - zero;
        var (first, last) = ((from.Number!.Value - zero) / size, (to.Number!.Value - zero) / size);
        var values = Enumerable.Range(0, count).Select(step => step / (count - 1.0)).Select(share => isLogarithmic
            ? Math.Pow(first, 1 - share) * Math.Pow(last, share)
            : Cancelled(first * (1 - share), last * share));
        return new SweepRange([.. values.Select(Tidy)], unit, isLogarithmic);

        double InBaseUnits(int amount) => LooseExpression.Of(FromOption, $"{amount} {unit}").Number!.Value;
    }

    /// <summary>A value as <c>--set</c> would take it.</summary>
    public string Expression(double value) => $"{value.ToString("R", CultureInfo.InvariantCulture)} {Unit}".TrimEnd();

    /// <summary>The sum, where a range that passes through 0 meets it exactly.</summary>
    private static double Cancelled(double one, double other) =>
        Math.Abs(one + other) < 1e-14 * Math.Abs(one) ? 0 : one + other;

    /// <summary>0.3 rather than 0.30000000000000004, so that a whole number stays one.</summary>
    private static double Tidy(double value) =>
        double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*-?[\d.]+([eE][-+]?\d+)?\s*(?<unit>%|/?[A-Za-z]+3?([/*][A-Za-z]+3?)*)\s*$")]
    private static partial Regex Amount();
}
