using System.Runtime.CompilerServices;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// The balances of a few nodes in breadth-first order, of which the first keeps its head. They are solved by profile
/// (skyline) elimination, which needs no symbolic factorisation and so pays for a system that is used once.
/// </summary>
internal sealed class ProfileSystem
{
    /// <summary>By row, its first column, and where its column 0 would stand among the entries.</summary>
    private readonly List<(int First, int Origin)> rows = [];
    private double[] entries = [];
    private int entryCount;

    /// <summary>The inflows, and once solved the rises of the heads.</summary>
    public double[] Values { get; private set; } = [];

    public void Clear()
    {
        rows.Clear();
        entryCount = 0;
    }

    /// <summary>Adds a node that is joined to none before <paramref name="first"/>.</summary>
    public void AddRow(int first)
    {
        rows.Add((first, entryCount - first));
        entryCount += rows.Count - first;
    }

    public void Start(double[] inflows)
    {
        entries = entries.Length < entryCount ? new double[2 * entryCount] : entries;
        Values = Values.Length < rows.Count ? new double[2 * rows.Count] : Values;
        Array.Clear(entries, 0, entryCount);
        Array.Copy(inflows, Values, rows.Count);

        // The inflows add up to nothing, so no water passes this tie to the ground.
        entries[0] = 1;
    }

    /// <summary>Adds a link that carries a flow while no head moves.</summary>
    public void Join(int from, int to, double conductance, double flow)
    {
        entries[rows[from].Origin + from] += conductance;
        entries[rows[to].Origin + to] += conductance;
        entries[rows[Math.Max(from, to)].Origin + Math.Min(from, to)] -= conductance;
        Values[from] -= flow;
        Values[to] += flow;
    }

    /// <summary>Factors into L·D·Lᵀ in place, with the inverse of D on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        var (all, values) = (entries, Values);
        for (var row = 0; row < rows.Count; row++)
        {
            var (first, origin) = rows[row];
            for (var column = first + 1; column < row; column++)
            {
                var (sum, other) = (all[origin + column], rows[column].Origin);
                for (var inner = Math.Max(first, rows[column].First); inner < column; inner++)
                {
                    sum -= all[origin + inner] * all[other + inner];
                }

                all[origin + column] = sum;
            }

            var (pivot, value) = (all[origin + row], values[row]);
            for (var column = first; column < row; column++)
            {
                var share = all[origin + column] * all[rows[column].Origin + column];
                pivot -= share * all[origin + column];
                value -= share * values[column];
                all[origin + column] = share;
            }

            (all[origin + row], values[row]) = (1 / pivot, value);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            values[row] *= all[rows[row].Origin + row];
        }

        for (var row = rows.Count - 1; row > 0; row--)
        {
            for (var (column, origin) = rows[row]; column < row; column++)
            {
                values[column] -= all[origin + column] * values[row];
            }
        }
    }
}
