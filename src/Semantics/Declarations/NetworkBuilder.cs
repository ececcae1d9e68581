using System.Runtime.InteropServices;
using LangPipe.Data.Spatial;
using LangPipe.Data.Text;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Declarations;

internal readonly record struct LinkDraft(ElementDraft From, ElementDraft To, bool TwoWay);

/// <summary>Gathers things and links. Segments and valves share one set of names, and nodes another.</summary>
internal sealed class NetworkBuilder(DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, ElementDraft> components = new(Accents.Comparer);
    private readonly Dictionary<string, ElementDraft> nodes = new(Accents.Comparer);
    private readonly List<ElementDraft> declared = [];
    private readonly List<ElementDraft> implied = [];

    public IReadOnlyDictionary<string, ElementDraft> Components => components;

    public IReadOnlyDictionary<string, ElementDraft> Nodes => nodes;

    public List<LinkDraft> Links { get; } = [];

    public RemovedSegments Removed { get; } = new();

    /// <summary>Those too that have no name by which to find them.</summary>
    public IEnumerable<ElementDraft> DeclaredNodes => declared.Where(draft => !draft.IsComponent);

    /// <summary>The places of nodes, and of valves that were given as points.</summary>
    public Dictionary<ElementDraft, Position> Positions { get; } = [];

    /// <summary>The whole drawn course of a segment, ends included.</summary>
    public Dictionary<ElementDraft, Position[]> Paths { get; } = [];

    /// <summary>For each node that is served straight from a pipe, the point of that pipe.</summary>
    public Dictionary<ElementDraft, Position> Taps { get; } = [];

    /// <summary>The lines that were cut, by their first piece.</summary>
    public Dictionary<ElementDraft, (string Name, ElementDraft[] Pieces)> Assets { get; } = [];

    public bool IsGeographic { get; set; }

    public MapSystem? System { get; set; }

    /// <summary>The things that some link touches, in the order of the links.</summary>
    public HashSet<ElementDraft> LinkedThings()
    {
        var linked = new HashSet<ElementDraft>(Links.Count);
        foreach (var link in Links)
        {
            linked.Add(link.From);
            linked.Add(link.To);
        }

        return linked;
    }

    /// <summary>Saves the copies that growing step by step would leave behind.</summary>
    public void MakeRoomFor(int segments, bool withEnds)
    {
        components.EnsureCapacity(components.Count + segments);
        declared.EnsureCapacity(declared.Count + segments);
        if (withEnds)
        {
            nodes.EnsureCapacity(nodes.Count + segments + 1);
            implied.EnsureCapacity(implied.Count + segments + 1);
            Links.EnsureCapacity(Links.Count + (2 * segments));
        }
    }

    /// <summary>
    /// Gives the draft to go on with: <paramref name="draft"/>, or the implied junction of its name, which becomes it.
    /// Null once a clash of names is reported, and for a row that is `removed`, which is joined to nothing.
    /// </summary>
    public ElementDraft? Declare(ElementDraft draft)
    {
        if (!draft.IsWritten && RemovedSegments.TimeOf(draft) is not null)
        {
            Removed.Add(draft);
            return null;
        }

        var names = draft.IsComponent ? components : nodes;
        if (names.TryAdd(draft.Name, draft))
        {
            declared.Add(draft);
            return draft;
        }

        var first = names[draft.Name];
        if (!first.IsImplied)
        {
            ReportDuplicate(draft, first);
            return null;
        }

        (first.Kind, first.Origin, first.Own, first.IsImplied) = (draft.Kind, draft.Origin, draft.Own, false);
        declared.Add(first);
        return first;
    }

    /// <summary>
    /// Adds a thing that ends and connections cannot name, such as a receiver whose id is also some node's.
    /// </summary>
    public void DeclareUnnamed(ElementDraft draft) => declared.Add(draft);

    /// <summary>
    /// Lets a thing added by <see cref="DeclareUnnamed"/> be named after all, if no other node has its name.
    /// </summary>
    public void NameIfFree(ElementDraft draft) => nodes.TryAdd(draft.Name, draft);

    /// <summary>The node of that name; a junction is implied if there is none yet.</summary>
    public ElementDraft NodeAt(string name, Origin origin)
    {
        ref var node = ref CollectionsMarshal.GetValueRefOrAddDefault(nodes, name, out _);
        if (node is null)
        {
            node = new ElementDraft(ElementKind.Junction, name, origin) { IsImplied = true };
            implied.Add(node);
        }

        return node;
    }

    /// <summary>
    /// Makes a segment the first of some like it, named "a/1", "a/2" and so on, which have no links yet.
    /// </summary>
    public ElementDraft[] Split(ElementDraft whole, int count)
    {
        var asset = whole.Name;
        var pieces = new ElementDraft[count];
        components.Remove(asset);
        for (var number = 0; number < count; number++)
        {
            pieces[number] = number == 0 ? whole : new(whole.Kind, asset, whole.Origin) { Pipe = whole.Pipe };
            pieces[number].Name = $"{asset}/{number + 1}";
            while (!components.TryAdd(pieces[number].Name, pieces[number]))
            {
                pieces[number].Name += "'";
            }
        }

        Assets[whole] = (asset, pieces);
        return pieces;
    }

    /// <summary>Numbers the things as the composed model does, and gives them in that order.</summary>
    public ElementDraft[] Complete()
    {
        TakeOutRemoved();
        Removed.All.ForEach(segment => Paths.Remove(segment));
        var elements = new List<ElementDraft>(declared.Count + implied.Count);
        List<ElementDraft> valves = [], stations = [], declaredNodes = [];
        foreach (var draft in declared)
        {
            if (draft.Kind != ElementKind.Segment)
            {
                (draft.IsComponent ? valves : declaredNodes).Add(draft);
            }
            else if (Assets.Count > 0 && Assets.TryGetValue(draft, out var asset))
            {
                Array.ForEach(asset.Pieces, Number);
            }
            else
            {
                Number(draft);
            }

            if (Stations.Of(draft) is { } station)
            {
                stations.Add(station);
            }
        }

        valves.ForEach(Number);
        stations.ForEach(Number);
        declaredNodes.ForEach(Number);
        foreach (var junction in implied.Where(draft => draft.IsImplied))
        {
            Number(junction);
        }

        return [.. elements];

        void Number(ElementDraft draft)
        {
            draft.Index = elements.Count;
            elements.Add(draft);
        }
    }

    /// <summary>Those that were written out, or got their date from a later import, are already joined.</summary>
    private void TakeOutRemoved()
    {
        var gone = declared.Where(draft => RemovedSegments.TimeOf(draft) is not null).ToHashSet();
        if (gone.Count == 0)
        {
            return;
        }

        foreach (var segment in declared.Where(gone.Contains))
        {
            Removed.Add(segment);
            components.Remove(segment.Name);
        }

        declared.RemoveAll(gone.Contains);
        Links.RemoveAll(link => gone.Contains(link.From) || gone.Contains(link.To));
        var joined = LinkedThings();
        foreach (var node in implied.Where(node => node.IsImplied && !joined.Contains(node)))
        {
            nodes.Remove(node.Name);
            Positions.Remove(node);
        }

        implied.RemoveAll(node => !joined.Contains(node));
    }

    private void ReportDuplicate(ElementDraft draft, ElementDraft first) =>
        diagnostics.AddAlike(("duplicate", draft.Origin.Locate), () => DeclarationErrors.Duplicate(draft, first));
}
