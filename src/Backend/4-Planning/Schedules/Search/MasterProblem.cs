namespace LangPipe.Backend.Planning.Schedules.Search;

/// <summary>
/// The linear programme that mixes the plans proposed for each group of lots, within every year's budget, for the least
/// cost. A revised simplex method that carries on from its last basis as proposals come in. Every right-hand side is 1,
/// and doing nothing costs 0. Only its tolls are used, and any tolls give a true bound, so rounding here is harmless.
/// </summary>
internal sealed class MasterProblem
{
    private const double Tolerance = 1e-10;
    private const int IdleRoundsKept = 8;

    private readonly int years;
    private readonly List<Column> columns = [];
    private readonly Column[] basis;
    private readonly double[][] inverse;
    private readonly double[] amounts;
    private readonly double[] duals;
    private int round;

    public MasterProblem(int years, int groups)
    {
        this.years = years;
        var rows = years + groups;
        inverse = [.. Enumerable.Range(0, rows).Select(row => Unit(rows, row))];
        basis = [.. Enumerable.Range(0, rows).Select(row => new Column(0, [(row, 1)]) { LastUsed = int.MaxValue })];
        columns.AddRange(basis);
        amounts = [.. Enumerable.Repeat(1.0, rows)];
        duals = new double[rows];
    }

    /// <summary>Of the best mixture so far.</summary>
    public double Cost => duals.Sum();

    /// <summary>What a further whole budget in that year would save.</summary>
    public double Toll(int year) => Math.Max(0, -duals[year]);

    /// <summary><paramref name="spending"/> is by year, as a share of the budget.</summary>
    public void Propose(int group, double cost, double[] spending)
    {
        var entries = spending.Index().Where(entry => entry.Item > 0).Append((years + group, 1));
        columns.Add(new Column(cost, [.. entries]) { LastUsed = round });
    }

    public void Solve()
    {
        var direction = new double[basis.Length];
        for (var pivots = 0; pivots < 10 * basis.Length && Entering() is { } entering; pivots++)
        {
            for (var row = 0; row < direction.Length; row++)
            {
                direction[row] = entering.Dot(inverse[row]);
            }

            if (Leaving(direction) is not { } leaving)
            {
                break;
            }

            Pivot(entering, leaving, direction);
        }

        round++;
        Array.ForEach(basis, column => column.LastUsed = Math.Max(column.LastUsed, round));
        columns.RemoveAll(column => column.LastUsed < round - IdleRoundsKept);
    }

    private static double[] Unit(int length, int index)
    {
        var vector = new double[length];
        vector[index] = 1;
        return vector;
    }

    private static void AddMultiple(double[] target, double factor, double[] source)
    {
        for (var index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    private Column? Entering()
    {
        var (best, least) = (default(Column), -Tolerance);
        foreach (var column in columns)
        {
            var reducedCost = column.Cost - column.Dot(duals);
            if (reducedCost < least)
            {
                (best, least) = (column, reducedCost);
            }
        }

        return best;
    }

    private int? Leaving(double[] direction)
    {
        var (best, least) = (default(int?), double.PositiveInfinity);
        for (var row = 0; row < direction.Length; row++)
        {
            // The small addition favours large pivots among ties, which keeps the inverse accurate.
            var ratio = (amounts[row] + 1e-12) / direction[row];
            if (direction[row] > 1e-9 && ratio < least)
            {
                (best, least) = (row, ratio);
            }
        }

        return best;
    }

    private void Pivot(Column entering, int leaving, double[] direction)
    {
        var pivotRow = inverse[leaving] = Array.ConvertAll(inverse[leaving], value => value / direction[leaving]);
        amounts[leaving] /= direction[leaving];
        for (var row = 0; row < direction.Length; row++)
        {
            if (row != leaving && direction[row] != 0)
            {
                AddMultiple(inverse[row], -direction[row], pivotRow);
                amounts[row] = Math.Max(0, amounts[row] - (direction[row] * amounts[leaving]));
            }
        }

        AddMultiple(duals, entering.Cost - entering.Dot(duals), pivotRow);
        basis[leaving] = entering;
    }

    private sealed class Column(double cost, (int Row, double Value)[] entries)
    {
        public double Cost => cost;

        /// <summary>The last round in which it was new or in the basis.</summary>
        public int LastUsed { get; set; }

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
}
