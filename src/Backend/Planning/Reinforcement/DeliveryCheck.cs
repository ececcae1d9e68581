using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Backend.Planning.Reinforcement.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement;

/// <summary>What hydraulics, tanks and plants leave of the gain that paths credit an upgrade with.</summary>
/// <param name="Share">From 0 to 1.</param>
/// <param name="Shortfall">Its part of all that is not delivered, by the goal.</param>
internal readonly record struct Delivery(double Share, double Shortfall);

/// <summary>
/// Compares, for each unit under repair, what is lost beyond paths before and after the upgrades. What that has grown
/// by is charged to the new links round the unit, or else to its valves.
/// </summary>
/// <param name="before">The network as it stands.</param>
/// <param name="stakes">By customer, by the goal.</param>
/// <param name="unitOf">By component of that network, its unit in the cases.</param>
internal sealed class DeliveryCheck(SolvedSupply before, double[] stakes, Func<int, int> unitOf)
{
    public static bool AppliesTo(OutageCosts costs) => BeyondPaths(costs).Any();

    /// <summary>By upgrade of a set. The portfolio is empty before and after.</summary>
    public Dictionary<int, Delivery> Of(
        Portfolio portfolio, int[] set, SolvedSupply after, Upgrade[] candidates, Yardstick goal)
    {
        var grown = LossesOf(after).Concat(LossesOf(before).Select(one => (one.Unit, Loss: -one.Loss)))
            .AggregateBy(one => one.Unit, 0.0, (sum, one) => sum + one.Loss).ToDictionary();
        double[] unbuilt = [.. portfolio.Losses];
        portfolio.Become(set);
        var gained = portfolio.Cases.Index().AggregateBy(
            one => one.Item.Unit, 0.0, (sum, one) => sum + unbuilt[one.Index] - portfolio.Losses[one.Index])
                .ToDictionary();
        var credits = (from upgrade in set
                       from one in portfolio.GainsOf(upgrade)
                       where -one.Gain[goal] > portfolio.Negligible / 100
                       select (Upgrade: upgrade, portfolio.Cases[one.Case].Unit, Gain: -one.Gain[goal])).ToList();
        portfolio.Become([]);
        var charges = (from credit in credits
                       group credit by credit.Unit into inUnit
                       let links = inUnit.Where(one => candidates[one.Upgrade] is NewLink).ToList()
                       let blamed = links is [] ? inUnit.ToList() : links
                       let all = blamed.Sum(one => one.Gain)
                       let lost = Math.Clamp(grown.GetValueOrDefault(inUnit.Key), 0, Math.Min(all, gained[inUnit.Key]))
                       from one in blamed
                       let share = lost / Math.Min(all, gained[inUnit.Key])
                       select (one.Upgrade, Credit: share * one.Gain, Loss: lost * one.Gain / all))
            .ToLookup(one => one.Upgrade);
        return credits.GroupBy(credit => credit.Upgrade).ToDictionary(own => own.Key, own => new Delivery(
            Math.Max(0, 1 - (charges[own.Key].Sum(one => one.Credit) / own.Sum(one => one.Gain))),
            charges[own.Key].Sum(one => one.Loss)));
    }

    /// <summary>The cases already count the valves that stick, and ties by paths.</summary>
    private static IEnumerable<IOutageCorrection> BeyondPaths(OutageCosts costs) =>
        costs.Corrections.Where(one => one != costs.Sticking && !ReferenceEquals(one, costs.TiesByPaths));

    private IEnumerable<(int Unit, double Loss)> LossesOf(SolvedSupply network)
    {
        var rates = network.RatesInSeason;
        var odds = rates.Odds();
        return from correction in BeyondPaths(network.Costs)
               from loss in correction.LossByComponent(stakes, rates).Index()
               let old = network.Origins?[loss.Index] ?? loss.Index
               where old >= 0
               select (unitOf(old), odds[loss.Index] * loss.Item);
    }
}
