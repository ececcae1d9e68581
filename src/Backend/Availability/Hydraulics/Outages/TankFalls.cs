using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// What it would cost if tanks stood lower: every head in a district is taken to fall with its tanks.
/// </summary>
internal sealed class TankFalls(Layout layout, IntactMargins margins)
{
    /// <summary>
    /// A receiver that is short of pressure anyway may lose this much more of its demand at its worst.
    /// </summary>
    public const double NegligibleShare = 0.005;

    /// <summary>Metres by which a tank that empties anyway may be lower.</summary>
    private const double NegligibleLevel = 0.01;

    private readonly double[] byDistrict = new double[layout.Nodes.Length];

    public static double SpareLevel(Tank tank, double lowest) => Math.Max(lowest - tank.MinLevel, NegligibleLevel);

    /// <summary>The fall that costs a receiver, whose least pressure is given, no more than a share.</summary>
    public static double SparePressure(PressureDemand law, double lowest, double share = NegligibleShare)
    {
        // One that is dry at its worst may yet lose at other times, so it is judged in the middle of its range.
        var judged = Math.Max(lowest, (law.Minimum + law.Required) / 2);
        return law.ShareAt(judged) - share is > 0 and var left
            ? judged - law.PressureFor(left)
            : double.PositiveInfinity;
    }

    public void Clear() => Array.Clear(byDistrict);

    public void Note(int tankNode, double fall, Districts districts)
    {
        foreach (var link in layout.LinksAt[tankNode])
        {
            ref var ofDistrict = ref byDistrict[districts.Of[layout.Ends[link].Beyond(tankNode)]];
            ofDistrict = Math.Max(ofDistrict, fall);
        }
    }

    /// <summary>Whether a tank still has water, at its lowest, after a fall.</summary>
    public bool CanSpare(int tankNode, double fall) =>
        fall <= SpareLevel(layout.Nodes[tankNode].Tank!, margins.Pressures[tankNode]);

    /// <summary>The greatest fall noted in the districts that a tank serves.</summary>
    public double BesideTank(int tankNode, Districts districts)
    {
        var most = 0.0;
        foreach (var link in layout.LinksAt[tankNode])
        {
            most = Math.Max(most, Around(layout.Ends[link].Beyond(tankNode), districts));
        }

        return most;
    }

    public double Around(int node, Districts districts) => byDistrict[districts.Of[node]];
}
