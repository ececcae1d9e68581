using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// Indexing without bounds checks, for the few loops in which a solve spends its time. Their indices come from the
/// layout and the plan, which are made once with checked code and never change.
/// </summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Start<T>(T[] items, int from = 0) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref T start, nint index) => ref Unsafe.Add(ref start, index);
}
