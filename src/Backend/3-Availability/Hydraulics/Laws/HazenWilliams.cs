using System.Runtime.CompilerServices;

namespace LangPipe.Backend.Availability.Hydraulics.Laws;

/// <summary>
/// The law h = 10.667 L q^1.852 / (C^1.852 d^4.871). Powers would take most of a solve's time, so q^0.852 is read from
/// a table of chords, 64 to each doubling of the flow, which is right to 4 parts in a million.
/// </summary>
internal static class HazenWilliams
{
    public const double Exponent = 1.852;

    private const int ChordBits = 6;
    private const int Shift = 52 - ChordBits;
    private const int LeastOctave = -30;
    private const int Octaves = 44;
    private const long First = (1023L + LeastOctave) << ChordBits;

    public static (double Intercept, double Slope)[] Chords { get; } =
        [.. Enumerable.Range(0, Octaves << ChordBits).Select(ChordAt)];

    public static double Resistance(double length, double diameter, double coefficient) =>
        10.667 * length / (Math.Pow(coefficient, Exponent) * Math.Pow(diameter, 4.871));

    /// <summary>The size of a flow to the power of 0.852.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power((double Intercept, double Slope)[] chords, double size)
    {
        var index = (int)((BitConverter.DoubleToInt64Bits(size) >> Shift) - First);
        if ((uint)index >= (uint)chords.Length)
        {
            return index < 0 ? 0 : size;
        }

        return chords[index].Intercept + (chords[index].Slope * size);
    }

    private static (double, double) ChordAt(int index)
    {
        var low = BitConverter.Int64BitsToDouble((First + index) << Shift);
        var high = BitConverter.Int64BitsToDouble((First + index + 1) << Shift);
        var slope = (Math.Pow(high, Exponent - 1) - Math.Pow(low, Exponent - 1)) / (high - low);
        return (Math.Pow(low, Exponent - 1) - (slope * low), slope);
    }
}
