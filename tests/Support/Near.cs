namespace LangPipe.Tests;

internal static class Near
{
    /// <summary>Equal to within a share of the expected value, so that 4e-17 is not taken for 0.</summary>
    public static void Equal(double expected, double actual, double relative = 1e-9) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"expected {expected:R} within {relative:0e0} of itself, got {actual:R}");
}
