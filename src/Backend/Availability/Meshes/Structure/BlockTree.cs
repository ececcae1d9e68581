using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Structure;

/// <summary>
/// The network split at every piece that all supply to something must pass. Given that its head is supplied, each
/// block is independent of the others, so a customer's chance is the product along its way to the root.
/// </summary>
internal sealed class BlockTree
{
    private readonly int[] firstVariables;

    /// <param name="model">The network.</param>
    /// <param name="units">What goes out as one.</param>
    /// <param name="canFail">By unit.</param>
    public BlockTree(ComposedModel model, OutageUnits units, bool[] canFail)
    {
        var pieces = PieceGraph.Of(model, FailureSites.Fates(units, canFail));
        var entrances = FailureSites.Entrances(pieces, units, canFail);
        var ties = Ties(pieces.Next, entrances);
        var search = new DepthFirst(ties);
        var (blockOf, heads) = Split(ties, search);
        var served = Array.ConvertAll(model.Customers, customer => pieces.PieceOf[customer.Element]);
        var isTerminal = FindTerminals(served, blockOf, search);

        // A unit belongs to the highest block that it reaches: in those below, a supplied head shows that it works.
        int OwnerOf(int unit) =>
            entrances[unit].IsEmpty ? -1 : blockOf[entrances[unit].ToArray().MinBy(piece => search.Number[piece])];
        var unitsOf = Lists.ByKey(heads.Count, [.. Enumerable.Range(0, units.Count).Select(OwnerOf)]);
        var members = Lists.ByKey(heads.Count, blockOf);
        var reduction = new SeriesReduction(pieces.Previous, entrances, isTerminal);
        var blocks = heads.Select((head, block) =>
            reduction.BlockOf(head, members[block].ToArray(), unitsOf[block].ToArray())).OfType<BiconnectedBlock>();
        (Blocks, Places, var placeOf) = Renumbered(blocks, pieces.Next.Count);
        PlaceOfCustomer = Array.ConvertAll(served, piece => placeOf[piece]);
        UnitsOf = Adjacency.Of([.. Blocks.SelectMany(block => block.Variables)]);
        firstVariables = new int[Blocks.Length + 1];
        for (var block = 0; block < Blocks.Length; block++)
        {
            firstVariables[block + 1] = firstVariables[block] + Blocks[block].Variables.Length;
        }
    }

    /// <summary>
    /// Each comes after the one that holds its head. Those that serve nobody are left out. Their heads and terminals
    /// are places.
    /// </summary>
    public BiconnectedBlock[] Blocks { get; }

    /// <summary>By variable of the whole network, the units that must all work.</summary>
    public Adjacency UnitsOf { get; }

    public int[] PlaceOfCustomer { get; }

    /// <summary>The root, and then the terminals.</summary>
    public (int Block, int Terminal)[] Places { get; }

    /// <summary>Among those of the whole network.</summary>
    public Range VariablesOf(int block) => firstVariables[block]..firstVariables[block + 1];

    /// <summary>By block, the terminals that must be supplied for all these customers to be.</summary>
    public SortedDictionary<int, SortedSet<int>> NeededFor(IEnumerable<int> customers)
    {
        var needed = new SortedDictionary<int, SortedSet<int>>();
        foreach (var customer in customers)
        {
            for (var place = PlaceOfCustomer[customer]; place != PieceGraph.Root;)
            {
                var (block, terminal) = Places[place];
                var isNew = needed.TryAdd(block, []);
                needed[block].Add(terminal);
                place = isNew ? Blocks[block].Head : PieceGraph.Root;
            }
        }

        return needed;
    }

    /// <summary>
    /// A piece that hangs from another by nothing that can fail, as most customers do, shares that one's place.
    /// </summary>
    private static (BiconnectedBlock[] Blocks, (int, int)[] Places, int[] PlaceOf) Renumbered(
        IEnumerable<BiconnectedBlock> blocks, int pieces)
    {
        var (kept, placeOf) = (new List<BiconnectedBlock>(), new int[pieces]);
        List<(int, int)> places = [default];
        foreach (var block in blocks)
        {
            if (block is { Graph: null, Variables: [[]] })
            {
                placeOf[block.Terminals[0]] = placeOf[block.Head];
                continue;
            }

            foreach (var (terminal, piece) in block.Terminals.Index())
            {
                placeOf[piece] = places.Count;
                places.Add((kept.Count, terminal));
            }

            var terminals = Array.ConvertAll(block.Terminals, piece => placeOf[piece]);
            kept.Add(block with { Head = placeOf[block.Head], Terminals = terminals });
        }

        return ([.. kept], [.. places], placeOf);
    }

    /// <summary>Pieces are tied by an arc in either direction, and by going out together.</summary>
    private static Adjacency Ties(Adjacency next, Adjacency entrances) => Adjacency.Of(next.Count, add =>
    {
        for (var piece = 0; piece < next.Count; piece++)
        {
            Tie(piece, next[piece]);
        }

        for (var unit = 0; unit < entrances.Count; unit++)
        {
            if (entrances[unit] is [var first, .. var others])
            {
                Tie(first, others);
            }
        }

        void Tie(int piece, ReadOnlySpan<int> others)
        {
            foreach (var other in others)
            {
                add(piece, other);
                add(other, piece);
            }
        }
    });

    /// <summary>The biconnected components. A piece is counted in the one where it is not the head.</summary>
    private static (int[] BlockOf, List<int> Heads) Split(Adjacency ties, DepthFirst search)
    {
        // By piece, the earliest in the search that it or anything below it is tied to.
        var highest = search.Number[..];
        for (var index = search.Order.Length - 1; index > 0; index--)
        {
            var piece = search.Order[index];
            foreach (var other in ties[piece])
            {
                highest[piece] = Math.Min(highest[piece], search.Number[other]);
            }

            highest[search.Parent[piece]] = Math.Min(highest[search.Parent[piece]], highest[piece]);
        }

        var blockOf = Lists.Filled(ties.Count, -1);
        var heads = new List<int>();
        foreach (var piece in search.Order.AsSpan(1))
        {
            var parent = search.Parent[piece];
            blockOf[piece] = highest[piece] < search.Number[parent] ? blockOf[parent] : heads.Count;
            if (blockOf[piece] == heads.Count)
            {
                heads.Add(parent);
            }
        }

        return (blockOf, heads);
    }

    private static bool[] FindTerminals(int[] served, int[] blockOf, DepthFirst search)
    {
        var isTerminal = new bool[blockOf.Length];
        foreach (var piece in served)
        {
            isTerminal[piece] = true;
        }

        var leadsToCustomer = isTerminal[..];
        for (var index = search.Order.Length - 1; index > 0; index--)
        {
            var piece = search.Order[index];
            var parent = search.Parent[search.Order[index]];
            leadsToCustomer[parent] |= leadsToCustomer[piece];
            isTerminal[parent] |= leadsToCustomer[piece] && blockOf[piece] != blockOf[parent];
        }

        return isTerminal;
    }
}
