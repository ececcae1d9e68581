namespace LangPipe.Model;

/// <summary>
/// Each pass over a large network drops a few long arrays. Left to itself the runtime lets them pile up to twice the
/// live heap, though with so few objects a collection costs less than the fresh memory would.
/// </summary>
internal static class LongArrays
{
    private const int LargeNetwork = 250_000;
    private const long BytesPerThingBetweenCollections = 40;

    private static long allocatedAtCollection;

    /// <summary>To be called between passes over so many rows, elements or places.</summary>
    public static void Collect(int things)
    {
        if (things >= LargeNetwork
            && GC.GetTotalAllocatedBytes() - allocatedAtCollection >= BytesPerThingBetweenCollections * things)
        {
            CollectDropped(things);
        }
    }

    /// <summary>
    /// To be called between reading and solving. The runtime hands back what reading has freed only bit by bit, and
    /// meanwhile takes fresh memory for the solvers.
    /// </summary>
    public static void GiveBack(int things)
    {
        if (things >= LargeNetwork)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedAtCollection = GC.GetTotalAllocatedBytes();
        }
    }

    /// <summary>To be called on letting go of several, just before others are made in their place.</summary>
    public static void CollectDropped(int things)
    {
        if (things >= LargeNetwork)
        {
            GC.Collect();
            allocatedAtCollection = GC.GetTotalAllocatedBytes();
        }
    }
}
