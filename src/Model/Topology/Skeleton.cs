namespace LangPipe.Model.Topology;

/// <summary>A line between two joints.</summary>
internal readonly record struct Stroke(int From, int To);

/// <summary>
/// The network as it is drawn: segments and valves are lines, which meet at joints. A node is a joint, and so is a
/// place where lines are connected with no node between them.
/// </summary>
/// <param name="JointCount">Joints are counted from 0.</param>
/// <param name="Strokes">One for each component, by its index, and then the bare links between nodes.</param>
/// <param name="JointOf">By element, where a node is or a component starts.</param>
internal sealed record Skeleton(int JointCount, Stroke[] Strokes, int[] JointOf)
{
    public static Skeleton Of(Network network)
    {
        // End e is node e or the start of component e; end Count + e is that component's finish.
        var ends = new DisjointSets(network.Count + network.ComponentCount);
        var touching = Touching(network).ToList();
        foreach (var (from, to) in touching.Where(link => !IsNode(link.From) && !IsNode(link.To)))
        {
            ends.Join(from, to);
        }

        // Two nodes never share a joint: ends that meet go to the first node they touch, and are linked to any other.
        var (meetingOf, meetings) = ends.Number(_ => true);
        var hasNode = new bool[meetings];
        foreach (var (from, to) in touching.Where(link => IsNode(link.From) != IsNode(link.To)))
        {
            var meeting = meetingOf[IsNode(from) ? to : from];
            if (!hasNode[meeting] && !network.Geometry.Taps.ContainsKey(IsNode(from) ? from : to))
            {
                hasNode[meeting] = true;
                ends.Join(from, to);
            }
        }

        var (joints, jointCount) = ends.Number(_ => true);
        var components = Enumerable.Range(0, network.ComponentCount).Select(component =>
            new Stroke(joints[component], joints[network.Count + component]));
        var bare = touching.Select(link => new Stroke(joints[link.From], joints[link.To]))
            .Where(stroke => stroke.From != stroke.To);
        return new Skeleton(jointCount, [.. components, .. bare.Distinct()], joints[..network.Count]);

        bool IsNode(int end) => end >= network.ComponentCount && end < network.Count;
    }

    /// <summary>By joint, the strokes that meet there.</summary>
    public Adjacency StrokesAtJoints() =>
        Adjacency.Incident(JointCount, Strokes.Length, stroke => (Strokes[stroke].From, Strokes[stroke].To));

    public int Across(int stroke, int joint) => Strokes[stroke].From + Strokes[stroke].To - joint;

    /// <summary>
    /// A link leaves a component by its finish and enters by its start, unless one end would be left idle.
    /// </summary>
    private static IEnumerable<(int From, int To)> Touching(Network network)
    {
        var entering = new int[network.Count];
        var leaving = new int[network.Count];
        foreach (var link in network.Links)
        {
            leaving[link.From]++;
            entering[link.To]++;
        }

        var stubs = network.StationHosts.Select((host, station) =>
            (EndOf(network.FirstStation + station, isFinish: true), host));
        var met = new bool[network.Count];
        return network.Links.Select(link => (
            EndOf(link.From, isFinish: !(link.TwoWay && entering[link.From] == 0 && IsFirstOfSeveral(link.From))),
            EndOf(link.To, isFinish: link.TwoWay && leaving[link.To] == 0 && IsFirstOfSeveral(link.To))))
            .Concat(stubs);

        int EndOf(int element, bool isFinish) =>
            isFinish && element < network.ComponentCount ? network.Count + element : element;

        bool IsFirstOfSeveral(int element)
        {
            var isFirst = !met[element];
            met[element] = true;
            return isFirst && entering[element] + leaving[element] > 1;
        }
    }
}
