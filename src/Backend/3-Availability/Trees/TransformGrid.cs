using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LangPipe.Backend.Availability.Trees;

/// <summary>
/// Holds a Laplace transform by its values at Chebyshev points of ln(1 + fastest / s), for s from the slowest
/// rate to infinity, and interpolates it at s + μ. On that scale each decade of rates gets as many points.
/// </summary>
internal sealed class TransformGrid
{
    /// <summary>Matrices are kept up to this many numbers in all; past that each is made when it is needed.</summary>
    private const int KeptNumbers = 1 << 19;

    private readonly Dictionary<double, double[]> kept = [];
    private readonly double fastest;
    private readonly double[] nodes;
    private readonly double[] weights;
    private readonly double[] scratch;

    /// <summary><paramref name="size"/> is a multiple of 4.</summary>
    public TransformGrid(int size, double slowest, double fastest)
    {
        this.fastest = fastest;
        nodes = new double[size];
        weights = new double[size];
        Points = new double[size];
        scratch = new double[(size + 1) * size];
        for (var i = 0; i < size; i++)
        {
            var angle = Math.PI * (i + 0.5) / size;
            nodes[i] = NodeOf(slowest) * Math.Pow(Math.Sin(angle / 2), 2);
            weights[i] = (i % 2 == 0 ? 1 : -1) * Math.Sin(angle);
            Points[i] = fastest / (Math.Exp(nodes[i]) - 1);
        }
    }

    /// <summary>The values of s.</summary>
    public double[] Points { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var first = MemoryMarshal.Cast<double, Vector256<double>>(left);
        var second = MemoryMarshal.Cast<double, Vector256<double>>(right);
        var sum = Vector256<double>.Zero;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return Vector128.Sum(sum.GetLower() + sum.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> total, ReadOnlySpan<double> values, double factor)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(total);
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }

    /// <summary>
    /// Rows of interpolation weights, good until the next call: first for s = μ, then for each point plus μ.
    /// </summary>
    public ReadOnlySpan<double> Shift(double repairRate, bool firstRowOnly)
    {
        if (kept.TryGetValue(repairRate, out var matrix))
        {
            return matrix;
        }

        var keep = (kept.Count + 1) * scratch.Length <= KeptNumbers;
        matrix = keep ? kept[repairRate] = new double[scratch.Length] : scratch;
        var size = Points.Length;
        FillRow(matrix.AsSpan(0, size), repairRate);
        for (var i = 0; i < size && (keep || !firstRowOnly); i++)
        {
            FillRow(matrix.AsSpan((i + 1) * size, size), Points[i] + repairRate);
        }

        return matrix;
    }

    private double NodeOf(double point) => Math.Log(1 + (fastest / point));

    private void FillRow(Span<double> row, double point)
    {
        var node = NodeOf(point);
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(row);
        var sum = Vector256<double>.Zero;
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = Vector256.Create(weights, 4 * i) / (Vector256.Create(node) - Vector256.Create(nodes, 4 * i));
            sum += terms[i];
        }

        var total = Vector128.Sum(sum.GetLower() + sum.GetUpper());
        if (!double.IsFinite(total))
        {
            row.Clear();
            row[Array.IndexOf(nodes, node)] = 1;
            return;
        }

        var scale = 1 / total;
        foreach (ref var term in terms)
        {
            term *= scale;
        }
    }
}
