using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Units;

internal static class UnitErrors
{
    public static Diagnostic Unknown(TextSpan at, string name, string? meant) => Diagnostic.Error(
        "PN0110",
        at,
        $"there is no unit {Phrases.Quote(name)}",
        meant is null
            ? $"the units are {string.Join(' ', UnitNames.Fixed)}, and currency codes such as EUR"
            : $"did you mean `{meant}`?");

    public static Diagnostic SecondCurrency(TextSpan at, TextSpan first) => Diagnostic.Error(
        "PN0111",
        at,
        $"`{at.Text}` is a second currency",
        $"a model has one currency, and this one uses `{first.Text}` here:") with
    {
        HintLocation = first,
    };

    public static Diagnostic ArithmeticOnTemperature(TextSpan at) => Diagnostic.Error(
        "PN1401",
        at,
        $"{Phrases.Quote(at.Text)} has no meaning, since the zero of a temperature depends on its scale",
        "subtract two temperatures, or add a difference such as `5 K` to one; read a column with `column(…, degC)`");
}
