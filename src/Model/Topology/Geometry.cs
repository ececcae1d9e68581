namespace LangPipe.Model.Topology;

internal readonly record struct Point(double X, double Y);

/// <summary>Where things lie, as far as the model says. Both maps are keyed by element.</summary>
/// <param name="Positions">The places of nodes.</param>
/// <param name="Paths">The whole drawn course of a segment, ends included, where it has one.</param>
/// <param name="IsGeographic">Points are longitude and latitude, not a plane.</param>
internal sealed record Geometry(
    IReadOnlyDictionary<int, Point> Positions, IReadOnlyDictionary<int, Point[]> Paths, bool IsGeographic)
{
    public static Geometry None { get; } = new(new Dictionary<int, Point>(), new Dictionary<int, Point[]>(), false);
}
