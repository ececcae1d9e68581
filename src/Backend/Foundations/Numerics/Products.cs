namespace LangPipe.Backend.Foundations.Numerics;

internal static class Products
{
    /// <summary>Over the length of the first, and in order, so that the sum is the same on any processor.</summary>
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }
}
