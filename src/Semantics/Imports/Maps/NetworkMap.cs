using LangPipe.Data.Spatial;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>A drawn segment whose ends are known by their names.</summary>
internal readonly record struct NamedLine(ElementDraft From, ElementDraft Segment, ElementDraft To);

/// <summary>
/// Where things lie. Each import places them in its own coordinates, and <see cref="Settle"/> then brings them into
/// one system, so that the order of imports does not matter.
/// </summary>
internal sealed class NetworkMap(BindingContext context)
{
    /// <summary>Metres. Enough for coordinates that were rounded differently on export.</summary>
    public const double UsualSnap = 0.01;

    private readonly NetworkBuilder network = context.Network;
    private readonly List<ImportedLayer> unsettled = [];
    private readonly Dictionary<BoundProperty, ImportedLayer> ofCoordinates = new(ReferenceEqualityComparer.Instance);
    private MapFrame? frame;
    private ImportedLayer? current;

    public Ruler Ruler => frame!.Ruler;

    /// <summary>The shapes of the nodes that were drawn as polygons or lines.</summary>
    public Dictionary<ElementDraft, Shape> Outlines { get; } = [];

    public List<NamedLine> NamedLines { get; } = [];

    /// <summary>Of each segment that its own import of segments drew.</summary>
    public Dictionary<ElementDraft, LineRules> Rules { get; } = [];

    /// <summary>Starts the layer of an import of lines.</summary>
    public ImportShapes Open(ImportRows rows) => Open(rows, MapProperties.LineEnds);

    /// <summary>Starts the layer of an import of nodes, whose <c>x</c> and <c>y</c> are their own properties.</summary>
    public ImportShapes OpenNodes(ImportRows rows)
    {
        if (rows.Import[NodeProperties.X] is { } x && rows.Import[MapProperties.Crs] is not null)
        {
            unsettled.Add(ofCoordinates[x] = ImportedLayer.OfColumns(rows.Import));
        }

        return Open(rows, []);
    }

    /// <summary>Starts the layer of a hydraulic model.</summary>
    public void Open(ImportBlock import) => unsettled.Add(current = ImportedLayer.OfColumns(import));

    /// <summary>
    /// For an import that places nothing, but looks for the lines near its shapes. Null if it has none.
    /// </summary>
    public Func<Shape>? OpenPoints(ImportRows rows, PropertySpec[]? columns = null)
    {
        var shapes = Open(rows, columns ?? MapProperties.PointCoordinates);
        if (!unsettled.Remove(shapes.Layer))
        {
            return shapes.Exist ? shapes.Current : null;
        }

        var convert = frame!.ConversionFrom(shapes.Layer);
        return convert is null ? shapes.Current : () => Converted(shapes.Current(), convert);
    }

    /// <summary>Null for a node that has no place.</summary>
    public MapSpot? SpotOf(ElementDraft node) => network.Positions.TryGetValue(node, out var position)
        ? new MapSpot(position, Ruler, Outlines.TryGetValue(node, out var outline) ? outline : null)
        : null;

    /// <summary>The length in metres of a course in the present layer.</summary>
    public double Measure(Position[] course) =>
        current!.Length(course, unsettled.Find(MapFrame.IsLocalPlane)?.StatedUnit ?? 1);

    /// <summary>Measures short distances near a position of the present layer.</summary>
    public Ruler RulerNear(Position at) => current!.System is { IsGeographic: true }
        ? Ruler.Globe
        : new Ruler(Measure([at, at with { X = at.X + 1 }]));

    public void Place(ElementDraft node, Position position) => Place(node, new Shape(ShapeKind.Points, [position]));

    public void Place(ElementDraft node, Shape shape) => current!.Nodes.Add((node, shape));

    public void Draw(ElementDraft segment, Position[] course) => current!.Lines.Add((segment, course));

    /// <summary>Ends that have no place of their own will get that of the line's.</summary>
    public void Draw(ElementDraft from, ElementDraft segment, ElementDraft to, Position[] course)
    {
        Draw(segment, course);
        NamedLines.Add(new NamedLine(from, segment, to));
    }

    /// <summary>
    /// Converts all that was placed since the last call. The first to place anything fixes the system.
    /// </summary>
    public void Settle()
    {
        var isFirst = frame is null;
        if (isFirst || network.Positions.Count + network.Paths.Count == 0)
        {
            frame = new MapFrame(context, unsettled);
            network.IsGeographic = frame.Ruler == Ruler.Globe;
            network.System = frame.ForOutput;
        }

        var conversions = unsettled.ToDictionary(layer => layer, frame!.ConversionFrom);
        foreach (var (layer, convert) in conversions)
        {
            Remeasure(layer);
            Enter(layer, convert);
        }

        if (isFirst)
        {
            new WrittenPlaces(context, Ruler).PlaceAll(x =>
                ofCoordinates.GetValueOrDefault(x) is { } layer ? (layer, conversions[layer]) : null);
        }

        unsettled.Clear();
    }

    private static Shape Converted(Shape shape, Func<Position, Position> convert) =>
        shape.Corners is []
            ? shape
            : Shape.Of(shape.Kind, Array.ConvertAll(shape.Corners, convert.Invoke), shape.Breaks);

    private ImportShapes Open(ImportRows rows, PropertySpec[] columns)
    {
        var shapes = new ImportShapes(rows, columns, mayBeDegrees: !unsettled.Exists(MapFrame.IsLocalPlane)
            && frame is not { IsOnLocalPlane: true });
        current = shapes.Layer;
        if (shapes.Exist && rows.Table.RowCount > 0)
        {
            unsettled.Add(current);
        }
        else if (!shapes.Exist)
        {
            rows.Import.WarnIfSet(
                ImportSchemas.CoordinateUnit, "it is for GeoJSON and other layers; `x` and `y` take their own unit");
            if (rows.Import[NodeProperties.X] is null)
            {
                rows.Import.WarnIfSet(MapProperties.Crs, "this import has no coordinates");
            }
        }

        return shapes;
    }

    private void Enter(ImportedLayer layer, Func<Position, Position>? convert)
    {
        network.Paths.EnsureCapacity(network.Paths.Count + layer.Lines.Count);
        network.Positions.EnsureCapacity(network.Positions.Count + layer.Nodes.Count);
        foreach (var (segment, course) in layer.Lines)
        {
            network.Paths[segment] = Convert(segment, course);
        }

        foreach (var (node, shape) in layer.Nodes)
        {
            var placed = shape with { Corners = Convert(node, shape.Corners) };
            network.Positions[node] = placed.Centre!.Value;
            if (placed.Kind != ShapeKind.Points)
            {
                Outlines[node] = placed;
            }
        }

        Position[] Convert(ElementDraft thing, Position[] corners) => layer.Carry(thing, corners, convert);
    }

    // A layer without a system was measured before the layers that tell its unit had been read.
    private void Remeasure(ImportedLayer layer)
    {
        if (Ruler.MetresPerUnit / layer.AssumedUnit is not { } factor || factor == 1
            || layer.Import[SegmentProperties.Length] is not null)
        {
            return;
        }

        foreach (var (segment, _) in layer.Lines)
        {
            segment.Scale(SegmentProperties.Length, factor);
        }
    }
}
