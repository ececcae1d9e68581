using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Backend.Planning.Stationary.Problem;
using LangPipe.Backend.Planning.Stationary.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary;

/// <summary>Says why no policy keeps the constraints, and what would.</summary>
internal sealed class Infeasibility(ComposedModel model, Evaluator evaluator)
{
    private const int MostNamed = 5;

    private readonly ReplacementProblem problem = evaluator.Problem;

    /// <summary>What rules out every policy, even without the floors.</summary>
    public Refusal? OfLimits()
    {
        var (low, high) = problem.Limits;
        for (var place = 1; place < problem.Count; place++)
        {
            if (high[place] < low[place])
            {
                return NoCapacity(problem.Tree.Component[place]);
            }

            if (!(problem.Assets[place].Curve.Rate(high[place]) <= RateRefusals.HighestRate))
            {
                return RateRefusals.EndlessRate(model, problem.Tree.Component[place]);
            }
        }

        var least = problem.Spend(low);
        return evaluator.IsWithinBudget(least) ? null : BudgetTooSmall(least);
    }

    /// <summary>The floors that no spending can meet.</summary>
    public Refusal? OfFloors()
    {
        var down = evaluator.Try(problem.Limits.High).Unavailability;
        int[] broken = [.. problem.BelowFloors(down)];
        return broken is [] ? null : FloorsOutOfReach(broken, customer => down[customer]);
    }

    /// <summary>The least spending found that meets floors which some spending can, whatever the budget.</summary>
    public Trial CheapestThatMeetsFloors(Trial start)
    {
        var judge = evaluator.For(
            Bare(new double[problem.Benefits.Length]) with { Budget = null, Ceilings = problem.Ceilings });
        var near = Descend(judge, start);

        // Should the search fall short, go towards replacing all that can be, which is known to be enough.
        var found = near;
        for (var share = 1.0 / 4096; share < 1 && !found.IsFeasible; share *= 2)
        {
            found = judge.Try(Outlay.Shift([.. near.Policy], share, near.Policy, problem.Limits.High));
        }

        return found.IsFeasible ? found : judge.Try(problem.Limits.High);
    }

    public Refusal OfFloorsWithinBudget(Trial withoutFloors, double needed) =>
        FloorsOverBudget([.. problem.BelowFloors(withoutFloors.Unavailability)], needed, customer =>
        {
            // So high a benefit that the whole budget goes to this customer.
            var benefits = new double[problem.Benefits.Length];
            benefits[customer] = 1e9 * withoutFloors.Cost / withoutFloors.Unavailability[customer];
            return Descend(evaluator.For(Bare(benefits)), withoutFloors).Unavailability[customer];
        });

    private static Trial Descend(Evaluator judge, Trial start) =>
        new Descent(judge, judge.Problem.Limits).From(judge.Try(start.Policy), default).Trial;

    /// <summary>The problem with free repairs and works, and no floors.</summary>
    private ReplacementProblem Bare(double[] benefits) => problem with
    {
        Assets = Array.ConvertAll(problem.Assets, asset => asset with { RepairCost = 0, SeasonPerMetre = 0 }),
        Works = Works.Summer,
        Benefits = benefits,
        Ceilings = null,
    };

    private Refusal NoCapacity(int segment) => new(
        "PN0601",
        $"`{model.Network.Names[segment]}` wears out, but its `summer_capacity` lets next to none of it be replaced, "
            + "so it has no steady failure rate",
        "raise its `summer_capacity`, or allow works in season with `works = parallel` or `sequential`")
    {
        Element = segment,
    };

    private Refusal BudgetTooSmall(double least) => new(
        "PN0602",
        $"no steady policy fits a budget of {Money(problem.Budget!.Value)}: " + (model.Segments.Any(s => s.Pinned > 0)
            ? $"the segments with a fixed `replace` or `cycle`, and the longest cycle for the rest, take {Money(least)}"
            : $"even the longest cycles take {Money(least)}"),
        "raise `budget`; to see what happens if nothing is replaced, use `strategy schedule`")
    {
        Declaration = "strategy",
    };

    private Refusal FloorsOutOfReach(int[] broken, Func<int, double> leastDown) => new(
        "PN0603",
        $"no replacement policy meets `min_availability`: {Reach(broken, leastDown)}",
        "lower the floor, or shorten repairs, add a second way of supply, or free segments that are pinned or capped")
    {
        Element = model.Customers[broken[0]].Element,
    };

    private Refusal FloorsOverBudget(int[] broken, double needed, Func<int, double> leastDown) => new(
        "PN0604",
        "no policy was found that meets every `min_availability` within the budget: with all of it to itself, "
            + Reach(broken, leastDown),
        $"a `budget` of {Money(needed)} meets them all")
    {
        Declaration = "strategy",
    };

    private string Reach(int[] broken, Func<int, double> leastDown)
    {
        var named = broken.Take(MostNamed).Select(customer =>
        {
            var (who, down) = (model.Customers[customer], leastDown(customer));
            var shortfall = Math.Min(down, Math.Abs(down - problem.Ceilings![customer]));
            var digits = (int)Math.Clamp(2 - Math.Floor(Math.Log10(shortfall)), 4, 15);
            var best = Math.Round(1 - down, digits);
            return $"`{model.Network.Names[who.Element]}` reaches at best {best:0.###############} "
                + $"and asks for {who.MinAvailability:0.###############}";
        });
        return string.Join("; ", named)
            + (broken.Length > MostNamed ? $"; {broken.Length - MostNamed:N0} more fall short" : "");
    }

    /// <summary>Rounded up, so that the amount is enough when typed in as a budget.</summary>
    private string Money(double perYear) =>
        $"{Math.Ceiling((perYear * 100) - 1e-9) / 100:#,0.##} {model.Currency} a year";
}
