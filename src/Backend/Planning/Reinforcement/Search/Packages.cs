using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>Upgrades that are built together, with what they would add to a portfolio.</summary>
internal sealed record Package(int[] Upgrades, double Cost, double Gain)
{
    public double Yield => Gain / Cost;
}

/// <summary>
/// What could be built next, by prospect: the valves of one zone, or one link or mended valve. A prospect is priced
/// only if all that its cases lose could beat the best so far, and again only when one of them has changed.
/// </summary>
internal sealed class Packages
{
    /// <summary>A link may pay only with the valves that divide the loop which it makes.</summary>
    private const int MostCutsWithLink = 2;

    private readonly Portfolio portfolio;
    private readonly Yardstick goal;
    private readonly double budget;
    private readonly Random random;

    /// <summary>By their ceilings, the highest first.</summary>
    private readonly Prospect[] prospects;

    public Packages(Portfolio portfolio, Upgrade[] candidates, Yardstick goal, double budget, Random random)
    {
        (this.portfolio, this.goal, this.budget, this.random) = (portfolio, goal, budget, random);
        var zones = from zone in Enumerable.Range(0, portfolio.Cases.Count)
                    where portfolio.Cases[zone].IsAsPlanned
                    let valves =
                        portfolio.Cases[zone].Edges.Where(edge => edge.Has(Transit.Spreads) && edge.Upgrade >= 0)
                    where valves.Any()
                    select ProspectOf([.. valves.Select(edge => edge.Upgrade)], zone);
        var others = from one in Enumerable.Range(0, candidates.Length)
                     where candidates[one] is NewLink or MendedValve
                     select ProspectOf([one], zone: -1) with { IsLink = candidates[one] is NewLink };
        prospects =
        [
            .. zones.Concat(others).Where(one => one.Ceiling > 0 && one.LeastCost <= budget)
                .OrderByDescending(one => one.Ceiling),
        ];
    }

    public int ProspectCount => prospects.Length;

    /// <summary>Past this much work, links are priced alone.</summary>
    public long MostWorkOnLinks { get; init; }

    public int[] CasesOf(int prospect) => prospects[prospect].Cases;

    /// <summary>The one that gains most for its cost, of those within some money.</summary>
    public Package? Best(double money)
    {
        Package? best = null;
        for (var index = 0; index < prospects.Length && prospects[index].Ceiling > (best?.Yield ?? 0); index++)
        {
            portfolio.Work++;
            if (prospects[index] is var prospect && prospect.LeastCost <= money
                && LossIn(prospect.Cases) > prospect.LeastCost * (best?.Yield ?? 0)
                && Of(index).Find(package => package.Cost <= money) is { } found && found.Yield > (best?.Yield ?? 0))
            {
                best = found;
            }
        }

        return best;
    }

    /// <summary>Those of one prospect that gain anything, the best for its cost first.</summary>
    public List<Package> Of(int index)
    {
        var prospect = prospects[index];
        if (prospect.Packages is null || HasChanged(prospect))
        {
            var all = prospect.Zone >= 0 ? CutsOf(prospect.Zone) : Beginning(prospect);
            prospect.Packages =
                [.. all.Where(one => one.Gain > portfolio.Negligible).OrderByDescending(one => one.Yield)];
            prospect.PricedAt = portfolio.Clock;
        }

        return prospect.Packages;
    }

    /// <summary>Valves that stick join zones, so a link's valves may touch cases that the link does not.</summary>
    public bool IsStale(Package package)
    {
        if (!package.Upgrades.Any(upgrade => portfolio.IsBuilt[upgrade])
            && portfolio.GainOf(package.Upgrades) >= package.Gain - (portfolio.Negligible / 2))
        {
            return false;
        }

        Array.Find(prospects, prospect => prospect.Packages?.Contains(package) == true)!.Packages = null;
        return true;
    }

    private Prospect ProspectOf(int[] upgrades, int zone)
    {
        int[] cases = [.. upgrades.SelectMany(upgrade => portfolio.CasesOf[upgrade].ToArray()).Distinct()];
        var least = upgrades.Min(upgrade => portfolio.Costs[upgrade]);
        return new(zone, upgrades[0], cases, least, LossIn(cases) / least);
    }

    private double LossIn(int[] cases)
    {
        var loss = 0.0;
        foreach (var outage in cases)
        {
            loss += portfolio.Losses[outage];
        }

        portfolio.Work += cases.Length;
        return loss;
    }

    private bool HasChanged(Prospect prospect) =>
        Array.Exists(prospect.Cases, outage => portfolio.ChangedAt[outage] > prospect.PricedAt);

    private Package Priced(int[] upgrades) =>
        new(upgrades, upgrades.Sum(upgrade => portfolio.Costs[upgrade]), portfolio.GainOf(upgrades));

    private List<Package> CutsOf(int zone) =>
        ZoneCuts.Of(portfolio.Cases[zone], portfolio, goal, budget, random).ConvertAll(Priced);

    /// <summary>The upgrade alone, and a link also with the cuts that add most to it.</summary>
    private List<Package> Beginning(Prospect prospect)
    {
        List<Package> all = portfolio.IsBuilt[prospect.Upgrade] ? [] : [Priced([prospect.Upgrade])];
        var zones = Array.FindAll(prospect.Cases, outage => portfolio.Cases[outage].IsAsPlanned);
        for (var (sofar, added) = (all.FirstOrDefault(), 0);
            sofar is not null && prospect.IsLink && added < MostCutsWithLink && portfolio.Work < MostWorkOnLinks;
            added++)
        {
            var start = sofar;
            Array.ForEach(start.Upgrades, upgrade => portfolio.IsBuilt[upgrade] = true);
            var cuts = zones.SelectMany(zone =>
                ZoneCuts.Of(portfolio.Cases[zone], portfolio, goal, budget - start.Cost, random)).ToList();
            Array.ForEach(start.Upgrades, upgrade => portfolio.IsBuilt[upgrade] = false);
            sofar = cuts.Select(cut => Priced([.. start.Upgrades, .. cut])).MaxBy(package => package.Yield);
            all.AddRange(sofar is null ? [] : [sofar]);
        }

        return all;
    }

    /// <param name="Zone">The case whose valves it offers; −1 if it offers one upgrade.</param>
    /// <param name="Upgrade">That one.</param>
    /// <param name="Cases">All that its upgrades touch.</param>
    /// <param name="LeastCost">Of any package.</param>
    /// <param name="Ceiling">On the yield of any package, whatever else is built.</param>
    private sealed record Prospect(int Zone, int Upgrade, int[] Cases, double LeastCost, double Ceiling)
    {
        public bool IsLink { get; init; }

        public List<Package>? Packages { get; set; }

        public long PricedAt { get; set; }
    }
}
