using LangPipe.Data.Cells;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>
/// Finds what a cell names. Failing an exact match, it forgives what spreadsheets and typists change (letter case,
/// spaces, leading zeros), provided that only one thing could be meant.
/// </summary>
internal sealed class NameLookup<T>(IReadOnlyDictionary<string, T> things)
    where T : class
{
    private Dictionary<string, T?>? loose;

    public T? Find(string name) => things.GetValueOrDefault(name) ?? (loose ??= Index()).GetValueOrDefault(Key(name));

    private static string Key(string name)
    {
        var key = CellText.Key(name);
        return key.All(char.IsAsciiDigit) ? key.TrimStart('0') : key;
    }

    private Dictionary<string, T?> Index()
    {
        var index = new Dictionary<string, T?>();
        foreach (var (name, thing) in things)
        {
            var key = Key(name);
            index[key] = index.ContainsKey(key) ? null : thing;
        }

        return index;
    }
}
