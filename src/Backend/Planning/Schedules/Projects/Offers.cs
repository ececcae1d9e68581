using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>A lot's best timeline with work in some year.</summary>
/// <param name="Change">The lot and that timeline.</param>
/// <param name="Gain">Over its present one, with every limit at its marginal worth and no project's cost.</param>
/// <param name="Price">Of the work in that year.</param>
internal readonly record struct Offer(Change Change, double Gain, double Price);

/// <summary>Says what a lot would gain by work in a year. It only guides: a move is judged by its true merit.</summary>
internal sealed class Offers(LinearProblem linear, PlanState state)
{
    /// <summary>
    /// A second work is tried where it could earn this share of its price, since moving the first may add more.
    /// </summary>
    private const double Hopeful = 0.5;

    public LotCosts Costs { get; private set; } = linear.Costs;

    /// <summary>By year, what spending one more unit counts for.</summary>
    public double[] OfMoney { get; } = new double[linear.Horizon];

    /// <summary>A lot that must stay as it is; −1 for none.</summary>
    public int Locked { get; set; } = -1;

    private double[] WorthsOfCosts { get; set; } = [];

    /// <summary>Tabling every lot's costs is dear, and most sweeps leave the levels' worths as they were.</summary>
    public void PriceLevels(Penalty penalty)
    {
        double[] worths =
            [.. state.Usage.Select((used, limit) => limit < linear.Horizon ? 0 : penalty.Slope(limit, used))];
        if (!worths.AsSpan().SequenceEqual(WorthsOfCosts))
        {
            (Costs, WorthsOfCosts) = (linear.CostsUnder(worths), worths);
        }
    }

    public void PriceMoney(Penalty penalty)
    {
        for (var year = 0; year < OfMoney.Length; year++)
        {
            OfMoney[year] = linear.Weights.OfMoney[year] + penalty.Slope(year, state.Usage[year]);
        }
    }

    /// <summary>False for a lot without work that no work would repay.</summary>
    public bool MayGain(int lot) => state.Plan[lot].Count > 0 || Costs.MayGain(lot, OfMoney);

    public double PresentCost(int lot) => CostOf(lot, state.Plan[lot]);

    /// <summary>Null where the lot has work in that year already, or may have none.</summary>
    public Offer? For(int lot, int year, double presentCost)
    {
        var present = state.Plan[lot];
        if (year < linear.OpenFrom(lot) || lot == Locked || present.Has(year) || state.BarsDigging(lot, year))
        {
            return null;
        }

        if (present.Count == 0 && !Costs.CanReline(lot))
        {
            var first = linear.Lots[lot].PriceIn(year, PipeState.Old, PipeState.New);
            var gain = -Costs.IfReplaced(lot)[year] - (OfMoney[year] * first);
            return first <= linear.Rooms[year] ? new Offer(new(lot, present.Then(year)), gain, first) : null;
        }

        return BestOfSeveral(lot, year, presentCost);
    }

    /// <summary>A lining before the lot's later works, whatever else is better; null where it can have none.</summary>
    public Offer? Relining(int lot, int year)
    {
        if (year < linear.OpenFrom(lot) || linear.Fixed[lot].Count > 0 || !Costs.CanReline(lot))
        {
            return null;
        }

        var lined = Timeline.None.Then(year, Cure.Relining);
        foreach (var work in state.Plan[lot].Works)
        {
            lined = work.Year > year ? lined.Then(work.Year) : lined;
        }

        return linear.Allows(lot, lined)
            ? new Offer(new(lot, lined), PresentCost(lot) - CostOf(lot, lined), linear.Lots[lot].PriceOf(lined, 0))
            : null;
    }

    private Offer? BestOfSeveral(int lot, int year, double presentCost)
    {
        var present = state.Plan[lot];
        var fixedWorks = linear.Fixed[lot];
        var best = (Timeline: default(Timeline), Cost: double.PositiveInfinity, Price: 0.0);
        Weigh(fixedWorks.Then(year));
        if (Costs.CanReline(lot))
        {
            Weigh(fixedWorks.Then(year, Cure.Relining));

            // A lining can be replaced later, which lets one lot make up the length of two projects.
            if (present is [var (other, _)] && linear.Problem.LeastLength > 0)
            {
                Weigh(fixedWorks.Then(Math.Min(year, other), Cure.Relining).Then(Math.Max(year, other)));
            }
        }

        if (present.Count > fixedWorks.Count && MayRepeat(lot, present, year))
        {
            Weigh(present.With(year));
            var later = present.CountBefore(year);
            for (var turn = Math.Max(fixedWorks.Count, later - 1); turn <= later && turn < present.Count; turn++)
            {
                Weigh(present.Moved(present[turn].Year, year));
            }
        }

        return double.IsFinite(best.Cost)
            ? new Offer(new(lot, best.Timeline), presentCost - best.Cost, best.Price) : null;

        void Weigh(Timeline timeline)
        {
            var price = linear.Lots[lot].PriceOf(timeline, timeline.CountBefore(year));
            if (price <= linear.Rooms[year] && linear.Allows(lot, timeline) && CostOf(lot, timeline) is var cost
                && cost < best.Cost)
            {
                best = (timeline, cost, price);
            }
        }
    }

    private bool MayRepeat(int index, in Timeline present, int year)
    {
        // What a repeat gains is worked out for new pipe, and a lining may wear out much sooner.
        if (present[0].Kind == Cure.Relining && year > present[0].Year)
        {
            return true;
        }

        var lot = linear.Lots[index];
        var last = Math.Max(year, present[^1].Year);
        return Costs.GainOfRepeat(index) is { IsEmpty: false } gains
            && (present.Count > 1 || gains[last] > Hopeful * OfMoney[last] * Math.Min(lot.FirstPrice, lot.LaterPrice));
    }

    private double CostOf(int lot, in Timeline timeline)
    {
        var cost = Costs.Of(lot, timeline);
        for (var turn = linear.Fixed[lot].Count; turn < timeline.Count; turn++)
        {
            cost += OfMoney[timeline[turn].Year] * linear.Lots[lot].PriceOf(timeline, turn);
        }

        return cost;
    }
}
