using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>The lots to choose among, the money to do it with, and the rules that projects keep.</summary>
/// <param name="Strategy">What was asked.</param>
/// <param name="Lots">In the order of their segments.</param>
/// <param name="Free">
/// By year, the budget less the prices of pinned and forced segments; infinite where there is none. Like all money in
/// the search it is in prices of the start.
/// </param>
/// <param name="Sites">What makes lots one project.</param>
/// <param name="Renewal">How the future is valued.</param>
/// <param name="Standing">The valves' rates and today's repairs, with no segment failing.</param>
internal sealed record PlanningProblem(
    ScheduleStrategy Strategy, Lot[] Lots, double[] Free, Sites Sites, Renewal Renewal, Rates Standing)
{
    /// <summary>A sum of prices or lengths may miss a limit by this part of it, which is rounding.</summary>
    public const double Rounding = 1e-12;

    /// <summary>What valves cost a year in outages at first, which values them after the horizon.</summary>
    public double ValveOutageCosts { get; init; }

    /// <summary>
    /// The years that are planned. They pass the strategy's own, with no budget, where what follows those cannot be
    /// valued segment by segment.
    /// </summary>
    public int Horizon => Free.Length;

    public double[] Discount => Renewal.Discount;

    /// <summary>By place of <see cref="Sites"/>.</summary>
    public Adjacency LotsAt { get; } = Adjacency.Of(Sites.Count, add =>
    {
        for (var lot = 0; lot < Lots.Length; lot++)
        {
            var (first, second) = Sites.PlacesOf(Lots[lot].Segment);
            add(first, lot);
            if (second != first)
            {
                add(second, lot);
            }
        }
    });

    /// <summary>Lots share nothing but the budget, and each is simply replaced at its one price.</summary>
    public bool IsSeparable =>
        Strategy is { Goal: PlanGoal.Cost, HasProjectRules: false, MaxFailures: null, MaxBadShare: null }
        && Horizon == Strategy.Horizon
        && !Lots.Any(lot => lot.LifeCycle.Lining is not null || lot is { Roadworks: >= 0, RoadworksSaving: > 0 }
            || lot.Proposed is not null || lot.PriceFactor != 1);

    /// <summary>The lots of each proposal that a plan may keep.</summary>
    public int[][] ProposedLots { get; } =
    [
        .. Enumerable.Range(0, Lots.Length).Where(lot => Lots[lot].Proposed is not null)
            .GroupBy(lot => Lots[lot].Proposed!.Value.Row).Select(row => row.ToArray()),
    ];

    /// <summary>A project is long enough from this length on.</summary>
    public double LeastLength { get; } = Strategy.MinProjectLength * (1 - Rounding);

    public (int First, int Second) PlacesOf(int lot) => Sites.PlacesOf(Lots[lot].Segment);

    public (int First, int Second) StreetsOf(int lot) => Sites.StreetsOf(Lots[lot].Segment);

    /// <summary>Of a lot's whole site, or of it and all that it touches.</summary>
    public double LengthAround(int lot) => Sites.LengthAround(Lots[lot].Segment, Lots[lot].Length);

    /// <summary>
    /// Of one project. Roadworks at any lot spare its cost, and one that is fixed or proposed may be short.
    /// </summary>
    public ProjectCharges ChargesOf(ReadOnlySpan<int> lots, int year)
    {
        var length = 0.0;
        var isSpared = false;
        var mayBeShort = false;
        foreach (var index in lots)
        {
            var lot = Lots[index];
            length += lot.Length;
            isSpared |= lot.IsSparedIn(year);
            mayBeShort |= lot.ShortYear == year;
        }

        return lots.IsEmpty
            ? default
            : new(isSpared ? 0 : Strategy.ProjectCost, length < LeastLength && !mayBeShort ? 1 : 0);
    }

    /// <summary>A lot that is not due within the horizon without a budget is not due with one either.</summary>
    public bool IsWorthWeighing(int lot) =>
        Lots[lot].Forced is not null || Math.Max(Lots[lot].Earliest, Lots[lot].LifeCycle.DueYear) < Horizon;

    /// <summary>Renews only what the model forces.</summary>
    public Timeline[] Idle() => Array.ConvertAll(Lots, lot => lot.ForcedWorks);

    /// <summary>The same, with each proposal that a plan may keep. It need not keep the budgets or the rules.</summary>
    public Timeline[] AsProposed() => Array.ConvertAll(Lots, lot =>
        lot.Proposed is { Work: var (year, kind) } ? Timeline.None.Then(year, kind) : lot.ForcedWorks);
}
