namespace LangPipe.Backend.Planning.Stationary.Search;

/// <summary>The best mix of some policies, and the price of each constraint in it.</summary>
/// <param name="Shares">By policy; they sum to 1.</param>
/// <param name="Prices">By constraint.</param>
/// <param name="IsHeld">By constraint, whether its price would leave the range that it was given.</param>
/// <param name="Cost">Of the mix, with what it pays for passing its limits and earns for staying under.</param>
internal sealed record Mix(double[] Shares, double[] Prices, bool[] IsHeld, double Cost);

/// <summary>
/// The small linear program that mixes policies at the least cost, where passing a limit costs the top of its range of
/// prices and staying under it earns the bottom. Solved by the revised simplex method.
/// </summary>
internal sealed class MixingProgram
{
    private readonly int limits;

    /// <summary>
    /// For each limit its slack, then for each its excess, then the policies. The last row sums the shares.
    /// </summary>
    private readonly List<(double Cost, double[] Entries)> columns = [];
    private readonly double[][] inverse;
    private readonly int[] basis;

    private MixingProgram(int limits) =>
        (this.limits, inverse, basis) = (limits, new double[limits + 1][], new int[limits + 1]);

    /// <summary>A policy has a cost, and by constraint the amount by which it passes the limit.</summary>
    public static Mix Solve(
        IReadOnlyList<(double Cost, double[] Excess)> policies, int start, double[] low, double[] high)
    {
        var program = new MixingProgram(low.Length);
        program.columns.AddRange(low.Select((price, row) => (-price, program.Unit(row, 1))));
        program.columns.AddRange(high.Select((price, row) => (price, program.Unit(row, -1))));
        program.columns.AddRange(policies.Select(p => (p.Cost - policies[start].Cost, (double[])[.. p.Excess, 1])));
        program.StartFrom(start);
        for (var pivots = 0; pivots < 100 * (low.Length + 1) && program.Improve(); pivots++)
        {
        }

        return program.Read(policies[start].Cost, low, high);
    }

    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var row = 0; row < first.Length; row++)
        {
            sum += first[row] * second[row];
        }

        return sum;
    }

    private double[] Unit(int row, double value)
    {
        var entries = new double[limits + 1];
        entries[row] = value;
        return entries;
    }

    private void StartFrom(int policy)
    {
        (basis[limits], inverse[limits]) = ((2 * limits) + policy, Unit(limits, 1));
        for (var row = 0; row < limits; row++)
        {
            var excess = columns[basis[limits]].Entries[row];
            (basis[row], inverse[row]) = excess > 0 ? (limits + row, Unit(row, -1)) : (row, Unit(row, 1));
            inverse[row][limits] = Math.Abs(excess);
        }
    }

    private double[] Duals()
    {
        var duals = new double[limits + 1];
        for (var row = 0; row <= limits; row++)
        {
            for (var entry = 0; entry <= limits; entry++)
            {
                duals[entry] += columns[basis[row]].Cost * inverse[row][entry];
            }
        }

        return duals;
    }

    private bool Improve()
    {
        var (duals, entering, steepest) = (Duals(), -1, 0.0);
        for (var column = 0; column < columns.Count; column++)
        {
            var (cost, entries) = columns[column];
            var reduced = cost - Dot(duals, entries) + (1e-13 * Math.Abs(cost));
            if (reduced < steepest && !basis.Contains(column))
            {
                (entering, steepest) = (column, reduced);
            }
        }

        return entering >= 0 && Enter(entering);
    }

    private bool Enter(int column)
    {
        var direction = Array.ConvertAll(inverse, row => Dot(row, columns[column].Entries));
        var (leaving, reach, noise) = (-1, double.PositiveInfinity, 1e-12 * direction.Max(Math.Abs));
        for (var row = 0; row <= limits; row++)
        {
            var ratio = Math.Max(0, inverse[row][limits]) / direction[row];
            if (direction[row] > noise && ratio < reach)
            {
                (leaving, reach) = (row, ratio);
            }
        }

        if (leaving < 0)
        {
            return false;
        }

        var pivot = Array.ConvertAll(inverse[leaving], entry => entry / direction[leaving]);
        for (var row = 0; row <= limits; row++)
        {
            for (var entry = 0; entry <= limits; entry++)
            {
                inverse[row][entry] -= direction[row] * pivot[entry];
            }
        }

        (basis[leaving], inverse[leaving]) = (column, pivot);
        return true;
    }

    private Mix Read(double cost, double[] low, double[] high)
    {
        var (shares, isHeld, duals) = (new double[columns.Count - (2 * limits)], new bool[limits], Duals());
        var prices = low.Select((least, row) => Math.Clamp(-duals[row], least, high[row])).ToArray();
        foreach (var (row, column) in basis.Index())
        {
            var amount = Math.Max(0, inverse[row][limits]);
            cost += amount * columns[column].Cost;
            if (column >= 2 * limits)
            {
                shares[column - (2 * limits)] = amount;
                continue;
            }

            var limit = column % limits;
            prices[limit] = Math.Abs(columns[column].Cost);
            isHeld[limit] = amount > 1e-15 && prices[limit] > 0;
        }

        return new Mix(shares, prices, isHeld, cost);
    }
}
