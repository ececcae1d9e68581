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

    /// <summary>Its failures cost more in damage than in repairs and lost supply.</summary>
    Damage,

    /// <summary>Renewing it saves more in heat or water than in failures.</summary>
    Loss,
    Wear,

    /// <summary>It is in a bad grade, or likely to be.</summary>
    Condition,

    /// <summary>It does not wear out, but the pipe that takes its place fails less or is cheaper to mend.</summary>
    BetterPipe,

    /// <summary>What the plan laid earlier has worn out in turn.</summary>
    Cycle,

    /// <summary>It gains little itself, and goes with the rest of its project.</summary>
    Project,
}

/// <summary>
/// One job of a plan. Years are counted from 0; failures and savings are those of that year. Its cost is in that year's
/// own money, and its saving in prices of the start.
/// </summary>
internal sealed record Replacement(int Segment, int Year, double Length, double Cost, Cause Cause)
{
    /// <summary>The lot that it renews, or renews a piece of; −1 for steady renewal.</summary>
    public int Lot { get; init; } = -1;

    public Cure Kind { get; init; }

    public bool Relines => Kind == Cure.Relining;

    public double? Age { get; init; }

    public double? FailuresAvoided { get; init; }

    /// <summary>That the pipe which goes is in a bad grade; null for one without grades.</summary>
    public double? ChanceBad { get; init; }

    /// <summary>In repairs, damage, outages and losses.</summary>
    public double? Saving { get; init; }

    /// <summary>The part of a failure's cost that is lost supply.</summary>
    public double OutageShare { get; init; }

    /// <summary>The best year if money were no object, where only the budget can have moved it.</summary>
    public int? DueYear { get; init; }
}

/// <summary>What goes out to tender as one: the jobs of one year at one site, or that touch.</summary>
/// <param name="Year">Counted from 0.</param>
/// <param name="Jobs">Those that gain most come first.</param>
/// <param name="Overhead">The strategy's <c>project_cost</c>, unless that is spared.</param>
/// <param name="HasRoadworks">Others dig there in that year.</param>
internal sealed record PlannedProject(int Year, Replacement[] Jobs, double Overhead, bool HasRoadworks)
{
    public string? Id { get; init; }

    /// <summary>The row of the utility's programme that it carries out, if any.</summary>
    public ListedProject? Listed { get; init; }

    public double Length => Jobs.Sum(job => job.Length);

    public double Cost => Overhead + Jobs.Sum(job => job.Cost);

    /// <summary>Its cost, where that is the utility's own. To the cent, so that it reads back unchanged.</summary>
    public double? OwnCost => Listed?.Cost is null ? null : Math.Round(Cost, 2);

    public double? FailuresAvoided => Jobs[0].FailuresAvoided is null ? null : Jobs.Sum(job => job.FailuresAvoided);

    public double? Saving => Jobs[0].Saving is null ? null : Jobs.Sum(job => job.Saving);
}
