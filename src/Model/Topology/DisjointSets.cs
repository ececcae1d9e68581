namespace LangPipe.Model.Topology;

/// <summary>Union-find. Each set is known by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    /// <summary>False if they were in one set already.</summary>
    public bool Join(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        parent[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }

    /// <summary>Numbers the sets in order; a set whose least member is not <paramref name="wanted"/> gets −1.</summary>
    public (int[] SetOf, int Count) Number(Func<int, bool> wanted)
    {
        var setOf = new int[parent.Length];
        var sets = 0;
        for (var item = 0; item < parent.Length; item++)
        {
            setOf[item] = parent[item] < item ? setOf[parent[item]] : wanted(item) ? sets++ : -1;
        }

        return (setOf, sets);
    }

    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }
}
