namespace LangPipe.Data.Networks;

/// <summary>Things by id. An id in another letter case is found too, if only one thing could be meant.</summary>
internal sealed class IdTable<T>(StringComparer comparer)
    where T : class
{
    private readonly Dictionary<string, T> exact = new(comparer);
    private readonly Dictionary<string, T?> anyCase = new(StringComparer.OrdinalIgnoreCase);

    public List<T> All { get; } = [];

    /// <summary>The thing that has the id already, or null if this one was added.</summary>
    public T? Add(string id, T thing)
    {
        if (!exact.TryAdd(id, thing))
        {
            return exact[id];
        }

        anyCase[id] = anyCase.ContainsKey(id) ? null : thing;
        All.Add(thing);
        return null;
    }

    public T? Find(string id) => exact.GetValueOrDefault(id) ?? anyCase.GetValueOrDefault(id);
}
