namespace LangPipe.Model.Topology;

internal readonly record struct Point(double X, double Y);

/// <summary>The reference system of a model's points, as a GIS needs to be told it.</summary>
/// <param name="Name">For people, such as "NAD83 / UTM zone 17N".</param>
/// <param name="Epsg">Null for a system that has no code.</param>
/// <param name="Wkt">Its definition as well-known text; null where only its name or code is known.</param>
internal sealed record MapSystem(string Name, int? Epsg, string? Wkt)
{
    /// <summary>Of a plane's coordinates, in metres; null where that is not known.</summary>
    public double? Unit { get; init; }
}

/// <summary>Where things lie, as far as the model says. Both maps are keyed by element.</summary>
/// <param name="Positions">The places of nodes, and of valves that were given as points.</param>
/// <param name="Paths">The whole drawn course of a segment, ends included, where it has one.</param>
/// <param name="IsGeographic">Points are longitude and latitude, not a plane.</param>
internal sealed record Geometry(
    IReadOnlyDictionary<int, Point> Positions, IReadOnlyDictionary<int, Point[]> Paths, bool IsGeographic)
{
    public static Geometry None { get; } = new(new Dictionary<int, Point>(), new Dictionary<int, Point[]>(), false);

    /// <summary>For each node that is served straight from a pipe, the point of that pipe.</summary>
    public IReadOnlyDictionary<int, Point> Taps { get; init; } = new Dictionary<int, Point>();

    /// <summary>Null where no file says where on the globe the points lie.</summary>
    public MapSystem? System { get; init; }
}
