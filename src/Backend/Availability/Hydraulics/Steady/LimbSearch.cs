using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>A <see cref="Limb"/> in the network's own numbers.</summary>
/// <param name="Trees">Each node before the one that it hangs from.</param>
/// <param name="Chain">In order from the node <paramref name="From"/>.</param>
/// <param name="Pipes">That by which each of those is reached, and after a chain that which closes it.</param>
/// <param name="From">A node of the core.</param>
/// <param name="To">Another or the same; for a tree, the same.</param>
internal sealed record FoundLimb(List<int> Trees, List<int> Chain, List<int> Pipes, int From, int To);

/// <summary>Parts a network into its core, where three or more ways meet or anything acts, and its limbs.</summary>
internal sealed class LimbSearch
{
    private readonly FlowLink[] links;
    private readonly Adjacency pipesAt;
    private readonly bool[] isCore;
    private readonly bool[] isTaken;

    /// <summary>By node of a limb, the pipe by which it is reached.</summary>
    private readonly int[] inlets;

    public LimbSearch(HydraulicNetwork network, int[] plain, IEnumerable<int> devices, Func<FlowNode, bool> isInlet)
    {
        links = network.Links;
        pipesAt = Adjacency.Of(network.Nodes.Length, add => Array.ForEach(plain, pipe =>
        {
            add(links[pipe].From, pipe);
            add(links[pipe].To, pipe);
        }));
        isTaken = new bool[links.Length];
        inlets = new int[network.Nodes.Length];
        isCore = Array.ConvertAll(network.Nodes, node => node.HasFixedHead || node.Emitter > 0 || isInlet(node));
        var premises = network.Rules.SelectMany(rule => rule.Premises).ToList();
        var balanced = premises.Select(premise => premise.Node).Concat(network.Controls.Select(control => control.Node))
            .Concat(links.Select(Devices.HeldNode)).Where(node => node >= 0).ToList();
        balanced.ForEach(node => isCore[node] = true);

        // The flows of these are read at every step.
        foreach (var link in devices.Concat(balanced.SelectMany(node => pipesAt[node].ToArray()))
            .Concat(premises.Select(premise => premise.Link).Where(link => link >= 0))
            .Concat(plain.Where(pipe => links[pipe].From == links[pipe].To)))
        {
            isCore[links[link].From] = isCore[links[link].To] = true;
        }
    }

    /// <summary>The chains, the shortest first, and then the trees that hang from the core itself.</summary>
    public List<FoundLimb> Find()
    {
        var hanging = PruneTrees();
        var limbs = new List<FoundLimb>();
        foreach (var node in Enumerable.Range(0, isCore.Length).OrderBy(node => !isCore[node]))
        {
            foreach (var pipe in pipesAt[node])
            {
                // What is left once the core's chains are followed is a ring on its own.
                isCore[node] |= !isTaken[pipe];
                if (!isTaken[pipe] && ChainFrom(node, pipe) is { Chain: not [] } chain)
                {
                    limbs.Add(chain);
                }
            }
        }

        limbs = [.. limbs.OrderBy(limb => limb.Chain.Count)];
        var limbOf = new FoundLimb[isCore.Length];
        limbs.ForEach(limb => limb.Chain.ForEach(node => limbOf[node] = limb));
        foreach (var node in Enumerable.Reverse(hanging))
        {
            var parent = Beyond(inlets[node], node);
            limbs.AddRange(isCore[parent] ? [new FoundLimb([], [], [], parent, parent)] : []);
            limbOf[node] = isCore[parent] ? limbs[^1] : limbOf[parent];
        }

        hanging.ForEach(node => limbOf[node].Trees.Add(node));
        limbs.ForEach(limb => limb.Pipes.InsertRange(0, limb.Trees.Select(node => inlets[node])));
        return limbs;
    }

    private int Beyond(int pipe, int node) => links[pipe].From + links[pipe].To - node;

    private int FreePipeAt(int node)
    {
        var place = 0;
        while (isTaken[pipesAt[node][place]])
        {
            place++;
        }

        return pipesAt[node][place];
    }

    /// <summary>Takes leaves off until none is left, and gives them in that order.</summary>
    private List<int> PruneTrees()
    {
        int[] degrees = [.. Enumerable.Range(0, isCore.Length).Select(node => pipesAt[node].Length)];
        var hanging = new List<int>();
        for (var leaf = 0; leaf < degrees.Length; leaf++)
        {
            for (var node = leaf; degrees[node] == 1 && !isCore[node]; node = Beyond(inlets[node], node))
            {
                isTaken[inlets[node] = FreePipeAt(node)] = true;
                degrees[node] = -1;
                degrees[Beyond(inlets[node], node)]--;
                hanging.Add(node);
            }
        }

        for (var node = 0; node < degrees.Length; node++)
        {
            isCore[node] |= degrees[node] is 0 or > 2;
        }

        return hanging;
    }

    private FoundLimb ChainFrom(int start, int pipe)
    {
        List<int> chain = [], pipes = [];
        for (var node = start; ; pipe = FreePipeAt(node))
        {
            isTaken[pipe] = true;
            pipes.Add(pipe);
            node = Beyond(pipe, node);
            if (isCore[node])
            {
                return new FoundLimb([], chain, pipes, start, node);
            }

            chain.Add(node);
        }
    }
}
