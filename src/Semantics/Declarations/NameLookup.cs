using LangPipe.Data.Cells;

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// Finds what a cell names. Failing an exact match, it forgives what spreadsheets and typists change (letter case,
/// spaces, leading zeros), provided that only one thing could be meant. <typeparamref name="T"/> is nullable.
/// </summary>
internal sealed class NameLookup<T>(Func<string, T?> exact, IEnumerable<string> names)
{
    /// <summary>By key, the one name that has it.</summary>
    private Dictionary<string, string?>? loose;

    public NameLookup(IReadOnlyDictionary<string, T> things)
        : this(things.GetValueOrDefault, things.Keys)
    {
    }

    public T? Find(string name) =>
        exact(name) ?? ((loose ??= Index()).GetValueOrDefault(Key(name)) is { } meant ? exact(meant) : default);

    private static string Key(string name)
    {
        var key = CellText.Key(name);
        return key.All(char.IsAsciiDigit) ? key.TrimStart('0') : key;
    }

    private Dictionary<string, string?> Index()
    {
        var index = new Dictionary<string, string?>();
        foreach (var name in names)
        {
            var key = Key(name);
            index[key] = index.ContainsKey(key) ? null : name;
        }

        return index;
    }
}
