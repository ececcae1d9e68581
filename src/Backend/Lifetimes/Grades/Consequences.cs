using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How much it matters that a sewer is bad: what its failure costs, over the mean of that by length.</summary>
internal static class Consequences
{
    /// <summary>A sewer whose failure has no price counts for this share of the cheapest one that has.</summary>
    private const double ShareIfUnpriced = 0.1;

    /// <summary>By segment; null where the model prices no failure, or all alike.</summary>
    public static double[]? Of(ComposedModel model, double[]? outageCostPerFailure)
    {
        double[] costs = [.. model.Segments.Select((segment, index) =>
            segment.Grading is null ? 0 : segment.DirectCost + Math.Max(0, outageCostPerFailure?[index] ?? 0))];
        var graded = costs.Index().Where(one => model.Segments[one.Index] is { Grading: not null, Length: > 0 })
            .Select(one => (model.Segments[one.Index].Length, Cost: one.Item)).ToList();
        if (graded.TrueForAll(one => one.Cost == graded[0].Cost))
        {
            return null;
        }

        var least = ShareIfUnpriced * costs.Where(cost => cost > 0).Min();
        var mean = graded.Sum(one => one.Length * Math.Max(least, one.Cost)) / graded.Sum(one => one.Length);
        return Array.ConvertAll(costs, cost => Math.Max(least, cost) / mean);
    }
}
