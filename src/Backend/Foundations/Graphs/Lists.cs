using LangPipe.Model.Topology;

namespace LangPipe.Backend.Foundations.Graphs;

internal static class Lists
{
    /// <summary>For each key the indices that have it, ascending. A negative key is in no list.</summary>
    public static Adjacency ByKey(int keyCount, int[] keys) => Adjacency.Of(keyCount, add =>
    {
        for (var index = 0; index < keys.Length; index++)
        {
            if (keys[index] >= 0)
            {
                add(keys[index], index);
            }
        }
    });

    /// <summary>Several times as quick as a query, for what is done in every year of a plan.</summary>
    public static T[] Of<T>(int count, Func<int, T> valueAt)
    {
        var list = new T[count];
        for (var index = 0; index < list.Length; index++)
        {
            list[index] = valueAt(index);
        }

        return list;
    }

    public static int[] Filled(int count, int value)
    {
        var list = new int[count];
        Array.Fill(list, value);
        return list;
    }
}
