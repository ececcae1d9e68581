namespace LangPipe.Semantics.Declarations;

/// <summary>Numbers the few objects that many drafts refer to, so that they hold no references to trace.</summary>
internal sealed class Numbering<T>
    where T : class
{
    private readonly List<T> all = [];
    private readonly Dictionary<T, int> numbers = new(ReferenceEqualityComparer.Instance);

    /// <summary>Rows mostly take turns between a segment's and a node's.</summary>
    private (int Last, int BeforeLast) recent;

    public T this[int number] => all[number];

    public int Of(T item)
    {
        if (all.Count > 0 && ReferenceEquals(all[recent.Last], item))
        {
            return recent.Last;
        }

        var number = recent.BeforeLast;
        if ((all.Count == 0 || !ReferenceEquals(all[number], item)) && !numbers.TryGetValue(item, out number))
        {
            numbers[item] = number = all.Count;
            all.Add(item);
        }

        recent = (number, recent.Last);
        return number;
    }
}
