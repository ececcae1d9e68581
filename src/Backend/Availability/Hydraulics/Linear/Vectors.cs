using System.Numerics;
using System.Runtime.CompilerServices;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>Passes over arrays, several values at a time. The width of a vector does not change a result.</summary>
internal static class Vectors
{
    /// <summary>The first place from one on at which a value is below its limit, or else the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int FirstBelow(double[] values, double[] limits, int from, int end)
    {
        var width = Vector<double>.Count;
        while (from <= end - (4 * width) && Vector<long>.Zero
            == (IsBelow(from) | IsBelow(from + width) | IsBelow(from + (2 * width)) | IsBelow(from + (3 * width))))
        {
            from += 4 * width;
        }

        while (from < end && !(values[from] < limits[from]))
        {
            from++;
        }

        return from;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Vector<long> IsBelow(int at) => Vector.LessThan(Load(values, at), Load(limits, at));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLeast(double[] least, double[] values, int at, int end)
    {
        for (; at <= end - Vector<double>.Count; at += Vector<double>.Count)
        {
            Vector.MinNative(Load(least, at), Load(values, at)).StoreUnsafe(ref Start(least, at));
        }

        for (; at < end; at++)
        {
            least[at] = double.MinNative(least[at], values[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(double[] items, int from) => Vector.LoadUnsafe(ref Start(items, from));
}
