using LangPipe.Model.Topology;

namespace LangPipe.Reports.Maps;

/// <summary>
/// Places joints so that distances on the page follow distances along the pipes: stress minimised by stochastic
/// gradient descent. Each joint heeds its near neighbours and a few landmarks, so the work is linear in the joints.
/// </summary>
internal static class StressLayout
{
    private const int Landmarks = 40;
    private const int FewestNeighbours = 12;
    private const int NeighbourBudget = 400_000;
    private const int Rounds = 30;
    private const double LastStep = 0.05;

    /// <summary><paramref name="lengths"/> is by stroke, and near 1 for a usual one.</summary>
    public static Point[] Of(Skeleton skeleton, double[] lengths)
    {
        var distances = Connected(skeleton, lengths);
        var landmarks = ChooseLandmarks(distances, skeleton.JointCount);
        var springs = NeighbourSprings(distances, skeleton.JointCount).Concat(LandmarkSprings(landmarks)).ToArray();
        var random = new Random(1);
        random.Shuffle(springs);

        // Differences of distance to far-apart landmarks unfold the network, which a random start leaves twisted.
        var (x, y) = (Axis(landmarks, 0, random), Axis(landmarks, 2, random));
        var firstStep = Math.Max(1, Math.Pow(landmarks[0].Distance.Max() / 2, 2));
        for (var round = 0; round < Rounds; round++)
        {
            Relax(springs, x, y, firstStep * Math.Pow(LastStep / firstStep, round / (Rounds - 1.0)));
        }

        return Levelled(x, y);
    }

    /// <summary>Separate parts are tied to the first by strokes that are never drawn.</summary>
    private static Distances Connected(Skeleton skeleton, double[] lengths)
    {
        const double tieLength = 3;
        var parts = new Distances(skeleton, lengths);
        var seen = new bool[skeleton.JointCount];
        var ties = new List<Stroke>();
        for (var (joint, anchor) = (0, -1); joint < seen.Length; joint++)
        {
            if (!seen[joint])
            {
                var part = parts.Nearest(joint, int.MaxValue);
                part.ForEach(found => seen[found.Joint] = true);
                if (anchor < 0)
                {
                    anchor = part[^1].Joint;
                }
                else
                {
                    ties.Add(new Stroke(anchor, joint));
                }
            }
        }

        return new Distances(
            skeleton with { Strokes = [.. skeleton.Strokes, .. ties] }, [.. lengths, .. ties.Select(_ => tieLength)]);
    }

    /// <summary>Each is the joint farthest from those before it.</summary>
    private static List<Landmark> ChooseLandmarks(Distances distances, int count)
    {
        var landmarks = new List<Landmark>();
        var nearest = distances.From(0);
        while (landmarks.Count < Math.Min(Landmarks, count))
        {
            var joint = Array.IndexOf(nearest, nearest.Max());
            var from = distances.From(joint);
            nearest = landmarks is [] ? from : [.. nearest.Zip(from, Math.Min)];
            landmarks.Add(new Landmark(joint, from));
        }

        return landmarks;
    }

    private static IEnumerable<Spring> NeighbourSprings(Distances distances, int count) =>
        from joint in Enumerable.Range(0, count)
        from near in distances.Nearest(joint, Math.Max(FewestNeighbours, NeighbourBudget / count)).Skip(1)
        select new Spring(joint, near.Joint, (float)near.Distance, (float)(1 / (near.Distance * near.Distance)));

    /// <summary>
    /// A landmark stands for the joints round it, of which more are out of a joint's sight the farther it is.
    /// </summary>
    private static IEnumerable<Spring> LandmarkSprings(List<Landmark> landmarks)
    {
        var count = landmarks[0].Distance.Length;
        var represented = (double)count / landmarks.Count;
        return
            from landmark in NeighbourBudget / count < count ? landmarks : []
            from joint in Enumerable.Range(0, count)
            let distance = landmark.Distance[joint]
            where distance > 0
            select new Spring(
                joint,
                landmark.Joint,
                (float)distance,
                (float)(Math.Min(represented, distance) / (distance * distance)));
    }

    private static double[] Axis(List<Landmark> landmarks, int first, Random random)
    {
        var one = landmarks[first % landmarks.Count];
        var other = landmarks[(first + 1) % landmarks.Count];
        return [.. one.Distance.Zip(other.Distance, (near, far) => ((near - far) / 2) + random.NextDouble())];
    }

    private static void Relax(Spring[] springs, double[] x, double[] y, double step)
    {
        foreach (var (moved, other, length, stiffness) in springs)
        {
            var (dx, dy) = (x[moved] - x[other], y[moved] - y[other]);
            var apart = Math.Max(1e-9, Math.Sqrt((dx * dx) + (dy * dy)));
            var pull = Math.Min(1, stiffness * step) * (apart - length) / (2 * apart);
            x[moved] -= pull * dx;
            y[moved] -= pull * dy;
        }
    }

    /// <summary>Turned so that the longest extent lies across the page.</summary>
    private static Point[] Levelled(double[] x, double[] y)
    {
        var (meanX, meanY) = (x.Average(), y.Average());
        var points = x.Zip(y, (across, up) => new Point(across - meanX, up - meanY)).ToArray();
        var (sin, cos) = Math.SinCos(
            Math.Atan2(2 * points.Sum(p => p.X * p.Y), points.Sum(p => (p.X * p.X) - (p.Y * p.Y))) / 2);
        return [.. points.Select(p => new Point((p.X * cos) + (p.Y * sin), (p.Y * cos) - (p.X * sin)))];
    }

    private sealed record Landmark(int Joint, double[] Distance);

    private readonly record struct Spring(int Moved, int Other, float Length, float Stiffness);
}
