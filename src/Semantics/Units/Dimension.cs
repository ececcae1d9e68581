namespace LangPipe.Semantics.Units;

/// <summary>Powers of the base units: metre, year, kilogram, kilowatt-hour and the model's currency.</summary>
internal readonly record struct Dimension(
    int Metres = 0, int Years = 0, int Kilograms = 0, int KilowattHours = 0, int Coins = 0)
{
    public static Dimension None => default;

    public static Dimension Length => new(Metres: 1);

    public static Dimension Time => new(Years: 1);

    public static Dimension Rate => new(Years: -1);

    public static Dimension Mass => new(Kilograms: 1);

    public static Dimension Energy => new(KilowattHours: 1);

    public static Dimension Volume => new(Metres: 3);

    public static Dimension Money => new(Coins: 1);

    public static Dimension Power => Energy / Time;

    public static Dimension operator *(Dimension a, Dimension b) => new(
        a.Metres + b.Metres,
        a.Years + b.Years,
        a.Kilograms + b.Kilograms,
        a.KilowattHours + b.KilowattHours,
        a.Coins + b.Coins);

    public static Dimension operator /(Dimension a, Dimension b) => new(
        a.Metres - b.Metres,
        a.Years - b.Years,
        a.Kilograms - b.Kilograms,
        a.KilowattHours - b.KilowattHours,
        a.Coins - b.Coins);

    /// <summary>Null where a unit would be left with a fractional or absurd power.</summary>
    public Dimension? RaisedTo(double exponent)
    {
        double[] powers =
            [Metres * exponent, Years * exponent, Kilograms * exponent, KilowattHours * exponent, Coins * exponent];
        return powers.All(power => Math.Abs(power - Math.Round(power)) < 1e-9 && Math.Abs(power) < 100)
            ? new Dimension(Whole(0), Whole(1), Whole(2), Whole(3), Whole(4))
            : null;

        int Whole(int index) => (int)Math.Round(powers[index]);
    }

    /// <summary>In words, such as "a length" or "money per time".</summary>
    public string Describe()
    {
        var parts = Parts("money", "energy", "mass", "volume", "length", "time");
        var above = string.Join(" × ", parts.Where(part => part.Power > 0).Select(Spell));
        var below = string.Concat(parts.Where(part => part.Power < 0).Select(part => $" per {Spell(part)}"));
        return (above, below) switch
        {
            ("", "") => "a plain number",
            ("", " per time") => "a rate",
            ("", _) => $"a number{below}",
            ("energy", " per time") => "a power",
            _ when Coins > 0 || KilowattHours > 0 => above + below,
            _ => $"a {above}{below}",
        };
    }

    /// <summary>The unit that values of this dimension are held in, as a model would write it.</summary>
    public string BaseUnit(string? currency)
    {
        var parts = Parts(currency ?? "USD", "kWh", "kg", "m3", "m", "yr");
        var above = parts.SelectMany(part => Enumerable.Repeat(part.Name, Math.Max(0, part.Power)));
        var below = parts.SelectMany(part => Enumerable.Repeat($"/{part.Name}", Math.Max(0, -part.Power)));
        return string.Join('*', above) + string.Concat(below);
    }

    private static string Spell((string Name, int Power) part) =>
        Math.Abs(part.Power) == 1 ? part.Name : $"{part.Name}^{Math.Abs(part.Power)}";

    private (string Name, int Power)[] Parts(
        string money, string energy, string mass, string volume, string length, string time) =>
    [
        (money, Coins), (energy, KilowattHours), (mass, Kilograms),
        Metres % 3 == 0 ? (volume, Metres / 3) : (length, Metres), (time, Years),
    ];
}
