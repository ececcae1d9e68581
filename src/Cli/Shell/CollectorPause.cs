using System.Runtime;

namespace LangPipe.Cli.Shell;

/// <summary>
/// Nearly all that is made while a model is read stays in use until it is compiled, so a collection meanwhile would
/// only move it about. The pause ends by itself once its room is used up.
/// </summary>
internal static class CollectorPause
{
    private const long RoomForSmallObjects = 128 << 20;
    private const long RoomForLongArrays = 192 << 20;

    /// <summary>Past this, ending the pause would bring on a collection, which `check` has no use for.</summary>
    private const long LargeModel = 64 << 20;

    private static bool IsPaused => GCSettings.LatencyMode == GCLatencyMode.NoGCRegion;

    /// <summary>The pause is the whole process's, so no other thread may ask for one.</summary>
    public static T During<T>(Func<T> read)
    {
        const long Room = RoomForSmallObjects + RoomForLongArrays;
        if (!IsPaused && Environment.Is64BitProcess && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Room)
        {
            GC.TryStartNoGCRegion(Room, RoomForLongArrays, disallowFullBlockingGC: true);
        }

        var result = read();
        try
        {
            if (IsPaused && GC.GetTotalAllocatedBytes() < LargeModel)
            {
                GC.EndNoGCRegion();
            }
        }
        catch (InvalidOperationException)
        {
            // Another thread has just used up the room.
        }

        return result;
    }
}
