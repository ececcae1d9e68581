using LangPipe.Backend.Optimisation.Problem;
using LangPipe.Backend.Optimisation.Search;

namespace LangPipe.Backend.Optimisation.Proof;

/// <summary>
/// What no policy in a box that keeps the constraints can cost less than. With the constraints priced into the cost,
/// every optimum is the response to its own derivatives, so it lies between the responses to the two ends of their
/// range. That narrows the box, which narrows the range, until the cost over what is left is all but linear.
/// </summary>
/// <param name="Value">The bound.</param>
/// <param name="Narrowed">Holds the solution, and an optimum of the cost with the constraints priced in.</param>
/// <param name="Range">The prices over it.</param>
internal sealed record BoxBound(double Value, Box Narrowed, PriceRange Range)
{
    /// <summary>A bound within this share of the cost is not worth another pass over a large network.</summary>
    private const double CloseEnough = 1e-6;

    public static BoxBound Of(Evaluator evaluator, Box box, Solution solution)
    {
        var (problem, (centre, multipliers)) = (evaluator.Problem, solution);
        if (problem.Coupling == Coupling.Mesh && multipliers.Floors is not null)
        {
            centre = evaluator.Try(centre.Policy, multipliers.Floors);
        }

        var priced = PricedCost(problem, centre, multipliers);
        var narrowed = StartingBox.Within(problem, box, multipliers).Including(centre.Policy);
        var (range, gap) = (PriceRange.Over(problem, narrowed, multipliers, centre), double.PositiveInfinity);
        for (var (round, doubt) = (0, double.PositiveInfinity); round < 30 && centre.IsExact; round++)
        {
            evaluator.CountPass();
            var low = Response.To(problem, range.Sparing, narrowed);
            narrowed = new Box(low, Response.To(problem, range.Lavish, narrowed)).Including(centre.Policy);
            range = PriceRange.Over(problem, narrowed, multipliers, centre);
            (var doubtBefore, doubt) = (doubt, range.Doubt);
            if (doubt >= 0.8 * doubtBefore || doubt <= (problem.IsSmall ? 1e-13 : CloseEnough) * centre.Cost)
            {
                break;
            }
        }

        if (centre.IsExact)
        {
            var (prices, allowance) = range.Chords(centre.Outlay);
            gap = allowance + centre.Outlay.CostOver(problem.OutlayOf(Response.To(problem, prices, narrowed)), prices);
        }

        var value = priced - Math.Max(0, gap);
        return gap <= CloseEnough * centre.Cost
            ? new BoxBound(value, narrowed, range)
            : new BoxBound(Math.Max(value, SeparableBound.Over(problem, narrowed, multipliers, centre)), narrowed, range);
    }

    private static double PricedCost(ReplacementProblem problem, Trial trial, Multipliers multipliers)
    {
        var cost = trial.Cost + (multipliers.Budget * (trial.Outlay.Spend - (problem.Budget ?? 0)));
        for (var customer = 0; customer < multipliers.Floors?.Length; customer++)
        {
            cost += multipliers.Floors[customer] * (trial.Unavailability[customer] - problem.Ceilings![customer]);
        }

        return cost;
    }
}
