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
        CreditWholeAssets(serving);
        var idle = SegmentsWhere(index => !serving[index] && !model.Network.Closed[index]);
        if (idle.Length > 0)
        {
            diagnostics.Add(NetworkErrors.ServesNoOne(idle));
        }

        foreach (var segment in SegmentsWhere(index => HasWrongRole(elements[index])))
        {
            diagnostics.Add(NetworkErrors.WrongRole(segment, model.Roles[segment.Index]));
        }
    }

    private ElementDraft[] SegmentsWhere(Func<int, bool> holds)
    {
        var found = new List<ElementDraft>();
        for (var index = 0; index < model.Network.SegmentCount; index++)
        {
            if (holds(index))
            {
                found.Add(elements[index]);
            }
        }

        return [.. found];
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
        var strayOrigins = whyStray.Where(stray => stray.Key.Kind != ModelLowering.CustomerKind(model.Kind)).ToList();
        if (strayOrigins is [var (origin, why), ..])
        {
            diagnostics.Add(NetworkErrors.OriginOffLine(origin, why));
        }

        if (strayOrigins is [] || model.Customers.Length > 0)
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
        var source = Array.IndexOf(model.Network.Kinds, ElementKind.Source);
        var receiver = Array.IndexOf(model.Network.Kinds, ElementKind.Receiver);
        if (source < 0 || receiver < 0)
        {
            diagnostics.Add(
                NetworkErrors.OneEndOnly(elements[Math.Max(source, receiver)], source < 0 ? "source" : "receiver"));
        }

        return source >= 0 && receiver >= 0;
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
