namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// The symbolic factorisation: where each entry of the factor lies, and to which entry each product is added. It
/// depends on the shape alone, so every step of every shutdown shares it.
/// </summary>
internal sealed class EliminationPlan
{
    private readonly ColumnRun[] allRuns;

    /// <summary>By column that starts a run, or follows the last, the number of runs before it.</summary>
    private readonly int[] runsBefore;

    /// <param name="columns">By node, in order of elimination, its later neighbours in rising order.</param>
    /// <param name="partStarts">The first column of each part. Any but the last may be left out of a solve.</param>
    public EliminationPlan(int[][] columns, int[] partStarts)
    {
        runsBefore = new int[columns.Length + 1];
        Starts = new int[columns.Length + 1];
        for (var column = 0; column < columns.Length; column++)
        {
            Starts[column + 1] = Starts[column] + columns[column].Length;
        }

        Rows = [.. columns.SelectMany(rows => rows)];
        var targets = new List<int>();
        var runs = new List<ColumnRun>();
        foreach (var (column, rows) in columns.Index())
        {
            runsBefore[column] = runs.Count;
            if (runs is [.., var last] && last.Degree == rows.Length && Array.BinarySearch(partStarts, column) < 0)
            {
                runs[^1] = last with { End = column + 1 };
            }
            else
            {
                runs.Add(new ColumnRun(column, column + 1, rows.Length, Starts[column], targets.Count));
            }

            for (var second = 1; second < rows.Length; second++)
            {
                for (var first = 0; first < second; first++)
                {
                    targets.Add(SlotOf(rows[first], rows[second]));
                }
            }
        }

        Targets = [.. targets];
        allRuns = [.. runs];
        runsBefore[^1] = runs.Count;
    }

    public int Size => Starts.Length - 1;

    public int[] Starts { get; }

    public int[] Rows { get; }

    /// <summary>For each pair of entries in each column, the slot that joins their rows.</summary>
    public int[] Targets { get; }

    /// <summary>Of the columns of whole parts.</summary>
    public ReadOnlySpan<ColumnRun> RunsOf((int First, int End) columns) =>
        allRuns.AsSpan(runsBefore[columns.First]..runsBefore[columns.End]);

    /// <summary>A link that joins no two free nodes gets a spare slot, which is never read.</summary>
    public int SlotOf(int first, int second)
    {
        var column = Math.Min(first, second);
        var row = Math.Max(first, second);
        return row == column || row >= Size
            ? Rows.Length
            : Array.BinarySearch(Rows, Starts[column], Starts[column + 1] - Starts[column], row);
    }
}

/// <summary>Columns in a row with the same number of entries, and where their slots and targets start.</summary>
internal readonly record struct ColumnRun(int First, int End, int Degree, int Slot, int Target);
