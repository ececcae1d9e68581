using LangPipe.Model;
using LangPipe.Model.Topology;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

/// <summary>
/// The drawn parts of a network that no pipe joins to an origin of supply, open or closed; or where the model has no
/// origin yet, to its longest part.
/// </summary>
internal static class Islands
{
    public static IEnumerable<MapFault> Of(ComposedModel model)
    {
        var network = model.Network;
        var parts = new DisjointSets(network.Count);
        Array.ForEach(network.Links, link => parts.Join(link.From, link.To));
        var fed = model.Supply.Origins.Select(parts.Find).Where(part => part < network.SegmentCount).ToHashSet();
        var unfed = Enumerable.Range(0, network.SegmentCount)
            .Where(segment => !fed.Contains(parts.Find(segment)) && network.Geometry.Paths.ContainsKey(segment))
            .GroupBy(parts.Find)
            .Select(part => (Segments: part.ToList(), Length: part.Sum(segment => model.Segments[segment].Length)))
            .OrderByDescending(part => part.Length);
        return unfed.Skip(fed.Count == 0 ? 1 : 0).Select(part =>
        {
            var name = network.AssetName(part.Segments[0]);
            var course = network.Geometry.Paths[part.Segments[0]];
            var others = part.Segments.Count > 1 ? $" and {part.Segments.Count - 1:N0} more" : "";
            var message = $"the island of {Quote(name)}{others}, {part.Length:N0} m in all, is not joined to the rest";
            return new MapFault(MapFaultKind.Island, course[course.Length / 2], name, message);
        });
    }
}
