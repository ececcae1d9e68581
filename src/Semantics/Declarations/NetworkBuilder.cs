using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Declarations;

/// <summary>Gathers things and links. Segments and valves share one set of names, and nodes another.</summary>
internal sealed class NetworkBuilder(DiagnosticBag diagnostics, DraftStore drafts)
{
    /// <summary>For sources and the like, which would otherwise double the store.</summary>
    private const int SpareDrafts = 64;

    /// <summary>The ids of drafts, as are <see cref="implied"/>.</summary>
    private readonly List<int> declared = [];
    private readonly List<int> implied = [];
    private readonly Dictionary<string, ElementDraft[]> piecesByName = [];
    private readonly Dictionary<ElementDraft, ElementDraft[]> partsByFirst = [];

    public DraftStore Drafts { get; } = drafts;

    public DraftNames Components { get; } = new(drafts);

    public DraftNames Nodes { get; } = new(drafts);

    public LinkDrafts Links { get; } = new(drafts);

    public RemovedSegments Removed { get; } = new();

    /// <summary>Includes the nodes that cannot be found by name.</summary>
    public IEnumerable<ElementDraft> DeclaredNodes => declared.Select(DraftOf).Where(draft => !draft.IsComponent);

    /// <summary>The places of nodes, and of valves that were given as points.</summary>
    public Dictionary<ElementDraft, Position> Positions { get; } = [];

    /// <summary>The whole drawn course of a segment, ends included.</summary>
    public Dictionary<ElementDraft, Position[]> Paths { get; } = [];

    /// <summary>For each node that is served straight from a pipe, the point of that pipe.</summary>
    public Dictionary<ElementDraft, Position> Taps { get; } = [];

    /// <summary>All that are served straight from a pipe, with a place or without.</summary>
    public List<Tap> Served { get; } = [];

    public RegisterIds RegisterIds { get; } = new();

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
        // A segment brings about one node, and often a row that describes that node.
        Drafts.MakeRoomFor(((withEnds ? 3 : 1) * segments) + SpareDrafts);
        Components.MakeRoomFor(segments);
        declared.EnsureCapacity(declared.Count + segments);
        if (withEnds)
        {
            Nodes.MakeRoomFor(segments + 1);
            implied.EnsureCapacity(implied.Count + segments + 1);
            Links.MakeRoomFor(2 * segments);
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

        if ((draft.IsComponent ? Components : Nodes).Add(draft) is not { } first)
        {
            declared.Add(draft.Id);
            return draft;
        }

        if (!first.IsImplied)
        {
            ReportDuplicate(draft, first);
            return null;
        }

        DeclareAs(first, draft);
        return first;
    }

    /// <summary>Makes an implied junction the node of its name that a draft describes.</summary>
    public void DeclareAs(ElementDraft junction, ElementDraft draft)
    {
        junction.Kind = draft.Kind;
        junction.Origin = draft.Origin;
        junction.Own = draft.Own;
        junction.Source = DraftSource.Imported;
        declared.Add(junction.Id);
    }

    /// <summary>
    /// Adds a thing that ends and connections cannot name, such as a receiver whose id is also some node's.
    /// </summary>
    public void DeclareUnnamed(ElementDraft draft) => declared.Add(draft.Id);

    /// <summary>
    /// Lets a thing added by <see cref="DeclareUnnamed"/> be named after all, if no other node has its name.
    /// </summary>
    public void NameIfFree(ElementDraft draft) => Nodes.Add(draft);

    /// <summary>The node of that name; a junction is implied if there is none yet.</summary>
    public ElementDraft NodeAt(ReadOnlySpan<char> name, Origin origin)
    {
        if (Nodes.Find(name) is { } known)
        {
            return known;
        }

        var node = Drafts.New(ElementKind.Junction, name, origin);
        node.Source = DraftSource.Implied;
        Nodes.Add(node);
        implied.Add(node.Id);
        return node;
    }

    /// <summary>
    /// Makes a segment the first of some like it, named "a/1", "a/2" and so on, which have no links yet.
    /// </summary>
    public ElementDraft[] Split(ElementDraft whole, int count)
    {
        ElementDraft[] pieces = [whole, .. Enumerable.Range(1, count - 1).Select(_ => Like(whole))];
        NameAsPieces(whole.Name, pieces);
        return pieces;
    }

    /// <summary>
    /// Makes a declared segment the first part of a line whose parts do not meet. Each part is a line of its own until
    /// <see cref="GatherParts"/>.
    /// </summary>
    public ElementDraft[] Part(ElementDraft whole, int count)
    {
        ElementDraft[] parts = [whole, .. Enumerable.Range(1, count - 1).Select(_ => Like(whole))];
        for (var number = 1; number < count; number++)
        {
            AddAs($"{whole.Name} (part {number + 1})", parts[number]);
            declared.Add(parts[number].Id);
        }

        return partsByFirst[whole] = parts;
    }

    /// <summary>All that a segment's name stands for, before lines are cut.</summary>
    public ElementDraft[] PartsOf(ElementDraft segment) => partsByFirst.GetValueOrDefault(segment) ?? [segment];

    /// <summary>Called once lines are cut, to make one asset of the pieces of all parts of a line.</summary>
    public void GatherParts()
    {
        var later = new HashSet<int>();
        foreach (var (first, parts) in partsByFirst.Where(line => RemovedSegments.TimeOf(line.Key) is null))
        {
            var name = Assets.GetValueOrDefault(first).Name ?? first.Name;
            NameAsPieces(name, [.. parts.SelectMany(part => Assets.Remove(part, out var cut) ? cut.Pieces : [part])]);
            later.UnionWith(parts.Skip(1).Select(part => part.Id));
        }

        declared.RemoveAll(later.Contains);
    }

    /// <summary>The segment or valve that has a name, or else the pieces that it was cut into.</summary>
    public ElementDraft[] PiecesOf(string name) =>
        piecesByName.GetValueOrDefault(name) ?? (Components.Find(name) is { } whole ? [whole] : []);

    /// <summary>Numbers the things as the composed model does, and gives them in that order.</summary>
    public ElementDraft[] Complete()
    {
        TakeOutRemoved();
        Removed.All.ForEach(segment => Paths.Remove(segment));
        var order = new List<int>(Drafts.Count);
        List<int> valves = [], stations = [], declaredNodes = [];
        foreach (var id in declared)
        {
            var draft = DraftOf(id);
            if (draft.Kind != ElementKind.Segment)
            {
                (draft.IsComponent ? valves : declaredNodes).Add(id);
            }
            else if (Assets.Count > 0 && Assets.TryGetValue(draft, out var asset))
            {
                order.AddRange(asset.Pieces.Select(piece => piece.Id));
            }
            else
            {
                order.Add(id);
            }

            if (Stations.Of(draft) is { } station)
            {
                stations.Add(station.Id);
            }
        }

        order.AddRange(valves);
        order.AddRange(stations);
        order.AddRange(declaredNodes);
        order.AddRange(implied.FindAll(id => DraftOf(id).IsImplied));
        var elements = new ElementDraft[order.Count];
        for (var index = 0; index < elements.Length; index++)
        {
            elements[index] = DraftOf(order[index]);
            elements[index].Index = index;
        }

        return elements;
    }

    private ElementDraft DraftOf(int id) => new(Drafts, id);

    private ElementDraft Like(ElementDraft whole) => Drafts.New(whole.Kind, "", whole.Origin, pipe: whole.Pipe);

    private void NameAsPieces(string asset, ElementDraft[] pieces)
    {
        Array.ForEach(Array.FindAll(pieces, piece => !piece.Letters.IsEmpty), Components.Remove);
        foreach (var (number, piece) in pieces.Index())
        {
            AddAs($"{asset}/{number + 1}", piece);
        }

        Assets[pieces[0]] = (asset, pieces);
        piecesByName[asset] = pieces;
    }

    private void AddAs(string name, ElementDraft component)
    {
        component.Name = name;
        while (Components.Add(component) is not null)
        {
            component.Name += "'";
        }
    }

    /// <summary>Unlinks removed segments that were written out, or got their date from a later import.</summary>
    private void TakeOutRemoved()
    {
        var gone = declared.FindAll(id => RemovedSegments.TimeOf(DraftOf(id)) is not null).ToHashSet();
        if (gone.Count == 0)
        {
            return;
        }

        foreach (var segment in declared.Where(gone.Contains).Select(DraftOf))
        {
            Removed.Add(segment);
            Components.Remove(segment);
        }

        declared.RemoveAll(gone.Contains);
        Links.RemoveAll(link => gone.Contains(link.From.Id) || gone.Contains(link.To.Id));
        var joined = LinkedThings();
        foreach (var node in implied.Select(DraftOf).Where(node => node.IsImplied && !joined.Contains(node)))
        {
            Nodes.Remove(node);
            Positions.Remove(node);
        }

        implied.RemoveAll(id => !joined.Contains(DraftOf(id)));
    }

    private void ReportDuplicate(ElementDraft draft, ElementDraft first) =>
        diagnostics.AddAlike(("duplicate", draft.Origin.Locate), () => DeclarationErrors.Duplicate(draft, first));
}
