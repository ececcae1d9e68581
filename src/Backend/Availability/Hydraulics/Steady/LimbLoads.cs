namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>What each limb draws at one set of demands, and the head that it needs. All runs share it.</summary>
internal sealed class LimbLoads
{
    private readonly Layout layout;

    /// <param name="layout">The network.</param>
    /// <param name="demands">By node.</param>
    /// <param name="suction">By node, the head below which it is under suction.</param>
    public LimbLoads(Layout layout, double[] demands, double[] suction)
    {
        this.layout = layout;
        AtNodes = [.. demands];
        OfLimbs = new (double, double, double)[layout.Limbs.Length];
        Offsets = new double[layout.Reaches.Length];
        var needs = new double[demands.Length];
        for (var node = 0; node < layout.Core.FirstNode; node++)
        {
            needs[node] = demands[node] > 0 ? layout.RequiredHeads[node] : double.NegativeInfinity;
        }

        for (var index = 0; index < OfLimbs.Length; index++)
        {
            var limb = layout.Limbs[index];
            (AtNodes[limb.From], needs[limb.From]) = (0, double.NegativeInfinity);
            LoadTrees(limb, needs, suction);
            var (load, need) = limb.HasChain
                ? LoadChain(limb, layout.Chains[index], needs, suction)
                : (AtNodes[limb.From], needs[limb.From]);

            // A crest at an end acts on the limb's own pipes.
            OfLimbs[index] = (load, Math.Max(need, suction[limb.From]), Math.Max(need, suction[limb.To]));
        }
    }

    /// <summary>By node of a limb, its demand with that of the trees that hang from it.</summary>
    public double[] AtNodes { get; }

    /// <summary>The whole demand, and the heads at the ends that prove full pressure and no suction within.</summary>
    public (double Load, double NeedAtFrom, double NeedAtTo)[] OfLimbs { get; }

    /// <summary>By reach, how much more it carries than the mean of the flows at the two ends of its chain.</summary>
    public double[] Offsets { get; }

    private void LoadTrees(in Limb limb, double[] needs, double[] suction)
    {
        for (var node = limb.FirstNode; node < limb.FirstOfChain; node++)
        {
            if (AtNodes[node] is > 0 and var load)
            {
                var pipe = limb.PipeTo(node);
                var parent = layout.Ends[pipe].Beyond(node);
                var need = Math.Max(needs[node], suction[node]) + layout.PipeLaws[pipe].At(load).Loss;
                AtNodes[parent] += load;
                needs[parent] = Math.Max(needs[parent], need);
            }
        }
    }

    /// <summary>
    /// A node below both ends is fed from both, by no more than the chain's whole load. So it lies below the lower end
    /// by no more than half of what that load would lose along the whole chain.
    /// </summary>
    private (double Load, double Need) LoadChain(in Limb limb, ChainLink chain, double[] needs, double[] suction)
    {
        var (load, need, reach) = (0.0, double.NegativeInfinity, chain.FirstReach + 1);
        for (var node = limb.FirstOfChain; node < limb.EndNode; node++)
        {
            load += AtNodes[node];
            need = Math.Max(need, Math.Max(needs[node], suction[node]));
            if (reach < chain.EndReach && layout.Reaches[reach].FirstNode == node + 1)
            {
                Offsets[reach++] = -load;
            }
        }

        for (reach = chain.FirstReach; reach < chain.EndReach; reach++)
        {
            Offsets[reach] += load / 2;
            need += layout.Reaches[reach].Law.At(load).Loss / 2;
        }

        return (load, need);
    }
}
