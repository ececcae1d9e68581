using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Lowering;

/// <summary>Whether the connections make a network that supplies its customers, in the roles that it claims.</summary>
internal sealed class TopologyChecks(
    DiagnosticBag diagnostics,
    ComposedModel model,
    ElementDraft[] elements,
    bool[] reached,
    IReadOnlyDictionary<ElementDraft, string> whyStray)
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
            ReportUnsupplied();
            return;
        }

        WarnOfUnconnected();
        var serving = ServingElements.Of(model, reached);
        var segments = elements.Take(model.Network.SegmentCount);
        CreditWholeAssets(serving);
        ElementDraft[] idle =
            [.. segments.Where((_, index) => !serving[index] && !model.Network.Closed[index])];
        if (idle.Length > 0)
        {
            diagnostics.Add(NetworkErrors.ServesNoOne(idle));
        }

        foreach (var segment in segments.Where(HasWrongRole))
        {
            diagnostics.Add(NetworkErrors.WrongRole(segment, model.Roles[segment.Index]));
        }
    }

    // A main that runs on past its last tee is no mistake.
    private void CreditWholeAssets(bool[] serving)
    {
        for (var asset = 0; model.Network.Assets is { } assets && asset < assets.Count; asset++)
        {
            var pieces = serving.AsSpan(assets.FirstPiece(asset), assets.PieceCount(asset));
            pieces.Fill(pieces.Contains(true));
        }
    }

    // Where a source is off its line, it is not the receivers that are at fault.
    private void ReportUnsupplied()
    {
        var strayOrigin = whyStray.Keys.FirstOrDefault(node => node.Kind != ModelLowering.CustomerKind(model.Kind));
        if (strayOrigin is not null)
        {
            diagnostics.Add(NetworkErrors.OriginOffLine(strayOrigin, whyStray[strayOrigin]));
        }

        if (strayOrigin is null || model.Customers.Length > 0)
        {
            var unsupplied = Array.ConvertAll(model.Unsupplied, element => elements[element]);
            var cause = whyStray.GetValueOrDefault(unsupplied[0]) ?? CauseFor(unsupplied[0]);
            diagnostics.Add(NetworkErrors.Unsupplied(unsupplied, model.Kind == NetworkKind.Collecting, cause));
        }
    }

    // A second source that is never joined leaves every customer supplied, and only the numbers wrong.
    private void WarnOfUnconnected()
    {
        var isLinked = new bool[elements.Length];
        foreach (var link in model.Network.Links)
        {
            isLinked[link.From] = isLinked[link.To] = true;
        }

        var valves = Enumerable.Range(model.Network.SegmentCount, model.Network.ValveCount);
        var loose = valves.Union(model.Supply.Origins).Select(at => elements[at].Host ?? elements[at])
            .Where(thing => !isLinked[thing.Index]);
        diagnostics.AddRange(loose.GroupBy(thing => thing.Kind)
            .Select(alike => NetworkErrors.Unconnected([.. alike], whyStray.GetValueOrDefault(alike.First()))));
    }

    private bool HasBothEnds()
    {
        var source = elements.ElementAtOrDefault(Array.IndexOf(model.Network.Kinds, ElementKind.Source));
        var receiver = elements.ElementAtOrDefault(Array.IndexOf(model.Network.Kinds, ElementKind.Receiver));
        if (source is null || receiver is null)
        {
            diagnostics.Add(NetworkErrors.OneEndOnly((source ?? receiver)!, source is null ? "source" : "receiver"));
        }

        return source is not null && receiver is not null;
    }

    private bool HasWrongRole(ElementDraft segment)
    {
        if (segment.Role == Role.None || !reached[segment.Index])
        {
            return false;
        }

        var claimed = segment.Role;
        var actual = model.Roles[segment.Index];
        return claimed != actual && (!model.IsMeshed || claimed == Role.Main || actual == Role.Main);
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
}
