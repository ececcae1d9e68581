using LangPipe.Model.Topology;

namespace LangPipe.Reports.Maps;

/// <summary>
/// A small tree as a diagram: the roots on the left, a row for each leaf, each joint level with its branches.
/// </summary>
internal static class TreeLayout
{
    private const int MostLeaves = 24;
    private const int Deepest = 40;

    /// <summary>Null where the skeleton has a loop or is too large to read this way.</summary>
    public static Point[]? Of(Skeleton skeleton, IEnumerable<int> roots)
    {
        if (skeleton.JointCount > MostLeaves * Deepest)
        {
            return null;
        }

        var (order, parent) = Walk(skeleton, roots);
        var depth = new int[parent.Length];
        var branches = new int[parent.Length];
        var rows = new double[parent.Length];
        foreach (var joint in order.Where(joint => parent[joint] >= 0))
        {
            depth[joint] = depth[parent[joint]] + 1;
            branches[parent[joint]]++;
        }

        var leaves = branches.Count(count => count == 0);
        if (branches.Sum() < skeleton.Strokes.Length || leaves > MostLeaves || depth.Max() > Deepest)
        {
            return null;
        }

        var nextRow = 0;
        foreach (var joint in Enumerable.Reverse(order))
        {
            rows[joint] = branches[joint] == 0 ? nextRow++ : rows[joint] / branches[joint];
            if (parent[joint] >= 0)
            {
                rows[parent[joint]] += rows[joint];
            }
        }

        var step = Math.Max(1.5, 1.6 * leaves / Math.Max(1, depth.Max()));
        return [.. depth.Select((level, joint) => new Point(level * step, rows[joint]))];
    }

    private static (List<int> Order, int[] Parent) Walk(Skeleton skeleton, IEnumerable<int> roots)
    {
        var strokesAt = skeleton.StrokesAtJoints();
        var order = new List<int>();
        var parent = new int[skeleton.JointCount];
        var seen = new bool[skeleton.JointCount];
        var pending = new Stack<(int Joint, int Parent)>(
            roots.Concat(Enumerable.Range(0, skeleton.JointCount)).Reverse().Select(root => (root, -1)));
        while (pending.TryPop(out var next))
        {
            if (!seen[next.Joint])
            {
                (seen[next.Joint], parent[next.Joint]) = (true, next.Parent);
                order.Add(next.Joint);
                foreach (var stroke in strokesAt[next.Joint].ToArray().Reverse())
                {
                    pending.Push((skeleton.Across(stroke, next.Joint), next.Joint));
                }
            }
        }

        return (order, parent);
    }
}
