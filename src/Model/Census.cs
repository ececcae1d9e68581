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
        var touching = Adjacency.Undirected(network);
        var seen = (bool[])network.Closed.Clone();
        Array.Fill(seen, true, network.FirstStation, network.StationHosts.Length);
        var lastNeighbourOf = new int[network.Count];
        var ends = 0;
        var open = 0;
        var parts = 0;
        var sourceless = 0;
        var pending = new Stack<int>();
        for (var first = 0; first < network.Count; first++)
        {
            if (!seen[first])
            {
                parts++;
                sourceless += WalkPart(first) || model.Kind == NetworkKind.Register ? 0 : 1;
            }
        }

        var closed = network.Closed.Count(isClosed => isClosed);
        return new Census((ends / 2) - open + parts, sourceless, closed, model.Segments.Sum(segment => segment.Length));

        bool WalkPart(int first)
        {
            var hasSource = false;
            seen[first] = true;
            pending.Push(first);
            while (pending.TryPop(out var element))
            {
                open++;
                hasSource |= network.Kinds[element] == ElementKind.Source;
                foreach (var neighbour in touching[element])
                {
                    // An arrow that is written twice is no loop.
                    ends += network.Closed[neighbour] || lastNeighbourOf[neighbour] == element + 1 ? 0 : 1;
                    lastNeighbourOf[neighbour] = element + 1;
                    if (!seen[neighbour])
                    {
                        seen[neighbour] = true;
                        pending.Push(neighbour);
                    }
                }
            }

            return hasSource;
        }
    }
}
