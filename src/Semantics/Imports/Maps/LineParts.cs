using LangPipe.Data.Spatial;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>Makes as few courses as it can of a line that was drawn in parts.</summary>
internal static class LineParts
{
    /// <summary>What is left once gaps of up to so many metres are closed, and parts are joined.</summary>
    public static Position[][] Joined(Shape lines, double snap, Ruler ruler)
    {
        int[] ends = [.. lines.Parts.SelectMany(part => new[] { part.Offset, part.Offset + part.Count - 1 })];
        var clusters = Snapper.Cluster(
            Array.ConvertAll(ends, end => lines.Corners[end]), [.. lines.Parts.Select(_ => snap)], ruler);
        Position[] corners = [.. lines.Corners];
        foreach (var meeting in ends.Index().GroupBy(end => clusters[end.Index], end => end.Item))
        {
            meeting.ToList().ForEach(end => corners[end] = lines.Corners[meeting.First()]);
        }

        return (lines with { Corners = corners }).Courses;
    }
}
