namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>
/// Orders a set by worth. Valves that help only together have no worth one by one, so it works backwards: it takes out
/// what loses least for its cost, with all that this leaves idle.
/// </summary>
internal static class StepOrder
{
    /// <summary>
    /// Pricing all the upgrades of one large zone after every step would take the cube of their number. Past so many,
    /// an old price stands until it is the least.
    /// </summary>
    private const int MostRepriced = 24;

    /// <summary>Gives groups, the most worth first, and leaves the portfolio empty.</summary>
    public static List<int[]> Of(Portfolio portfolio)
    {
        var groups = new List<int[]>();
        var priced = new Dictionary<int, Package>();
        var stale = new HashSet<int>();
        while (portfolio.Chosen.Count > 0)
        {
            var chosenIn = (from upgrade in portfolio.Chosen
                            from outage in portfolio.CasesOf[upgrade].ToArray()
                            select (outage, upgrade)).ToLookup(pair => pair.outage, pair => pair.upgrade);
            int[] Near(int upgrade) =>
                [.. portfolio.CasesOf[upgrade].ToArray().SelectMany(at => chosenIn[at]).Distinct()];
            int Least() => portfolio.Chosen.MaxBy(upgrade => priced[upgrade].Yield);
            void Price(int upgrade) => priced[upgrade] = Removal(portfolio, upgrade, Near(upgrade));

            foreach (var upgrade in portfolio.Chosen.Where(upgrade =>
                !priced.ContainsKey(upgrade) || (stale.Contains(upgrade) && Near(upgrade).Length <= MostRepriced)))
            {
                stale.Remove(upgrade);
                Price(upgrade);
            }

            while (stale.Remove(Least()))
            {
                Price(Least());
            }

            var least = priced[Least()].Upgrades;
            stale.UnionWith(least.SelectMany(Near).Distinct().SelectMany(Near));
            portfolio.Toggle(least);
            groups.Insert(0, least);
        }

        return groups;
    }

    /// <summary>The upgrade itself comes last, since the others gain nothing until it is built.</summary>
    private static Package Removal(Portfolio portfolio, int upgrade, int[] near)
    {
        int[] group = [upgrade];
        var gain = portfolio.GainOf(upgrade);
        foreach (var other in near.Where(other => other != upgrade))
        {
            if (portfolio.GainOf([other, .. group]) is var both && both > gain - portfolio.Negligible)
            {
                (group, gain) = ([other, .. group], both);
            }
        }

        return new(group, group.Sum(one => portfolio.Costs[one]), gain);
    }
}
