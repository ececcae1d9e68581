using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Projects;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// Lagrangian relaxation of the limits: for any μ ≥ 0, no plan that keeps them costs less than the least of
/// cost + μ·(usage − room) over all plans. That falls apart into sites and sets of touching lots, each bounded alone.
/// </summary>
internal sealed class LagrangianBound(LinearProblem linear, CancellationToken cancellation)
{
    private const int SweepsForTarget = 2;

    /// <summary>A bound within this share of a known cost has met it.</summary>
    private const double Rounding = 1e-11;

    /// <summary>
    /// For all subgradient steps together, in lots times years; a large problem still gets the least.
    /// </summary>
    private const double Work = 2e7;
    private const int LeastSteps = 400;
    private const int MostSteps = 2000;

    /// <summary>A gap within this share of what the plan gains is left as it is, unless the problem is tiny.</summary>
    private const double CloseEnough = 0.01;

    private const int TinyProblem = 300;

    // Factors on the levels' multipliers.
    private const int MostFactorsTried = 4;
    private const double FirstFactor = 0.6;
    private const double GreatestFactor = 4;

    private readonly Scales scales = new(linear);

    /// <summary>After <see cref="GapOf"/>: a plan that may be better, though it may break a rule or a level.</summary>
    public Timeline[]? Suggested { get; private set; }

    /// <summary>How much less than this plan any could cost at most; 0 where that is only rounding.</summary>
    public double GapOf(LocalOptimum found)
    {
        var cost = new PlanState(linear, found.Plan).Cost;
        var multipliers = found.Multipliers;
        var gap = cost - At(multipliers, found.Plan);
        var rounding = 100 * Rounding * Math.Abs(cost);
        var close = linear.Open.Length * linear.Horizon <= TinyProblem ? rounding : CloseEnough * Math.Abs(cost);

        // Without rules for projects, column generation gives the best multipliers there are.
        if (gap > close / 10 && !linear.Problem.Strategy.HasProjectRules)
        {
            multipliers = LotRelaxation.Multipliers(linear, scales, cancellation);
            gap = Math.Min(gap, cost - At(multipliers, found.Plan));
        }

        if (gap > close && multipliers.AsSpan(linear.Horizon).ContainsAnyExcept(0))
        {
            (multipliers, gap) = WithLevelsRepriced(multipliers, gap, close, trial => cost - At(trial, found.Plan));
        }

        if (gap > close && YearDecomposition.Suits(linear))
        {
            var sets = ConnectedSets();
            var years =
                new YearDecomposition(linear, multipliers, lot => sets.Find(linear.Problem.PlacesOf(lot).First));
            gap = Math.Min(gap, cost - years.Raise(cost, rounding / 10, cancellation));
            Suggested = gap > close ? BestOf(years.Dives(cancellation), cost, cost - gap + close) : null;
        }

        return gap > rounding ? gap : 0;
    }

    /// <summary>
    /// Where one project carries a plan over a level, many prices give the same plan, and the search ends at any.
    /// The gap is convex in a factor on those prices. The secant method aims at no gap, and backs off by halves.
    /// </summary>
    private (double[] Multipliers, double Gap) WithLevelsRepriced(
        double[] multipliers, double gap, double close, Func<double[], double> gapAt)
    {
        var (best, factor) = ((Factor: 1.0, Gap: gap), FirstFactor);
        for (var tried = 0; tried < MostFactorsTried && best.Gap > close && factor != best.Factor; tried++)
        {
            var trial = (Factor: factor, Gap: gapAt(Scaled(factor)));
            (best, var worse) = trial.Gap < best.Gap ? (trial, best) : (best, trial);
            factor = (tried == 0 || best == trial) && worse.Gap > best.Gap
                ? Math.Clamp(
                    best.Factor + (best.Gap * (best.Factor - worse.Factor) / (worse.Gap - best.Gap)), 0, GreatestFactor)
                : (best.Factor + worse.Factor) / 2;
        }

        return (Scaled(best.Factor), best.Gap);

        double[] Scaled(double by) =>
            [.. multipliers.Select((price, limit) => limit < linear.Horizon ? price : by * price)];
    }

    /// <summary>The best plan that costs less than the one in hand, or the first that is good enough.</summary>
    private Timeline[]? BestOf(IEnumerable<Timeline[]> plans, double toBeat, double goodEnough)
    {
        Timeline[]? best = null;
        foreach (var plan in plans)
        {
            var cost = new PlanState(linear, plan).Cost;
            (best, toBeat) = cost < toBeat ? (plan, cost) : (best, toBeat);
            if (toBeat <= goodEnough)
            {
                break;
            }
        }

        return best;
    }

    private double At(double[] multipliers, Timeline[] known)
    {
        var priced = new PricedLots(linear, multipliers);
        var bound = -multipliers.Zip(linear.Rooms, (multiplier, room) => multiplier > 0 ? multiplier * room : 0).Sum();
        if (!linear.Problem.Strategy.HasProjectRules)
        {
            var noCharges = new double[linear.Horizon];
            return bound + linear.Open.Sum(lot => priced.Best(lot, noCharges).Cost);
        }

        // The nearer the target is to the least cost without limits, the better the steps.
        var search = new LocalSearch(linear, scales, known, new Random(0));
        search.Descend(new LinearPenalty(multipliers), SweepsForTarget);
        var plan = search.State.Plan;
        var sets = ConnectedSets();
        var overheads = new double[linear.Problem.LotsAt.Count];
        foreach (var (year, lots) in search.State.Projects.All())
        {
            var (first, second) = linear.Problem.PlacesOf(lots[0]);
            var overhead = priced.OfMoney[year] * linear.Problem.ChargesOf(lots, year).Overhead;
            var isCertain = first == second && lots.Any(lot => linear.Lots[lot].Forced == year)
                && !linear.Problem.LotsAt[first].ToArray().Any(lot => linear.Lots[lot].IsSparedIn(year));
            bound += isCertain ? overhead : 0;
            overheads[sets.Find(first)] += isCertain ? 0 : overhead;
        }

        var steps = (int)Math.Clamp(Work / linear.Horizon / Math.Max(1, linear.Open.Length), LeastSteps, MostSteps);
        var cover = new MinimumCover();
        foreach (var group in linear.Open.GroupBy(lot => sets.Find(linear.Problem.PlacesOf(lot).First)))
        {
            int[] lots = [.. group];
            var target = Math.Min(0, overheads[group.Key] + lots.Sum(lot => priced.CostOf(lot, plan[lot])));
            var (first, second) = linear.Problem.PlacesOf(lots[0]);
            Decomposition parts = first == second
                ? new SiteDecomposition(priced, first, lots, plan, -target, cover)
                : new JointDecomposition(priced, lots);
            var size = Math.Abs(target) + (priced.OfMoney.Max() * linear.Lots[lots[0]].FirstPrice);
            bound += parts.Raise(target, Rounding * size, steps, cancellation);
        }

        return bound;
    }

    private DisjointSets ConnectedSets()
    {
        var sets = new DisjointSets(linear.Problem.LotsAt.Count);
        for (var lot = 0; lot < linear.Lots.Length; lot++)
        {
            var (first, second) = linear.Problem.PlacesOf(lot);
            sets.Join(first, second);
        }

        return sets;
    }

    private sealed class LinearPenalty(double[] multipliers) : Penalty
    {
        public override double Of(int limit, double usage) => multipliers[limit] * usage;

        public override double Slope(int limit, double usage) => multipliers[limit];
    }
}
