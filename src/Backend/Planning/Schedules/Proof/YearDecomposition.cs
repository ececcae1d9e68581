using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// A bound that allows for a year's money paying only for whole projects. As for the generalised assignment problem,
/// it keeps the budgets and relaxes that a lot has one first work: each year chooses alone, a first work pays its lot's
/// fee u ≥ 0, and every fee is paid back once. Lots that are joined by touching count as one site.
/// </summary>
internal sealed class YearDecomposition : Decomposition
{
    /// <summary>The share of the last direction that is kept, which damps zigzags.</summary>
    private const double Momentum = 0.5;

    // Each is in the steps of the knapsacks. The two together take about a fifth of a second.
    private const long StepsForBound = 16_000_000;
    private const long StepsForDives = 20_000_000;

    private const int RoundsForBound = 200;

    /// <summary>Fewer rounds gain nothing. They take so long only where a year has many projects.</summary>
    private const int LeastRounds = 50;

    private const int MostRoundsInDive = 20;
    private const int LeastRoundsInDive = 4;
    private const int MostDives = 6;

    /// <summary>In a dive, the steps aim this share above the bound.</summary>
    private const double AimInDive = 0.004;

    /// <summary>Sums of the same prices in another order may differ by this share.</summary>
    private const double Rounding = 1e-10;

    private readonly PricedLots priced;
    private readonly ProjectKnapsack[] years;
    private readonly StreetFees[] streets;

    /// <summary>Those whose fees move.</summary>
    private readonly int[] lots;

    /// <summary>What every plan adds, whatever it chooses.</summary>
    private readonly double certain;

    // By lot.
    private readonly double[] fees;
    private readonly double[] direction;
    private readonly double[] taken;

    private long stepsLeft = StepsForBound;
    private int roundsDone;

    /// <summary>In a dive, the years before it are settled, and their lots have an endless fee.</summary>
    private int firstYear;

    /// <param name="linear">The problem.</param>
    /// <param name="multipliers">By limit. Those of the levels are kept, and the budgets' give the first fees.</param>
    /// <param name="siteOf">By lot, a number that all the lots of any one project share.</param>
    public YearDecomposition(LinearProblem linear, double[] multipliers, Func<int, int> siteOf)
    {
        priced = new PricedLots(linear, [.. new double[linear.Horizon], .. multipliers.AsSpan(linear.Horizon)]);
        certain = -multipliers.Zip(linear.Rooms).Skip(linear.Horizon).Where(level => level.First > 0)
            .Sum(level => level.First * level.Second);
        (fees, direction, taken) = (NewByLot(), NewByLot(), NewByLot());
        var open = linear.Open.ToLookup(siteOf);
        var sites = Enumerable.Range(0, linear.Lots.Length).GroupBy(siteOf, lot => linear.Lots[lot]).ToArray();
        years = new ProjectKnapsack[linear.Horizon];
        for (var year = 0; year < years.Length; year++)
        {
            var (projects, room) = (new List<PossibleProject>(), linear.Rooms[year] * (1 + Rounding));
            foreach (var site in sites)
            {
                var overhead = site.Any(lot => lot.IsSparedIn(year)) ? 0 : linear.Problem.Strategy.ProjectCost;
                var isForced = site.Any(lot => lot.Forced == year);
                var mayBeShort = site.Any(lot => lot.ShortYear == year);
                room -= isForced ? overhead : 0;
                certain += isForced ? priced.OfMoney[year] * overhead : 0;
                projects.Add(ProjectOf(open[site.Key], year, isForced ? 0 : overhead, mayBeShort));
                RaiseFees(projects[^1], multipliers[year]);
            }

            years[year] = new([.. projects], double.IsFinite(room) ? Math.Max(0, room) : 0);
        }

        streets = linear.Problem.Strategy.LimitsDigging ? StreetsOf([.. sites.Select(site => open[site.Key])]) : [];
        var withOwnFee = linear.Open.ToHashSet();
        foreach (var site in streets.Select(street => street.OnlySite).OfType<int>())
        {
            var (own, fee) = (open[sites[site].Key].ToList(), 0.0);
            own.ForEach(lot => (fee, fees[lot]) = (fee + fees[lot], 0));
            Array.ForEach(years, year => year.DiggingFees[site] = fee);
            withOwnFee.ExceptWith(own);
        }

        lots = [.. linear.Open.Where(withOwnFee.Contains)];

        double[] NewByLot() => new double[linear.Lots.Length];
    }

    protected override int Patience => 12;

    /// <summary>A larger problem would get too few rounds, and has little to gain.</summary>
    public static bool Suits(LinearProblem linear) =>
        (long)linear.Open.Length * linear.Horizon * RoundsForBound < StepsForBound
        && linear.Rooms.Take(linear.Horizon).Any(double.IsFinite);

    public double Raise(double target, double tolerance, CancellationToken cancellation) =>
        Raise(target, tolerance, RoundsForBound, cancellation);

    /// <summary>
    /// Plans that follow the bound: each year in turn takes its best choice, and the fees are mended for the rest. They
    /// may miss a level or a rule for projects.
    /// </summary>
    public IEnumerable<Timeline[]> Dives(CancellationToken cancellation)
    {
        // Each round of a dive has half the years, on average.
        var stepsOfRound = (StepsForBound - stepsLeft) / roundsDone * years.Length / 2;
        var rounds = (int)Math.Min(MostRoundsInDive, (StepsForDives / Math.Max(1, stepsOfRound)) - 2);
        double[][] allFees = [fees, .. years.Select(year => year.DiggingFees)];
        var atBound = Array.ConvertAll(allFees, some => some.ToArray());
        stepsLeft = StepsForDives;
        for (var dive = 0; dive < MostDives && stepsLeft > 0 && rounds >= LeastRoundsInDive; dive++)
        {
            Timeline[] plan = [.. priced.Linear.Fixed];
            foreach (var (kept, changed) in atBound.Zip(allFees))
            {
                kept.CopyTo(changed, 0);
            }

            for (firstYear = 0; firstYear < years.Length && stepsLeft > 0; firstYear++)
            {
                // Another number of rounds ends at other fees, and so at another of the good choices.
                var bound = Evaluate().Bound;
                Raise(bound + (AimInDive * (1 + firstYear) * Math.Abs(bound)), 0, rounds + dive, cancellation);
                foreach (var (lot, kind) in years[firstYear].Chosen.DistinctBy(work => work.Lot))
                {
                    (plan[lot], fees[lot]) = (plan[lot].Then(firstYear, kind), double.PositiveInfinity);
                }

                Array.ForEach(streets, street => street.Settle(firstYear));
            }

            yield return plan;
        }
    }

    protected override (double Bound, double SquaredNorm) Evaluate()
    {
        var bound = certain - fees.Where(double.IsFinite).Sum();
        roundsDone++;
        Array.Clear(taken);
        foreach (var year in years.AsSpan(firstYear))
        {
            bound -= year.MostGain(fees, stepsLeft);
            stepsLeft -= year.Steps;
            year.Chosen.ForEach(work => taken[work.Lot]++);
        }

        var squaredNorm = 0.0;
        foreach (var lot in lots)
        {
            var slope = (Momentum * direction[lot]) + taken[lot] - 1;
            direction[lot] = slope > 0 || fees[lot] is > 0 and < double.PositiveInfinity ? slope : 0;
            squaredNorm += direction[lot] * direction[lot];
        }

        stepsLeft = roundsDone == 1 && StepsForBound - stepsLeft > StepsForBound / LeastRounds ? 0 : stepsLeft;
        foreach (var street in streets)
        {
            var (refund, ofStreet) = street.Evaluate(firstYear, Momentum);
            (bound, squaredNorm) = (bound - refund, squaredNorm + ofStreet);
        }

        return (bound, stepsLeft > 0 ? squaredNorm : 0);
    }

    protected override void Move(double distance)
    {
        Array.ForEach(lots, lot => fees[lot] = Math.Max(0, fees[lot] + (distance * direction[lot])));
        Array.ForEach(streets, street => street.Move(distance));
    }

    /// <summary>Leaves out any site that lies in several streets, and any street that has fixed work.</summary>
    private StreetFees[] StreetsOf(IEnumerable<int>[] sites)
    {
        var problem = priced.Linear.Problem;
        var withFixed = Enumerable.Range(0, problem.Lots.Length).Where(lot => problem.Lots[lot].Forced is not null)
            .SelectMany(Ends).ToHashSet();
        return
        [
            .. from site in sites.Index()
               let own = site.Item.SelectMany(Ends).Distinct().ToArray()
               where own.Length == 1 && !withFixed.Contains(own[0])
               group site.Index by own[0] into street
               select new StreetFees(years, [.. street], problem.Strategy.DigAgainAfter),
        ];

        IEnumerable<int> Ends(int lot) => [problem.StreetsOf(lot).First, problem.StreetsOf(lot).Second];
    }

    /// <summary>Where there is no budget, nothing takes any of it.</summary>
    private PossibleProject ProjectOf(IEnumerable<int> open, int year, double overhead, bool mayBeShort)
    {
        var counts = double.IsFinite(priced.Linear.Rooms[year]) ? 1 : 0;
        var least = mayBeShort ? 0 : priced.Linear.Problem.LeastLength * (1 - Rounding);
        var works = open.SelectMany(lot => priced.WorksIn(lot, year)).Where(work => work.Gain > 0 || least > 0);
        return new PossibleProject(
            [.. works.Select(work => work with { Price = counts * work.Price }).OrderByDescending(work => work.Gain)],
            counts * overhead,
            priced.OfMoney[year] * overhead,
            least);
    }

    /// <summary>
    /// A lot's first fee is its part of the most that its site gains in any year, with money at a price.
    /// </summary>
    private void RaiseFees(PossibleProject project, double multiplier)
    {
        double SurplusOf(PossibleWork work) => work.Lot < 0 ? 0 : Math.Max(0, work.Gain - (multiplier * work.Price));
        var all = project.Works.Sum(SurplusOf);
        var left = all - project.OverheadCost - (multiplier * project.Overhead);
        foreach (var work in project.Works.Where(work => left > 0 && work.Lot >= 0))
        {
            fees[work.Lot] = Math.Max(fees[work.Lot], SurplusOf(work) * left / all);
        }
    }
}
