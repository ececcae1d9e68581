using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>The chief reason that a replacement is in the plan.</summary>
internal enum Cause
{
    Forced,
    Pinned,

    /// <summary>Its own failures in the log set it apart.</summary>
    Record,

    /// <summary>Its failures cost more in lost supply than in repairs.</summary>
    Outages,
    Wear,

    /// <summary>It does not wear out, but the pipe that takes its place fails less or is cheaper to mend.</summary>
    BetterPipe,

    /// <summary>What the plan laid earlier has worn out in turn.</summary>
    Cycle,
}

/// <summary>One line of a plan. Years are counted from 0; failures and savings are those of that year.</summary>
internal sealed record Replacement(int Segment, int Year, double Length, double Cost, Cause Cause)
{
    /// <summary>A record or a size that raises a rate by less than this is not named as the cause.</summary>
    private const double TellingFactor = 1.5;

    public double? Age { get; init; }

    public double? FailuresAvoided { get; init; }

    /// <summary>In repairs and outages.</summary>
    public double? Saving { get; init; }

    /// <summary>The part of a failure's cost that is lost supply.</summary>
    public double OutageShare { get; init; }

    /// <summary>The best year if money were no object, for a first replacement that is free to move.</summary>
    public int? DueYear { get; init; }

    /// <summary>By year, and within a year those that repay their cost fastest come first.</summary>
    public static Replacement[] ListOf(ComposedModel model, PlanningProblem problem, int[][] plan, FailureCurves lives) =>
    [
        .. problem.Lots.SelectMany((lot, index) => AllOf(model, lot, plan[index], problem.Horizon, lives))
            .OrderBy(replacement => replacement.Year)
            .ThenByDescending(replacement => replacement.Saving / replacement.Cost),
    ];

    private static IEnumerable<Replacement> AllOf(ComposedModel model, Lot lot, int[] years, int horizon, FailureCurves lives)
    {
        var (segment, upkeep) = (lot.Asset.Segment, lot.Asset.Upkeep);
        return model.Segments[segment].Pinned is { } metres
            ? Enumerable.Range(0, horizon).Select(year => new Replacement(segment, year, metres, upkeep, Cause.Pinned))
            : years.Select((_, turn) => Of(model, lot, years, turn, lives));
    }

    private static Replacement Of(ComposedModel model, Lot lot, int[] years, int turn, FailureCurves lives)
    {
        var (asset, year) = (lot.Asset, years[turn]);
        var (before, served) = turn == 0 ? (asset.Old, year) : (asset.New, year - years[turn - 1]);
        var cause = turn > 0 ? Cause.Cycle
            : lot.Forced is not null ? Cause.Forced
            : lives.HasRecordOf(asset.Segment, TellingFactor) ? Cause.Record
            : before.OutageCost > before.RepairCost ? Cause.Outages
            : before.Life.WearsOut ? Cause.Wear
            : Cause.BetterPipe;
        return new Replacement(
            asset.Segment, year, lot.Share * model.Segments[asset.Segment].Length, lot.Share * before.Price, cause)
        {
            Age = turn == 0 ? lives.AgeOf(asset.Segment) + year : served,
            FailuresAvoided = lot.Share * (before.Life[served] - asset.New.Life[0]),
            Saving = lot.Share * (before.CostIn(served) - asset.New.CostIn(0)),
            OutageShare = before.OutageCost > 0 ? before.OutageCost / before.CostPerFailure : 0,
            DueYear = turn == 0 && lot.Forced is null ? Math.Max(lot.Earliest, asset.DueYear) : null,
        };
    }
}
