using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static LangPipe.Backend.Availability.Hydraulics.Linear.Unchecked;

namespace LangPipe.Backend.Availability.Hydraulics.Linear;

/// <summary>
/// The balances ground(i)·H(i) + Σ conductance(i, j)·(H(i) − H(j)) = inflow(i), solved by sparse Cholesky elimination
/// in its star-mesh form. Each pivot is a sum of positive terms, so conductances may differ by many orders of magnitude
/// without any loss of digits. Standing terms last from one solve to the next, and the others for one.
/// </summary>
/// <param name="plan">The nodes beyond its own have fixed heads.</param>
/// <param name="heads">A solve sets them.</param>
internal sealed class NodalSystem(EliminationPlan plan, double[] heads)
{
    /// <summary>Each node has this ground, so that one which is joined to nothing has a head.</summary>
    private const double LeastGround = 1e-100;

    /// <summary>Most nodes go with no more neighbours than this, and each such number has loops of its own.</summary>
    private const int Unrolled = 4;

    private readonly double[] standingConductances = new double[plan.Rows.Length + 1];
    private readonly double[] conductances = new double[plan.Rows.Length + 1];

    // By node, its ground and its inflow, which elimination treats alike.
    private readonly Vector128<double>[] standingTerms = new Vector128<double>[heads.Length];
    private readonly Vector128<double>[] terms = new Vector128<double>[heads.Length];

    /// <summary>By how much the last solve raised each head.</summary>
    public double[] Rises { get; } = new double[heads.Length];

    /// <summary>Takes away the standing terms of all links.</summary>
    public void RestartLinks(ReadOnlySpan<(int First, int End)> parts)
    {
        foreach (var (first, end) in parts)
        {
            standingConductances.AsSpan(plan.Starts[first]..plan.Starts[end]).Clear();
        }
    }

    /// <summary>Leaves a node with nothing but a fixed outflow, or else keeps its head as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RestartNode(int node, bool keepsItsHead, double outflow) =>
        standingTerms[node] = keepsItsHead ? Vector128.Create(1, heads[node]) : Vector128.Create(LeastGround, -outflow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawStanding(int node, double outflow) => InflowOf(ref standingTerms[node]) -= outflow;

    /// <summary>Adds a link between free nodes, with the flow that it would carry between equal heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddStanding(int from, int to, int slot, double conductance, double flow)
    {
        Start(standingConductances, slot) += conductance;
        InflowOf(ref Start(standingTerms, from)) -= flow;
        InflowOf(ref Start(standingTerms, to)) += flow;
    }

    /// <summary>Starts the next equations from the standing terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<(int First, int End)> parts)
    {
        foreach (var (first, end) in parts)
        {
            standingTerms.AsSpan(first..end).CopyTo(terms.AsSpan(first));
            standingConductances.AsSpan(plan.Starts[first]..plan.Starts[end])
                .CopyTo(conductances.AsSpan(plan.Starts[first]));
        }
    }

    /// <summary>Adds an outflow, which grows by a conductance for each metre that the node's head rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(int node, double conductance, double outflow) =>
        terms[node] += Vector128.Create(conductance, (conductance * heads[node]) - outflow);

    /// <summary>Adds any link, with the flow that it carries while no head moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int from, int to, int slot, double conductance, double flow)
    {
        if (Math.Max(from, to) >= plan.Size)
        {
            Draw(Math.Min(from, to), conductance, from < to ? flow : -flow);
            return;
        }

        var betweenEqualHeads = flow - (conductance * (heads[from] - heads[to]));
        conductances[slot] += conductance;
        InflowOf(ref terms[from]) -= betweenEqualHeads;
        InflowOf(ref terms[to]) += betweenEqualHeads;
    }

    /// <summary>Uses up the coefficients. Each ground gives way to the inverse of its pivot.</summary>
    /// <param name="parts">The nodes of those parts of the plan that are in the equations, in rising order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<(int First, int End)> parts)
    {
        foreach (var part in parts)
        {
            Eliminate(plan.RunsOf(part));
        }

        for (var place = parts.Length - 1; place >= 0; place--)
        {
            Substitute(plan.RunsOf(parts[place]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double GroundOf(ref Vector128<double> term) =>
        ref Unsafe.As<Vector128<double>, double>(ref term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double InflowOf(ref Vector128<double> term) => ref At(ref GroundOf(ref term), 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(ReadOnlySpan<ColumnRun> runs)
    {
        foreach (ref readonly var run in runs)
        {
            switch (run.Degree)
            {
                case 1:
                    Eliminate(run, 1);
                    break;
                case 2:
                    Eliminate(run, 2);
                    break;
                case 3:
                    Eliminate(run, 3);
                    break;
                case 4:
                    Eliminate(run, 4);
                    break;
                default:
                    Eliminate(run, run.Degree);
                    break;
            }
        }
    }

    /// <summary>Where the degree is a constant, the compiler drops every test of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(in ColumnRun run, int degree)
    {
        ref var rows = ref Start(plan.Rows, run.Slot);
        ref var targets = ref Start(plan.Targets, run.Target);
        ref var all = ref Start(conductances);
        ref var entries = ref Start(conductances, run.Slot);
        ref var nodes = ref Start(terms);
        ref var own = ref Start(terms, run.First);
        for (var left = run.End - run.First; left > 0; left--)
        {
            var term = own;
            var (pivot, entry0, entry1, entry2, entry3) = (term.ToScalar(), 0.0, 0.0, 0.0, 0.0);
            pivot = degree > 0 ? pivot + (entry0 = entries) : pivot;
            pivot = degree > 1 ? pivot + (entry1 = At(ref entries, 1)) : pivot;
            pivot = degree > 2 ? pivot + (entry2 = At(ref entries, 2)) : pivot;
            pivot = degree > 3 ? pivot + (entry3 = At(ref entries, 3)) : pivot;
            for (nint later = Unrolled; later < degree; later++)
            {
                pivot += At(ref entries, later);
            }

            var inverse = 1 / pivot;
            GroundOf(ref own) = inverse;
            term *= inverse;
            if (degree > 0)
            {
                At(ref nodes, rows) += term * entry0;
            }

            if (degree > 1)
            {
                var share = entry1 * inverse;
                At(ref nodes, At(ref rows, 1)) += term * entry1;
                At(ref all, targets) += entry0 * share;
            }

            if (degree > 2)
            {
                var share = entry2 * inverse;
                At(ref nodes, At(ref rows, 2)) += term * entry2;
                At(ref all, At(ref targets, 1)) += entry0 * share;
                At(ref all, At(ref targets, 2)) += entry1 * share;
            }

            if (degree > 3)
            {
                var share = entry3 * inverse;
                At(ref nodes, At(ref rows, 3)) += term * entry3;
                At(ref all, At(ref targets, 3)) += entry0 * share;
                At(ref all, At(ref targets, 4)) += entry1 * share;
                At(ref all, At(ref targets, 5)) += entry2 * share;
            }

            targets = ref At(ref targets, degree > 3 ? 6 : degree * (degree - 1) / 2);
            for (nint later = Unrolled; later < degree; later++)
            {
                var entry = At(ref entries, later);
                var share = entry * inverse;
                At(ref nodes, At(ref rows, later)) += term * entry;
                At(ref all, targets) += entry0 * share;
                At(ref all, At(ref targets, 1)) += entry1 * share;
                At(ref all, At(ref targets, 2)) += entry2 * share;
                At(ref all, At(ref targets, 3)) += entry3 * share;
                for (nint earlier = Unrolled; earlier < later; earlier++)
                {
                    At(ref all, At(ref targets, earlier)) += share * At(ref entries, earlier);
                }

                targets = ref At(ref targets, later);
            }

            own = ref At(ref own, 1);
            rows = ref At(ref rows, degree);
            entries = ref At(ref entries, degree);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(ReadOnlySpan<ColumnRun> runs)
    {
        for (var place = runs.Length - 1; place >= 0; place--)
        {
            ref readonly var run = ref runs[place];
            switch (run.Degree)
            {
                case 1:
                    Substitute(run, 1);
                    break;
                case 2:
                    Substitute(run, 2);
                    break;
                case 3:
                    Substitute(run, 3);
                    break;
                case 4:
                    Substitute(run, 4);
                    break;
                default:
                    Substitute(run, run.Degree);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(in ColumnRun run, int degree)
    {
        var end = run.Slot + ((run.End - run.First) * degree);
        ref var rows = ref Start(plan.Rows, end);
        ref var entries = ref Start(conductances, end);
        ref var nodes = ref Start(terms);
        ref var all = ref Start(heads);
        ref var rises = ref Start(Rises);
        for (nint column = run.End - 1, first = run.First; column >= first; column--)
        {
            rows = ref At(ref rows, -degree);
            entries = ref At(ref entries, -degree);
            var head = InflowOf(ref At(ref nodes, column));

            // The first rows were found last, so they are waited for last.
            for (nint later = degree - 1; later >= Unrolled; later--)
            {
                head += At(ref entries, later) * At(ref all, At(ref rows, later));
            }

            head = degree > 3 ? head + (At(ref entries, 3) * At(ref all, At(ref rows, 3))) : head;
            head = degree > 2 ? head + (At(ref entries, 2) * At(ref all, At(ref rows, 2))) : head;
            head = degree > 1 ? head + (At(ref entries, 1) * At(ref all, At(ref rows, 1))) : head;
            head = degree > 0 ? head + (entries * At(ref all, rows)) : head;
            head *= GroundOf(ref At(ref nodes, column));
            At(ref rises, column) = head - At(ref all, column);
            At(ref all, column) = head;
        }
    }
}
