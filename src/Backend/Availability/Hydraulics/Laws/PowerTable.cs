using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LangPipe.Backend.Availability.Hydraulics.Laws;

/// <summary>
/// A fixed power of x, read from a table of chords, 64 to each doubling of x. Powers would else take most of a solve's
/// time. The error is at most |n(n − 1)| / 32,768 of the value: 4 parts in a million for Hazen and Williams's law.
/// </summary>
internal readonly struct PowerTable(double exponent)
{
    private const int ChordBits = 6;
    private const int Shift = 52 - ChordBits;
    private const int Octaves = 64;
    private const int Count = Octaves << ChordBits;

    /// <summary>The index of 2⁻³², where the table starts.</summary>
    private const long First = (1023L - (Octaves / 2)) << ChordBits;

    private const double Least = 1.0 / (1L << (Octaves / 2));

    /// <summary>Each chord stands at the last bits of its index.</summary>
    private readonly (double Intercept, double Slope)[] chords = [.. Enumerable.Range(0, Count)
        .OrderBy(index => (First + index) % Count).Select(index => ChordAt(index, exponent))];

    /// <summary>For x from 0 to 2³². Below the table, its first chord is carried on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double x)
    {
        var index = (BitConverter.DoubleToInt64Bits(double.MaxNative(x, Least)) >> Shift) & (Count - 1);
        ref var chord = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(chords), (nint)index);
        return chord.Intercept + (chord.Slope * x);
    }

    private static (double, double) ChordAt(int index, double exponent)
    {
        var low = BitConverter.Int64BitsToDouble((First + index) << Shift);
        var high = BitConverter.Int64BitsToDouble((First + index + 1) << Shift);
        var slope = (Math.Pow(high, exponent) - Math.Pow(low, exponent)) / (high - low);
        return (Math.Pow(low, exponent) - (slope * low), slope);
    }
}
