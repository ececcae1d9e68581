using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Units;

/// <summary>Looks units up, and holds a model to one currency.</summary>
internal sealed class UnitBinder(DiagnosticBag diagnostics)
{
    private static readonly string[] OtherSpellings =
    [
        "m metre metres meter meters", "km kilometre kilometres kilometer kilometers", "ft foot feet",
        "in inch inches", "mi mile miles", "s sec second seconds", "min mins minute minutes", "h hr hrs hour hours",
        "d day days", "yr y a yrs year years", "L litre litres liter liters", "m3 m³ cbm", "t ton tons tonne tonnes",
        "gal gallon gallons", "% percent pct", "USD usd dollar dollars", "EUR eur euro euros", "L/s lps", "L/min lpm",
        "m3/s cms", "m3/h cmh", "m3/d cmd", "gal/d gpd", "degC C celsius", "degF F fahrenheit", "psi psig", "bar barg",
    ];

    /// <summary>Units of the trade that the language lacks. Written in capitals, they look like currencies.</summary>
    private static readonly string[] NoCurrencies = ["AFD", "BTU", "MBH"];

    private TextSpan firstCurrency;

    public string? Currency { get; private set; }

    public Unit? Bind(UnitExpression syntax)
    {
        if (syntax.Factors is [{ Divides: false } only])
        {
            return Bind(only.Name, only.Span);
        }

        var unit = Unit.One;
        foreach (var factor in syntax.Factors)
        {
            if (Bind(factor.Name, factor.Span) is not { } next)
            {
                return null;
            }

            unit = factor.Divides ? unit / next : unit * next;
        }

        return unit;
    }

    public Unit? Bind(string name, TextSpan at)
    {
        if (Unit.Named(name) is not { } unit || OnlyLooksLikeCurrency(name))
        {
            diagnostics.Add(UnitErrors.Unknown(at, name, MeantBy(name)));
            return null;
        }

        if (unit.Dimension == Dimension.Money && Currency is null)
        {
            (Currency, firstCurrency) = (name, at);
        }
        else if (unit.Dimension == Dimension.Money && name != Currency)
        {
            diagnostics.AddAlike(("currency", name), () => UnitErrors.SecondCurrency(at, firstCurrency));
        }

        return unit;
    }

    // KWH and GPM would otherwise be blamed on the model's real currency.
    private static bool OnlyLooksLikeCurrency(string name) =>
        UnitNames.IsCurrency(name) && (NoCurrencies.Contains(name) || (MeantBy(name) ?? name) != name);

    private static string? MeantBy(string name) => UnitNames.Fixed.Concat(OtherSpellings)
        .Select(line => line.Split(' '))
        .FirstOrDefault(spellings => spellings.Contains(name, StringComparer.OrdinalIgnoreCase))?[0];
}
