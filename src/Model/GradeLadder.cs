using System.Collections.Concurrent;

namespace LangPipe.Model;

/// <summary>
/// A Markov chain that steps from each grade to the next worse one, and stays in the worst. Any thread may ask.
/// </summary>
/// <param name="stays">The mean years in each grade but the worst.</param>
/// <param name="collapseRates">By grade, per metre and year; null where failures do not go by the grade.</param>
/// <param name="laidFlawed">The chance that a new sewer starts in the second grade.</param>
internal sealed class GradeLadder(double[] stays, double[]? collapseRates = null, double laidFlawed = 0)
{
    public const int MostGrades = 12;

    /// <summary>Longer spans are taken in several leaps, which bounds the table.</summary>
    private const int MostYearsTabled = 512;

    private const double Negligible = 1e-17;

    /// <summary>A span that misses a whole number of years by this much does so by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly double shortestStay = stays.Min();

    /// <summary>By grade, the chance of leaving it at each jump of a clock that has the shortest stay.</summary>
    private readonly double[] leavesAtJump = [.. stays.Select(stay => stays.Min() / stay), 0];

    /// <summary>By whole years, the chances of going from each grade to each, row by row.</summary>
    private double[][] transitions = [];

    private ConcurrentDictionary<double, GradeLadder>? byPace;

    public double[] Stays => stays;

    public double[]? CollapseRates => collapseRates;

    public int Count => stays.Length + 1;

    /// <summary>By grade, the course of a sewer that is in it at age 0.</summary>
    public GradeCourse[] FromEachGrade => field ??=
        [.. Enumerable.Range(0, Count).Select(grade => new GradeCourse(this, Certainly(grade), 0))];

    /// <summary>The course of a sewer from when it is laid.</summary>
    public GradeCourse New => field ??= new(this, [1 - laidFlawed, laidFlawed, .. new double[Count - 2]], 0);

    public double[] Certainly(int grade)
    {
        var chances = new double[Count];
        chances[grade] = 1;
        return chances;
    }

    /// <summary>The mean age at which a sewer reaches a grade other than the best.</summary>
    public double YearsBefore(int grade) => stays.Take(grade).Sum() - (laidFlawed * stays[0]);

    /// <summary>The ladder of a site at which sewers go down that many times as fast.</summary>
    public GradeLadder AtPace(double pace) => pace == 1
        ? this
        : LazyInitializer.EnsureInitialized(ref byPace)
            .GetOrAdd(pace, times => new(Array.ConvertAll(stays, stay => stay / times), collapseRates, laidFlawed));

    /// <summary>Turns the chances of the grades, or any amounts in them, into those of some years later.</summary>
    public void Advance(Span<double> chances, double years)
    {
        var whole = (int)(years + Rounding);
        for (var left = whole; left > 0; left -= MostYearsTabled)
        {
            Leap(chances, TransitionsOver(Math.Min(left, MostYearsTabled)));
        }

        if (years - whole > Rounding)
        {
            Uniformise(chances, years - whole);
        }
    }

    /// <summary>Per metre. The time spent in a grade is its mean stay times the chance of having left it.</summary>
    public double CollapsesWithin(ReadOnlySpan<double> chances, double years)
    {
        Span<double> after = stackalloc double[Count];
        chances.CopyTo(after);
        Advance(after, years);
        var (collapses, left) = (collapseRates![^1] * years, 0.0);
        for (var grade = 0; grade < stays.Length; grade++)
        {
            left += chances[grade] - after[grade];
            collapses -= (collapseRates[^1] - collapseRates[grade]) * stays[grade] * left;
        }

        return Math.Max(0, collapses);
    }

    private void Leap(Span<double> chances, double[] matrix)
    {
        for (int count = Count, to = count - 1; to >= 0; to--)
        {
            var sum = 0.0;
            for (var from = 0; from <= to; from++)
            {
                sum += chances[from] * matrix[(from * count) + to];
            }

            chances[to] = sum;
        }
    }

    /// <summary>Jensen's method adds no terms of opposite sign, so equal stays do it no harm.</summary>
    private void Uniformise(Span<double> chances, double years)
    {
        var jumps = years / shortestStay;
        var weight = Math.Exp(-jumps);
        Span<double> term = stackalloc double[Count];
        for (var grade = 0; grade < term.Length; grade++)
        {
            term[grade] = chances[grade];
            chances[grade] *= weight;
        }

        var leaves = leavesAtJump;
        for (var jump = 1; jump <= jumps || weight > Negligible; jump++)
        {
            weight *= jumps / jump;
            var arriving = 0.0;
            for (var grade = 0; grade < leaves.Length; grade++)
            {
                var leaving = term[grade] * leaves[grade];
                chances[grade] += weight * (term[grade] += arriving - leaving);
                arriving = leaving;
            }
        }
    }

    private double[] TransitionsOver(int years)
    {
        var known = transitions;
        if (years < known.Length)
        {
            return known[years];
        }

        var longer = new double[Math.Min(MostYearsTabled, 2 * years) + 1][];
        known.CopyTo(longer, 0);
        for (var next = known.Length; next < longer.Length; next++)
        {
            double[] matrix = next > 0 ? [.. longer[next - 1]] : [.. Enumerable.Range(0, Count).SelectMany(Certainly)];
            for (var from = 0; next > 0 && from < Count; from++)
            {
                var row = matrix.AsSpan(from * Count, Count);
                if (next == 1)
                {
                    Uniformise(row, 1);
                }
                else
                {
                    Leap(row, longer[1]);
                }
            }

            longer[next] = matrix;
        }

        return (transitions = longer)[years];
    }
}
