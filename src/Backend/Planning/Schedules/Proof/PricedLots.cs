using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// The lots with every limit replaced by its multiplier, so that only projects still tie them together.
/// </summary>
internal sealed class PricedLots
{
    private readonly LotCosts costs;
    private readonly ShortestPath path;
    private readonly WorkCost ofWork;
    private double[] charges = [];

    public PricedLots(LinearProblem linear, double[] multipliers)
    {
        Linear = linear;
        costs = linear.CostsUnder(multipliers);
        path = new ShortestPath(linear);
        OfMoney = [.. linear.Weights.OfMoney.Zip(multipliers, (weight, multiplier) => weight + multiplier)];
        ofWork = (year, price) => (OfMoney[year] * price) + charges[year];
    }

    public LinearProblem Linear { get; }

    /// <summary>By year, what one unit of spending counts for.</summary>
    public double[] OfMoney { get; }

    /// <summary>A lot's best timeline when work in each year bears a further charge.</summary>
    public (Timeline Timeline, double Cost) Best(int lot, double[] chargeByYear)
    {
        charges = chargeByYear;
        return path.Best(lot, costs, ofWork);
    }

    public double CostOf(int lot, in Timeline timeline)
    {
        var cost = costs.Of(lot, timeline);
        for (var turn = Linear.Fixed[lot].Count; turn < timeline.Count; turn++)
        {
            cost += OfMoney[timeline[turn].Year] * Linear.Lots[lot].PriceOf(timeline, turn);
        }

        return cost;
    }

    /// <summary>Of the cheaper cure in that year and no other work.</summary>
    public double CostOfOneWork(int lot, int year) => Math.Min(
        CostOf(lot, Linear.Fixed[lot].Then(year)),
        costs.CanReline(lot) ? CostOf(lot, Timeline.None.Then(year, Cure.Relining)) : double.PositiveInfinity);

    /// <summary>
    /// Each cure as the lot's first work in that year, and a replacement that follows an earlier work. No timeline
    /// gains more than the sum of its works.
    /// </summary>
    public IEnumerable<PossibleWork> WorksIn(int index, int year)
    {
        if (year < Linear.OpenFrom(index))
        {
            yield break;
        }

        var (lot, canBeLined) = (Linear.Lots[index], costs.CanReline(index));
        foreach (var cure in canBeLined ? Enum.GetValues<Cure>() : [Cure.Replacement])
        {
            var timeline = Linear.Fixed[index].Then(year, cure);
            var price = lot.PriceOf(timeline, timeline.Count - 1);
            yield return new(index, -CostOf(index, timeline), price, lot.Length, cure);
        }

        if (year > Linear.OpenFrom(index) && !costs.GainOfRepeat(index).IsEmpty)
        {
            var price = lot.InYear(year, canBeLined ? Math.Min(lot.FirstPrice, lot.LaterPrice) : lot.LaterPrice);
            yield return new(-1, costs.GainOfRepeat(index)[year] - (OfMoney[year] * price), price, lot.Length);
        }
    }

    /// <summary>
    /// What a project that reaches a place must add there: nothing where it may have roadworks or be forced.
    /// </summary>
    public double OverheadAt(int place, int year)
    {
        foreach (var lot in Linear.Problem.LotsAt[place])
        {
            if (Linear.Lots[lot].IsSparedIn(year) || Linear.Lots[lot].Forced == year)
            {
                return 0;
            }
        }

        return OfMoney[year] * Linear.Problem.Strategy.ProjectCost;
    }
}
