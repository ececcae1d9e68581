using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Maps;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>
/// The connections along lines, rather than at their ends: tees, valves, and what is served from a pipe.
/// </summary>
internal sealed class MapLines
{
    /// <summary>
    /// Metres. How far a pipe is sought for a thing that none reaches, only to say how far off it is.
    /// </summary>
    private const double FarOff = 200;

    private readonly BindingContext context;
    private readonly NetworkMap map;
    private readonly Lazy<LineIndex> index;
    private readonly Lazy<Tees> tees;
    private LinkDrafts links;

    public MapLines(BindingContext context, NetworkMap map)
    {
        this.context = context;
        this.map = map;
        links = new LinkDrafts(context.Network.Drafts);
        index = new(() => new LineIndex(context.Network, links, map));
        tees = new(() => new Tees(Index, context.Network.Drafts));
        Crossings = new Crossings(context.Network);
        Faults = new MapFaults(context);
        Returns = new ReturnPipes(context);
        Served = new ServedFromPipes(context, map, index);
    }

    /// <summary>Built when it is first needed, which is after <see cref="Begin"/>.</summary>
    public LineIndex Index => index.Value;

    public Tees Tees => tees.Value;

    public Crossings Crossings { get; }

    public MapFaults Faults { get; }

    public ReturnPipes Returns { get; }

    public ServedFromPipes Served { get; }

    /// <summary>Called once every segment has its properties and its nodes, and before any valve is put in.</summary>
    public void Begin()
    {
        var network = context.Network;
        links = network.Positions.Count > 0 || Returns.Exist ? network.Links.Copy() : links;

        if (map.Rules.Count > 0 && Tees.Join() is > 0 and var joined)
        {
            context.ImportNotes.Add($"Ends that lie on another line join it at {ImportErrors.Counted(joined, "tee")}.");
        }

        if (map.Rules.Count > 0 && Crossings.Join(Index, Tees) is > 0 and var crossings)
        {
            context.ImportNotes.Add(
                $"Lines that share a vertex meet at {ImportErrors.Counted(crossings, "crossing")}.");
        }
    }

    public void PairReturns() => Returns.Pair(index, links, Faults);

    /// <summary>For a message about a thing that no pipe reaches.</summary>
    public Nearest? NearestPipe(MapSpot spot, double metres = FarOff) =>
        Index.Nearest(spot, metres, line => line.IsPipe) is { } foot ? new Nearest(foot.Line.Name, foot.Gap) : null;

    /// <summary>Cuts the lines, and then links each served thing to the piece that is nearest.</summary>
    public void Finish()
    {
        Served.FindPipes();
        var cutter = new LineCutter(context);
        var stopped = index.IsValueCreated ? Index.All.FindAll(line => line.Stops is not null) : [];
        stopped.ForEach(cutter.Cut);
        if (stopped.FindAll(line => line.Pieces is not null) is [_, ..] split)
        {
            var pieces = split.Sum(line => line.Pieces!.Count);
            context.ImportNotes.Add(
                $"Tees and valves cut {ImportErrors.Counted(split.Count, "line")} into {pieces:N0} segments.");
        }

        Served.Link();
        context.Network.GatherParts();
    }
}
