using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Metres by which each head may fall before a receiver loses supply, a tank runs dry or a main comes under suction.
/// </summary>
internal sealed record SpareHeads(double[] ByNode, double Least)
{
    /// <param name="baseline">The intact network.</param>
    /// <param name="pressures">By node, the least that it has there.</param>
    /// <param name="unpumped">A moment in which those who have all their demand must keep it too.</param>
    public static SpareHeads Of(Baseline baseline, double[] pressures, SolvedMoment? unpumped)
    {
        var layout = baseline.Layout;
        double[] byNode = [.. layout.Nodes.Select((node, index) => node.Tank is { } tank
            ? TankFalls.SpareLevel(tank, pressures[index])
            : node.Reservoir is null ? Math.Min(AboveSuction(index), OfReceiver(index))
            : double.PositiveInfinity)];
        return new SpareHeads(byNode, byNode.Min());

        // A node that is lower still passes no water.
        double AboveSuction(int node) => Math.Max(
            Crests.NoticedSuction,
            pressures[node] + layout.Elevations[node] - Crests.AlarmAbove(baseline.Floors.Heads[node]));

        double OfReceiver(int node) => layout.Nodes[node].Demands is [] ? double.PositiveInfinity
            : TankFalls.SparePressure(layout.DemandLaws[node], unpumped?.Heads[node] >= layout.RequiredHeads[node]
                ? Math.Min(pressures[node], unpumped.Heads[node] - layout.Elevations[node])
                : pressures[node]);
    }
}
