using LangPipe.Backend.Planning.Stationary.Problem;
using LangPipe.Backend.Planning.Stationary.Search;

namespace LangPipe.Backend.Planning.Stationary.Proof;

/// <summary>
/// What no policy in a box that keeps the constraints can cost less than. With the constraints priced into the cost,
/// every optimum is the response to its own derivatives, so it lies between the responses to the two ends of their
/// range. That narrows the box, which narrows the range, until the cost over what is left is all but linear.
/// </summary>
/// <param name="Value">The bound.</param>
/// <param name="Narrowed">Holds the solution, and an optimum of the cost with the constraints priced in.</param>
/// <param name="Range">The prices over it.</param>
internal sealed record BoxBound(double Value, Box Narrowed, GradientBounds Range)
{
    /// <summary>A bound within this share of the cost is not worth another pass over a large network.</summary>
    private const double CloseEnough = 1e-6;

    private const int MostRounds = 30;

    public static BoxBound Of(Evaluator evaluator, Box box, Solution solution)
    {
        var (problem, (centre, multipliers)) = (evaluator.Problem, solution);
        if (problem.Coupling == Coupling.Mesh && multipliers.Floors is not null)
        {
            centre = evaluator.Try(centre.Policy, multipliers.Floors);
        }

        var priced = PricedCost(problem, centre, multipliers);
        var narrowed = StartingBox.Within(problem, box, multipliers).Including(centre.Policy);
        var range = GradientBounds.Over(problem, narrowed, multipliers, centre);
        var enough = (problem.IsSmall ? 1e-13 : CloseEnough) * centre.Cost;
        for (var (round, doubt) = (0, double.PositiveInfinity); round < MostRounds && centre.IsExact; round++)
        {
            evaluator.Count(4L * problem.Count);
            var low = Subproblem.Solve(problem, range.Lower, narrowed);
            narrowed = new Box(low, Subproblem.Solve(problem, range.Upper, narrowed)).Including(centre.Policy);
            range = GradientBounds.Over(problem, narrowed, multipliers, centre);
            (var doubtBefore, doubt) = (doubt, range.LinearisationError);
            if (doubt >= 0.8 * doubtBefore || doubt <= enough)
            {
                break;
            }
        }

        var gap = centre.IsExact ? MostSaved(problem, narrowed, range, centre.Effects) : double.PositiveInfinity;
        var value = gap <= CloseEnough * centre.Cost
            ? priced - gap
            : double.MaxNumber(priced - gap, SeparableBound.Over(problem, narrowed, multipliers, centre));
        return new BoxBound(value, narrowed, range);
    }

    private static double MostSaved(ReplacementProblem problem, Box box, GradientBounds range, PolicyEffects centre)
    {
        var (gradient, allowance) = range.Chords(centre);
        var saved = centre.CostOver(problem.EffectsOf(Subproblem.Solve(problem, gradient, box)), gradient);
        return Math.Max(0, saved + allowance) + SavedByLongerCycles(problem, box, gradient.PerSpend);
    }

    /// <summary>At most all that the longest cycles still spend and shut, where the box reaches them.</summary>
    private static double SavedByLongerCycles(ReplacementProblem problem, Box box, double perSpend)
    {
        var (saved, benefits) =
            (0.0, new Lazy<double[]>(() => problem.Tree.SumUp(problem.Tree.Collect(problem.Benefits))));
        for (var place = 1; place < problem.Count; place++)
        {
            if (problem.IsLongestCycle(place, box.Low[place]))
            {
                var (asset, metres) = (problem.Assets[place], box.Low[place]);
                saved += (perSpend * asset.ReplacementCost * metres)
                    + (benefits.Value[place] * asset.SeasonLost(metres));
            }
        }

        return saved;
    }

    private static double PricedCost(ReplacementProblem problem, Trial trial, Multipliers multipliers)
    {
        var cost = trial.Cost + (multipliers.Budget * (trial.Effects.Spend - (problem.Budget ?? 0)));
        for (var customer = 0; customer < multipliers.Floors?.Length; customer++)
        {
            cost += multipliers.Floors[customer] * (trial.Unavailability[customer] - problem.MaxUnavailability![customer]);
        }

        return cost;
    }
}
