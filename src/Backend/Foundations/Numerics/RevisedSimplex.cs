namespace LangPipe.Backend.Foundations.Numerics;

internal enum SimplexStatus
{
    Optimal,

    /// <summary>The basis is feasible, but a better one may exist. Solving again carries on from it.</summary>
    PivotLimit,

    /// <summary>A column lowers the cost without end, or too little of it is left after rounding to pivot on.</summary>
    Unbounded,
}

/// <summary>One variable of a linear programme: its cost and its entries in the rows where they are not 0.</summary>
internal sealed class SimplexColumn(double cost, (int Row, double Value)[] entries)
{
    public double Cost => cost;

    public double Dot(double[] byRow)
    {
        var sum = 0.0;
        foreach (var (row, value) in entries)
        {
            sum += byRow[row] * value;
        }

        return sum;
    }
}

/// <summary>
/// The revised simplex method for min c·x with A·x = b and x ≥ 0, by Dantzig's rule and with a dense inverse B⁻¹ of
/// the basis. It suits the masters of column generation: few rows, and columns that arrive between solves. The amounts
/// B⁻¹·b never fall below 0, so whatever the status, they are a feasible solution.
/// </summary>
internal sealed class RevisedSimplex
{
    /// <summary>A reduced cost within this share of the column's own cost may be rounding alone.</summary>
    private const double CostRounding = 1e-13;

    /// <summary>A pivot below this share of the largest on offer would spoil the inverse.</summary>
    private const double SmallestPivot = 1e-12;

    /// <summary>Added to each amount in the ratio test, so that ties go to the largest pivot.</summary>
    private const double TieBreak = 1e-18;

    private readonly List<SimplexColumn> columns;
    private readonly SimplexColumn[] basis;
    private readonly double[][] inverse;
    private readonly double[] amounts;
    private readonly double[] duals;
    private readonly double[] direction;

    /// <param name="rightHandSide">By row.</param>
    /// <param name="start">A feasible basis that is triangular, with each row's own column in that row's place.</param>
    public RevisedSimplex(double[] rightHandSide, SimplexColumn[] start)
    {
        var rows = rightHandSide.Length;
        columns = [.. start];
        basis = [.. start];
        amounts = [.. rightHandSide];
        duals = new double[rows];
        direction = new double[rows];
        inverse = new double[rows][];
        for (var row = 0; row < rows; row++)
        {
            inverse[row] = new double[rows];
            inverse[row][row] = 1;
        }

        for (var row = 0; row < rows; row++)
        {
            FindDirection(start[row]);
            Pivot(start[row], row);
        }

        FindDuals();
    }

    /// <summary>A column enters only if it lowers the cost by more than this for each unit.</summary>
    public double OptimalityTolerance { get; init; }

    /// <summary>No smaller pivot is taken, for a programme whose entries are scaled to be near 1.</summary>
    public double PivotTolerance { get; init; }

    /// <summary>By row, what one more unit of its right-hand side would add to the cost.</summary>
    public IReadOnlyList<double> Duals => duals;

    /// <summary>The columns of the basis with their amounts. Every other column has the amount 0.</summary>
    public IEnumerable<(SimplexColumn Column, double Amount)> Solution => basis.Zip(amounts);

    public double Cost => Solution.Sum(entry => entry.Column.Cost * entry.Amount);

    public void Add(SimplexColumn column) => columns.Add(column);

    /// <summary>Forgets columns, to keep pricing quick. Those of the basis stay.</summary>
    public void RemoveAll(Predicate<SimplexColumn> isIdle) =>
        columns.RemoveAll(column => isIdle(column) && !IsBasic(column));

    public SimplexStatus Solve(int mostPivots)
    {
        for (var pivots = 0; Entering() is { } entering; pivots++)
        {
            if (pivots == mostPivots)
            {
                return SimplexStatus.PivotLimit;
            }

            FindDirection(entering);
            if (Leaving() is not { } leaving)
            {
                return SimplexStatus.Unbounded;
            }

            Pivot(entering, leaving);
            FindDuals();
        }

        return SimplexStatus.Optimal;
    }

    private static void AddMultiple(double[] target, double factor, double[] source)
    {
        if (factor == 0)
        {
            return;
        }

        for (var index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    private bool IsBasic(SimplexColumn column) => Array.IndexOf(basis, column) >= 0;

    /// <summary>Afresh from the inverse, so that their rounding does not add up from pivot to pivot.</summary>
    private void FindDuals()
    {
        Array.Clear(duals);
        for (var row = 0; row < basis.Length; row++)
        {
            AddMultiple(duals, basis[row].Cost, inverse[row]);
        }
    }

    private void FindDirection(SimplexColumn entering)
    {
        for (var row = 0; row < direction.Length; row++)
        {
            direction[row] = entering.Dot(inverse[row]);
        }
    }

    private SimplexColumn? Entering()
    {
        SimplexColumn? best = null;
        var least = -OptimalityTolerance;
        foreach (var column in columns)
        {
            var reducedCost = column.Cost - column.Dot(duals) + (CostRounding * Math.Abs(column.Cost));
            if (reducedCost < least && !IsBasic(column))
            {
                best = column;
                least = reducedCost;
            }
        }

        return best;
    }

    private int? Leaving()
    {
        int? best = null;
        var least = double.PositiveInfinity;
        var smallest = Math.Max(PivotTolerance, SmallestPivot * direction.Max(Math.Abs));
        for (var row = 0; row < direction.Length; row++)
        {
            var ratio = (amounts[row] + TieBreak) / direction[row];
            if (direction[row] > smallest && ratio < least)
            {
                best = row;
                least = ratio;
            }
        }

        return best;
    }

    private void Pivot(SimplexColumn entering, int leaving)
    {
        var pivotRow = inverse[leaving];
        for (var entry = 0; entry < pivotRow.Length; entry++)
        {
            pivotRow[entry] /= direction[leaving];
        }

        amounts[leaving] /= direction[leaving];
        for (var row = 0; row < direction.Length; row++)
        {
            // A row that the column has no part in may still be below 0, while the first basis is being set up.
            if (row != leaving && direction[row] != 0)
            {
                AddMultiple(inverse[row], -direction[row], pivotRow);
                amounts[row] = Math.Max(0, amounts[row] - (direction[row] * amounts[leaving]));
            }
        }

        basis[leaving] = entering;
    }
}
