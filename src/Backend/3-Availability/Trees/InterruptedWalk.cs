namespace LangPipe.Backend.Availability.Trees;

/// <summary>
/// Finds by how much each component is spared because it cannot fail while it is unfed. Let 1 / (s + D(s)) be the
/// Laplace transform of the chance that a path works, having worked at time 0. One more component makes
/// D(s) + Λ·(s + D(s)) / (s + μ + D(s + μ)) of it, and multiplies the availability by 1 / (1 + Λ / (μ + D(μ))).
/// </summary>
internal sealed class InterruptedWalk
{
    private readonly ComponentTree tree;
    private readonly TransformGrid grid;
    private readonly double[] failure;
    private readonly double[] repair;
    private readonly int[] depth;
    private readonly int size;
    private readonly CancellationToken cancellation;

    /// <summary>D on the grid for each depth of the path that the walk is on.</summary>
    private readonly double[] transforms;

    /// <summary>Likewise s + μ + D(s + μ), which the way back up needs again.</summary>
    private readonly double[] denominators;

    /// <summary>The rates and the depths are by place.</summary>
    public InterruptedWalk(
        ComponentTree tree, int[] depth, double[] failure, double[] repair, int size, CancellationToken cancellation)
    {
        this.tree = tree;
        this.depth = depth;
        this.failure = failure;
        this.repair = repair;
        this.size = size;
        this.cancellation = cancellation;
        var slowest = double.MaxValue;
        var fastest = 0.0;
        foreach (var rate in repair)
        {
            (slowest, fastest) = rate > 0 ? (Math.Min(slowest, rate), Math.Max(fastest, rate)) : (slowest, fastest);
        }

        grid = new TransformGrid(size, slowest, fastest + tree.SumDown([.. failure]).Max());
        transforms = new double[(depth.Max() + 1) * size];
        denominators = new double[transforms.Length];
    }

    public int Size => size;

    /// <summary>
    /// By place, μ + D(μ): the repair rate that gives the same availability under independent failures.
    /// </summary>
    public double[] EffectiveRepairRates()
    {
        var effective = new double[tree.Count];
        for (var place = 1; place < tree.Count; place++)
        {
            effective[place] = Enter(place);
        }

        return effective;
    }

    /// <summary>
    /// The adjoint pass. From a result's derivatives by the effective repair rates, adds to its derivatives by the
    /// failure rates what those do through the effective rates further down. All is by place.
    /// </summary>
    public void AddIndirectEffects(double[] byEffectiveRate, double[] byFailureRate)
    {
        var adjoints = new double[transforms.Length];
        for (var place = 1; place < tree.Count; place++)
        {
            Enter(place);
            var resume = place + 1 < tree.Count ? tree.Parent[place + 1] : 0;
            for (var done = place; done != resume; done = tree.Parent[done])
            {
                byFailureRate[done] += Leave(done, done == place, byEffectiveRate[done], adjoints);
            }
        }
    }

    private double Enter(int place)
    {
        cancellation.ThrowIfCancellationRequested();
        var above = transforms.AsSpan((depth[place] - 1) * size, size);
        var here = transforms.AsSpan(depth[place] * size, size);
        var failureRate = failure[place];
        var repairRate = repair[place];
        if (repairRate == 0)
        {
            above.CopyTo(here);
            return 0;
        }

        var isLeaf = place + 1 == tree.Count || tree.Parent[place + 1] != place;
        var shift = grid.Shift(repairRate, isLeaf);
        var points = grid.Points;
        var denominator = denominators.AsSpan(depth[place] * size, size);
        for (var i = 0; i < here.Length && !isLeaf; i++)
        {
            denominator[i] = points[i] + repairRate + Interpolate(shift, i + 1, above);
            here[i] = above[i] + (failureRate * ((points[i] + above[i]) / denominator[i]));
        }

        return repairRate + Interpolate(shift, 0, above);
    }

    private double Leave(int place, bool isLeaf, double byEffectiveRate, double[] adjoints)
    {
        var above = transforms.AsSpan((depth[place] - 1) * size, size);
        var adjointAbove = adjoints.AsSpan((depth[place] - 1) * size, size);
        var adjoint = adjoints.AsSpan(depth[place] * size, size);
        var failureRate = failure[place];
        var repairRate = repair[place];
        var byFailureRate = 0.0;
        TransformGrid.AddScaled(adjointAbove, adjoint, 1);
        if (repairRate > 0)
        {
            var shift = grid.Shift(repairRate, isLeaf);
            var points = grid.Points;
            TransformGrid.AddScaled(adjointAbove, shift[..size], byEffectiveRate);
            for (var i = 0; i < adjoint.Length && !isLeaf; i++)
            {
                var inverse = 1 / denominators[(depth[place] * size) + i];
                var effect = adjoint[i] * (points[i] + above[i]) * inverse;
                byFailureRate += effect;
                adjointAbove[i] += adjoint[i] * failureRate * inverse;
                TransformGrid.AddScaled(
                    adjointAbove, shift.Slice((i + 1) * size, size), -effect * failureRate * inverse);
            }
        }

        adjoint.Clear();
        return byFailureRate;
    }

    // D is never negative, though its interpolation on too coarse a grid can be.
    private double Interpolate(ReadOnlySpan<double> shift, int row, ReadOnlySpan<double> transform) =>
        double.MaxNative(TransformGrid.Dot(shift.Slice(row * size, size), transform), 0);
}
