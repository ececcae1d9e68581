using LangPipe.Backend.Optimisation.Problem;

namespace LangPipe.Backend.Optimisation.Search;

/// <summary>A policy that no small change improves, unless it is not feasible, and its constraints' prices.</summary>
internal sealed record Solution(Trial Trial, Multipliers Multipliers);

/// <summary>
/// Improves a policy until no small change does. Each round takes the cost's derivatives as prices, finds the best
/// policy at those prices, and goes as far towards it as pays: all the way, unless the optimum lies between corners.
/// </summary>
internal sealed class Descent(Evaluator evaluator, Box box)
{
    /// <summary>Floors are aimed at from this much inside, so that rounding does not leave them just missed.</summary>
    private const double FloorMargin = 1e-10;

    private const int Halvings = 6;

    private readonly ReplacementProblem problem = evaluator.Problem;

    /// <summary>The floors that are kept as limits.</summary>
    private readonly List<int> watched = [];

    private double Tolerance => problem.IsSmall ? 1e-14 : 1e-8;

    private int MostWatched => problem.IsSmall ? 24 : 6;

    /// <summary>Needs no engine: the best policy within the budget at the first guess of the prices.</summary>
    public (double[] Policy, Multipliers Multipliers) Guess()
    {
        var prices = Response.FirstGuess(problem);
        var policy = Response.To(problem, prices, box);
        if (problem.Budget is not { } budget || problem.Spend(policy) <= budget)
        {
            return (policy, default);
        }

        var origin = problem.OutlayOf(policy);
        var (within, multipliers) = new ConstrainedResponse(
            evaluator, prices, box, origin, [Limit.OfBudget(budget, origin, 0)], origin.Spend).Solve(Tolerance);
        return (within, new Multipliers(multipliers[0], null));
    }

    public Solution From(Trial current, Multipliers multipliers)
    {
        Solution? best = null;
        watched.AddRange(Enumerable.Range(0, multipliers.Floors?.Length ?? 0).Where(q => multipliers.Floors![q] > 0));
        for (var (round, hopeless) = (0, 0); round < (problem.IsSmall ? 100 : 12) && hopeless < 2; round++)
        {
            if (!WatchBrokenFloors(current, multipliers))
            {
                return new ManyFloors(evaluator, box).From(current, multipliers);
            }

            (var target, multipliers) = Step(current, multipliers);
            var gain = current.Outlay.CostOver(problem.OutlayOf(target), current.Prices);
            if (current.IsFeasible)
            {
                best = current.Cost > best?.Trial.Cost * (1 + 1e-14) ? best : new Solution(current, multipliers);
                if (gain <= Tolerance * current.Cost)
                {
                    break;
                }
            }

            var next = Towards(current, target, gain);
            hopeless += !next.IsFeasible && next.Policy.AsSpan().SequenceEqual(current.Policy) ? 1 : 0;
            if (next == current)
            {
                break;
            }

            current = next;
        }

        return current.IsFeasible && !(current.Cost >= best?.Trial.Cost) || best is null
            ? new Solution(current, multipliers)
            : best;
    }

    /// <summary>The best policy at a trial's prices, within the budget and the watched floors.</summary>
    public (double[] Policy, Multipliers Multipliers) Step(Trial current, Multipliers guess)
    {
        var limits = watched.ConvertAll(customer =>
        {
            var (down, ceiling) = (current.Unavailability[customer], problem.Ceilings![customer]);
            var size = ceiling > 0 ? ceiling : Math.Max(down, 1e-15);
            var slopes = evaluator.Slopes(current.Outlay, customer);
            return new Limit(slopes, down - (ceiling * (1 - FloorMargin)), size, guess.Floors?[customer] ?? 0);
        });
        if (problem.Budget is { } budget)
        {
            limits.Add(Limit.OfBudget(budget, current.Outlay, guess.Budget));
        }

        var (policy, prices) = new ConstrainedResponse(
            evaluator, current.Prices, box, current.Outlay, limits, current.Cost > 0 ? current.Cost : 1).Solve(Tolerance);
        double[]? floors = null;
        foreach (var (customer, price) in watched.Zip(prices).Where(pair => pair.Second > 0))
        {
            (floors ??= new double[problem.Benefits.Length])[customer] = price;
        }

        return (policy, new Multipliers(problem.Budget is null ? 0 : prices[^1], floors));
    }

    /// <summary>False if there are too many to watch.</summary>
    private bool WatchBrokenFloors(Trial current, Multipliers multipliers)
    {
        if (problem.Ceilings is not { } ceilings)
        {
            return true;
        }

        var down = current.Unavailability;
        var broken = Enumerable.Range(0, down.Length).Where(customer => down[customer] > ceilings[customer])
            .Except(watched).OrderByDescending(customer => down[customer] / ceilings[customer]).ToList();
        if (watched.Count + broken.Count > MostWatched)
        {
            watched.RemoveAll(customer => !(multipliers.Floors?[customer] > 0) && down[customer] <= ceilings[customer]);
        }

        var room = Math.Clamp(MostWatched - watched.Count, 0, MostWatched / 3);
        watched.AddRange(broken.Take(room));
        return watched.Count <= MostWatched && (broken.Count == 0 || room > 0) && broken.Count <= 20 * MostWatched;
    }

    /// <summary>The trial at the target, or part of the way if that is better; the same trial if no step pays.</summary>
    private Trial Towards(Trial current, double[] target, double gain)
    {
        var next = evaluator.Try(target);
        if (!current.IsFeasible || next.Cost <= current.Cost)
        {
            return next;
        }

        // Where the slope along the way changes sign. Slopes keep the digits that the costs themselves lose.
        var loss = next.Outlay.CostOver(current.Outlay, next.Prices);
        var share = loss > 0 ? gain / (gain + loss) : 0.5;
        for (var attempt = 0; attempt < (problem.IsSmall ? Halvings : 1); attempt++, share /= 3)
        {
            next = evaluator.Try(box.Nearest(Outlay.Shift([.. current.Policy], share, current.Policy, target)));
            if (next.Cost <= current.Cost * (1 + 1e-14))
            {
                return next;
            }
        }

        return current;
    }
}
