namespace LangPipe.Semantics.Units;

/// <summary>Looks units up, and holds a model to one currency.</summary>
internal sealed class UnitBinder(DiagnosticBag diagnostics)
{
    private static readonly string[] OtherSpellings =
    [
        "m metre metres meter meters", "km kilometre kilometres kilometer kilometers", "ft foot feet",
        "in inch inches", "mi mile miles", "s sec second seconds", "min mins minute minutes", "h hr hrs hour hours",
        "d day days", "yr y a yrs year years", "L litre litres liter liters", "m3 m³ cbm", "t ton tons tonne tonnes",
        "gal gallon gallons", "% percent pct", "USD usd dollar dollars", "EUR eur euro euros", "gal/min gpm", "L/s lps",
    ];

    private TextSpan firstCurrency;

    public string? Currency { get; private set; }

    public Unit? Bind(UnitExpression syntax)
    {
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
        // KWH and GPM look like currencies, and would otherwise be blamed on the model's real one.
        var meant = MeantBy(name);
        if (Unit.Named(name) is not { } unit || (UnitNames.IsCurrency(name) && meant is not null && meant != name))
        {
            diagnostics.Add(UnitErrors.Unknown(at, name, meant));
            return null;
        }

        if (unit.Dimension == Dimension.Money && Currency is null)
        {
            (Currency, firstCurrency) = (name, at);
        }
        else if (unit.Dimension == Dimension.Money && name != Currency)
        {
            diagnostics.AddAlike(("currency", name), () =>
                UnitErrors.SecondCurrency(at, name, firstCurrency, Currency!));
        }

        return unit;
    }

    private static string? MeantBy(string name) => UnitNames.Fixed.Contains(name)
        ? name
        : UnitNames.Fixed.Select(unit => new[] { unit }).Concat(OtherSpellings.Select(line => line.Split(' ')))
            .FirstOrDefault(spellings => spellings.Contains(name, StringComparer.OrdinalIgnoreCase))?[0];
}
