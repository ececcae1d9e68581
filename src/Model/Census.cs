using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>What a network holds, for an engineer to check against what they expect.</summary>
/// <param name="Loops">Independent loops among the open elements, whatever the directions.</param>
/// <param name="PartsWithoutSource">Connected parts that hold no source; 0 for a register.</param>
/// <param name="Closed">Closed segments and valves.</param>
/// <param name="Length">In metres.</param>
internal sealed record Census(int Loops, int PartsWithoutSource, int Closed, double Length)
{
    public static Census Of(ComposedModel model)
    {
        var network = model.Network;
        var parts = new DisjointSets(network.Count);
        var closing = new HashSet<(int, int)>();
        var spans = new bool[network.Links.Length];
        for (var index = 0; index < spans.Length; index++)
        {
            var (from, to, _) = network.Links[index];
            if (!network.Closed[from] && !network.Closed[to] && from != to)
            {
                spans[index] = parts.Join(from, to);
                if (!spans[index])
                {
                    closing.Add(EndsOf(network.Links[index]));
                }
            }
        }

        // Each link outside a spanning forest closes a loop, unless it is an arrow that is written twice.
        if (closing.Count > 0)
        {
            closing.ExceptWith(network.Links.Where((_, index) => spans[index]).Select(EndsOf));
        }

        var (partOf, count) =
            parts.Number(element => !network.Closed[element] && network.Kinds[element] != ElementKind.Station);
        var fed = Network.ElementsOf(network.Kinds, ElementKind.Source).Select(source => partOf[source]).Except([-1]);
        var sourceless = model.Kind == NetworkKind.Register ? 0 : count - fed.Count();
        return new Census(closing.Count, sourceless, network.Closed.AsSpan().Count(true), model.Length());
    }

    private static (int, int) EndsOf(Link link) => (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
}
