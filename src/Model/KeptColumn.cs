namespace LangPipe.Model;

/// <summary>One of the user's own columns, which an import's <c>keep</c> carries to the results.</summary>
/// <param name="Name">As <c>keep</c> spells it.</param>
/// <param name="Texts">By element; null where it has no such cell, or an empty one. Equal cells share a string.</param>
/// <param name="Numbers">By element, and NaN for no cell. Null unless every cell is a number.</param>
internal sealed record KeptColumn(string Name, string?[] Texts, double[]? Numbers)
{
    /// <summary>A double holds so many digits exactly.</summary>
    private const int MostDigits = 15;

    /// <summary>Every cell is a plain number, and none is a code such as 007 that a number would spoil.</summary>
    public bool HoldsAmounts() => Numbers is not null && Texts.OfType<string>().All(text =>
        text is not ['0', >= '0' and <= '9', ..] && text.Count(char.IsAsciiDigit) <= MostDigits
        && text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ',' or '-'));
}
