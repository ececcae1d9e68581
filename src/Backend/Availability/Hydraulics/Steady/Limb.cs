using LangPipe.Backend.Availability.Hydraulics.Laws;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Plain pipes that touch the core of the network at two nodes at most: a tree, or a chain with the trees that hang
/// from it. While all its nodes get their demands, one flow settles all of its own. Its nodes and pipes are numbered in
/// a row, the trees' first and each before the one that it hangs from.
/// </summary>
internal readonly record struct Limb
{
    public int FirstNode { get; init; }

    /// <summary>The chain's nodes run from <see cref="From"/> to <see cref="To"/>.</summary>
    public int FirstOfChain { get; init; }

    public int EndNode { get; init; }

    public int FirstPipe { get; init; }

    public int EndPipe { get; init; }

    public int From { get; init; }

    public int To { get; init; }

    public bool HasChain => FirstOfChain < EndNode;

    /// <summary>The pipe by which a node is reached. That of <see cref="EndNode"/> closes the chain.</summary>
    public int PipeTo(int node) => FirstPipe + node - FirstNode;
}

/// <summary>Pipes in a row of a chain with no demand between them, which act as one.</summary>
internal readonly struct PipeReach(PipeLaw law, int firstNode)
{
    public readonly PipeLaw Law = law;

    /// <summary>The node that the first of them leads to.</summary>
    public readonly int FirstNode = firstNode;
}

/// <summary>A limb's chain as one link of the core.</summary>
/// <param name="Ends">Those of the limb.</param>
/// <param name="FirstReach">At its start.</param>
/// <param name="EndReach">The one after its last.</param>
/// <param name="FirstPipe">With −1 if it is laid against the chain, and else 1.</param>
internal readonly record struct ChainLink(LinkEnds Ends, int FirstReach, int EndReach, (int Link, int Sign) FirstPipe);
