using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>
/// What a work of that price counts for in a year, rising with the price; infinite where it is barred.
/// </summary>
internal delegate double WorkCost(int year, double price);

/// <summary>What a lot's pipe of some age counts for in a year, beyond its linear weights.</summary>
internal delegate double FailureCost(int year, in Condition condition, int age);

/// <summary>
/// The best timeline of one lot, by Bellman's recursion over the years of its works: the least from a work in year s on
/// is the least, over the next work's year t, of the failures from s to t, that work, and the least from t on.
/// </summary>
internal sealed class ShortestPath(LinearProblem linear)
{
    private readonly int horizon = linear.Horizon;
    private readonly double[] rooms = linear.Rooms;

    // By year: the least from a replacement then on, and the year of the next, which is the horizon for none.
    private readonly double[] ahead = new double[linear.Horizon];
    private readonly int[] next = new int[linear.Horizon];

    // By year: what replacing costs, and what one failure, the loss and a bad grade do,
    // for the pipe that is being followed.
    private readonly double[] replacing = new double[linear.Horizon];
    private readonly double[] perFailure = new double[linear.Horizon];
    private readonly double[] ofLoss = new double[linear.Horizon];
    private readonly double[] ifBad = new double[linear.Horizon];

    /// <summary>The cost is counted from the lot's fixed works.</summary>
    public (Timeline Timeline, double Cost) Best(int index, LotCosts costs, WorkCost ofWork)
    {
        var lot = linear.Lots[index];
        var fixedWorks = linear.Fixed[index];
        var from = fixedWorks.StateAfter(fixedWorks.Count - 1);
        var replaced = costs.IfReplaced(index);
        var relined = costs.IfRelined(index);
        var gainOfRepeat = costs.GainOfRepeat(index);
        (int Year, Cure Kind, double Cost) best = (horizon, Cure.Replacement, 0);
        var (usual, later) = (lot.PriceOf(from, PipeState.New), lot.LaterPrice);
        for (int first = linear.OpenFrom(index), year = horizon - 1; year >= first; year--)
        {
            var price = lot.InYear(year, usual);
            var work = CostOf(ofWork, year, price);
            if (!gainOfRepeat.IsEmpty && year > first)
            {
                if (gainOfRepeat[year] > (later < usual ? CostOf(ofWork, year, lot.InYear(year, later)) : work))
                {
                    return Best(index, costs.Weights, ofWork, null);
                }
            }

            best = replaced[year] + work < best.Cost ? (year, Cure.Replacement, replaced[year] + work) : best;
            if (!relined.IsEmpty)
            {
                var cost = relined[year] + CostOf(ofWork, year, lot.PriceIn(year, from, PipeState.Lined));
                best = cost < best.Cost ? (year, Cure.Relining, cost) : best;
            }
        }

        return (best.Year < horizon ? fixedWorks.Then(best.Year, best.Kind) : fixedWorks, best.Cost);
    }

    /// <summary>The same by the whole recursion, which lets failures count for more than their weights.</summary>
    public (Timeline Timeline, double Cost) Best(int index, Weights weights, WorkCost ofWork, FailureCost? ofFailures)
    {
        var lot = linear.Lots[index];
        var timeline = linear.Fixed[index];
        var first = linear.OpenFrom(index);
        ofWork = weights.OfProposals is { } premiums && lot.Proposed is { Work.Year: var proposed }
            ? Less(ofWork, proposed, premiums[index])
            : ofWork;
        FillAhead(index, first, weights, ofWork, ofFailures);
        var (state, age) = timeline.In(first);
        Prepare(index, state, first, weights, ofWork);
        var (replaceIn, least, ifKept) =
            Onwards(lot, state, first - age, first, weights, ofFailures, canStartNow: true);
        if (state == PipeState.Old && lot.LifeCycle.Lining is not null)
        {
            var kept = KeptUntilEachYear(lot, first, ofFailures);
            Prepare(index, PipeState.Lined, first, weights, ofWork);
            for (var year = first; year < horizon; year++)
            {
                var (then, onwards, _) = Onwards(lot, PipeState.Lined, year, year, weights, ofFailures);
                var cost = kept[year] + CostOf(ofWork, year, lot.PriceIn(year, state, PipeState.Lined)) + onwards;
                if (cost < least)
                {
                    (replaceIn, least) = (then, cost);
                    timeline = Timeline.None.Then(year, Cure.Relining);
                }
            }
        }

        for (var year = replaceIn; year < horizon; year = next[year])
        {
            timeline = timeline.Then(year);
        }

        return (timeline, least - ifKept);
    }

    /// <summary>
    /// By year, what replacing a lot then gains over its best later choice; minus infinity where that is barred. The
    /// pipe in the ground is the old one, or a new one that was <paramref name="laid"/> in some year.
    /// </summary>
    public double[] GainsOverWaiting(int index, int? laid, WorkCost ofWork)
    {
        var (lot, weights) = (linear.Lots[index], linear.Weights);
        var (state, first) = laid is { } last ? (PipeState.New, last + 1) : (PipeState.Old, linear.OpenFrom(index));
        FillAhead(index, first, weights, ofWork, null);
        Prepare(index, state, first, weights, ofWork);
        ref readonly var condition = ref lot.LifeCycle.At(state);
        var least = weights.Afterwards(lot, state, horizon - (laid ?? 0));
        var gains = new double[horizon];
        Array.Fill(gains, double.NegativeInfinity);
        for (var year = horizon - 1; year >= first; year--)
        {
            var age = year - (laid ?? 0);
            var waiting = least + (lot.Share * condition.Life[age] * perFailure[year]) + ofLoss[year]
                + (condition.ChanceBadIn(age) * ifBad[year]);
            gains[year] = waiting - (replacing[year] + ahead[year]);
            least = Math.Min(waiting, replacing[year] + ahead[year]);
        }

        return gains;
    }

    private static WorkCost Less(WorkCost ofWork, int inYear, double premium) =>
        (year, price) => ofWork(year, price) - (year == inYear ? premium : 0);

    private void FillAhead(int index, int first, Weights weights, WorkCost ofWork, FailureCost? ofFailures)
    {
        var lot = linear.Lots[index];
        Prepare(index, PipeState.New, first, weights, lot.LifeCycle.New.Deteriorates ? ofWork : null);
        for (var year = horizon - 1; year >= first; year--)
        {
            (next[year], ahead[year], _) = Onwards(lot, PipeState.New, year, year, weights, ofFailures);
        }
    }

    private double CostOf(WorkCost ofWork, int year, double price) =>
        price <= rooms[year] ? ofWork(year, price) : double.PositiveInfinity;

    /// <summary>Without <paramref name="ofWork"/>, the pipe is not replaced.</summary>
    private void Prepare(int index, PipeState state, int first, Weights weights, WorkCost? ofWork)
    {
        var lot = linear.Lots[index];
        ref readonly var condition = ref lot.LifeCycle.At(state);
        for (var year = first; year < horizon; year++)
        {
            perFailure[year] = weights.OfFailure(index, condition, year);
            ofLoss[year] = weights.OfLoss(lot, condition, year);
            ifBad[year] = weights.OfBeingBad(lot, condition, year);
            replacing[year] = ofWork is null
                ? double.PositiveInfinity
                : CostOf(ofWork, year, lot.PriceIn(year, state, PipeState.New));
        }
    }

    private double[] KeptUntilEachYear(Lot lot, int first, FailureCost? ofFailures)
    {
        var kept = new double[horizon + 1];
        for (var year = first; year < horizon; year++)
        {
            var failures = lot.Share * lot.LifeCycle.Old.Life[year];
            kept[year + 1] = kept[year] + (failures * perFailure[year]) + ofLoss[year]
                + (lot.LifeCycle.Old.ChanceBadIn(year) * ifBad[year])
                + (ofFailures?.Invoke(year, lot.LifeCycle.Old, year) ?? 0);
        }

        return kept;
    }

    /// <summary>
    /// From a year on, for the prepared pipe: when to replace it, the cost so, and the cost if it stays.
    /// </summary>
    private (int Year, double Cost, double IfKept) Onwards(
        Lot lot, PipeState state, int laid, int from, Weights weights, FailureCost? ofFailures,
        bool canStartNow = false)
    {
        ref readonly var condition = ref lot.LifeCycle.At(state);
        var size = lot.Share * condition.Life.Weight;
        var curve = condition.Life.Curve;
        (int Year, double Cost) best = (horizon, double.PositiveInfinity);
        var served = 0.0;
        for (var year = from; year < horizon; year++)
        {
            if ((year > from || canStartNow) && served + replacing[year] + ahead[year] <= best.Cost)
            {
                best = (year, served + replacing[year] + ahead[year]);
            }

            served += (size * curve[year - laid] * perFailure[year]) + ofLoss[year]
                + (condition.ChanceBadIn(year - laid) * ifBad[year])
                + (ofFailures?.Invoke(year, condition, year - laid) ?? 0);
        }

        served += weights.Afterwards(lot, state, horizon - laid);
        return served <= best.Cost ? (horizon, served, served) : (best.Year, best.Cost, served);
    }
}
