using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>What the log shows of one pipe. <paramref name="Pipe"/> is −1 for the segments that name none.</summary>
/// <param name="Pipe">An index into the model's pipes.</param>
/// <param name="Segments">Those that were watched.</param>
/// <param name="Cohorts">The same, merged by their day of installation.</param>
/// <param name="Failures">The age and the calendar year of each.</param>
internal sealed record PipeSample(int Pipe, int[] Segments, Exposure[] Cohorts, (double Age, int Year)[] Failures)
{
    public static PipeSample[] Of(ComposedModel model, Observations observations)
    {
        var apart = SegmentsApart(model);
        bool Belongs(int segment) => !apart[segment];
        var failures = observations.Failures.Where(failure => Belongs(failure.Segment))
            .ToLookup(
                failure => model.Segments[failure.Segment].Pipe,
                failure => (observations.AgeAt(failure), (int)failure.Time));
        return
        [
            .. Enumerable.Range(0, model.Segments.Length).Where(Belongs)
                .GroupBy(segment => model.Segments[segment].Pipe)
                .OrderBy(group => group.Key < 0).ThenBy(group => group.Key)
                .Select(group => (Pipe: group.Key, Watched: group.Where(observations.IsWatched).ToArray()))
                .Select(group => new PipeSample(
                    group.Pipe, group.Watched, Merge(group.Watched, observations), [.. failures[group.Pipe]])),
        ];
    }

    public static HashSet<int> PipesToFit(ComposedModel model) =>
        [.. model.Segments.Where(segment => segment.Law.Kind == LawKind.Fitted).Select(segment => segment.Pipe)];

    /// <summary>
    /// Those that declare a law of their own though their pipe is <c>fitted</c>. The log leaves them be.
    /// </summary>
    public static bool[] SegmentsApart(ComposedModel model)
    {
        var fitted = PipesToFit(model);
        return Array.ConvertAll(model.Segments, segment =>
            segment.Law.Kind != LawKind.Fitted && fitted.Contains(segment.Pipe));
    }

    private static Exposure[] Merge(int[] segments, Observations observations)
    {
        var byAge = new Dictionary<double, Exposure>();
        foreach (var segment in segments)
        {
            var exposure = observations.ExposureOf(segment);
            var others = byAge.GetValueOrDefault(exposure.To);
            byAge[exposure.To] = exposure with
            {
                Weight = others.Weight + exposure.Weight,
                SquaredWeight = others.SquaredWeight + exposure.SquaredWeight,
            };
        }

        return [.. byAge.Values.OrderBy(exposure => exposure.To)];
    }
}
