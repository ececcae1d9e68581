namespace LangPipe.Model.Topology;

/// <summary>A drawn segment with one link at each end, and nodes that are served from points along it.</summary>
/// <param name="Course">From its start to its end.</param>
/// <param name="EndLink">The link at its end.</param>
/// <param name="Taps">
/// From its start on: the link of each node, and the share of the length that lies before it.
/// </param>
internal sealed record TappedMain(Course Course, int EndLink, (int Link, double Share)[] Taps)
{
    /// <param name="network">Holds the segment.</param>
    /// <param name="links">From <see cref="Network.LinksByElement"/>.</param>
    /// <param name="segment">One that is wired or drawn in any other way gives null.</param>
    public static TappedMain? Of(Network network, Adjacency links, int segment)
    {
        var (map, all) = (network.Geometry, network.Links);
        var isTap = links[segment].ToArray().ToLookup(link => map.Taps.ContainsKey(all[link].Beyond(segment)));
        if (isTap[false].OrderBy(link => all[link].From == segment).ToArray() is not [var start, var end]
            || all[start].To != segment || all[end].From != segment || all[start].TwoWay != all[end].TwoWay
            || network.Closed[segment] || network.StationHosts.Contains(segment)
            || !map.Paths.TryGetValue(segment, out var path) || path.All(corner => corner == path[0]))
        {
            return null;
        }

        var course = new Course(path, map);
        var taps = isTap[true].Select(link => (link, Share: course.ShareAt(map.Taps[all[link].Beyond(segment)])));
        return new(course, end, [.. taps.OrderBy(tap => tap.Share)]);
    }
}
