using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>What lies between an origin and a customer, less the dead ends that two-way links would let in.</summary>
internal static class ServingElements
{
    /// <summary>By element, as is <paramref name="reached"/>, which says what the origins reach.</summary>
    public static bool[] Of(ComposedModel model, bool[] reached)
    {
        var customers = model.Customers.Select(customer => customer.Element);
        if (model.Tree is { } tree)
        {
            return Above(customers, tree);
        }

        var serving = model.Supply.Next.Reversed().Reach(customers);
        for (var element = 0; element < serving.Length; element++)
        {
            serving[element] &= reached[element];
        }

        PeelDeadEnds(model.Network, serving);
        return serving;
    }

    private static bool[] Above(IEnumerable<int> customers, SupplyTree tree)
    {
        var feeds = new bool[tree.Parent.Length];
        foreach (var customer in customers)
        {
            for (var element = customer; element >= 0 && !feeds[element]; element = tree.Parent[element])
            {
                feeds[element] = true;
            }
        }

        return feeds;
    }

    private static void PeelDeadEnds(Network network, bool[] serving)
    {
        var touching = Adjacency.Undirected(network);
        var degree = new int[serving.Length];
        foreach (var link in network.Links.Where(link => serving[link.From] && serving[link.To]))
        {
            degree[link.From]++;
            degree[link.To]++;
        }

        var pending = new Stack<int>(Enumerable.Range(0, serving.Length));
        while (pending.TryPop(out var element))
        {
            var isEnd = network.Kinds[element] is ElementKind.Source or ElementKind.Receiver;
            if (serving[element] && degree[element] <= 1 && !isEnd)
            {
                serving[element] = false;
                foreach (var neighbour in touching[element])
                {
                    degree[neighbour]--;
                    pending.Push(neighbour);
                }
            }
        }
    }
}
