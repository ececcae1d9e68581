using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>Where imported things lie, and the connections that follow from that alone, across all files.</summary>
internal sealed class NetworkMap(BindingContext context)
{
    /// <summary>Metres. Enough for coordinates that were rounded differently on export.</summary>
    private const double UsualSnap = 0.01;

    private readonly NetworkBuilder network = context.Network;
    private readonly List<(ElementDraft Segment, bool TwoWay)> loose = [];
    private readonly List<Site> ends = [];
    private readonly List<(ElementDraft Node, double Snap)> reaching = [];
    private readonly List<(ElementDraft From, ElementDraft Segment, ElementDraft To)> drawn = [];
    private Ruler? ruler;
    private bool isUnitStated;

    private Ruler Ruler => ruler ?? new Ruler(1);

    /// <summary>Takes on a file's coordinate system, and gives the way to measure in it.</summary>
    public Ruler Adopt(ImportRows rows, bool isMeasured)
    {
        var import = rows.Import;
        if (rows.Table.Layer?.System is not { } system || rows.Table.RowCount == 0)
        {
            return Ruler;
        }

        var unit = system.IsKnownGeographic ? null : import.Number(ImportSchemas.CoordinateUnit);
        if (system.IsKnownGeographic)
        {
            import.WarnIfSet(ImportSchemas.CoordinateUnit, "this file is measured on the globe");
        }

        var own = RulerFor(system, unit);
        var overridesGuess = unit is not null && !isUnitStated;
        if (ruler is { } earlier && earlier != own && !overridesGuess)
        {
            context.Diagnostics.Add(ImportErrors.MixedSystems(import.Syntax.Path));
        }
        else if (isMeasured && unit is null && !isUnitStated && !system.IsGeographic && !system.IsKnownMetric)
        {
            context.Diagnostics.Add(ImportErrors.AssumedMetres(import.Syntax.Path, system.Name));
        }

        (ruler, isUnitStated, network.IsGeographic) = (own, isUnitStated || unit is not null, own == Ruler.Globe);
        return own;
    }

    public void Place(ElementDraft node, Position position) => network.Positions[node] = PointOf(position);

    /// <summary>Ends that have no place of their own will get that of the line's.</summary>
    public void Draw(ElementDraft from, ElementDraft segment, ElementDraft to, IEnumerable<Position> course)
    {
        network.Paths[segment] = [.. course.Select(PointOf)];
        drawn.Add((from, segment, to));
    }

    /// <summary>A segment whose ends have no names.</summary>
    public void AddLoose(ElementDraft segment, Position[] course, bool twoWay, double? snap)
    {
        network.Paths[segment] = Array.ConvertAll(course, PointOf);
        ends.Add(new Site(course[0], snap ?? UsualSnap, loose.Count));
        ends.Add(new Site(course[^1], snap ?? UsualSnap, loose.Count));
        loose.Add((segment, twoWay));
    }

    /// <summary>A node that joins the nearest other, if nothing else connects it.</summary>
    public void AddReaching(ElementDraft node, double? snap) => reaching.Add((node, snap ?? UsualSnap));

    public void JoinLines()
    {
        foreach (var (from, segment, to) in drawn)
        {
            network.Positions.TryAdd(from, network.Paths[segment][0]);
            network.Positions.TryAdd(to, network.Paths[segment][^1]);
        }

        if (loose.Count > 0)
        {
            JoinLooseEnds();
        }
    }

    /// <summary>Attaches each point that nothing else connects to the nearest node within its reach.</summary>
    public void JoinPoints()
    {
        if (reaching.Count == 0)
        {
            return;
        }

        var linked = network.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        var strays = reaching.FindAll(entry => !linked.Contains(entry.Node) && PositionOf(entry.Node) is not null);
        if (strays.Count == 0)
        {
            return;
        }

        var nodes = linked.Where(node => PositionOf(node) is not null).ToList();
        var snapper = new Snapper(nodes.ConvertAll(node => PositionOf(node)!.Value), Ruler);
        foreach (var (stray, snap) in strays)
        {
            foreach (var (_, nearest) in snapper.Within(PositionOf(stray)!.Value, snap).Order().Take(1))
            {
                network.Attach(stray, nodes[nearest]);
            }
        }
    }

    private static Point PointOf(Position position) => new(position.X, position.Y);

    private Ruler RulerFor(CoordinateSystem system, double? unit) => system switch
    {
        _ when unit is not null => new Ruler(unit),
        { IsKnownGeographic: false } when isUnitStated => Ruler,
        { IsGeographic: true } => Ruler.Globe,
        _ => new Ruler(1),
    };

    private Position? PositionOf(ElementDraft node)
    {
        if (node.Own.Number(NodeProperties.X) is { } x && node.Own.Number(NodeProperties.Y) is { } y)
        {
            return new Position(x, y);
        }

        return network.Positions.TryGetValue(node, out var point) ? new Position(point.X, point.Y) : null;
    }

    private void JoinLooseEnds()
    {
        ElementDraft[] points = [.. network.Nodes.Values.Where(node => PositionOf(node) is not null)];
        var clusters = Snapper.Cluster([.. ends, .. points.Select(node => new Site(PositionOf(node)!.Value))], Ruler);
        var (ofEnds, ofPoints) = (clusters[..ends.Count], clusters[ends.Count..]);
        var withEnds = ofEnds.ToHashSet();
        var nodes = new Dictionary<int, ElementDraft>();
        foreach (var (point, cluster) in points.Zip(ofPoints))
        {
            if (withEnds.Contains(cluster) && !nodes.TryAdd(cluster, point))
            {
                network.Attach(point, nodes[cluster]);
            }
        }

        foreach (var (end, cluster) in ofEnds.Index().Where(end => !nodes.ContainsKey(end.Item)))
        {
            nodes[cluster] = JunctionAt(end);
        }

        foreach (var (line, (segment, twoWay)) in loose.Index())
        {
            network.Lay(nodes[ofEnds[2 * line]], segment, nodes[ofEnds[(2 * line) + 1]], twoWay);
        }

        var alone = clusters.CountBy(cluster => cluster).Count(size => size.Value == 1 && withEnds.Contains(size.Key));
        var meetings = ImportErrors.Counted(nodes.Count - alone, "node");
        context.ImportNotes.Add($"Line ends meet in {meetings}; {alone:N0} of the {ends.Count:N0} meet nothing.");
    }

    private ElementDraft JunctionAt(int end)
    {
        var (segment, side) = (loose[end / 2].Segment, end % 2 == 0 ? "start" : "end");
        var junction = new ElementDraft(ElementKind.Junction, $"{segment.Name}:{side}", segment.Origin);
        network.DeclareUnnamed(junction);
        network.NameIfFree(junction);
        Place(junction, ends[end].Position);
        return junction;
    }
}
