using LangPipe.Backend.Optimisation.Problem;

namespace LangPipe.Backend.Optimisation.Search;

/// <summary>
/// For more binding floors than can be kept as limits. Each floor's price rises while it is broken and falls while it
/// is kept, and the responses to those prices are averaged. The result is near the best rather than the best.
/// </summary>
internal sealed class ManyFloors(Evaluator evaluator, Box box)
{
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
        var firstPrice = start.Cost / 100 / ceilings.Where((ceiling, q) => start.Unavailability[q] > ceiling).Count();
        var (trial, mean, meanPrices) = (start, (double[])[.. start.Policy], new double[prices.Length]);
        var meanBudgetPrice = 0.0;
        for (var round = 0; round < Rounds; round++)
        {
            evaluator.Options.Progress($"Pricing the floors, round {round + 1} of {Rounds}");
            Reprice(trial, firstPrice, longestStep: Math.Min(1, Rounds / 8.0 / (round + 1)));
            trial = Respond(trial, box);
            var share = 1.0 / Math.Max(1, round + 1 - (Rounds / 2));
            Outlay.Shift(mean, share, mean, trial.Policy);
            Outlay.Shift(meanPrices, share, meanPrices, prices);
            meanBudgetPrice += share * (budgetPrice - meanBudgetPrice);
        }

        meanPrices.CopyTo(prices, 0);
        return new Solution(Mend(evaluator.Try(box.Nearest(mean)), firstPrice), new(meanBudgetPrice, meanPrices));
    }

    /// <summary>A price moves by a factor that grows while it keeps its direction and shrinks when it turns.</summary>
    private void Reprice(Trial trial, double firstPrice, double longestStep)
    {
        for (var customer = 0; customer < prices.Length; customer++)
        {
            var (down, direction) = (trial.Unavailability[customer], trial.Unavailability[customer] > ceilings[customer] ? 1 : -1);
            if (prices[customer] == 0)
            {
                (prices[customer], steps[customer]) = direction > 0 ? (firstPrice / down, longestStep) : (0, 0);
                continue;
            }

            var step = Math.Abs(steps[customer]) * (steps[customer] * direction > 0 ? 1.3 : 0.6);
            steps[customer] = direction * Math.Clamp(step, 1e-3, longestStep);
            prices[customer] *= Math.Exp(steps[customer]);
        }
    }

    private Trial Respond(Trial trial, Box within)
    {
        (var policy, (budgetPrice, _)) =
            new Descent(evaluator, within).Step(evaluator.Try(trial.Policy, prices), new(budgetPrice, null));
        return evaluator.Try(policy);
    }

    /// <summary>Raises the prices of broken floors until none is, then goes only as far that way as is needed.</summary>
    private Trial Mend(Trial near, double firstPrice)
    {
        var within = problem.Budget is null ? box with { Low = near.Policy } : box;
        var safe = near;
        for (var (round, factor) = (0, 1.02); round < 40 && !safe.IsFeasible; round++, factor = Math.Min(4, Math.Pow(factor, 1.3)))
        {
            for (var customer = 0; customer < prices.Length; customer++)
            {
                var down = safe.Unavailability[customer];
                prices[customer] = down > ceilings[customer]
                    ? Math.Max(prices[customer] * factor, firstPrice * (factor - 1) / down)
                    : prices[customer];
            }

            safe = Respond(safe, within);
        }

        if (!safe.IsFeasible || safe == near)
        {
            return safe;
        }

        var share = ceilings.Select((ceiling, q) => near.Unavailability[q] > ceiling
            ? (near.Unavailability[q] - ceiling) / (near.Unavailability[q] - safe.Unavailability[q])
            : 0).Max();
        var between = evaluator.Try(Outlay.Shift([.. near.Policy], Math.Min(1, share * 1.01), near.Policy, safe.Policy));
        return between.IsFeasible ? between : safe;
    }
}
