using LangPipe.Backend.Planning.Reinforcement.Search;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Benchmarks.Planning;

/// <summary>Two other ways to spend a budget on the same candidates. Each gives their indices.</summary>
internal static class ValveRivals
{
    private const int Population = 100;

    /// <summary>
    /// The usual rule: halve the customers of the zone that has most, with one valve, or with two where one does not
    /// divide them.
    /// </summary>
    public static int[] SplitLargestZone(ComposedModel model)
    {
        var (budget, candidates) = model.Reinforcement!;
        var (cut, _, linkOf) = CutMains.Of(model, candidates);
        var (network, chosen, hopeless) = (cut.Network, new List<int>(), new HashSet<int>());
        while (true)
        {
            var zones = ZonesWith([]);
            var largest =
                cut.Customers.Where(one => !hopeless.Contains(one.Element)).GroupBy(one => zones.Find(one.Element))
                .MaxBy(zone => zone.Sum(one => one.Needs?.Count));
            if (largest is null)
            {
                return [.. chosen];
            }

            int[] inside = [.. Enumerable.Range(0, candidates.Length).Except(chosen).Where(one =>
                linkOf[one] >= 0 && zones.Find(network.Links[linkOf[one]].From) == largest.Key)];
            var split = Evenest(inside.Select(one => new[] { one }))
                ?? Evenest(
                    inside.SelectMany(one => inside.Where(other => other > one).Select(other => new[] { one, other })));
            chosen.AddRange(split ?? []);
            hopeless.UnionWith(split is null ? largest.Select(one => one.Element) : []);

            int[]? Evenest(IEnumerable<int[]> sets) => (
                from set in sets
                where chosen.Concat(set).Sum(one => candidates[one].Cost) <= budget
                let after = ZonesWith(set)
                let most =
                    largest.GroupBy(one => after.Find(one.Element)).Max(part => part.Sum(one => one.Needs?.Count))
                where most < largest.Sum(one => one.Needs?.Count)
                orderby most
                select set).FirstOrDefault();
        }

        DisjointSets ZonesWith(int[] more)
        {
            var (zones, valved) =
                (new DisjointSets(network.Count), chosen.Concat(more).Select(one => linkOf[one]).ToHashSet());
            foreach (var (_, link) in network.Links.Index().Where(link => !valved.Contains(link.Index)
                && network.Kinds[link.Item.From] != ElementKind.Valve
                && network.Kinds[link.Item.To] != ElementKind.Valve))
            {
                zones.Join(link.From, link.To);
            }

            return zones;
        }
    }

    /// <summary>
    /// A steady-state genetic search with tournaments, uniform crossover and mutation, whose children are cut back to
    /// the budget. It prices sets by langpipe's own quick method.
    /// </summary>
    public static int[] Genetic(Portfolio pricing, double budget, double seconds)
    {
        var (random, end) = (new Random(1), Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(seconds));
        var population = Enumerable.Range(0, Population).Select(_ => Child([])).ToArray();
        for (var birth = 0; birth % Population > 0 || Environment.CpuUsage.TotalTime < end; birth++)
        {
            var (mother, father) = (Parent(), Parent());
            var child = Child([
                .. mother.Intersect(father).Where(_ => random.Next(mother.Length) > 0),
                .. mother.Except(father).Concat(father.Except(mother)).OrderBy(_ => random.Next()),
            ]);
            var worst = population.Index().MinBy(one => one.Item.Gain).Index;
            if (child.Gain > population[worst].Gain && Array.TrueForAll(population, one => one.Gain != child.Gain))
            {
                population[worst] = child;
            }
        }

        return population.MaxBy(one => one.Gain).Set;

        int[] Parent() => random.GetItems(population, 2).MaxBy(one => one.Gain).Set;

        (int[] Set, double Gain) Child(int[] genes)
        {
            var (set, money) = (new List<int>(), budget);
            var strangers =
                Enumerable.Range(0, genes is [] ? 2000 : 20).Select(_ => random.Next(pricing.Costs.Length)).ToList();
            foreach (var gene in strangers.Take(random.Next(3)).Concat(genes).Concat(strangers).Distinct())
            {
                if (pricing.Costs[gene] <= money)
                {
                    set.Add(gene);
                    money -= pricing.Costs[gene];
                }
            }

            return ([.. set], pricing.GainOf([.. set]));
        }
    }
}
