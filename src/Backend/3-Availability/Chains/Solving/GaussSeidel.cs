using System.Numerics;

namespace LangPipe.Backend.Availability.Chains.Solving;

/// <summary>
/// The Gauss–Seidel method: π(s) ← Σ π(r) q(r → s) / q(s) for each state in turn. Flow is pushed along the rows, so the
/// generator need not be transposed, and nothing is subtracted.
/// </summary>
internal sealed class GaussSeidel(Generator generator)
{
    private readonly double[] exits = generator.ExitRates();
    private readonly double[] inflow = new double[generator.StateCount];

    /// <summary>How many states the sweeps have balanced, and how many transitions they have followed.</summary>
    public long Work { get; private set; }

    /// <summary>Takes up the probabilities from which the next sweep starts.</summary>
    public void StartFrom(double[] probabilities) => Gather(probabilities, backwardOnly: true);

    /// <summary>
    /// The first sweep then gives what flows on from state 0, which is nearly right where failures are rare.
    /// </summary>
    public void StartFromOrigin() => inflow[0] = exits[0];

    /// <summary>
    /// One pass, in place. <paramref name="kept"/> is the share of each old value that stays, against cycling.
    /// </summary>
    public void Sweep(double[] probabilities, double kept = 0)
    {
        for (var state = 0; state < probabilities.Length; state++)
        {
            var balanced = inflow[state] / exits[state];
            var probability = probabilities[state] = ((1 - kept) * balanced) + (kept * probabilities[state]);
            inflow[state] = 0;
            var targets = generator.Targets(state);
            var rates = generator.Rates(state);
            for (var i = 0; i < targets.Length; i++)
            {
                inflow[targets[i]] += probability * rates[i];
            }
        }
    }

    /// <summary>
    /// One pass after <see cref="StartFromOrigin"/>. A state is passed over while the flow into it is far too small to
    /// count, and that flow waits there. In a long queue most states are such.
    /// </summary>
    public void SweepWhereFlowIs(double[] weights)
    {
        var least = exits[0] * Distribution.Vanishing;
        var work = 0L;
        for (var state = 0; state < weights.Length; state++)
        {
            if (inflow[state] < least)
            {
                // Whole runs of such states are common, and this search is vectorised.
                var skipped = NextAtLeast(state, least);
                weights.AsSpan(state..skipped).Clear();
                state = skipped - 1;
                continue;
            }

            var weight = weights[state] = inflow[state] / exits[state];
            inflow[state] = 0;
            var targets = generator.Targets(state);
            var rates = generator.Rates(state);
            for (var i = 0; i < targets.Length; i++)
            {
                inflow[targets[i]] += weight * rates[i];
            }

            work += 1 + targets.Length;
        }

        Work += work + (weights.Length / Vector<double>.Count);
    }

    /// <summary>The worst imbalance of flow in any state, as a share of that flow. It ends a run of sweeps.</summary>
    public double Residual(double[] probabilities)
    {
        Gather(probabilities, backwardOnly: false);
        for (var state = 0; state < inflow.Length; state++)
        {
            inflow[state] /= exits[state];
        }

        return Distribution.Distance(probabilities, inflow);
    }

    private int NextAtLeast(int state, double least)
    {
        var width = Vector<double>.Count;
        var bound = new Vector<double>(least);
        while (state + width <= inflow.Length && Vector.LessThanAll(new Vector<double>(inflow, state), bound))
        {
            state += width;
        }

        while (state < inflow.Length && inflow[state] < least)
        {
            state++;
        }

        return state;
    }

    private void Gather(double[] probabilities, bool backwardOnly)
    {
        Array.Clear(inflow);
        for (var state = 0; state < probabilities.Length; state++)
        {
            var targets = generator.Targets(state);
            var rates = generator.Rates(state);
            for (var i = 0; i < targets.Length; i++)
            {
                if (!backwardOnly || targets[i] < state)
                {
                    inflow[targets[i]] += probabilities[state] * rates[i];
                }
            }
        }
    }
}
