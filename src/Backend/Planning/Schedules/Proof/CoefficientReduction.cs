using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// A relaxation would meet a floor with a part of a main, where a plan must renew it whole. So a lot whose every work
/// does more than the floor needs is made to count for just that need. The same plans keep the floor as before.
/// </summary>
internal static class CoefficientReduction
{
    /// <summary>With the multiplier at which the plan's work earns as much as it did.</summary>
    public static (Level Level, double Multiplier) Of(Level level, double multiplier, Lot[] lots, Timeline[] plan)
    {
        var stakes = Array.ConvertAll(level.PerDowntime!, one =>
        {
            var (lot, stake) = (lots[one.Lot], new Stake(0, level, one.Slope));
            var idle = stake.UsageBy(lot, lot.ForcedWorks);
            var renewed = level.Year < lot.Earliest ? idle : 0;
            for (var age = 0; age <= level.Year - lot.Earliest; age++)
            {
                var lined = lot.LifeCycle.Lining is { } lining ? stake.UsageBy(lot, lining.Condition, age) : 0;
                renewed = Math.Max(renewed, Math.Max(lined, stake.UsageBy(lot, lot.LifeCycle.New, age)));
            }

            var most = Math.Max(idle, renewed);
            return (Most: most, LeastGain: idle - renewed, Planned: most - stake.UsageBy(lot, plan[one.Lot]));
        });
        var need = stakes.Sum(stake => stake.Most) - level.Limit;
        var shares = Array.ConvertAll(stakes, stake => need > 0 && stake.LeastGain > need ? need / stake.LeastGain : 1);
        var reduced = level with
        {
            PerDowntime = [.. level.PerDowntime!.Zip(shares, (one, share) => (one.Lot, share * one.Slope))],
            Limit = level.Limit - stakes.Zip(shares, (stake, share) => (1 - share) * stake.Most).Sum(),
        };
        var planned = stakes.Zip(shares, (stake, share) => share * stake.Planned).Sum();
        return (reduced, planned > 0 ? multiplier * stakes.Sum(stake => stake.Planned) / planned : multiplier);
    }
}
