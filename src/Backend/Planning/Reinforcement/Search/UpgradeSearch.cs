using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>
/// Buys the best package for its cost until the money is spent. Then, by ruin and recreate, it again and again forces
/// in some other package, gives up what it must and spends what is left.
/// </summary>
internal sealed class UpgradeSearch
{
    private const int MostRounds = 3000;
    private const int RoundsPerProspect = 40;

    /// <summary>For the rounds, as <see cref="Portfolio.Work"/>: a few tenths of a second.</summary>
    private const long MostWork = 12_000_000;

    /// <summary>A worse set is kept if it lacks less than this share of what the mean step of the best gains.</summary>
    private const double Tolerance = 0.1;

    private readonly Random random = new(0);
    private readonly Portfolio portfolio;
    private readonly Packages packages;
    private readonly double budget;

    private UpgradeSearch(Portfolio portfolio, ReinforcementQuestion question, Yardstick goal)
    {
        this.portfolio = portfolio;
        budget = question.Budget * (1 + 1e-12);
        packages = new Packages(portfolio, question.Candidates, goal, budget, random)
        {
            MostWorkOnLinks = portfolio.Work + (3 * MostWork),
        };
    }

    /// <summary>Leaves the best set that it finds in a portfolio that is empty.</summary>
    public static void Fill(
        Portfolio portfolio, ReinforcementQuestion question, Yardstick goal, CancellationToken cancellation)
    {
        var search = new UpgradeSearch(portfolio, question, goal);
        search.Spend(cancellation);
        var (best, mostGain, limit) = (portfolio.Chosen.ToArray(), portfolio.Gain, portfolio.Work + MostWork);
        var rounds = Math.Min(MostRounds, RoundsPerProspect * search.packages.ProspectCount);
        for (var round = 0; round < rounds && portfolio.Work < limit; round++)
        {
            int[] before = [.. portfolio.Chosen];
            search.Ruin();
            search.Spend(cancellation);
            if (portfolio.Gain > mostGain + portfolio.Negligible)
            {
                (best, mostGain) = ([.. portfolio.Chosen], portfolio.Gain);
            }
            else if (portfolio.Gain < mostGain * (1 - (Tolerance / Math.Max(1, best.Length))))
            {
                portfolio.Become(before);
            }
        }

        portfolio.Become(best);
    }

    private void Spend(CancellationToken cancellation)
    {
        do
        {
            while (packages.Best(budget - portfolio.Spent) is { } package)
            {
                cancellation.ThrowIfCancellationRequested();
                portfolio.Toggle(packages.IsStale(package) ? [] : package.Upgrades);
            }
        }
        while (GiveUpIdle());
    }

    /// <summary>Gives up the dearest upgrade that the others have made useless, if there is one.</summary>
    private bool GiveUpIdle()
    {
        int[] idle =
        [
            .. portfolio.Chosen.Where(upgrade => portfolio.GainOf(upgrade) > -portfolio.Negligible / 100)
                .OrderByDescending(upgrade => portfolio.Costs[upgrade]).Take(1),
        ];
        portfolio.Toggle(idle);
        return idle is not [];
    }

    private void Ruin()
    {
        var prospect = (int)(packages.ProspectCount * Math.Pow(random.NextDouble(), 2));
        var (cases, share) = (packages.CasesOf(prospect).ToHashSet(), random.Next(3) / 2.0);
        var count = portfolio.Chosen.Count;
        portfolio.Toggle([.. portfolio.Chosen.Where(upgrade =>
            random.NextDouble() < (portfolio.CasesOf[upgrade].ToArray().Any(cases.Contains) ? share : 0.5 / count))]);
        if (packages.Of(prospect) is not [_, ..] offered
            || offered[(int)(offered.Count * Math.Pow(random.NextDouble(), 2))] is var forced && forced.Cost > budget)
        {
            return;
        }

        portfolio.Toggle([.. forced.Upgrades.Where(upgrade => !portfolio.IsBuilt[upgrade])]);
        while (portfolio.Spent > budget)
        {
            portfolio.Toggle(portfolio.Chosen.Except(forced.Upgrades).MaxBy(upgrade =>
                portfolio.GainOf(upgrade) / portfolio.Costs[upgrade] * (0.5 + random.NextDouble())));
        }
    }
}
