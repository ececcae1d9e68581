using LangPipe.Backend.Availability.Meshes.Structure;

namespace LangPipe.Backend.Availability.Meshes.Formulas;

/// <summary>
/// A customer's supply as units in series and in parallel, each named once, where that can be done briefly.
/// </summary>
internal sealed class SupplyFormulas(BlockTree tree)
{
    /// <summary>A longer formula helps no reader. The limit also keeps the work for each customer small.</summary>
    private const int MostUnits = 40;

    private readonly Dictionary<int, Formula?> ofPlace = new() { [PieceGraph.Root] = Formula.Sure };

    /// <summary>Null where its supply is not series-parallel, or the formula is too long.</summary>
    public Formula? Of(int customer)
    {
        var unknown = new Stack<int>();
        var place = tree.PlaceOfCustomer[customer];
        for (; !ofPlace.ContainsKey(place); place = tree.Blocks[tree.Places[place].Block].Head)
        {
            unknown.Push(place);
        }

        var term = ofPlace[place];
        while (unknown.TryPop(out place))
        {
            var (block, terminal) = tree.Places[place];
            term = term is not null && Within(tree.Blocks[block], terminal) is { } last
                ? Formula.AllOf(term, last)
                : null;
            ofPlace[place] = term = term?.Size <= MostUnits ? term : null;
        }

        return term;
    }

    private static Formula? Within(BiconnectedBlock block, int terminal)
    {
        if (block.Variables.Length > 2 * MostUnits || block.Graph?.VertexCount > 4 * MostUnits
            || block.Variables.Sum(units => units.Length) > 2 * MostUnits)
        {
            return null;
        }

        var variables =
            Array.ConvertAll(block.Variables, all => Formula.AllOf(all.Select(unit => new Formula.UnitWorks(unit))));
        var term = block.Graph is null
            ? variables[0]
            : Reduce(block.Graph, block.Graph.Terminals[terminal], variables)?.Given([]);

        // A formula that names a unit twice would treat it as two independent ones.
        return term?.Units().Distinct().Count() == term?.Size ? term : null;
    }

    /// <summary>Takes away, one by one, the vertices that have at most two neighbours.</summary>
    private static Formula? Reduce(BlockGraph graph, int target, Formula[] variables)
    {
        var arcs = new SortedDictionary<(int From, int To), Formula>();
        foreach (var strand in graph.Strands)
        {
            var term = strand.Variable < 0 ? Formula.Sure : variables[strand.Variable];
            Add(strand.From, strand.To, term);
            if (strand.TwoWay)
            {
                Add(strand.To, strand.From, term);
            }
        }

        var left = Enumerable.Range(1, graph.VertexCount - 1).Where(vertex => vertex != target).ToList();
        while (left.Count > 0)
        {
            if (left.RemoveAll(TryRemove) == 0)
            {
                return null;
            }
        }

        return Formula.AllOf(arcs[(0, target)], Own(target));

        Formula Own(int vertex) =>
            Formula.AllOf(variables.Where((_, variable) => graph.TakenOutBy[variable].Contains(vertex)));

        void Add(int from, int to, Formula term)
        {
            if (from != to && from != target)
            {
                arcs[(from, to)] = arcs.TryGetValue((from, to), out var other) ? Formula.AnyOf(other, term) : term;
            }
        }

        bool TryRemove(int vertex)
        {
            var touching = arcs.Where(arc => arc.Key.From == vertex || arc.Key.To == vertex).ToList();
            var ways = (from inward in touching
                        from onward in touching
                        where inward.Key.To == vertex && onward.Key.From == vertex && inward.Key.From != onward.Key.To
                        select (In: inward, Out: onward)).ToList();
            if (ways.SelectMany(way => new[] { way.In.Key.From, way.Out.Key.To }).Distinct().Count() > 2)
            {
                return false;
            }

            touching.ForEach(arc => arcs.Remove(arc.Key));
            ways.ForEach(way =>
                Add(way.In.Key.From, way.Out.Key.To, Formula.AllOf(way.In.Value, Own(vertex), way.Out.Value)));
            return true;
        }
    }
}
