using LangPipe.Model.Topology;

namespace LangPipe.Reports.Maps;

/// <summary>
/// Where each element lies: a segment along two points or more, all else at one, and null if unknown.
/// </summary>
internal static class Survey
{
    /// <summary>
    /// How far along its segment a valve is drawn, so that the valves round one node can be told apart.
    /// </summary>
    private const double ValveInset = 0.18;

    /// <summary>By the model's own coordinates. What has none lies where it is attached.</summary>
    public static Point[]?[] Of(Network network, Skeleton skeleton) =>
        Courses(network, skeleton, Joints(network, skeleton), network.Geometry);

    public static Point?[] Joints(Network network, Skeleton skeleton)
    {
        var joints = new Point?[skeleton.JointCount];
        foreach (var (element, position) in network.Geometry.Positions.Where(at => at.Key >= network.ComponentCount))
        {
            joints[skeleton.JointOf[element]] = position;
        }

        SpreadOverAttachments(joints, network, skeleton);
        foreach (var (element, path) in network.Geometry.Paths.OrderBy(at => at.Key))
        {
            joints[skeleton.Strokes[element].From] ??= path[0];
            joints[skeleton.Strokes[element].To] ??= path[^1];
        }

        SpreadOverAttachments(joints, network, skeleton);
        return joints;
    }

    public static Point[]?[] Courses(Network network, Skeleton skeleton, Point?[] joints, Geometry given)
    {
        var courses = new Point[]?[network.Count];
        for (var element = 0; element < network.Count; element++)
        {
            var start = joints[skeleton.JointOf[element]];
            var finish = element < network.ComponentCount ? joints[skeleton.Strokes[element].To] : start;
            courses[element] = (start, finish) switch
            {
                _ when element < network.SegmentCount && given.Paths.TryGetValue(element, out var path) => path,
                _ when element >= network.SegmentCount && given.Positions.TryGetValue(element, out var at) => [at],
                ({ } from, _) when network.Kinds[element] == ElementKind.Station => [from],
                ({ } from, { } to) => element < network.SegmentCount ? [from, to] : [Between(from, to, 0.5)],
                _ => null,
            };
        }

        InsetValves(network, courses);
        return courses;
    }

    private static void SpreadOverAttachments(Point?[] joints, Network network, Skeleton skeleton)
    {
        var strokesAt = skeleton.StrokesAtJoints();
        var pending = new Queue<int>(Enumerable.Range(0, joints.Length).Where(joint => joints[joint] is not null));
        while (pending.TryDequeue(out var joint))
        {
            foreach (var stroke in strokesAt[joint])
            {
                var other = skeleton.Across(stroke, joint);
                if (stroke >= network.SegmentCount && joints[other] is null)
                {
                    joints[other] = joints[joint];
                    pending.Enqueue(other);
                }
            }
        }
    }

    private static void InsetValves(Network network, Point[]?[] courses)
    {
        foreach (var link in network.Links)
        {
            var segment = Math.Min(link.From, link.To);
            var valve = Math.Max(link.From, link.To);
            if (network.Kinds[valve] == ElementKind.Valve && !network.Geometry.Positions.ContainsKey(valve)
                && courses[valve] is [var at]
                && courses[segment] is [var first, _, ..] course && (at == first || at == course[^1]))
            {
                courses[valve] = [Between(at, at == first ? course[1] : course[^2], ValveInset)];
            }
        }
    }

    private static Point Between(Point from, Point to, double share) =>
        new(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)));
}
