namespace LangPipe.Backend.Availability.Chains.Solving;

/// <summary>
/// Balances each state in turn against the flow into it. Flow is pushed along the rows, so the generator need not be
/// transposed, and nothing is subtracted.
/// </summary>
internal sealed class GaussSeidel(Generator generator)
{
    private readonly double[] exits = generator.ExitRates();
    private readonly double[] inflow = new double[generator.StateCount];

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
