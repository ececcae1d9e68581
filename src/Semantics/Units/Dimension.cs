namespace LangPipe.Semantics.Units;

/// <summary>
/// Powers of the base units: metre, year, kilogram, kilowatt-hour, the model's currency, kilopascal, kelvin for a
/// difference of temperatures, and degree Celsius for a temperature itself.
/// </summary>
internal readonly record struct Dimension(
    int Metres = 0,
    int Years = 0,
    int Kilograms = 0,
    int KilowattHours = 0,
    int Coins = 0,
    int Kilopascals = 0,
    int Kelvins = 0,
    int DegreesCelsius = 0)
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

    public static Dimension VolumeFlow => Volume / Time;

    public static Dimension Pressure => new(Kilopascals: 1);

    public static Dimension TemperatureDifference => new(Kelvins: 1);

    public static Dimension Temperature => new(DegreesCelsius: 1);

    public static Dimension operator *(Dimension a, Dimension b) => new(
        a.Metres + b.Metres,
        a.Years + b.Years,
        a.Kilograms + b.Kilograms,
        a.KilowattHours + b.KilowattHours,
        a.Coins + b.Coins,
        a.Kilopascals + b.Kilopascals,
        a.Kelvins + b.Kelvins,
        a.DegreesCelsius + b.DegreesCelsius);

    public static Dimension operator /(Dimension a, Dimension b) => new(
        a.Metres - b.Metres,
        a.Years - b.Years,
        a.Kilograms - b.Kilograms,
        a.KilowattHours - b.KilowattHours,
        a.Coins - b.Coins,
        a.Kilopascals - b.Kilopascals,
        a.Kelvins - b.Kelvins,
        a.DegreesCelsius - b.DegreesCelsius);

    /// <summary>Null where a unit would be left with a fractional or absurd power.</summary>
    public Dimension? RaisedTo(double exponent)
    {
        int[] own = [Metres, Years, Kilograms, KilowattHours, Coins, Kilopascals, Kelvins, DegreesCelsius];
        var powers = Array.ConvertAll(own, power => power * exponent);
        return powers.All(power => Math.Abs(power - Math.Round(power)) < 1e-9 && Math.Abs(power) < 100)
            ? new Dimension(Whole(0), Whole(1), Whole(2), Whole(3), Whole(4), Whole(5), Whole(6), Whole(7))
            : null;

        int Whole(int index) => (int)Math.Round(powers[index]);
    }

    /// <summary>In words, such as "a length" or "money per time".</summary>
    public string Describe()
    {
        var parts = Parts(
            "money", "energy", "mass", "pressure", "temperature difference", "temperature", "volume", "length", "time");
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
        var parts = Parts(currency ?? "USD", "kWh", "kg", "kPa", "K", "degC", "m3", "m", "yr");
        var above = parts.SelectMany(part => Enumerable.Repeat(part.Name, Math.Max(0, part.Power)));
        var below = parts.SelectMany(part => Enumerable.Repeat($"/{part.Name}", Math.Max(0, -part.Power)));
        return string.Join('*', above) + string.Concat(below);
    }

    private static string Spell((string Name, int Power) part) =>
        Math.Abs(part.Power) == 1 ? part.Name : $"{part.Name}^{Math.Abs(part.Power)}";

    private (string Name, int Power)[] Parts(
        string money,
        string energy,
        string mass,
        string pressure,
        string difference,
        string temperature,
        string volume,
        string length,
        string time) =>
    [
        (money, Coins), (energy, KilowattHours), (mass, Kilograms),
        (pressure, Kilopascals), (difference, Kelvins), (temperature, DegreesCelsius),
        Metres % 3 == 0 ? (volume, Metres / 3) : (length, Metres), (time, Years),
    ];
}
