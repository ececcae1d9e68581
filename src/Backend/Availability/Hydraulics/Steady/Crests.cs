using LangPipe.Backend.Availability.Hydraulics.Laws;
using LangPipe.Backend.Availability.Hydraulics.Linear;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// High points of mains, over which water cannot be sucked. Where a node's head would fall below its floor, the main
/// beyond it runs part full. A resistance in each link that leaves the node stands for that, and is adjusted between
/// solves until the head is at the floor or nothing flows. So each solve is an ordinary one, and conserves water.
/// </summary>
internal sealed class Crests(Layout layout, FlowState state, FoldedLimbs limbs, double[] floors)
{
    /// <summary>Metres of suction that the air's pressure can hold up. At more, the water column parts.</summary>
    public const double MostSuction = 10;

    /// <summary>Cubic metres a second, below which a flow may be only the error of a solve.</summary>
    public const double LeastFlow = 1e-5;

    /// <summary>Metres of suction from which it is reported.</summary>
    public const double NoticedSuction = 1;

    /// <summary>Metres by which the head at a crest may miss its floor.</summary>
    private const double Tolerance = 0.05;

    /// <summary>The most by which a resistance is multiplied or divided at once.</summary>
    private const double MostFactor = 4;

    // Their product is well below 1, or crests that act on each other would never settle.
    private const double Growth = 1.3;
    private const double Shrinkage = 0.5;

    /// <summary>After this many solves of one moment, gains no longer grow.</summary>
    private const int GrowingRounds = 50;

    /// <summary>
    /// After this many, resistances are only raised. That ends the search, with a loss that errs on the high side.
    /// </summary>
    private const int TwoWayRounds = 80;

    private readonly List<int> choked = new(layout.FreeCount);
    private readonly double[] resistances = new double[layout.Nodes.Length];

    /// <summary>By node, the multiple of its last miss by which its loss was changed, with that miss's sign.</summary>
    private readonly double[] gains = new double[layout.Nodes.Length];

    /// <summary>By node, the head below which it counts as under suction.</summary>
    public double[] Alarms { get; } = Array.ConvertAll(floors, AlarmAbove);

    /// <summary>The first node to which water was sucked since <see cref="Clear"/>, or −1.</summary>
    public int FirstUnderSuction { get; private set; } = -1;

    public static double AlarmAbove(double floor) => floor + MostSuction - NoticedSuction;

    public void Clear()
    {
        ReleaseAll();
        FirstUnderSuction = -1;
    }

    /// <summary>Adjusts the resistances to a round's solution. Gives a link whose resistance changed, or −1.</summary>
    public int Adjust(int round)
    {
        if (round == 0 && IsAnyUnderPressure())
        {
            var link = layout.LinksAt[choked[0]][0];
            ReleaseAll();
            return link;
        }

        foreach (var node in choked)
        {
            gains[node] = round is 0 or TwoWayRounds ? 0 : gains[node];
            Adjust(node, round);
        }

        // No folded limb is under suction.
        foreach (var (first, end) in limbs.OpenNodes)
        {
            for (var node = first; (node = Vectors.FirstBelow(state.Heads, Alarms, node, end)) < end; node++)
            {
                NoteSuction(node);
            }
        }

        return ChokeLinks(mayFall: round < TwoWayRounds);
    }

    private void NoteSuction(int node)
    {
        if (OutflowOf(node) is >= LeastFlow and var outflow)
        {
            FirstUnderSuction = FirstUnderSuction < 0 ? node : FirstUnderSuction;
            if (resistances[node] == 0 && floors[node] - state.Heads[node] is var miss && miss > Tolerance)
            {
                (resistances[node], gains[node]) = (miss / outflow, 1);
                choked.Add(node);
            }
        }
    }

    /// <summary>Then supply is back, and the last moment's resistances are no guide.</summary>
    private bool IsAnyUnderPressure()
    {
        foreach (var node in choked)
        {
            if (!state.IsCutOff[node] && state.Heads[node] > floors[node] + MostSuction && OutflowOf(node) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A head rises by no more than the loss that is added behind it. So the loss changes by the miss, times a gain
    /// that grows while the miss keeps its sign and shrinks when it turns.
    /// </summary>
    private void Adjust(int node, int round)
    {
        var (miss, outflow) = (floors[node] - state.Heads[node], OutflowOf(node));
        var loss = resistances[node] * outflow;
        var mayFall = miss < -Tolerance && round < TwoWayRounds;
        if (mayFall && loss < -miss)
        {
            resistances[node] = 0;
        }
        else if (mayFall || (miss > Tolerance && outflow >= Tolerances.Flow))
        {
            var growth = round is < GrowingRounds or >= TwoWayRounds ? Growth : 1;
            var gain = gains[node] == 0 ? 1 : Math.Abs(gains[node]) * (gains[node] * miss > 0 ? growth : Shrinkage);
            gain = Math.Min(gain, Math.Log(MostFactor) * loss / Math.Abs(miss));
            gains[node] = Math.CopySign(gain, miss);
            resistances[node] *= Math.Exp(gain * miss / loss);
        }
    }

    /// <summary>Gives each link at a crest the resistance of the node that it flows from.</summary>
    private int ChokeLinks(bool mayFall)
    {
        var changed = -1;
        foreach (var node in choked)
        {
            foreach (var link in layout.LinksAt[node])
            {
                var (from, to, _) = layout.Ends[link];
                var (flow, choke) = (state.Flows[link], state.Chokes[link]);
                var wanted = resistances[flow >= 0 ? from : to];
                var carries = Math.Abs(flow) >= Tolerances.Flow / layout.LinksAt[node].Length;
                if (wanted > choke ? carries : wanted < choke && mayFall)
                {
                    state.Chokes[link] = wanted;
                    changed = link;
                }
            }
        }

        for (var place = choked.Count - 1; place >= 0; place--)
        {
            if (resistances[choked[place]] == 0)
            {
                choked.RemoveAt(place);
            }
        }

        return changed;
    }

    private void ReleaseAll()
    {
        if (choked.Count > 0)
        {
            choked.Clear();
            Array.Clear(resistances);
            Array.Clear(state.Chokes);
        }
    }

    private double OutflowOf(int node)
    {
        var sum = 0.0;
        foreach (var link in layout.LinksAt[node])
        {
            sum += Math.Max(0, layout.Ends[link].From == node ? state.Flows[link] : -state.Flows[link]);
        }

        return sum;
    }
}
