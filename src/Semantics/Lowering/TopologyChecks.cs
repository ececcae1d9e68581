using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Lowering;

/// <summary>Whether the connections make a network that supplies its customers, in the roles that it claims.</summary>
internal sealed class TopologyChecks(
    DiagnosticBag diagnostics, ComposedModel model, ElementDraft[] elements, bool[] reached)
{
    public void Run()
    {
        if (model.Kind == NetworkKind.Register || !HasBothEnds())
        {
            return;
        }

        // One broken connection would also leave segments idle and in the wrong roles.
        if (model.Unsupplied.Length > 0 && (!model.Assumptions.IgnoreUnsupplied || model.Customers.Length == 0))
        {
            var unsupplied = Array.ConvertAll(model.Unsupplied, element => elements[element]);
            diagnostics.Add(
                NetworkErrors.Unsupplied(unsupplied, model.Kind == NetworkKind.Collecting, CauseFor(unsupplied[0])));
            return;
        }

        var serving = Serving();
        var segments = elements[..model.Network.SegmentCount];
        if (Array.FindAll(segments, segment =>
            !serving[segment.Index] && !model.Network.Closed[segment.Index]) is [_, ..] idle)
        {
            diagnostics.Add(NetworkErrors.ServesNoOne(idle));
        }

        diagnostics.AddRange(segments.Where(HasWrongRole).Select(segment =>
            NetworkErrors.WrongRole(segment, model.Roles[segment.Index])));
    }

    private bool HasBothEnds()
    {
        var source = Array.Find(elements, element => element.Kind == ElementKind.Source);
        var receiver = Array.Find(elements, element => element.Kind == ElementKind.Receiver);
        if (source is null || receiver is null)
        {
            diagnostics.Add(NetworkErrors.OneEndOnly((source ?? receiver)!, source is null ? "source" : "receiver"));
        }

        return source is not null && receiver is not null;
    }

    private bool HasWrongRole(ElementDraft segment)
    {
        var actual = model.Roles[segment.Index];
        return segment.Role != Role.None && reached[segment.Index]
            && (model.IsMeshed ? segment.Role == Role.Main != (actual == Role.Main) : segment.Role != actual);
    }

    /// <summary>What stands between a customer and the supplied part of the network, if they touch at all.</summary>
    private string? CauseFor(ElementDraft customer)
    {
        var touching = Adjacency.Undirected(model.Network);
        foreach (var element in touching.BreadthFirst([customer.Index]).Where(element => !reached[element]))
        {
            foreach (var neighbour in touching[element])
            {
                if (reached[neighbour])
                {
                    var (near, far) = (Phrases.Quote(elements[neighbour].Name), Phrases.Quote(elements[element].Name));
                    return model.Network.Closed[element]
                        ? $"{far} is closed"
                        : $"the arrow between {near} and {far} points the wrong way";
                }
            }
        }

        return model.Assumptions.IgnoreUnsupplied ? "at least one must be connected" : null;
    }

    /// <summary>
    /// What lies between an origin and a customer, less the dead ends that two-way links would let in.
    /// </summary>
    private bool[] Serving()
    {
        var customers = model.Customers.Select(customer => customer.Element).ToArray();
        if (model.Tree is { } tree)
        {
            var feeds = new bool[elements.Length];
            foreach (var customer in customers)
            {
                for (var element = customer; element >= 0 && !feeds[element]; element = tree.Parent[element])
                {
                    feeds[element] = true;
                }
            }

            return feeds;
        }

        var serving = model.Supply.Next.Reversed().Reach(customers);
        for (var element = 0; element < serving.Length; element++)
        {
            serving[element] &= reached[element];
        }

        PeelDeadEnds(serving);
        return serving;
    }

    private void PeelDeadEnds(bool[] serving)
    {
        var touching = Adjacency.Undirected(model.Network);
        var degree = new int[serving.Length];
        foreach (var link in model.Network.Links.Where(link => serving[link.From] && serving[link.To]))
        {
            degree[link.From]++;
            degree[link.To]++;
        }

        var pending = new Stack<int>(Enumerable.Range(0, serving.Length));
        while (pending.TryPop(out var element))
        {
            if (serving[element] && degree[element] <= 1
                && elements[element].Kind is not (ElementKind.Source or ElementKind.Receiver))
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
