namespace LangPipe.Language.Syntax;

/// <summary>The parser needs these to tell the rate <c>10 /d</c> from the division <c>10 /count</c>.</summary>
internal static class UnitNames
{
    private const string Basic = "mm cm m km in ft mi s min h d yr W kW MW kWh MWh GJ L m3 gal kg t %";
    private const string OfTheTrade = "Gcal MMBtu ft3 gpm cfs MGD MLD kPa MPa bar psi degC degF K";

    public static IReadOnlySet<string> Fixed { get; } = new HashSet<string>($"{Basic} {OfTheTrade}".Split(' '));

    /// <summary>Units that give way to a parameter: beside <c>param K</c>, <c>10 /K</c> divides by it.</summary>
    public static IReadOnlySet<string> Yielding { get; } = new HashSet<string>(OfTheTrade.Split(' '));

    public static bool IsCurrency(string name) =>
        name.Length == 3 && name.All(char.IsAsciiLetterUpper) && !Fixed.Contains(name);

    public static bool IsUnit(string name) => Fixed.Contains(name) || IsCurrency(name);
}
