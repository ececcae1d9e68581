using System.Runtime.CompilerServices;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// The equations ground(i)·x(i) + Σ conductance(i, j)·(x(i) − x(j)) = inflow(i), solved by sparse Cholesky
/// elimination in its star-mesh form. Each pivot is a sum of positive terms, so conductances may differ by many
/// orders of magnitude without any loss of digits. Most nodes go with three neighbours or fewer, and those have
/// loops of their own.
/// </summary>
internal sealed class NodalSystem(EliminationPlan plan, int nodes)
{
    /// <summary>Added to each pivot, so that a node which is joined to nothing keeps its head.</summary>
    private const double LeastPivot = 1e-100;

    public double[] Conductances { get; } = new double[plan.Rows.Length + 1];

    public double[] Grounds { get; } = new double[nodes];

    public double[] Inflows { get; } = new double[nodes];

    /// <summary>The solution. It stays 0 at the nodes beyond the plan's, whose heads are fixed.</summary>
    public double[] Rises { get; } = new double[nodes];

    public void Clear(ReadOnlySpan<int> parts)
    {
        foreach (var part in parts)
        {
            var (first, end) = (plan.PartStarts[part], plan.PartStarts[part + 1]);
            Grounds.AsSpan(first..end).Clear();
            Inflows.AsSpan(first..end).Clear();
            Conductances.AsSpan(plan.Starts[first]..plan.Starts[end]).Clear();
        }
    }

    /// <summary>Uses up the coefficients. Each conductance becomes its share of its column's pivot.</summary>
    /// <param name="parts">Those of the plan that are in the equations, in rising order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<int> parts)
    {
        foreach (var part in parts)
        {
            foreach (ref readonly var run in plan.Runs.AsSpan(plan.PartRuns[part]..plan.PartRuns[part + 1]))
            {
                switch (run.Degree)
                {
                    case 1:
                        EliminateLeaves(run);
                        break;
                    case 2:
                        EliminateSeries(run);
                        break;
                    case 3:
                        EliminateTees(run);
                        break;
                    default:
                        EliminateStars(run);
                        break;
                }
            }
        }

        for (var place = parts.Length - 1; place >= 0; place--)
        {
            Substitute(parts[place]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateLeaves(in ColumnRun run)
    {
        ref var rows = ref Start(plan.Rows, run.Slot);
        ref var entries = ref Start(Conductances, run.Slot);
        ref var grounds = ref Start(Grounds);
        ref var inflows = ref Start(Inflows);
        for (nint column = run.First; column < run.End; column++)
        {
            nint row = rows;
            var ground = At(ref grounds, column);
            var inflow = At(ref inflows, column);
            var inverse = 1 / (ground + entries + LeastPivot);
            var share = entries *= inverse;
            At(ref inflows, column) = inflow * inverse;
            At(ref grounds, row) += share * ground;
            At(ref inflows, row) += share * inflow;
            rows = ref At(ref rows, 1);
            entries = ref At(ref entries, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateSeries(in ColumnRun run)
    {
        ref var rows = ref Start(plan.Rows, run.Slot);
        ref var targets = ref Start(plan.Targets, run.Target);
        ref var all = ref Start(Conductances);
        ref var entries = ref Start(Conductances, run.Slot);
        ref var grounds = ref Start(Grounds);
        ref var inflows = ref Start(Inflows);
        for (nint column = run.First; column < run.End; column++)
        {
            (nint row0, nint row1, nint target) = (rows, At(ref rows, 1), targets);
            var (entry0, entry1) = (entries, At(ref entries, 1));
            var ground = At(ref grounds, column);
            var inflow = At(ref inflows, column);
            var inverse = 1 / (ground + entry0 + (entry1 + LeastPivot));
            var share0 = entries = entry0 * inverse;
            var share1 = At(ref entries, 1) = entry1 * inverse;
            At(ref inflows, column) = inflow * inverse;
            At(ref all, target) += share0 * entry1;
            At(ref grounds, row0) += share0 * ground;
            At(ref inflows, row0) += share0 * inflow;
            At(ref grounds, row1) += share1 * ground;
            At(ref inflows, row1) += share1 * inflow;
            rows = ref At(ref rows, 2);
            entries = ref At(ref entries, 2);
            targets = ref At(ref targets, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateTees(in ColumnRun run)
    {
        ref var rows = ref Start(plan.Rows, run.Slot);
        ref var targets = ref Start(plan.Targets, run.Target);
        ref var all = ref Start(Conductances);
        ref var entries = ref Start(Conductances, run.Slot);
        ref var grounds = ref Start(Grounds);
        ref var inflows = ref Start(Inflows);
        for (nint column = run.First; column < run.End; column++)
        {
            (nint row0, nint row1, nint row2) = (rows, At(ref rows, 1), At(ref rows, 2));
            var (entry0, entry1, entry2) = (entries, At(ref entries, 1), At(ref entries, 2));
            var ground = At(ref grounds, column);
            var inflow = At(ref inflows, column);
            var inverse = 1 / (ground + entry0 + (entry1 + entry2 + LeastPivot));
            var share0 = entries = entry0 * inverse;
            var share1 = At(ref entries, 1) = entry1 * inverse;
            var share2 = At(ref entries, 2) = entry2 * inverse;
            At(ref inflows, column) = inflow * inverse;
            At(ref grounds, row0) += share0 * ground;
            At(ref inflows, row0) += share0 * inflow;
            At(ref grounds, row1) += share1 * ground;
            At(ref inflows, row1) += share1 * inflow;
            At(ref grounds, row2) += share2 * ground;
            At(ref inflows, row2) += share2 * inflow;
            (nint target01, nint target02, nint target12) = (targets, At(ref targets, 1), At(ref targets, 2));
            At(ref all, target01) += share0 * entry1;
            At(ref all, target02) += share0 * entry2;
            At(ref all, target12) += share1 * entry2;
            rows = ref At(ref rows, 3);
            entries = ref At(ref entries, 3);
            targets = ref At(ref targets, 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateStars(in ColumnRun run)
    {
        ref var rows = ref Start(plan.Rows);
        ref var targets = ref Start(plan.Targets, run.Target);
        ref var entries = ref Start(Conductances);
        ref var grounds = ref Start(Grounds);
        ref var inflows = ref Start(Inflows);
        nint slot = run.Slot;
        for (nint column = run.First; column < run.End; column++)
        {
            var end = slot + run.Degree;
            var ground = At(ref grounds, column);
            var inflow = At(ref inflows, column);
            var pivot = ground + LeastPivot;
            for (var each = slot; each < end; each++)
            {
                pivot += At(ref entries, each);
            }

            var inverse = 1 / pivot;
            At(ref inflows, column) = inflow * inverse;
            for (; slot < end; slot++)
            {
                nint row = At(ref rows, slot);
                var share = At(ref entries, slot) *= inverse;
                At(ref grounds, row) += share * ground;
                At(ref inflows, row) += share * inflow;
                for (var later = slot + 1; later < end; later++)
                {
                    At(ref entries, targets) += share * At(ref entries, later);
                    targets = ref At(ref targets, 1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(int part)
    {
        ref var rows = ref Start(plan.Rows);
        ref var shares = ref Start(Conductances);
        ref var inflows = ref Start(Inflows);
        ref var rises = ref Start(Rises);
        var runs = plan.Runs;
        nint slot = plan.Starts[plan.PartStarts[part + 1]] - 1;
        for (var run = plan.PartRuns[part + 1] - 1; run >= plan.PartRuns[part]; run--)
        {
            (nint first, nint degree) = (runs[run].First, runs[run].Degree);
            for (nint column = runs[run].End - 1; column >= first; column--)
            {
                var rise = At(ref inflows, column);
                for (var last = slot - degree; slot > last; slot--)
                {
                    rise += At(ref shares, slot) * At(ref rises, At(ref rows, slot));
                }

                At(ref rises, column) = rise;
            }
        }
    }
}
