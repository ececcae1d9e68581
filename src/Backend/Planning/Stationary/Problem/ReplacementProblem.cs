using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Planning.Stationary.Backups;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>How availability depends on the failure rates, which settles the bounds that hold.</summary>
internal enum Coupling
{
    /// <summary>A customer needs the components on its path and no others.</summary>
    IndependentTree,

    /// <summary>The same, but a component cannot fail while it is unfed.</summary>
    InterruptedTree,

    /// <summary>A customer needs the components on its path and some of the others. Failures are independent.</summary>
    Mesh,
}

/// <summary>
/// What to choose and at what cost, in flat arrays by place in a tree of all the components. A policy is the metres a
/// year at each place.
/// </summary>
internal sealed record ReplacementProblem
{
    /// <summary>With at most this many places, a search to full precision takes about a second.</summary>
    private const int SmallTree = 2000;
    private const int SmallMesh = 30;

    public required ComponentTree Tree { get; init; }

    public required Coupling Coupling { get; init; }

    public required Asset[] Assets { get; init; }

    /// <summary>Those of the assets by component, as engines take them.</summary>
    public required double[] RepairRates { get; init; }

    /// <inheritdoc cref="Foundations.Rates.Laws"/>
    public RepairLaw[]? RepairLaws { get; init; }

    public required PolicyBox Limits { get; init; }

    /// <summary><see cref="Works.Summer"/> wherever works take no time.</summary>
    public required Works Works { get; init; }

    /// <summary>By customer.</summary>
    public required double[] Benefits { get; init; }

    /// <summary>By customer, the most unavailability that is allowed; null where none has a floor.</summary>
    public double[]? MaxUnavailability { get; init; }

    public double? Budget { get; init; }

    /// <summary>By customer, the most of its season that works and failures may take; null where none says.</summary>
    public double[]? MaxOutage { get; init; }

    /// <summary>Null where no works in season shut a backup.</summary>
    public BackupExposure? Backups { get; init; }

    /// <summary>The works that are known to overlap if they are too long.</summary>
    public Clash[] Clashes { get; init; } = [];

    /// <summary>
    /// The problem without outage limits, backups and clashes, which only a <see cref="Valuation"/> counts. The bounds
    /// are for this one.
    /// </summary>
    public ReplacementProblem Relaxed => this with { MaxOutage = null, Backups = null, Clashes = [] };

    public int Count => Assets.Length;

    public bool IsConstrained => Budget is not null || MaxUnavailability is not null;

    /// <summary>Small enough to be solved to the last digit.</summary>
    public bool IsSmall => Count <= (Coupling == Coupling.Mesh ? SmallMesh : SmallTree);

    /// <summary>
    /// Whether these metres a year are the fewest that are considered, rather than the fewest there can be.
    /// </summary>
    public bool IsLongestCycle(int place, double metres) => metres == Limits.Low[place] && metres < Limits.High[place];

    public double[] FailureRates(double[] policy)
    {
        var rates = new double[Count];
        Cores.InParts(Count, (first, end) =>
        {
            for (var place = first; place < end; place++)
            {
                rates[place] = Assets[place].Curve.Rate(policy[place]);
            }
        });
        return rates;
    }

    public double Spend(double[] policy)
    {
        var spend = 0.0;
        for (var place = 1; place < Count; place++)
        {
            spend += Assets[place].ReplacementCost * policy[place];
        }

        return spend;
    }

    /// <summary>By place, the part of the season lost to works on the path to it, which may pass 1.</summary>
    public double[]? SeasonLost(double[] policy)
    {
        if (Works == Works.Summer)
        {
            return null;
        }

        var lost = new double[Count];
        for (var place = 1; place < Count; place++)
        {
            lost[place] = Together(lost[Tree.Parent[place]], Assets[place].SeasonLost(policy[place]));
        }

        return lost;
    }

    /// <summary>The season lost to two sets of works on one path.</summary>
    public double Together(double first, double second) =>
        Works == Works.Parallel ? double.MaxNative(first, second) : first + second;

    /// <summary>
    /// By customer, what its availability is worth: the benefit that works leave, and its floor's multiplier.
    /// </summary>
    public double[] Stakes(double[]? seasonLost, double[]? floorMultipliers)
    {
        var stakes = new double[Benefits.Length];
        for (var customer = 0; customer < stakes.Length; customer++)
        {
            var left = seasonLost is null ? 1 : Math.Max(0, 1 - seasonLost[Tree.PlaceOfCustomer[customer]]);
            stakes[customer] = (Benefits[customer] * left) + (floorMultipliers?[customer] ?? 0);
        }

        return stakes;
    }

    /// <summary>The customers whose floors these unavailabilities break, the furthest first.</summary>
    public IEnumerable<int> BelowFloors(double[] down) => Enumerable.Range(0, MaxUnavailability?.Length ?? 0)
        .Where(customer => down[customer] > MaxUnavailability![customer])
        .OrderByDescending(customer => down[customer] / MaxUnavailability![customer]);

    public PolicyEffects EffectsOf(double[] policy) =>
        new(policy, FailureRates(policy), SeasonLost(policy), Spend(policy));
}
