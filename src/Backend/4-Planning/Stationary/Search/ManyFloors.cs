using LangPipe.Backend.Planning.Stationary.Problem;

namespace LangPipe.Backend.Planning.Stationary.Search;

/// <summary>
/// For more binding floors than can be kept as limits. Each floor's price rises while it is broken and falls while it
/// is kept, and the responses to those prices are averaged. The result is near the best rather than the best.
/// </summary>
internal sealed class ManyFloors(Evaluator evaluator, Box box)
{
    private const int MostMendingRounds = 30;

    /// <summary>A floor is tight when its unavailability is within this share of what it allows.</summary>
    private const double SafetyMargin = 0.02;

    private readonly ReplacementProblem problem = evaluator.Problem;
    private readonly double[] ceilings = evaluator.Problem.Ceilings!;
    private readonly double[] prices = new double[evaluator.Problem.Benefits.Length];
    private readonly double[] steps = new double[evaluator.Problem.Benefits.Length];
    private double budgetPrice;

    private int Rounds => problem.Coupling == Coupling.Mesh && !problem.IsSmall
        ? 30
        : Math.Clamp(4_000_000 / problem.Count, 40, 400);

    public Solution From(Trial start, Multipliers multipliers)
    {
        budgetPrice = multipliers.Budget;
        var firstPrice = start.Cost / 100 / Math.Max(1, problem.BelowFloors(start.Unavailability).Count());
        var (trial, mean, meanPrices) = (start, new double[problem.Count], new double[prices.Length]);
        var meanBudgetPrice = 0.0;
        for (var round = 1; round <= Rounds; round++)
        {
            evaluator.Options.Progress($"Pricing the floors, round {round} of {Rounds}");
            var averaged = round - (Rounds / 3);
            Reprice(trial, firstPrice, longestStep: Math.Min(1, Rounds / 8.0 / round), isAveraging: averaged > 0);
            trial = Respond(trial, box);
            if (averaged > 0)
            {
                Outlay.Shift(mean, 1.0 / averaged, mean, trial.Policy);
                Outlay.Shift(meanPrices, 1.0 / averaged, meanPrices, prices);
                meanBudgetPrice += (budgetPrice - meanBudgetPrice) / averaged;
            }
        }

        meanPrices.CopyTo(prices, 0);
        return new Solution(Mend(evaluator.Try(box.Nearest(mean)), firstPrice), new(meanBudgetPrice, meanPrices));
    }

    /// <summary>
    /// At first a price moves by a step that grows while it keeps its direction, which finds its size quickly. Then it
    /// moves in proportion to the excess, so that over the rounds the excesses cancel.
    /// </summary>
    private void Reprice(Trial trial, double firstPrice, double longestStep, bool isAveraging)
    {
        foreach (var (customer, down) in trial.Unavailability.Index())
        {
            var excess = down == ceilings[customer] ? 0 : (down / ceilings[customer]) - 1;
            if (prices[customer] == 0)
            {
                (prices[customer], steps[customer]) = excess > 0 ? (firstPrice / down, longestStep) : (0, 0);
                continue;
            }

            var size = Math.Max(1e-3, Math.Abs(steps[customer]) * (steps[customer] * excess > 0 ? 1.3 : 0.6));
            steps[customer] =
                Math.Clamp(isAveraging ? 2 * excess : Math.Sign(excess) * size, -longestStep, longestStep);
            prices[customer] *= Math.Exp(steps[customer]);
        }
    }

    private Trial Respond(Trial trial, Box within)
    {
        (var policy, (budgetPrice, _)) =
            new Descent(evaluator, within).Step(evaluator.Try(trial.Policy, prices), new(budgetPrice, null));
        return evaluator.Try(policy);
    }

    /// <summary>
    /// The average misses some floors by a little. Raising the prices of the tight ones gives ever safer responses, and
    /// the cheapest step towards one of them that meets every floor is taken.
    /// </summary>
    private Trial Mend(Trial near, double firstPrice)
    {
        var (best, safe, factor) = (near, near, 1.02);
        var within = problem.Budget is null ? box with { Low = near.Policy } : box;
        for (var (round, found) = (0, 0); round < MostMendingRounds && found < 3 && !near.IsFeasible; round++)
        {
            for (var customer = 0; customer < prices.Length; customer++)
            {
                var down = safe.Unavailability[customer];
                if (down > ceilings[customer] * (1 - SafetyMargin))
                {
                    prices[customer] = Math.Max(prices[customer] * factor, firstPrice * (factor - 1) / 100 / down);
                }
            }

            (safe, factor) = (Respond(safe, within), Math.Min(4, Math.Pow(factor, 1.25)));
            if (ShareThatMends(near, safe) is { } share)
            {
                var between =
                    evaluator.Try(box.Nearest(Outlay.Shift([.. near.Policy], share, near.Policy, safe.Policy)));
                best = between.IsBetterThan(best) ? between : safe.IsBetterThan(best) ? safe : best;
                found += best.IsFeasible ? 1 : 0;
            }
        }

        return best;
    }

    /// <summary>The least share of the way that meets every floor if unavailabilities move in proportion.</summary>
    private double? ShareThatMends(Trial near, Trial safe)
    {
        var (least, most) = (0.0, 1.0);
        for (var customer = 0; customer < ceilings.Length; customer++)
        {
            var from = near.Unavailability[customer] - ceilings[customer];
            var to = safe.Unavailability[customer] - ceilings[customer];
            if (from > 0 && to > 0)
            {
                return null;
            }

            least = from > 0 ? Math.Max(least, from / (from - to)) : least;
            most = to > 0 ? Math.Min(most, from / (from - to)) : most;
        }

        return least <= most ? Math.Min(most, 1.01 * least) : null;
    }
}
