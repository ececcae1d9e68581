using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>
/// Finds the reference system of a table that names none, by trying those of the other layers, longitude and latitude,
/// and the UTM zone of the place, until its rows lie where another layer's do.
/// </summary>
internal sealed class SystemGuesses(IReadOnlyList<DataLayer> layers)
{
    /// <summary>In degrees, about a kilometre: a works may lie that far outside its town.</summary>
    private const double LeastMargin = 0.01;

    private const int MostAnchors = 5;
    private const double Foot = 0.3048;

    private readonly Dictionary<LayerPlaces, (ReferenceSystem, string)?> known = [];
    private (string, bool)? bareUnit;

    /// <summary>The unit of the layers that are in no known system, and whether a column of lengths shows it.</summary>
    public (string Name, bool IsShown) BareUnit => bareUnit ??= FindUnit();

    /// <summary>Null where nothing tells; else the system and why it is thought so.</summary>
    public (ReferenceSystem System, string Reason)? For(DataLayer layer) =>
        known.TryGetValue(layer.Places, out var guess) ? guess : known[layer.Places] = Find(layer);

    /// <summary>The one that its file names, else the one that is guessed.</summary>
    public ReferenceSystem? Of(DataLayer layer) => layer.Places.System ?? For(layer)?.System
        ?? (layer.Table.Layer is { IsOffItsGrid: true } file ? file.System : null);

    /// <summary>Measures short distances on a layer's map, in metres on the ground.</summary>
    public LocalPlane PlaneOf(DataLayer layer)
    {
        var middle = Middle(layer.Places.Corners);
        return Of(layer) switch
        {
            { IsGeographic: true } => Ruler.Globe.Near(middle),
            { IsUnderstood: true, Unit: { } unit } grid when grid.ScaleAt(middle) is var scale
                && Math.Abs(scale - 1) > 0.005 => new Ruler(unit / scale).Near(middle),
            var system => new Ruler(system?.Unit ?? (BareUnit.Name == "ft" ? Foot : 1)).Near(middle),
        };
    }

    /// <summary>The usual length of a layer's lines for each unit of a column; null if no row has both.</summary>
    public static double? Ratio(DataLayer layer, ColumnProfile column, LocalPlane plane)
    {
        var amount = column.Amounts();
        var ratios = DataLayer.Sample(layer.Rows)
            .Select(row => LayerMap.Length(layer.Places.At(row), plane) / amount(row))
            .Where(ratio => ratio is > 0 and < double.PositiveInfinity).Order().ToList();
        return ratios is [] ? null : ratios[ratios.Count / 2];
    }

    private static ReferenceSystem? Stated(DataLayer layer) => layer.Places.System switch
    {
        { IsUnderstood: true } system => system,
        null when IsInDegrees(layer) => ReferenceSystem.Wgs84,
        _ => null,
    };

    // A small site's own grid in metres fits the globe too, but no network spans degrees.
    private static bool IsInDegrees(DataLayer layer)
    {
        var corners = layer.Places.Corners;
        if (corners is [] || !corners.All(corner => corner.FitsGlobe))
        {
            return false;
        }

        var middle = Middle(corners);
        var areNear = corners.Count(corner => Math.Abs(corner.X - middle.X) + Math.Abs(corner.Y - middle.Y) < 2);
        return areNear > 0.9 * corners.Length && !double.IsInteger(middle.X);
    }

    private static Position[] OnGlobe(DataLayer layer, ReferenceSystem system) =>
        system.IsGeographic && !layer.Places.Corners.All(corner => corner.FitsGlobe)
            ? []
            : [.. layer.Places.Corners.Select(new Transformation(system, ReferenceSystem.Wgs84).Apply)
                .Where(place => place.IsFinite)];

    /// <summary>The median, which a few rows at (0, 0) do not move.</summary>
    private static Position Middle(Position[] places) => new(
        places.Select(place => place.X).Order().ElementAt(places.Length / 2),
        places.Select(place => place.Y).Order().ElementAt(places.Length / 2));

    private static bool LiesAmong(Position[] places, Position[] others) =>
        places is not [] && Middle(places) is var middle
        && Spans(others.Select(other => other.X), middle.X) && Spans(others.Select(other => other.Y), middle.Y);

    private static bool Spans(IEnumerable<double> values, double value) =>
        value >= values.Min() - LeastMargin && value <= values.Max() + LeastMargin;

    private static ReferenceSystem? UtmZoneOf(Position place) =>
        SystemRegistry.Find((place.Y >= 0 ? 32601 : 32701) + (int)((place.X + 180) / 6));

    private (string, bool) FindUnit()
    {
        var bare = layers.Where(layer => layer.HasLines && Of(layer)?.Unit is null).ToList();
        var shown =
            from layer in bare
            from column in layer.Columns.Lengths
            let unit = ColumnGuesses.UnitOf(column, Dimension.Length)
            where unit is not null
            let ratio = Ratio(layer, column, new Ruler(1).Near(layer.Places.Corners[0]))
            from name in (string[])["m", "ft"]
            where ratio * Unit.Named(name)!.Value.ToBase(1) / Unit.Named(unit)!.Value.ToBase(1) is > 0.95 and < 1.05
            select name;

        // Where pipes are sized in inches, a grid is in feet unless its eastings could be UTM's.
        return shown.FirstOrDefault() is { } found ? (found, true)
            : bare.Exists(layer => layer.Columns.Diameter is { } size && ColumnGuesses.UnitOfSize(size).Name == "in"
                && Middle(layer.Places.Corners).X is < 160_000 or > 840_000) ? ("ft", false)
            : ("m", false);
    }

    private (ReferenceSystem, string)? Find(DataLayer layer)
    {
        var anchors = layers.Where(
            other => other != layer && other.Places.Corners is not [] && Stated(other) is not null)
            .OrderBy(other => (other.Places.System is null, !other.HasLines, -other.Rows.Length)).Take(MostAnchors)
            .ToList();
        foreach (var anchor in anchors)
        {
            if (OnGlobe(anchor, Stated(anchor)!) is [_, ..] around
                && anchors.Select(Stated).Append(ReferenceSystem.Wgs84).Append(UtmZoneOf(Middle(around))).Distinct()
                    .FirstOrDefault(system =>
                        system is not null && LiesAmong(OnGlobe(layer, system), around)) is { } found)
            {
                return (found, $"so read, it lies where {anchor.Label} does");
            }
        }

        return IsInDegrees(layer) ? (ReferenceSystem.Wgs84, "the numbers look like longitude and latitude") : null;
    }
}
