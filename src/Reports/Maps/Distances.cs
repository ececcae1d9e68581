using LangPipe.Model.Topology;

namespace LangPipe.Reports.Maps;

/// <summary>Shortest ways along the strokes of a connected skeleton.</summary>
internal sealed class Distances(Skeleton skeleton, double[] lengths)
{
    private readonly Adjacency strokesAt = skeleton.StrokesAtJoints();
    private readonly int[] reachedInSearch = new int[skeleton.JointCount];
    private readonly PriorityQueue<int, double> frontier = new();
    private int search;

    /// <summary>The nearest joints, nearest first, beginning with <paramref name="start"/> itself.</summary>
    public List<(int Joint, double Distance)> Nearest(int start, int most)
    {
        var found = new List<(int, double)>();
        search++;
        frontier.Clear();
        frontier.Enqueue(start, 0);
        while (found.Count < most && frontier.TryDequeue(out var joint, out var distance))
        {
            if (reachedInSearch[joint] == search)
            {
                continue;
            }

            reachedInSearch[joint] = search;
            found.Add((joint, distance));

            // A hub's many strokes would otherwise be queued again by the search from each of its neighbours.
            foreach (var stroke in strokesAt[joint][..Math.Min(most, strokesAt[joint].Length)])
            {
                frontier.Enqueue(skeleton.Across(stroke, joint), distance + lengths[stroke]);
            }
        }

        return found;
    }

    public double[] From(int start)
    {
        var distances = new double[skeleton.JointCount];
        Nearest(start, skeleton.JointCount).ForEach(found => distances[found.Joint] = found.Distance);
        return distances;
    }
}
