using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Chains.Solving;

/// <param name="Probabilities">By state.</param>
/// <param name="How">The end of the sentence "It was solved …".</param>
internal sealed record StationaryDistribution(double[] Probabilities, string How);

/// <summary>The steady state of a chain in which every state leads to every other.</summary>
internal static class SteadyState
{
    /// <summary>Of each probability, as a share of itself.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>A change this small is rounding, and says nothing of the rate of convergence.</summary>
    private const double Rounding = 2e-14;
    private const double CheapWork = 1e8;
    private const double BearableWork = 2e9;
    private const int PlainSweeps = 60;
    private const int MinCycles = 200;
    private const double CycleWork = 1e9;

    /// <summary>Elimination is surest, so it comes first where it is cheap, and last wherever it fits.</summary>
    public static Outcome<StationaryDistribution> Of(Generator generator, SolveOptions options)
    {
        var direct = new GthElimination(generator);
        var solution = (direct.Work > CheapWork ? BySweeps(generator, options) : null)
            ?? (direct.Work > BearableWork ? ByAggregation(generator, options) : null)
            ?? (double.IsFinite(direct.Work) ? Directly(direct) : null);
        return solution is null ? ChainRefusals.NoConvergence(generator.StateCount) : solution;
    }

    private static StationaryDistribution? Directly(GthElimination direct) => direct.Solve() is var solved && solved.All(double.IsFinite)
        ? new StationaryDistribution(solved, "directly")
        : null;

    private static StationaryDistribution? BySweeps(Generator generator, SolveOptions options)
    {
        var sweeps = new GaussSeidel(generator);
        var weights = new double[generator.StateCount];
        sweeps.StartFromOrigin();
        return Iterate(generator, PlainSweeps, "Gauss–Seidel sweeps", options, probabilities =>
        {
            sweeps.Sweep(weights);
            weights.CopyTo(probabilities, 0);
            Distribution.Normalise(probabilities);
        }, new double[weights.Length]);
    }

    private static StationaryDistribution? ByAggregation(Generator generator, SolveOptions options)
    {
        var cycles = (int)Math.Clamp(CycleWork / generator.TransitionCount, MinCycles, 25 * MinCycles);
        var start = Enumerable.Repeat(1.0 / generator.StateCount, generator.StateCount).ToArray();
        return Iterate(generator, cycles, "multilevel aggregation", options, new Aggregation(generator).Improve, start);
    }

    /// <summary>
    /// Stops when the error that the rate of convergence implies, and then the residual, are within tolerance.
    /// </summary>
    private static StationaryDistribution? Iterate(
        Generator generator, int limit, string name, SolveOptions options, Action<double[]> improve, double[] current)
    {
        var previous = new double[current.Length];
        var (lastChange, lastRatio) = (1.0, 1.0);
        for (var round = 1; round <= limit; round++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress($"Solving a chain of {current.Length:N0} states: round {round}");
            current.CopyTo(previous, 0);
            improve(current);
            var change = Distribution.Distance(previous, current);
            var ratio = Math.Max(change / lastChange, lastRatio);
            if (change <= Rounding || change <= Tolerance * (1 - ratio))
            {
                var residual = new GaussSeidel(generator).Residual(current);
                var how = $"by {name}, until the flows of every state balanced to {Tolerance:0e0} of themselves";
                return residual <= Tolerance ? new StationaryDistribution(current, how) : null;
            }

            (lastChange, lastRatio) = (change, change / lastChange);
        }

        return null;
    }
}
