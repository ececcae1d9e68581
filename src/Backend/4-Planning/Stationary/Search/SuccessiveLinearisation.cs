using LangPipe.Backend.Planning.Stationary.Problem;

namespace LangPipe.Backend.Planning.Stationary.Search;

/// <summary>A policy that no small change improves, unless it is not feasible, and its constraints' prices.</summary>
internal sealed record Solution(Trial Trial, Multipliers Multipliers);

/// <summary>
/// Improves a policy until no small change does. Each round takes the cost's derivatives as prices, finds the best
/// policy at those prices, and goes as far towards it as pays: all the way, unless the optimum lies between corners.
/// </summary>
internal sealed class SuccessiveLinearisation(Evaluator evaluator, Box box)
{
    private const int ShorterSteps = 6;

    private readonly ReplacementProblem problem = evaluator.Problem;

    /// <summary>The floors that are kept as limits.</summary>
    private readonly List<int> watched = [];

    /// <summary>The most that one round may change the logarithm of any segment's metres.</summary>
    private double stride = double.PositiveInfinity;

    /// <summary>
    /// Floors are aimed at from this much inside, so that their curvature does not leave them just missed.
    /// </summary>
    private double FloorMargin => problem.IsSmall ? 1e-10 : 1e-6;

    private double Tolerance => problem.IsSmall ? 1e-14 : 1e-8;

    private int MostWatched => problem.IsSmall ? 24 : 6;

    /// <summary>Needs no engine: the best policy within the budget at the first guess of the prices.</summary>
    public (double[] Policy, Multipliers Multipliers) Guess()
    {
        var gradient = Subproblem.FirstGradient(problem);
        var policy = Subproblem.Solve(problem, gradient, box);
        if (problem.Budget is not { } budget || problem.Spend(policy) <= budget)
        {
            return (policy, default);
        }

        var origin = problem.EffectsOf(policy);
        var (within, multipliers) = new ColumnGeneration(
            evaluator, gradient, box, origin, [LinearConstraint.OfBudget(budget, origin, 0)], origin.Spend).Solve(1e-6);
        return (within, new Multipliers(multipliers[0], null));
    }

    public Solution From(Trial current, Multipliers multipliers)
    {
        Solution? best = null;
        watched.AddRange(Enumerable.Range(0, multipliers.Floors?.Length ?? 0).Where(q => multipliers.Floors![q] > 0));
        for (var round = 0; round < (problem.IsSmall || best is null ? 60 : 10); round++)
        {
            if (!WatchBrokenFloors(current, multipliers))
            {
                var found = new AugmentedLagrangian(evaluator, box).From(current.Policy, multipliers);
                current = evaluator.Try(found.Valuation.Policy);
                multipliers = found.Multipliers;
                break;
            }

            (var target, multipliers) = Step(current, multipliers);
            var gain = current.Effects.CostOver(problem.EffectsOf(target), current.Gradient);
            best = !current.IsFeasible || best?.Trial.IsBetterThan(current) == true ? best : new(current, multipliers);
            if (current.IsFeasible ? gain <= Tolerance * current.Cost : LongestMove(current.Policy, target) < 1e-13)
            {
                break;
            }

            var next = multipliers.Floors is { } floors
                ? Along(current, target, floors)
                : Towards(current, target, gain);
            if (next == current)
            {
                break;
            }

            current = next;
        }

        return best is null || current.IsBetterThan(best.Trial) ? new Solution(current, multipliers) : best;
    }

    /// <summary>The best policy at a trial's prices, within the budget and the watched floors.</summary>
    public (double[] Policy, Multipliers Multipliers) Step(Trial current, Multipliers guess)
    {
        var limits = watched.ConvertAll(customer =>
        {
            var (down, ceiling) = (current.Unavailability[customer], problem.MaxUnavailability![customer]);
            var size = ceiling > 0 ? ceiling : Math.Max(down, 1e-15);
            var slopes = evaluator.Slopes(current.Effects, customer);
            return new LinearConstraint(slopes, down - (ceiling * (1 - FloorMargin)), size, guess.Floors?[customer] ?? 0);
        });
        if (problem.Budget is { } budget)
        {
            limits.Add(LinearConstraint.OfBudget(budget, current.Effects, guess.Budget));
        }

        var (within, scale) = (box.Around(current.Policy, Math.Exp(stride)), current.Cost > 0 ? current.Cost : 1);
        var (policy, gradient) =
            new ColumnGeneration(evaluator, current.Gradient, within, current.Effects, limits, scale).Solve(Tolerance);
        double[]? floors = null;
        foreach (var (customer, price) in watched.Zip(gradient).Where(pair => pair.Second > 0))
        {
            (floors ??= new double[problem.Benefits.Length])[customer] = price;
        }

        return (policy, new Multipliers(problem.Budget is null ? 0 : gradient[^1], floors));
    }

    private static double LongestMove(double[] from, double[] to) =>
        from.Zip(to, (before, after) => before == after ? 0 : Math.Abs(Math.Log(after / before))).Max();

    /// <summary>Adds the worst few, since mending those mends their neighbours. False if there are too many.</summary>
    private bool WatchBrokenFloors(Trial current, Multipliers multipliers)
    {
        if (problem.MaxUnavailability is not { } ceilings)
        {
            return true;
        }

        var down = current.Unavailability;
        var broken = problem.BelowFloors(down).Except(watched).ToList();
        if (watched.Count + broken.Count > MostWatched)
        {
            watched.RemoveAll(customer => !(multipliers.Floors?[customer] > 0) && down[customer] <= ceilings[customer]);
        }

        var room = Math.Clamp(MostWatched - watched.Count, 0, MostWatched / 3);
        watched.AddRange(broken.Take(room));
        return watched.Count <= MostWatched && (broken.Count == 0 || room > 0) && broken.Count <= 20 * MostWatched;
    }

    /// <summary>
    /// Part of a step would leave a curved floor broken, so take it all and shorten the next if it overshot.
    /// </summary>
    private Trial Along(Trial current, double[] target, double[] floorMultipliers)
    {
        var next = evaluator.Try(target);
        var isBetter = !current.MeetsBudget || Penalised(next) < Penalised(current);
        stride = isBetter ? 1.2 * stride : LongestMove(current.Policy, target) / 3;
        return next;

        double Penalised(Trial trial) => trial.Cost
            + watched.Sum(q => 1.5 * floorMultipliers[q] * Math.Max(0, trial.Unavailability[q] - problem.MaxUnavailability![q]));
    }

    /// <summary>
    /// The trial at the target, or part of the way if that is better; the same trial if no step pays.
    /// </summary>
    private Trial Towards(Trial current, double[] target, double gain)
    {
        var next = evaluator.Try(target);
        if (!current.IsFeasible || next.Cost <= current.Cost)
        {
            return next;
        }

        // Where the slope along the way changes sign. Slopes keep the digits that the costs themselves lose.
        var loss = next.Effects.CostOver(current.Effects, next.Gradient);
        var share = loss > 0 ? gain / (gain + loss) : 0.5;
        for (var attempt = 0; attempt < (problem.IsSmall ? ShorterSteps : 1); attempt++, share /= 3)
        {
            next = evaluator.Try(box.Nearest(PolicyEffects.Shift([.. current.Policy], share, current.Policy, target)));
            if (next.Cost <= current.Cost * (1 + 1e-14))
            {
                return next;
            }
        }

        return current;
    }
}
