using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Backend.Planning.Schedules.Search;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>
/// The least spending that keeps every year's failures to a level, made as even as a little more money allows. Both are
/// linear programmes, solved by Dantzig–Wolfe column generation from a greedy start. The second makes least the sum of
/// all rises in spending from one year to the next, which is the peak and every further bump.
/// </summary>
internal sealed class LevelHolding
{
    /// <summary>Failures may pass the level by this share of it.</summary>
    public const double Rounding = 1e-7;

    /// <summary>Even spending may cost this share more than the least.</summary>
    public const double PriceOfEvenness = 0.02;

    private const double AccuracyOfLeast = 0.005;
    private const double AccuracyOfEvenness = 0.03;
    private const int MostRounds = 150;
    private const int GroupsOfRenewed = 24;
    private const int GroupsOfOthers = 6;

    /// <summary>How far each trial stays with the best multipliers so far, which damps the master's swings.</summary>
    private const double Smoothing = 0.6;

    /// <summary>Money keeps this share of its price in every year, so that none is wasted to fill a trough.</summary>
    private const double LeastPriceOfMoney = 0.05;

    private readonly PipeStock stock;
    private readonly double level;
    private readonly CancellationToken cancellation;
    private readonly int years;
    private readonly TranchePricing pricing;
    private readonly int[] groupOf;
    private readonly int groups;

    // The units of the master: the greedy total, and the most failures that any year must avoid.
    private readonly double money;
    private readonly double failures;

    private LevelHolding(PipeStock stock, double level, List<FundedWork> greedy, CancellationToken cancellation)
    {
        this.stock = stock;
        this.level = level;
        this.cancellation = cancellation;
        years = stock.Years;
        pricing = new TranchePricing(stock);
        money = stock.EffectOf(greedy).Spend.Sum();
        failures = stock.Idle.Max() - level;

        // The master converges sooner if the pipe of a group falls due at about the same time.
        var tranches = stock.Tranches;
        int[] renewed = [.. greedy.Select(work => work.Tranche).Distinct()];
        var others = Enumerable.Range(0, tranches.Length).Except(renewed).Where(at => tranches[at].FirstPrice > 0)
            .OrderBy(at => tranches[at].Old[years - 1] / tranches[at].FirstPrice).ToArray();
        groupOf = new int[tranches.Length];
        foreach (var group in InGroups(renewed, GroupsOfRenewed).Concat(InGroups(others, GroupsOfOthers)))
        {
            Array.ForEach(group, index => groupOf[index] = groups);
            groups++;
        }
    }

    /// <summary>The first year in which even renewing all that it helps to renew leaves too many failures.</summary>
    public static int? FirstYearBeyondReach(PipeStock stock, double level) => Enumerable.Range(0, stock.Years)
        .Where(year => stock.Idle[year] - stock.Tranches.Where(one => one.FirstPrice > 0)
            .Sum(one => Math.Max(0, one.Old[year] - one.New[0])) > level * (1 + Rounding))
        .Cast<int?>().FirstOrDefault();

    /// <summary>Null where the level cannot be held.</summary>
    public static FundingCourse? Of(PipeStock stock, double level, CancellationToken cancellation)
    {
        var works = GreedyRenewal.Of(stock, level, budget: double.PositiveInfinity);
        if (!Holds(stock, level, works))
        {
            return null;
        }

        if (works is not [])
        {
            var holding = new LevelHolding(stock, level, works, cancellation);
            (works, var bound) = holding.Improve(works, mostTotal: null);
            var total = stock.EffectOf(works).Spend.Sum() / holding.money;
            works = holding.Improve(works, Math.Max(total, (1 + PriceOfEvenness) * bound)).Works;
        }

        return stock.CourseOf(works);
    }

    private static IEnumerable<int[]> InGroups(int[] all, int most) =>
        all.Chunk((Math.Max(0, all.Length - 1) / most) + 1);

    private static bool Holds(PipeStock stock, double level, List<FundedWork> works) =>
        stock.Idle.Zip(stock.EffectOf(works).Avoided)
            .All(year => year.First - year.Second <= level + (2 * Rounding * year.First));

    /// <summary>
    /// With a <paramref name="mostTotal"/> it evens the spending out, and else it finds the least, and a bound on that.
    /// The master's limits are each year's failures, and then for evening out each year's rise and the total.
    /// </summary>
    private (List<FundedWork> Works, double Bound) Improve(List<FundedWork> start, double? mostTotal)
    {
        var evens = mostTotal is not null;
        double[] rooms =
        [
            .. stock.Idle.Select(idle => (level - idle) / failures),
            .. mostTotal is { } most ? new double[years].Append(most) : [],
        ];
        var master = new MasterProblem(rooms, groups);
        foreach (var rise in Enumerable.Range(years, evens ? years : 0))
        {
            master.AllowExcess(rise, cost: 1);
        }

        var proposals = new Dictionary<SimplexColumn, FundedWork[]>();
        var (best, bound) = (new double[rooms.Length], 0.0);
        Propose(start, best);
        for (var round = 0; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var isClose = master.Solve() == SimplexStatus.Optimal
                && master.Cost - bound <= (evens ? AccuracyOfEvenness : AccuracyOfLeast) * master.Cost;
            if (isClose || round == MostRounds)
            {
                break;
            }

            double[] trial =
                [.. best.Select((old, at) => (Smoothing * old) + ((1 - Smoothing) * master.Multiplier(at)))];
            var found = Propose(Priced(trial), trial);
            (best, bound) = found > bound ? (trial, found) : (best, bound);
        }

        List<FundedWork> mixed = [.. master.Mixture.Where(part => part.Amount > 0).SelectMany(part =>
            proposals[part.Proposal].Select(work => work with { Share = part.Amount * work.Share }))];
        var isSound = Holds(stock, level, mixed)
            && !(stock.EffectOf(mixed).Spend.Sum() > (1 + Rounding) * mostTotal * money);
        return (isSound ? mixed : start, bound);

        // Gives the Lagrangian bound, if the works are the best at these multipliers.
        double Propose(List<FundedWork> works, double[] multipliers)
        {
            var value = -multipliers.Zip(rooms, (multiplier, room) => multiplier * room).Sum();
            foreach (var group in works.GroupBy(work => groupOf[work.Tranche]))
            {
                var (cost, usage) = ColumnOf(group, rooms.Length);
                proposals[master.Propose(group.Key, cost, usage)] = [.. group];
                value += cost + multipliers.Zip(usage, (multiplier, used) => multiplier * used).Sum();
            }

            return value;
        }
    }

    private (double Cost, double[] Usage) ColumnOf(IEnumerable<FundedWork> works, int limits)
    {
        var (spend, avoided) = stock.EffectOf(works);
        var cost = spend.Sum() / money;
        double[] usage =
        [
            .. avoided.Select(count => -count / failures),
            .. spend.Select((spent, year) => (spent - (year > 0 ? spend[year - 1] : 0)) * years / money),
            cost,
        ];
        return (cost, usage[..limits]);
    }

    private List<FundedWork> Priced(double[] multipliers)
    {
        var evens = multipliers.Length > years;
        double OfRise(int year) => evens && year < years ? years * multipliers[years + year] : 0;
        var usual = 1 + (evens ? multipliers[^1] : 0);
        return pricing.Best(
            Array.ConvertAll(multipliers[..years], multiplier => multiplier / failures),
            [
                .. Enumerable.Range(0, years).Select(year =>
                    Math.Max(LeastPriceOfMoney * usual, usual + OfRise(year) - OfRise(year + 1)) / money),
            ]);
    }
}
