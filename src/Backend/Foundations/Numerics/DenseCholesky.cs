using static LangPipe.Backend.Foundations.Numerics.Products;

namespace LangPipe.Backend.Foundations.Numerics;

/// <summary>A small positive definite matrix A as L·Lᵀ. Only its lower triangle is read.</summary>
internal sealed class DenseCholesky
{
    private readonly double[][] lower;

    public DenseCholesky(double[][] matrix)
    {
        lower = new double[matrix.Length][];
        for (var row = 0; row < lower.Length; row++)
        {
            var own = lower[row] = matrix[row][..(row + 1)];
            for (var column = 0; column <= row; column++)
            {
                var rest = own[column] - Dot(own.AsSpan(0, column), lower[column]);
                own[column] = column == row ? Math.Sqrt(rest) : rest / lower[column][column];
            }
        }
    }

    public double LogDeterminant => 2 * lower.Sum(row => Math.Log(row[^1]));

    /// <summary>A⁻¹·b.</summary>
    public double[] Solve(double[] b) => Backward(Forward(b));

    /// <summary>bᵀ·A⁻¹·b.</summary>
    public double InverseForm(double[] b) => Forward(b).Sum(part => part * part);

    /// <summary>L⁻ᵀ·b, which turns standard normal numbers into ones whose covariance is A⁻¹.</summary>
    public double[] Backward(double[] b)
    {
        double[] x = [.. b];
        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] /= lower[row][row];
            for (var column = 0; column < row; column++)
            {
                x[column] -= lower[row][column] * x[row];
            }
        }

        return x;
    }

    private double[] Forward(double[] b)
    {
        var x = new double[b.Length];
        for (var row = 0; row < x.Length; row++)
        {
            x[row] = (b[row] - Dot(lower[row].AsSpan(0, row), x)) / lower[row][row];
        }

        return x;
    }
}
