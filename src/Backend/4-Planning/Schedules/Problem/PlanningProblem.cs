using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// The lots to choose among and the money to do it with. A plan is an <c>int[][]</c>: by lot, the years in which it is
/// replaced, ascending and counted from 0.
/// </summary>
/// <param name="Lots">In the order of their segments.</param>
/// <param name="Free">
/// By year, the budget less what pinned and forced segments take; infinite where there is none.
/// </param>
/// <param name="Renewal">How the future is valued.</param>
internal sealed record PlanningProblem(Lot[] Lots, double[] Free, Renewal Renewal)
{
    /// <summary>A sum of prices may pass a budget by this part of it, which is rounding.</summary>
    public const double Rounding = 1e-12;

    /// <summary>As a share of its segment. Less money than pays for this counts as none.</summary>
    private const double SmallestLot = 1e-9;

    /// <summary>What valves cost a year in repairs and outages, whatever the plan.</summary>
    public double ValveCosts { get; init; }

    public int Horizon => Free.Length;

    public double[] Discount => Renewal.Discount;

    public static Outcome<PlanningProblem> Of(
        ComposedModel model, ScheduleStrategy strategy, Asset[] assets, Renewal renewal)
    {
        var committed = new double[strategy.Horizon];
        Array.Fill(committed, assets.Sum(asset => asset.Upkeep));
        foreach (var asset in assets)
        {
            if (model.Segments[asset.Segment].ReplaceIn - strategy.Start is { } year && year < strategy.Horizon)
            {
                committed[year] += asset.Old.Price;
            }
        }

        var free = committed.Select((spent, year) => Left(strategy.Budgets?[year], spent)).ToArray();
        if (Array.FindIndex(free, money => money < 0) is >= 0 and var over)
        {
            return ScheduleRefusals.OverCommitted(
                model, strategy.Start + over, committed[over], strategy.Budgets![over]);
        }

        var lots = new List<Lot>(assets.Length);
        var mostFrom = MostFromEachYear(free);
        foreach (var asset in assets)
        {
            AddLots(lots, asset, model, strategy, mostFrom);
        }

        return new PlanningProblem([.. lots], free, renewal);
    }

    /// <summary>A lot that is not due within the horizon when money is free cannot be when money is short.</summary>
    public bool IsWorthWeighing(int lot) =>
        Lots[lot].Forced is not null || Math.Max(Lots[lot].Earliest, Lots[lot].Asset.DueYear) < Horizon;

    /// <summary>Replaces only what the model forces.</summary>
    public int[][] Idle() => Array.ConvertAll(Lots, lot => lot.Forced is { } year ? [year] : Array.Empty<int>());

    private static double Left(double? budget, double spent) => budget switch
    {
        null => double.PositiveInfinity,
        { } money when Math.Abs(money - spent) <= Rounding * money => 0,
        { } money => (money * (1 + Rounding)) - spent,
    };

    private static double[] MostFromEachYear(double[] free)
    {
        var most = new double[free.Length + 1];
        for (var year = free.Length - 1; year >= 0; year--)
        {
            most[year] = Math.Max(most[year + 1], free[year]);
        }

        return most;
    }

    /// <summary>Counted from 0, and the horizon at most. No segment is replaced by choice before it is laid.</summary>
    private static int EarliestYear(ComposedModel model, in Segment segment, ScheduleStrategy strategy)
    {
        var untilLaid = Math.Ceiling(-Ages.In(strategy.Start, model, segment) ?? 0);
        var untilFree = (segment.KeepUntil - strategy.Start) ?? 0;
        var year = (segment.ReplaceIn - strategy.Start) ?? Math.Max(untilLaid, untilFree);
        return (int)Math.Clamp(year, 0, strategy.Horizon);
    }

    private static void AddLots(
        List<Lot> lots, Asset asset, ComposedModel model, ScheduleStrategy strategy, double[] mostFrom)
    {
        ref readonly var segment = ref model.Segments[asset.Segment];
        var (horizon, earliest) = (strategy.Horizon, EarliestYear(model, segment, strategy));
        var most = mostFrom[earliest];
        if (segment.ReplaceIn is not null && earliest < horizon)
        {
            lots.Add(new Lot(asset, 1, earliest, Forced: earliest));
        }
        else if (!asset.IsReplaceable || most <= asset.Old.Price * SmallestLot)
        {
            lots.Add(new Lot(asset, 1, horizon) { IsKept = earliest == horizon });
        }
        else
        {
            // Each lot takes over half of the best year's money, so no more than one a year can be replaced.
            var count = Math.Max(1, Math.Ceiling(asset.Old.Price / most));
            var inReach = (int)Math.Min(count, horizon - earliest);
            lots.AddRange(Enumerable.Repeat(new Lot(asset, 1 / count, earliest), inReach));
            if (inReach < count)
            {
                lots.Add(new Lot(asset, (count - inReach) / count, horizon));
            }
        }
    }
}
