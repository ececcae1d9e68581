using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>
/// A planning problem whose goal and levels are linear in each lot's curves. Its limits are each year's budget and
/// then the levels. Costs and usage are counted from the <see cref="Fixed"/> works, without their projects' costs.
/// </summary>
internal sealed class LinearProblem
{
    private readonly int[] openFrom;
    private readonly Stake[][] stakes;
    private LotCosts? costs;

    /// <param name="problem">The lots and their rules.</param>
    /// <param name="weights">The goal.</param>
    /// <param name="levels">The limits beside the budgets.</param>
    /// <param name="past">Settles the strategy's own years, which leaves only those after them to plan.</param>
    /// <param name="isWeighed">False for a lot that is known to need no work; null weighs all.</param>
    public LinearProblem(
        PlanningProblem problem, Weights weights, Level[] levels, Timeline[]? past = null,
        Predicate<int>? isWeighed = null)
    {
        Problem = problem;
        Weights = weights;
        Levels = levels;
        Fixed = past ?? problem.Idle();
        Start = weights.OfProposals is null ? Fixed : problem.AsProposed();
        FirstOpenYear = past is null ? 0 : problem.Strategy.Horizon;
        stakes = StakesByLot();
        var taken = new double[Horizon + levels.Length];
        for (var lot = 0; lot < stakes.Length; lot++)
        {
            foreach (var stake in stakes[lot])
            {
                taken[stake.Limit] += stake.UsageBy(Lots[lot], Fixed[lot]);
            }
        }

        Rooms =
        [
            .. problem.Free.Select(money => past is null ? money : double.PositiveInfinity),
            .. levels.Select((level, index) => level.Limit - taken[Horizon + index]),
        ];
        openFrom = [.. Lots.Zip(Fixed, FirstYearOpenTo)];
        Open = [.. Enumerable.Range(0, Lots.Length).Where(lot => OpenFrom(lot) < Horizon)
            .Where(lot => isWeighed?.Invoke(lot) ?? true)];
    }

    public PlanningProblem Problem { get; }

    public Weights Weights { get; }

    public Level[] Levels { get; }

    /// <summary>By lot, the works that every plan starts with.</summary>
    public Timeline[] Fixed { get; }

    /// <summary>Where a search begins.</summary>
    public Timeline[] Start { get; }

    public int FirstOpenYear { get; }

    /// <summary>By limit, what the fixed works leave of it; below 0 for a level that they miss.</summary>
    public double[] Rooms { get; }

    /// <summary>The lots that there is any choice about.</summary>
    public int[] Open { get; }

    public Lot[] Lots => Problem.Lots;

    public int Horizon => Problem.Horizon;

    public LotCosts Costs => costs ??= new LotCosts(this);

    public LinearProblem WithoutPremiums() => new(Problem, Weights with { OfProposals = null }, Levels);

    /// <summary>The first year in which work on a lot may be added.</summary>
    public int OpenFrom(int lot) => openFrom[lot];

    /// <summary>The levels that a lot counts towards.</summary>
    public Stake[] StakesOf(int lot) => stakes[lot];

    /// <summary>Pipe that does not wear out is laid only once.</summary>
    public bool Allows(int lot, in Timeline timeline) =>
        timeline.Count <= (timeline is [{ Kind: Cure.Relining }, ..] ? 2 : 1) || Lots[lot].LifeCycle.New.Deteriorates;

    /// <summary>The lots' costs with the levels' usage added at its multipliers, which are by limit.</summary>
    public LotCosts CostsUnder(double[] multipliers) =>
        multipliers.AsSpan(Horizon).ContainsAnyExcept(0)
            ? Costs.Under(Weights.With(Levels, multipliers.AsSpan(Horizon), Lots.Length))
            : Costs;

    /// <summary>
    /// Adds a multiple of what a lot's works take of each limit, and gives what they add to the goal.
    /// </summary>
    public double Use(int lot, in Timeline timeline, double multiple, Span<double> usage)
    {
        var fixedWorks = Fixed[lot];
        if (timeline.Count == fixedWorks.Count)
        {
            return 0;
        }

        var cost = Costs.Of(lot, timeline);
        for (var turn = fixedWorks.Count; turn < timeline.Count; turn++)
        {
            var price = Lots[lot].PriceOf(timeline, turn);
            usage[timeline[turn].Year] += multiple * price;
            cost += Weights.OfMoney[timeline[turn].Year] * price;
        }

        foreach (var stake in stakes[lot])
        {
            if (stake.Level.Year >= timeline[fixedWorks.Count].Year)
            {
                usage[stake.Limit] +=
                    multiple * (stake.UsageBy(Lots[lot], timeline) - stake.UsageBy(Lots[lot], fixedWorks));
            }
        }

        return multiple * cost;
    }

    private Stake[][] StakesByLot()
    {
        Stake[] ofAll =
        [
            .. Levels.Select((level, index) => new Stake(Horizon + index, level))
                .Where(stake => stake.Level.PerDowntime is null),
        ];
        var own = new List<Stake>?[Lots.Length];
        foreach (var (index, level) in Levels.Index())
        {
            foreach (var (lot, slope) in level.PerDowntime ?? [])
            {
                (own[lot] ??= [.. ofAll]).Add(new(Horizon + index, level, slope));
            }
        }

        return Array.ConvertAll(own, some => some?.ToArray() ?? ofAll);
    }

    private int FirstYearOpenTo(Lot lot, Timeline works) => works.StateAfter(works.Count - 1) switch
    {
        PipeState.Old => Math.Max(FirstOpenYear, lot.Earliest),
        PipeState.New when !lot.LifeCycle.New.Deteriorates => Horizon,
        _ => Math.Max(FirstOpenYear, works[^1].Year + 1),
    };
}
