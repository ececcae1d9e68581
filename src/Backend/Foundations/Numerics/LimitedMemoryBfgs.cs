using static LangPipe.Backend.Foundations.Numerics.Products;

namespace LangPipe.Backend.Foundations.Numerics;

/// <summary>A smooth function at one point. Its gradient is asked for only if the point is accepted.</summary>
internal sealed record SmoothPoint(double[] At, double Value, Func<double[]> Gradient);

/// <summary>
/// Minimises a smooth function within bounds by projected L-BFGS with Armijo's line search. A variable that stands on a
/// bound and is pushed against it is held there for the step. Work and memory are linear in the number of variables.
/// </summary>
/// <param name="function">To minimise.</param>
/// <param name="low">By variable.</param>
/// <param name="high">By variable.</param>
/// <param name="curvature">
/// By variable, a guess of the second derivative, above 0, which preconditions the search.
/// </param>
internal sealed class LimitedMemoryBfgs(
    Func<double[], SmoothPoint> function, double[] low, double[] high, double[] curvature)
{
    private const int StepsRemembered = 12;
    private const int MostBacktracks = 12;
    private const double Backtrack = 0.3;

    /// <summary>A step must gain this share of what its slope promises.</summary>
    private const double SufficientDecrease = 1e-4;

    private readonly List<(double[] Step, double[] Change, double Product)> history = [];

    /// <summary>No variable moves further in one step.</summary>
    public double LongestStep { get; init; } = 1;

    /// <summary>Stops where the gradient promises less than <paramref name="tolerance"/>, or no step gains.</summary>
    public (double[] At, bool IsSettled) From(double[] start, double tolerance, int mostSteps)
    {
        var point = function(start);
        var gradient = point.Gradient();
        for (var steps = 0; steps < mostSteps; steps++)
        {
            var isFree =
                gradient.Select((slope, i) => slope > 0 ? point.At[i] > low[i] : point.At[i] < high[i]).ToArray();
            var free = Masked(gradient, isFree);
            if (Weighted(free, free) <= tolerance)
            {
                return (point.At, true);
            }

            if (Along(point, gradient, Masked(Direction(free), isFree)) is { } next)
            {
                var nextGradient = next.Gradient();
                Remember(Less(next.At, point.At), Masked(Less(nextGradient, gradient), isFree));
                (point, gradient) = (next, nextGradient);
            }
            else if (history.Count > 0)
            {
                history.Clear();
            }
            else
            {
                return (point.At, true);
            }
        }

        return (point.At, false);
    }

    private static double[] Masked(double[] values, bool[] isKept)
    {
        var kept = new double[values.Length];
        for (var i = 0; i < kept.Length; i++)
        {
            kept[i] = isKept[i] ? values[i] : 0;
        }

        return kept;
    }

    private static double[] Less(double[] first, double[] second) => AddScaled([.. first], second, -1);

    private static double[] AddScaled(double[] total, double[] values, double factor)
    {
        for (var i = 0; i < total.Length; i++)
        {
            total[i] += factor * values[i];
        }

        return total;
    }

    private double Weighted(double[] first, double[] second) => Dot(first, Preconditioned([.. second], 1));

    private double[] Preconditioned(double[] values, double factor)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] *= factor / curvature[i];
        }

        return values;
    }

    /// <summary>The two-loop recursion: the inverse of the estimated Hessian times the gradient.</summary>
    private double[] Direction(double[] gradient)
    {
        double[] direction = [.. gradient];
        var shares = new double[history.Count];
        for (var past = history.Count - 1; past >= 0; past--)
        {
            shares[past] = Dot(history[past].Step, direction) / history[past].Product;
            AddScaled(direction, history[past].Change, -shares[past]);
        }

        Preconditioned(direction, history is [.., var last] ? last.Product / Weighted(last.Change, last.Change) : 1);
        foreach (var (past, (step, change, product)) in history.Index())
        {
            AddScaled(direction, step, shares[past] - (Dot(change, direction) / product));
        }

        return direction;
    }

    private SmoothPoint? Along(SmoothPoint from, double[] gradient, double[] direction)
    {
        var length = Math.Min(1, LongestStep / direction.Max(Math.Abs));
        for (var tries = 0; tries < MostBacktracks; tries++, length *= Backtrack)
        {
            double[] at =
                [.. from.At.Select((value, i) => Math.Clamp(value - (length * direction[i]), low[i], high[i]))];
            var promised = Dot(gradient, Less(at, from.At));
            if (promised < 0 && function(at) is var next && next.Value < from.Value + (SufficientDecrease * promised))
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>
    /// A step along which the function did not curve upwards says nothing that the estimate can hold.
    /// </summary>
    private void Remember(double[] step, double[] change)
    {
        if (Dot(step, change) is > 0 and var product)
        {
            history.Add((step, change, product));
            history.RemoveRange(0, Math.Max(0, history.Count - StepsRemembered));
        }
    }
}
