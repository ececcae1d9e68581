namespace LangPipe.Language.Syntax;

/// <summary>The parser needs these to tell the rate <c>10 /d</c> from the division <c>10 /count</c>.</summary>
internal static class UnitNames
{
    public static IReadOnlySet<string> Fixed { get; } = new HashSet<string>(
        "mm cm m km in ft mi s min h d yr W kW MW kWh MWh GJ L m3 gal kg t %".Split(' '));

    public static bool IsCurrency(string name) => name.Length == 3 && name.All(char.IsAsciiLetterUpper);

    public static bool IsUnit(string name) => Fixed.Contains(name) || IsCurrency(name);
}
