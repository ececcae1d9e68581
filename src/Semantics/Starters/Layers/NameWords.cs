namespace LangPipe.Semantics.Starters.Layers;

/// <summary>The words of a name, a header or a cell, in lower case and without accents.</summary>
internal sealed class NameWords
{
    /// <summary>A shapefile cuts headers to this many letters.</summary>
    private const int CutLength = 10;

    private const string Accented = "àáâäąçćèéêëęìíîïłñńòóôöśùúûüźż";
    private const string Plain = "aaaaacceeeeeiiiilnnoooosuuuuzz";

    private readonly bool mayBeCut;

    public NameWords(string name, bool isHeader = false)
    {
        name = Data.Text.Accents.Joined(name);
        mayBeCut = isHeader && name.Length == CutLength;
        var spaced = name.SelectMany((letter, at) => !char.IsLetter(letter) ? " "
            : at > 0 && char.IsUpper(letter) && char.IsLower(name[at - 1]) ? $" {Folded(letter)}"
            : Folded(letter));
        Words = string.Concat(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Joined = string.Concat(Words);
    }

    public string[] Words { get; }

    public string Joined { get; }

    public bool Say(Stems stems) => Rank(stems) is not null;

    /// <summary>The place of the first of the stems that it has.</summary>
    public int? Rank(Stems stems) => Array.FindIndex(stems.All, Has) is >= 0 and var rank ? rank : null;

    private static string Folded(char letter) => char.ToLowerInvariant(letter) switch
    {
        'ß' => "ss",
        var lower => (Accented.IndexOf(lower) is >= 0 and var at ? Plain[at] : lower).ToString(),
    };

    private bool Has((char Mark, string Letters) stem) => stem.Mark switch
    {
        '*' => Joined.Contains(stem.Letters, StringComparison.Ordinal),
        '=' => Words.Contains(stem.Letters),
        _ => Array.Exists(Words, word => word.StartsWith(stem.Letters, StringComparison.Ordinal))
            || (mayBeCut && Words is [_, .., { Length: >= 3 } last]
                && stem.Letters.StartsWith(last, StringComparison.Ordinal)),
    };
}

/// <summary>
/// Ways to say one thing, the surest first. A stem starts a word; after "=" it is a whole word, and after "*" it may
/// stand anywhere, as in a compound.
/// </summary>
internal sealed class Stems(params string[] lists)
{
    public (char Mark, string Letters)[] All { get; } =
    [
        .. lists.SelectMany(list => list.Split(' '))
            .Select(stem => stem[0] is '*' or '=' ? (stem[0], stem[1..]) : (' ', stem)),
    ];

    public bool AreIn(string text) => new NameWords(text).Say(this);
}
