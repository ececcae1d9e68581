namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>
/// Orders a set by worth. Valves that help only together have no worth one by one, so it works backwards: it takes out
/// what loses least for its cost, with all that this leaves idle.
/// </summary>
internal static class StepOrder
{
    /// <summary>Gives groups, the most worth first, and leaves the portfolio empty.</summary>
    public static List<int[]> Of(Portfolio portfolio)
    {
        var groups = new List<int[]>();
        var priced = new Dictionary<int, Package>();
        while (portfolio.Chosen.Count > 0)
        {
            var chosenIn = (from upgrade in portfolio.Chosen
                            from outage in portfolio.CasesOf[upgrade].ToArray()
                            select (outage, upgrade)).ToLookup(pair => pair.outage, pair => pair.upgrade);
            int[] Near(int upgrade) =>
                [.. portfolio.CasesOf[upgrade].ToArray().SelectMany(at => chosenIn[at]).Distinct()];
            foreach (var upgrade in portfolio.Chosen.Where(upgrade => !priced.ContainsKey(upgrade)))
            {
                priced[upgrade] = Removal(portfolio, upgrade, Near(upgrade));
            }

            var least = portfolio.Chosen.Select(upgrade => priced[upgrade]).MaxBy(removal => removal.Yield)!.Upgrades;
            foreach (var upgrade in least.SelectMany(Near).Distinct().SelectMany(Near))
            {
                priced.Remove(upgrade);
            }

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
