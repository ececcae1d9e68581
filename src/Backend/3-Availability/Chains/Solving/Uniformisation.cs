using LangPipe.Backend.Foundations;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Availability.Chains.Solving;

/// <summary>
/// The probabilities at a time after a start in state 0, as a Poisson mixture of steps at one fast rate.
/// </summary>
internal static class Uniformisation
{
    private const double MaxWork = 2e10;

    /// <summary>The Poisson tails that are left out lie below e to this power.</summary>
    private const double TailExponent = 100;

    /// <summary>Given <paramref name="limit"/>, the steady state, it stops stepping once that is reached.</summary>
    public static Outcome<double[]> At(Generator generator, double years, double[]? limit, SolveOptions options)
    {
        var exits = generator.ExitRates();
        var pace = 1.05 * exits.Max();
        var mean = pace * years;
        var (current, next, mixture) = (new double[exits.Length], new double[exits.Length], new double[exits.Length]);
        current[0] = 1;
        if (mean == 0)
        {
            return current;
        }

        var firstStep = mean - Math.Sqrt(2 * TailExponent * mean);
        var maxSteps = MaxWork / (generator.TransitionCount + exits.Length + 20);
        var taken = 0.0;
        for (var step = 0; step < maxSteps && (limit is not null || mean < maxSteps); step++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var weight = step < firstStep ? 0 : Poisson.PMF(mean, step);
            if (step % 8 == 0 && limit is not null && Distribution.Distance(current, limit) < 1e-11)
            {
                return Distribution.Normalise(Mix(mixture, Math.Max(0, 1 - taken), limit));
            }

            if (step > mean && weight < Math.Exp(-TailExponent))
            {
                return Distribution.Normalise(mixture);
            }

            Mix(mixture, weight, current);
            taken += weight;
            Step(generator, exits, pace, current, next);
            (current, next) = (next, current);
        }

        return ChainRefusals.TransientTooLong(years);
    }

    private static double[] Mix(double[] mixture, double weight, double[] part)
    {
        for (var state = 0; weight > 0 && state < mixture.Length; state++)
        {
            mixture[state] += weight * part[state];
        }

        return mixture;
    }

    private static void Step(Generator generator, double[] exits, double pace, double[] current, double[] next)
    {
        Array.Clear(next);
        for (var state = 0; state < current.Length; state++)
        {
            // Leaving out what is vanishingly small also keeps slow subnormal numbers out of the sums.
            var share = current[state] / pace;
            if (share < Distribution.Negligible * 1e-30)
            {
                continue;
            }

            next[state] += share * (pace - exits[state]);
            var targets = generator.Targets(state);
            var rates = generator.Rates(state);
            for (var i = 0; i < targets.Length; i++)
            {
                next[targets[i]] += share * rates[i];
            }
        }
    }
}
