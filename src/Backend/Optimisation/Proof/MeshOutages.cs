using LangPipe.Backend.Optimisation.Problem;

namespace LangPipe.Backend.Optimisation.Proof;

/// <summary>
/// In a mesh, a failure's outage cost rests on the chance that the component is critical. With independent failures no
/// chance moves by more than the components' shares of time down move in all, so one evaluation bounds a whole box.
/// </summary>
internal static class MeshOutages
{
    public static OutageRange Over(ReplacementProblem problem, Corners corners, Trial centre)
    {
        var (worst, best, rates) = (corners.Least.FailureRates, corners.Most.FailureRates, centre.Outlay.FailureRates);
        var drift = 0.0;
        foreach (var (place, asset) in problem.Assets.Index())
        {
            var share = asset.DownShare(rates[place]);
            drift += Math.Max(asset.DownShare(worst[place]) - share, share - asset.DownShare(best[place]));
        }

        var allStakes = corners.HighStakes.Sum();
        var doubt = (allStakes * drift) + (allStakes - corners.LowStakes.Sum());
        var (cheapest, dearest) = (new double[problem.Count], new double[problem.Count]);
        foreach (var (place, asset) in problem.Assets.Index().Where(pair => pair.Item.RepairRate > 0))
        {
            var critical = (centre.Prices.PerFailure[place] - asset.RepairCost) / ShareByRate(asset, rates[place]);
            cheapest[place] = Math.Max(0, critical - doubt) * ShareByRate(asset, worst[place]);
            dearest[place] = Math.Min(allStakes, critical + doubt) * ShareByRate(asset, best[place]);
        }

        return new OutageRange(
            cheapest,
            dearest,
            Array.ConvertAll(centre.Unavailability, down => Math.Max(0, 1 - down - drift)),
            Array.ConvertAll(centre.Unavailability, down => Math.Min(1, 1 - down + drift)));
    }

    /// <summary>The derivative of the share of time down by the failure rate.</summary>
    private static double ShareByRate(in Asset asset, double rate) =>
        asset.RepairRate / (asset.RepairRate + rate) / (asset.RepairRate + rate);
}
