using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Search;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>
/// The best plan that a search found. It keeps every budget, and misses a level only if it found no other way.
/// </summary>
/// <param name="Plan">By lot.</param>
/// <param name="Multipliers">By limit, what a unit of it is worth.</param>
internal sealed record LocalOptimum(Timeline[] Plan, double[] Multipliers);

/// <summary>
/// Plans projects under their limits by the method of multipliers (Hestenes and Powell), with local search for each
/// minimisation: after a sweep, μ ← max(0, μ + ρ·(usage − room)). First ρ falls, which settles μ; then it rises, which
/// brings the plan within the limits. What room is left is filled, and a small plan goes on by iterated local search.
/// </summary>
internal sealed class MethodOfMultipliers
{
    // ρ is given as the share by which a limit's worth changes when it is passed by its whole swing.
    private const double FirstStiffness = 0.3;
    private const double LeastStiffness = 0.03;
    private const double Stiffening = 1.6;

    private const int SweepsToSettle = 30;
    private const double LeastShareOfSweeps = 0.3;

    // Budgets need fewer sweeps, since work that passes one can be dropped. A level needs the right work added.
    private const int MostSweepsToFitBudgets = 7;
    private const int MostSweepsToFitLevels = 24;

    private const int MostSweepsToDescend = 6;
    private const int MostSweepsAfterKick = 4;

    /// <summary>For all kicks together, in lots times years: about a third of a second.</summary>
    private const double WorkOfKicks = 6e5;

    /// <summary>The share of that work that one step of a longer search may take.</summary>
    private const double ShareOfKicksInStep = 0.1;
    private const int KicksPerLot = 60;

    /// <summary>A plan gets no kicks if the work allows fewer than this, since so few would gain nothing.</summary>
    private const int FewestKicks = 12;

    /// <summary>Factors that lower the budgets' multipliers step by step, to spend what is left.</summary>
    private static readonly double[] MultiplierScales = [1, 0.97, 0.93, 0.85, 0.7, 0.4];

    private readonly LinearProblem linear;
    private readonly Scales scales;
    private readonly Random random;
    private readonly CancellationToken cancellation;

    public MethodOfMultipliers(LinearProblem linear, Random random, CancellationToken cancellation)
    {
        this.linear = linear;
        this.random = random;
        this.cancellation = cancellation;
        scales = new Scales(linear);
    }

    /// <summary>A share of the usual work, for a plan that is only compared with.</summary>
    public double Effort { get; init; } = 1;

    private bool HasProposals => linear.Weights.OfProposals is not null;

    public LocalOptimum Solve()
    {
        var search = new LocalSearch(linear, scales, linear.Start, random);
        search.DropUnlawful();
        var multipliers = LotRelaxation.Multipliers(linear, scales, cancellation);
        if (linear.Rooms.Any(double.IsFinite))
        {
            var worths = scales.Worths(multipliers);

            // Proposals stay over a whole range of multipliers, so the true ones are found without their premiums.
            var plain =
                HasProposals ? new LocalSearch(linear.WithoutPremiums(), scales, search.State.Plan, random) : search;
            var settled = Settle(plain, multipliers, worths);
            multipliers = linear.Problem.Strategy.HasProjectRules ? settled : multipliers;
            Fit(search, HasProposals ? Settle(search, multipliers, worths) : multipliers, worths);
        }

        Fill(search, multipliers);

        // While the multipliers swing, a proposal may give way to work that in the end is no better.
        if (HasProposals && Descended(new(linear.Start, multipliers)) is var held
            && Exact(multipliers, 0) is var exact && !search.IsBetter(exact, exact.Merit(held.State)))
        {
            search = held;
        }

        Iterate(search, multipliers);
        return new LocalOptimum(search.State.Plan, multipliers);
    }

    /// <summary>
    /// Searches on from a plan that keeps what the model fixes. Its projects may break the rules or the budgets; if
    /// they do neither, the result is no worse.
    /// </summary>
    public Timeline[] From(LocalOptimum start)
    {
        var search = Descended(start);
        var exact = Exact(start.Multipliers, 0);
        var merit = exact.Merit(search.State);
        search.State.Begin();
        Fill(search, start.Multipliers);
        search.State.End(search.IsBetter(exact, merit));
        Iterate(search, start.Multipliers);
        return search.State.Plan;
    }

    /// <summary>
    /// Makes up to <paramref name="mostMoves"/> moves that the linear goal favours; null if there is none.
    /// </summary>
    public Timeline[]? Improve(LocalOptimum from, long mostMoves, int locked, int kicks)
    {
        var search = new LocalSearch(linear, scales, from.Plan, random) { MovesLeft = mostMoves };
        search.Offers.Locked = locked;
        search.Descend(Exact(from.Multipliers, 0), MostSweepsToDescend);
        var hasMoved = search.MovesLeft < mostMoves;
        search.MovesLeft = long.MaxValue;
        var affordable = ShareOfKicksInStep * WorkOfKicks / linear.Open.Length / linear.Horizon;
        for (var kick = 1; !hasMoved && kick <= Math.Min(kicks, affordable); kick++)
        {
            hasMoved = KickAndDescend(search, from.Multipliers);
        }

        return hasMoved && KeepsBudgets(search.State) ? search.State.Plan : null;
    }

    /// <summary>A plan nearby that keeps the budgets, and the lot that was changed first.</summary>
    public (Timeline[] Plan, int Locked)? Perturbed(LocalOptimum from)
    {
        var search = new LocalSearch(linear, scales, from.Plan, random);
        var exact = Exact(from.Multipliers, 0);
        if (new Perturbation(linear, search, random).Kick(exact) && !KeepsBudgets(search.State))
        {
            search.Sweep(exact);
        }

        return search.Offers.Locked >= 0 && KeepsBudgets(search.State)
            ? (search.State.Plan, search.Offers.Locked) : null;
    }

    private LocalSearch Descended(LocalOptimum start)
    {
        var search = new LocalSearch(linear, scales, start.Plan, random);
        search.DropUnlawful();
        search.Descend(Exact(start.Multipliers, 0), MostSweepsToDescend);
        return search;
    }

    private bool KeepsBudgets(PlanState state) =>
        Enumerable.Range(0, linear.Horizon).All(year => state.Excess(year) <= 0);

    private ExactPenalty Exact(double[] multipliers, double scale) => new(linear, scales, multipliers, scale);

    /// <summary>
    /// Gives the mean multipliers of the last third of the sweeps, since they swing with single projects.
    /// </summary>
    private double[] Settle(LocalSearch search, double[] multipliers, double[] worths)
    {
        // Proposals seldom move, so the more of the money they take, the less there is to settle.
        var taken = !HasProposals ? 0
            : search.State.Usage.Take(linear.Horizon).Sum() / Math.Max(1, linear.Rooms.Take(linear.Horizon).Sum());
        var sweeps = (int)Math.Ceiling(Effort * SweepsToSettle * Math.Max(LeastShareOfSweeps, 1 - taken));
        var averaged = (sweeps + 2) / 3;
        var mean = new double[multipliers.Length];
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var stiffness = FirstStiffness * Math.Pow(LeastStiffness / FirstStiffness, (double)sweep / sweeps);
            multipliers = Step(search, multipliers, worths, stiffness);
            for (var limit = 0; limit < mean.Length && sweep >= sweeps - averaged; limit++)
            {
                mean[limit] += multipliers[limit] / averaged;
            }
        }

        return mean;
    }

    private void Fit(LocalSearch search, double[] multipliers, double[] worths)
    {
        var stiffness = LeastStiffness;
        var most = linear.Levels is [] ? MostSweepsToFitBudgets : MostSweepsToFitLevels;
        for (var sweep = 0; sweep < most && (sweep == 0 || !search.State.IsFeasible); sweep++)
        {
            multipliers = Step(search, multipliers, worths, stiffness *= Stiffening);
        }
    }

    private double[] Step(LocalSearch search, double[] multipliers, double[] worths, double stiffness)
    {
        cancellation.ThrowIfCancellationRequested();
        var penalty = new AugmentedPenalty(
            linear.Rooms, multipliers, [.. worths.Zip(scales.Swings, (worth, swing) => stiffness * worth / swing)]);
        search.Sweep(penalty);
        return [.. search.State.Usage.Select((used, limit) => penalty.Slope(limit, used))];
    }

    private void Fill(LocalSearch search, double[] multipliers)
    {
        search.State.Recount();
        foreach (var scale in multipliers.Any(multiplier => multiplier > 0) ? MultiplierScales : [])
        {
            cancellation.ThrowIfCancellationRequested();
            search.Sweep(Exact(multipliers, scale));
        }

        search.Descend(Exact(multipliers, 0), MostSweepsToDescend);

        // Dropping a whole year's projects always fits its budget, even where no single move does.
        bool[] isOver = [.. Enumerable.Range(0, linear.Horizon).Select(year => search.State.Excess(year) > 0)];
        search.Drop((year, _) => isOver[year]);
    }

    private void Iterate(LocalSearch search, double[] multipliers)
    {
        var size = (double)linear.Open.Length * linear.Horizon;
        var kicks = Effort * Math.Min(KicksPerLot * linear.Open.Length, WorkOfKicks / size);
        for (var kick = 1; kick < kicks && WorkOfKicks / size >= FewestKicks; kick++)
        {
            KickAndDescend(search, multipliers);
        }
    }

    /// <summary>Keeps the result only if it is better.</summary>
    private bool KickAndDescend(LocalSearch search, double[] multipliers)
    {
        cancellation.ThrowIfCancellationRequested();
        var exact = Exact(multipliers, 0);
        var merit = exact.Merit(search.State);
        search.State.Begin();
        if (new Perturbation(linear, search, random).Kick(exact))
        {
            search.Sweep(Exact(multipliers, random.NextDouble() * random.Next(2)));
            search.Offers.Locked = -1;
            search.Descend(exact, MostSweepsAfterKick);
        }

        return search.State.End(search.IsBetter(exact, merit));
    }
}
