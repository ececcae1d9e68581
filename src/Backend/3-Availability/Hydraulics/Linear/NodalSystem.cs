using System.Runtime.CompilerServices;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// The equations ground(i)·x(i) + Σ conductance(i, j)·(x(i) − x(j)) = inflow(i), solved by sparse Cholesky
/// elimination in its star-mesh form. Each pivot is a sum of positive terms, so conductances may differ by many
/// orders of magnitude without any loss of digits.
/// </summary>
internal sealed class NodalSystem(EliminationPlan plan, int nodes)
{
    public double[] Conductances { get; } = new double[plan.Rows.Length + 1];

    public double[] Grounds { get; } = new double[nodes];

    public double[] Inflows { get; } = new double[nodes];

    /// <summary>The solution. It stays 0 at the nodes beyond the plan's, whose heads are fixed.</summary>
    public double[] Rises { get; } = new double[nodes];

    /// <summary>Uses up the coefficients, and leaves them 0 for the next equations.</summary>
    public void Solve()
    {
        Eliminate();
        Substitute();
        Clear();
    }

    public void Clear()
    {
        Array.Clear(Conductances);
        Array.Clear(Grounds);
        Array.Clear(Inflows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate()
    {
        var starts = plan.Starts;
        var rows = plan.Rows;
        var targets = plan.Targets;
        var entries = Conductances;
        var grounds = Grounds;
        var inflows = Inflows;
        var rises = Rises;
        var target = 0;
        for (var column = 0; column < starts.Length - 1; column++)
        {
            var start = starts[column];
            var end = starts[column + 1];
            var ground = grounds[column];
            var inflow = inflows[column];
            var pivot = ground;
            for (var slot = start; slot < end; slot++)
            {
                pivot += entries[slot];
            }

            // A node that is joined to nothing keeps its head.
            var inverse = pivot > 0 ? 1 / pivot : 0;
            rises[column] = inflow * inverse;
            for (var slot = start; slot < end; slot++)
            {
                var share = entries[slot] * inverse;
                var row = rows[slot];
                entries[slot] = share;
                grounds[row] += share * ground;
                inflows[row] += share * inflow;
                for (var later = slot + 1; later < end; later++)
                {
                    entries[targets[target++]] += share * entries[later];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute()
    {
        var starts = plan.Starts;
        var rows = plan.Rows;
        var shares = Conductances;
        var rises = Rises;
        var slot = rows.Length - 1;
        for (var column = starts.Length - 2; column >= 0; column--)
        {
            var rise = rises[column];
            for (var start = starts[column]; slot >= start; slot--)
            {
                rise += shares[slot] * rises[rows[slot]];
            }

            rises[column] = rise;
        }
    }
}
